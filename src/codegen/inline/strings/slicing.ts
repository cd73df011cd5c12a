import { DelimitedPart, OuterPart, type PartFinder } from '../../../columns/bytes/parts.ts';
import type { Needle } from '../../../columns/bytes/search.ts';
import type { Call } from '../../../plan/expression.ts';
import type { Emitter } from '../../emitter.ts';
import type { Operand } from '../../operand.ts';
import { rangeCode } from '../comparison.ts';
import type { InlineForm, InlineForms } from '../inline-form.ts';
import { constantOf, needleOf, onBytes } from './on-bytes.ts';

/** These give a narrower range of the same bytes. */
export const slicingForms: InlineForms = {
  substring,
  split_part: delimited(DelimitedPart),
  substring_index: delimited(OuterPart),
};

/** With a constant start from the front. */
function substring(call: Call, out: Emitter): Operand | undefined {
  const bounds = call.args.slice(1).map(constantOf);
  if (!bounds.every((bound) => typeof bound === 'number' && bound >= 0)) return undefined;
  const [position, length] = bounds as number[];
  return onBytes(call, out, (subject) => {
    const skipped = out.constant('skipped', Math.max(position - 1, 0));
    const start = out.define('start', `skipCharacters(${rangeCode(subject)}, ${skipped})`);
    const rest = { ...subject, start, origin: undefined };
    if (length === undefined) return rest;
    return { ...rest, end: out.define('end', `skipCharacters(${rangeCode(rest)}, ${out.constant('taken', length)})`) };
  });
}

function delimited(Finder: new (delimiter: Needle, count: number) => PartFinder): InlineForm {
  return (call, out) => {
    const delimiter = needleOf(call.args[1]);
    const count = constantOf(call.args[2]);
    if (delimiter === undefined || typeof count !== 'number' || count === 0) return undefined;
    return onBytes(call, out, (subject) => {
      const part = out.constant(call.name, new Finder(delimiter, count));
      out.line(`${part}.find(${rangeCode(subject)});`);
      const [start, end] = ['start', 'end'].map((edge) => out.define(edge, `${part}.${edge}`));
      return { ...subject, start, end, origin: undefined };
    });
  };
}
