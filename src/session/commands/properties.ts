import { SqlError } from '../../errors/sql-error.ts';
import type { Properties } from '../../parser/ast/index.ts';

/** These have clauses of their own, or follow from the statement. */
const RESERVED_KEYS = ['provider', 'location', 'owner', 'external'];

export function checkedProperties(properties: Properties): Properties {
  const reserved = RESERVED_KEYS.find((key) => Object.hasOwn(properties, key));
  if (reserved === undefined) return properties;
  throw new SqlError('UNSUPPORTED_FEATURE.SET_TABLE_PROPERTY', `The table property ${reserved} is reserved.`);
}

export function withoutKeys(properties: Properties, keys: readonly string[]): Properties {
  return Object.fromEntries(Object.entries(properties).filter(([key]) => !keys.includes(key)));
}
