# A workspace of its own, so that `npm test` and `npm start` never fetch the peers.
updateNotifier: false
onlyBuiltDependencies:
  - better-sqlite3
