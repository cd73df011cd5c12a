import { BINARY, STRING } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import type { Row } from '../../types/value.ts';
import { unexpectedInputType } from '../binding/errors.ts';
import { castToCommonType, implicitCast } from '../coercion/index.ts';
import { type Binding, type CallSite, scalar } from '../definition.ts';
import { joinBytes } from '../encoding/bytes.ts';
import { concatChecked } from '../limits/length-limit.ts';
import { joinChecked } from '../limits/result-size.ts';
import { repeated } from '../parameters.ts';

function bindConcat(call: CallSite): Binding {
  const { args, env } = call;
  if (args.length === 0) return { type: STRING };
  if (args.every(({ type }) => type.kind === 'array')) {
    const arrays = castToCommonType('The arrays of `concat`', args, env);
    return { type: arrays[0].type, args: arrays };
  }
  const keepsBinary = !booleanSetting(env, 'spark.sql.function.concatBinaryAsString', false);
  if (keepsBinary && args.every(({ type }) => type.kind === 'binary')) return { type: BINARY };
  const strings = args.map((arg) => implicitCast(arg, STRING, env) ?? arg);
  const misfit = strings.findIndex(({ type }) => type.kind !== 'string' && type.kind !== 'array');
  if (misfit >= 0) throw unexpectedInputType(call, misfit, 'a string, a binary or an array');
  const collated = castToCommonType('The arguments of `concat`', strings, env);
  return { type: collated[0].type, args: collated };
}

export const concat = scalar({
  name: 'concat',
  summary: 'Joins strings, binaries or arrays, one after another.',
  example: ["SELECT concat('fire', 'steel'), concat(array(3), array(5))", 'firesteel\t[3,5]'],
  parameters: { col: repeated('any') },
  collation: 'shared',
  neverFails: true,
  bind: bindConcat,
  prepare: ({ type }) => {
    if (type.kind === 'array') return (...arrays: Row[]) => concatChecked('concat', arrays);
    if (type.kind === 'binary') return joinBytes;
    return (...parts: string[]) => joinChecked(parts, '');
  },
});
