import { notImplemented } from '../../../errors/sql-error.ts';
import type { DataType } from '../../../types/data-type.ts';
import { fleeting } from '../../../types/fleeting.ts';
import type { Value } from '../../../types/value.ts';
import { type CallSite, type ScalarFunction, scalar } from '../../definition.ts';
import type { SystemCatalog, SystemRow } from './system-catalog.ts';

type Outline = Pick<ScalarFunction, 'name' | 'aliases' | 'parameters' | 'acceptsNulls' | 'volatile'>;

interface CatalogFunction<Facts> extends Outline {
  readonly returns: DataType;
  /** Runs during analysis. The facts travel with the plan, so they are plain data unless the function is volatile. */
  gather(system: SystemCatalog): Facts;
  answer(facts: Facts, ...args: never[]): Value;
}

/** A function that answers from the catalog as the statement sees it. */
export function catalogFunction<Facts>({
  returns,
  gather,
  answer,
  ...outline
}: CatalogFunction<Facts>): ScalarFunction {
  return scalar<Facts>({
    ...outline,
    bind: (call) => ({ type: returns, options: gather(systemOf(call)) }),
    prepare:
      ({ options }) =>
      (...args) =>
        answer(options, ...args),
  });
}

export function systemOf({ system, name }: CallSite): SystemCatalog {
  if (system === undefined) throw notImplemented(`${name} outside a statement`);
  return fleeting(system);
}

/** One value for each row of a system table, by the row's OID. */
export function byOid<T>(rows: readonly SystemRow[], read: (row: SystemRow) => T): Map<number, T> {
  return new Map(rows.map((row) => [row.oid as number, read(row)]));
}
