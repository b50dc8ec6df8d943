packages:
  - packages/*
  - tools
  - tools/testing

updateNotifier: false
