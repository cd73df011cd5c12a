import type { Session } from '../../src/index.ts';

export function creation(signature: string, body: string): string {
  return `CREATE OR REPLACE TEMPORARY FUNCTION ${signature} LANGUAGE javascript AS $$ ${body} $$`;
}

export async function firstColumn(session: Session, sql: string): Promise<unknown[]> {
  return (await session.query(sql)).map((row) => Object.values(row)[0]);
}
