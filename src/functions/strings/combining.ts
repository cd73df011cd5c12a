import { SqlError } from '../../errors/sql-error.ts';
import type { Expression } from '../../plan/expression.ts';
import { arrayType, INT, STRING } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import type { Value } from '../../types/value.ts';
import { unexpectedInputType } from '../binding/errors.ts';
import { unifyCollations } from '../coercion/collation.ts';
import { implicitCast } from '../coercion/index.ts';
import { type Binding, type CallSite, type ScalarFunction, scalar } from '../definition.ts';
import { joinChecked } from '../limits/result-size.ts';
import { repeated } from '../parameters.ts';
import { asStrings, binariesOrStrings } from './operand-types.ts';

type Piece = string | null;

function bindConcatWs(call: CallSite): Binding {
  const parts = call.args.map((arg, index): Expression => {
    const cast = implicitCast(arg, index > 0 && arg.type.kind === 'array' ? arrayType(STRING) : STRING, call.env);
    if (cast === undefined) throw unexpectedInputType(call, index, 'a string or an array of strings');
    return cast;
  });
  const args = unifyCollations(parts, call.env);
  return { type: args[0].type, args };
}

function concatWs(separator: Piece, ...parts: (Piece | Piece[])[]): Piece {
  if (separator === null) return null;
  const pieces: string[] = [];
  for (const part of parts) {
    if (typeof part === 'string') pieces.push(part);
    else for (const element of part ?? []) if (element !== null) pieces.push(element);
  }
  return joinChecked(pieces, separator);
}

function bindElt(call: CallSite): Binding {
  const places = call.args.map((_, place) => place).slice(1);
  const alwaysStrings = booleanSetting(call.env, 'spark.sql.function.eltOutputAsString', false);
  const choices = (alwaysStrings ? asStrings : binariesOrStrings)(call, places);
  return { type: choices[0].type, args: [call.args[0], ...choices] };
}

export const COMBINING_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'concat_ws',
    summary: 'Joins strings, and the elements of arrays, with a separator between them. It skips NULLs.',
    example: ["SELECT concat_ws('-', 'a', NULL, array('b', 'c'))", 'a-b-c'],
    parameters: { sep: 'any', str: repeated('any') },
    collation: 'shared',
    acceptsNulls: true,
    bind: bindConcatWs,
    run: concatWs,
  }),
  scalar({
    name: 'elt',
    summary: 'The nth of the arguments after the first.',
    example: ["SELECT elt(2, 'flint', 'steel')", 'steel'],
    parameters: { n: INT, input: repeated('any', 1) },
    collation: 'shared',
    acceptsNulls: true,
    bind: bindElt,
    prepare:
      ({ env }) =>
      (place: number | null, ...choices: Value[]) => {
        if (place === null) return null;
        if (place >= 1 && place <= choices.length) return choices[place - 1];
        if (!env.ansi) return null;
        throw new SqlError('INVALID_ARRAY_INDEX', `\`elt\` has ${choices.length} choices, so none is number ${place}.`);
      },
  }),
];
