import type { DataType } from '../../types/data-type.ts';
import type { Emitter } from '../emitter.ts';
import type { Code } from '../operand.ts';

/** Wraps each result of a lambda, so that the collection that they go into cannot outgrow the limit on values. */
export function sizeTally(out: Emitter, type: DataType): (result: Code) => Code {
  if (!['string', 'binary', 'variant', 'array', 'map', 'struct'].includes(type.kind)) return (result) => result;
  const size = out.variable('size', '0');
  return (code) => {
    const result = out.define('result', code);
    out.line(`${size} = sizeWith(${size}, ${result});`);
    return result;
  };
}
