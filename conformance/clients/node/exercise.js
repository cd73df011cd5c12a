const { env } = process;
const CANCEL_AFTER_MS = 1000;

/** Prints what a driver sees, for ../exercise.ts to judge. Rows are arrays. */
export async function exercise({ query, pages, startAndCancel }) {
  for (const [name] of await query(env.TABLES_SQL)) console.log('table', name);
  for (const [name] of await query(env.COLUMNS_SQL)) console.log('column', name);

  const originals = await query(env.READ_SQL);
  for (const value of originals[0]) console.log('value', printed(value));
  for (const row of originals) await query(env.WRITE_SQL, row);

  const square = async (id) => (await query(env.SQUARE_SQL, [id]))[0][0];
  for (let id = 0; id < 10; id++) console.log('square', await square(id));

  const ids = [];
  for await (const page of pages(env.LARGE_SQL, Number(env.PAGE_ROWS))) ids.push(...page.map(([id]) => Number(id)));
  console.log(`paged ${ids.length} ${ids.reduce((sum, id) => sum + id)}`);

  for (const fail of [() => startAndCancel(env.ENDLESS_SQL, CANCEL_AFTER_MS), () => query(env.FAILING_SQL)]) {
    await fail().catch((error) => console.log('error', error.code));
    console.log('recovered', await square(7));
  }
}

function printed(value) {
  if (value instanceof Buffer) return value.toString('hex');
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}
