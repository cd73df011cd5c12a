import { DatabaseError } from 'pg-protocol';
import type { WireClient } from '../../src/wire/client.ts';

export type Row = readonly string[];

export type Answer =
  | { readonly kind: 'rows'; readonly schema: string; readonly types: readonly string[]; readonly rows: readonly Row[] }
  /** `refused` is a failure of analysis, and `failed` one at run time. */
  | { readonly kind: 'refused' | 'failed'; readonly message: string };

/** Spares each query the analysis of the view's values, and puts scans and their statistics under test too. */
export async function storeAsTable(client: WireClient, view: string): Promise<void> {
  await client.query(`DROP TABLE IF EXISTS default.${view}`);
  await client.query(`CREATE TABLE default.${view} USING parquet AS SELECT * FROM ${view}`);
  await client.query(`DROP VIEW ${view}`);
}

export async function askFiresteel(client: WireClient, sql: string): Promise<Answer> {
  let stage: 'refused' | 'failed' = 'refused';
  try {
    const { rows: columns } = await client.query(`DESCRIBE QUERY ${sql}`);
    stage = 'failed';
    const { rows } = await client.query(sql);
    return {
      kind: 'rows',
      schema: `struct<${columns.map(([name, type]) => `${name}:${type}`).join(',')}>`,
      types: columns.map(([, type]) => String(type)),
      rows: rows.map((row) => row.map((cell) => cell ?? 'NULL')),
    };
  } catch (thrown) {
    if (!(thrown instanceof DatabaseError)) throw thrown;
    return { kind: stage, message: thrown.message };
  }
}
