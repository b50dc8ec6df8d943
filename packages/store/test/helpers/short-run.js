export const INITIAL = {
  count: 0,
  log: [],
  marks: {},
  posts: [{ id: 0, edits: 0 }],
  pair: [0, 0],
  doubled: 1,
};

/** The data after this many steps of the run. */
export function dataAfter(steps) {
  const log = Array.from({ length: steps }, (_, step) => step + 1);
  return {
    count: steps,
    log,
    marks: steps > 0 ? { [`m${steps}`]: true } : {},
    posts: [{ id: 0, edits: steps }, ...(steps > 0 ? [{ id: steps }] : [])],
    pair: [0, steps],
    doubled: 1 + 2 * steps,
  };
}

/** One step, made of changes that show when they are lost, repeated or split. */
export function takeStep(db) {
  return db.transaction(({ count, log, doubled }) => {
    count.update('add', 1);
    log.update('push', count.value);
    db.addField(['marks', `m${count.value}`], true);
    db.removeField(['marks', `m${count.value - 1}`]);
    const posts = db.collection('posts');
    posts.insert({ id: count.value });
    if (count.value > 1) posts.remove(count.value - 1);
    posts.update(0, { edits: posts.get(0).edits + 1 });
    db.addField('pair.1', count.value);
    doubled.modify((value) => value + 2);
    return count.value;
  });
}

/** Flushes, saves with a flush in the middle, saves with none, and closes. */
export async function shortRun(db, acknowledge) {
  const step = () => takeStep(db).then(acknowledge);
  await step();
  await step();
  const saving = db.save();
  await new Promise(setImmediate);
  await Promise.all([step(), saving]);
  await step();
  await db.save();
  await step();
  await db.close();
}
