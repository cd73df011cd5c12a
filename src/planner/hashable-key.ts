import { layoutOf } from '../columns/column.ts';
import type { Expression } from '../plan/expression.ts';
import { containsType, type DataType, isFloating, STRING } from '../types/data-type.ts';
import type { Environment } from '../types/environment.ts';

/** Whether equal values of the type are stored alike, so that hash tables can work on what is stored. */
export function isHashable(type: DataType): boolean {
  if (type.kind === 'string') return type.collation === undefined || type.collation === 'UTF8_BINARY';
  const layout = layoutOf(type);
  return layout !== 'list' && layout !== 'struct';
}

/** An expression that is hashable, and equal exactly where `key` is. */
export function hashableKey(key: Expression, env: Environment): Expression {
  return isHashable(key.type) ? key : { kind: 'call', name: 'equality_key', args: [key], type: STRING, env };
}

/** What a group shows for a key that is not hashable. */
export function shownKey(key: Expression, env: Environment): Expression {
  if (!containsType(key.type, isFloating)) return key;
  return { kind: 'call', name: 'unsigned_zeros', args: [key], type: key.type, env };
}
