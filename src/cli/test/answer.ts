import { DatabaseError } from 'pg-protocol';
import type { TextRow, WireClient } from '../../wire/client.ts';
import { type Block, NO_SCHEMA } from './golden-file.ts';
import { describesColumns, finalSortKeys, isDescribe, isQuery, listsRelations } from './statement-shape.ts';

/** What the server under test made of a statement. */
export type Answer =
  | { readonly kind: 'rows'; readonly schema: string; readonly lines: readonly string[] }
  | { readonly kind: 'error'; readonly errorClass: string | undefined; readonly message: string };

const DESCRIBE_WIDTH = 20;

export async function ask(client: WireClient, sql: string): Promise<Answer> {
  try {
    const { names, rows } = await client.query(sql);
    // Only a query can be asked for its types. Nearly all columns of commands are strings.
    const columns =
      isQuery(sql) && names.length > 0 ? await describeQuery(client, sql) : names.map((name) => `${name}:string`);
    return { kind: 'rows', schema: `struct<${columns.join(',')}>`, lines: printedLines(sql, rows) };
  } catch (thrown) {
    if (!(thrown instanceof DatabaseError)) throw thrown;
    return { kind: 'error', errorClass: /^\[([\w.]+)\]/.exec(thrown.message)?.[1], message: thrown.message };
  }
}

async function describeQuery(client: WireClient, sql: string): Promise<string[]> {
  const { rows } = await client.query(`DESCRIBE QUERY ${sql}`);
  return rows.map(([name, type]) => `${name}:${type}`);
}

/** The answer as a golden file records it. Rows that may come in any order are sorted. */
export function toBlock(sql: string, answer: Answer): Block {
  if (answer.kind === 'error') {
    const detail = answer.errorClass ? `{\n  "errorClass" : "${answer.errorClass}"\n}` : answer.message;
    return { sql, schema: NO_SCHEMA, output: `firesteel.SqlError\n${detail}` };
  }
  const isOrdered = isDescribe(sql) || finalSortKeys(sql).length > 0;
  return {
    sql,
    schema: answer.schema,
    output: (isOrdered ? answer.lines : answer.lines.toSorted()).join('\n').trimEnd(),
  };
}

/** As Spark's test suite prints rows, with the ids of expressions masked. */
function printedLines(sql: string, rows: readonly TextRow[]): string[] {
  const isPadded = describesColumns(sql) && rows.every((row) => row.length === 3);
  return rows.map((row) => {
    const cells = listsRelations(sql) ? row.slice(1, 2) : row;
    const texts = cells.map((cell) => (isPadded ? (cell ?? '').padEnd(DESCRIBE_WIDTH) : (cell ?? 'NULL')));
    return texts.join('\t').replace(/#\d+/g, '#x');
  });
}
