import { layoutOf } from '../columns/column.ts';
import type { Expression } from '../plan/expression.ts';
import { asBytes, asValue } from './column-access.ts';
import type { Emitter } from './emitter.ts';
import { rangeCode } from './inline/comparison.ts';
import { type Code, choose, isNarrow, type Operand } from './operand.ts';

const NULL_HASH = '0x5bd1e995';

/** A key of a hash table: strings as bytes, and doubles without a negative zero. */
export function compileKey(out: Emitter, key: Expression): Operand {
  const operand = out.compile(key);
  const layout = layoutOf(key.type);
  if (layout === 'bytes') return asBytes(out, operand);
  if (layout !== 'float64') return operand;
  const number = asValue(out, operand);
  return { ...number, value: out.define('key', `${number.value} + 0`) };
}

/** A 32-bit hash whose low and high bits are both usable. */
export function hashKeys(out: Emitter, keys: readonly Operand[]): Code {
  const hash = out.variable('hash', '0');
  for (const key of keys) {
    out.line(`${hash} = Math.imul(${hash} ^ ${choose(key.isNull, NULL_HASH, wordOf(out, key))}, 0x9e3779b1);`);
    out.line(`${hash} ^= ${hash} >>> 15;`);
  }
  return hash;
}

function wordOf(out: Emitter, key: Operand): Code {
  if (key.form === 'bytes') return `hashBytes(${rangeCode(key)})`;
  const operand = asValue(out, key);
  const { value } = operand;
  switch (layoutOf(key.type)) {
    case 'boolean':
      return `(${value} ? 1 : 0)`;
    case 'float64':
      return `hashDouble(${value})`;
    case 'exact':
      return choose(isNarrow(operand), `(${value} ^ Math.imul(${value} * 2 ** -32, 0x85ebca6b))`, `hashWide(${value})`);
    default:
      return value;
  }
}
