import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';

/** What a statement gave: its columns as `name: type` and its rows as text, or that it failed. */
export type Answer =
  | { readonly columns: readonly string[]; readonly rows: readonly (readonly (string | null)[])[] }
  | { readonly error: string };

const FOLDER = import.meta.dirname;
const { FLOAT4, FLOAT8, NUMERIC, INT2, INT4, INT8, TEXT, VARCHAR, BPCHAR } = pg.types.builtins;
const NAME = 19;

/** Types that clients treat alike. Spark's functions give the narrower integer or a double in a few places. */
const FAMILIES: Readonly<Record<string, readonly number[]>> = {
  fraction: [FLOAT4, FLOAT8, NUMERIC],
  integer: [INT2, INT4, INT8],
  text: [TEXT, VARCHAR, BPCHAR, NAME],
};

/** The files of statements, each named after the tool whose kind of SQL it holds. */
export const TOOLS = readdirSync(join(FOLDER, 'statements')).map((file) => file.replace('.sql', ''));

export function statementsOf(tool: string): string[] {
  return readFileSync(join(FOLDER, 'statements', `${tool}.sql`), 'utf8')
    .split(/;\n/)
    .slice(0, -1);
}

export function answersPath(tool: string): string {
  return join(FOLDER, 'answers', `${tool}.jsonl`);
}

export async function connectWithData(config: pg.ClientConfig): Promise<pg.Client> {
  const client = new pg.Client({ host: '127.0.0.1', types: { getTypeParser: () => String }, ...config });
  await client.connect();
  await client.query("SET TIME ZONE 'UTC'");
  await client.query(readFileSync(join(FOLDER, 'data.sql'), 'utf8'));
  return client;
}

/** Runs the statements in order, since some change what later ones see. */
export async function answersOf(client: pg.Client, tool: string): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (const text of statementsOf(tool)) {
    try {
      const { fields, rows } = await client.query({ text, rowMode: 'array' });
      answers.push({ columns: fields.map(({ name, dataTypeID }) => `${name}: ${familyOf(dataTypeID)}`), rows });
    } catch (thrown) {
      if (!(thrown instanceof pg.DatabaseError)) throw thrown;
      answers.push({ error: thrown.message });
    }
  }
  return answers;
}

/** The statements whose answers differ, with both answers. */
export function disagreements(tool: string, ours: readonly Answer[], postgres: readonly Answer[]): object[] {
  return statementsOf(tool)
    .map((statement, at) => ({ statement, ours: ours[at], postgres: postgres[at] }))
    .filter((each) => !agree(each.ours, each.postgres));
}

function familyOf(oid: number): string {
  return Object.keys(FAMILIES).find((family) => FAMILIES[family].includes(oid)) ?? String(oid);
}

/** Where Postgres refuses a statement, any refusal of ours agrees, unless it is a fault or a gap. */
function agree(ours: Answer, postgres: Answer | undefined): boolean {
  if (postgres === undefined) return false;
  if ('error' in ours) return 'error' in postgres && !/INTERNAL_ERROR|NOT_IMPLEMENTED/.test(ours.error);
  if ('error' in postgres || ours.columns.join() !== postgres.columns.join()) return false;
  const sameCell = (cell: string | null, expected: string | null, column: number): boolean =>
    cell === expected || (postgres.columns[column].endsWith('fraction') && agreeToTenDigits(cell, expected));
  return (
    ours.rows.length === postgres.rows.length &&
    ours.rows.every((row, at) => row.every((cell, column) => sameCell(cell, postgres.rows[at][column], column)))
  );
}

function agreeToTenDigits(left: string | null, right: string | null): boolean {
  return left !== null && right !== null && Math.abs(Number(left) - Number(right)) <= Math.abs(Number(right)) * 1e-10;
}
