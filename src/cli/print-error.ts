import { SqlError } from '../errors/sql-error.ts';

/** How much of a long line to show on either side of an error. */
const CONTEXT = 60;

/** `sql` is the text that a position refers to. */
export function printError(thrown: unknown, sql?: string): void {
  console.error(`Error: ${thrown instanceof Error ? thrown.message : thrown}`);
  if (!(thrown instanceof SqlError)) return;
  if (sql !== undefined && thrown.position !== undefined) console.error(pointAt(sql, thrown.position));
  if (thrown.hint !== undefined) console.error(`Hint: ${thrown.hint}`);
}

function pointAt(sql: string, position: number): string {
  const linesBefore = sql.slice(0, position).split('\n');
  const before = `Line ${linesBefore.length}: ${linesBefore[linesBefore.length - 1].slice(-CONTEXT)}`;
  const [after] = sql.slice(position, position + CONTEXT).split('\n');
  return `${before}${after}\n${before.replace(/[^\t]/gu, ' ')}^`;
}
