import type { DataType } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import { untranslatable } from './names.ts';

/** An argument, already printed. Its SQL needs no parentheses, and may be repeated. */
export interface Operand {
  readonly sql: string;
  readonly type: DataType;
  /** Present for a constant. */
  readonly value?: Value;
}

export interface CallShape {
  readonly name: string;
  readonly type: DataType;
  readonly options?: unknown;
}

/** Spells a function of the local engine's in Spark SQL. Gives `undefined` for arguments that it has no spelling for. */
export type Form = (args: readonly Operand[], call: CallShape) => string | undefined;

export type Forms = Readonly<Record<string, Form>>;

export function constantText({ value }: Operand, what: string): string {
  if (typeof value !== 'string') throw untranslatable(`${what} that is not a constant`);
  return value;
}

export function listSql(args: readonly Operand[]): string {
  return args.map(({ sql }) => sql).join(', ');
}

/** NULL where any argument is, for a spelling that would not be by itself. */
export function strict(args: readonly Operand[], sql: string): string {
  const open = args.filter(({ value }) => value === undefined || value === null);
  return open.length === 0
    ? sql
    : `CASE WHEN ${open.map((arg) => `${arg.sql} IS NOT NULL`).join(' AND ')} THEN ${sql} END`;
}
