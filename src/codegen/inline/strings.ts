import { segmentMatcher } from '../../columns/byte-ranges.ts';
import type { Call, Expression } from '../../plan/expression.ts';
import { isHashable } from '../../planner/hashable-key.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import type { Emitter } from '../emitter.ts';
import { callWithOperands } from '../expressions/calls.ts';
import type { Operand } from '../operand.ts';
import { rangeCode } from './comparison.ts';
import { rememberedByCode } from './dictionary.ts';
import type { InlineForm, InlineForms } from './inline-form.ts';

export const stringForms: InlineForms = {
  like: matching(likeSegments),
  startswith: matching((text) => [text, '']),
  endswith: matching((text) => ['', text]),
  contains: matching((text) => ['', text, '']),
  substring,
};

/** Matches bytes against a constant: pieces that must appear in order, the first at the start and the last at the end. */
function matching(segmentsOf: (pattern: string, call: Call) => string[] | undefined): InlineForm {
  return (call, out) => {
    const pattern = constantOf(call.args[1]);
    const segments = typeof pattern === 'string' && isPlainString(call.args[0]) ? segmentsOf(pattern, call) : undefined;
    if (segments === undefined) return undefined;
    const operands = call.args.map((arg) => out.compile(arg));
    const [subject] = operands;
    if (subject.form !== 'bytes') return callWithOperands(out, call, operands);
    const matches = out.constant('matches', segmentMatcher(segments.map(encodeUtf8)));
    return rememberedByCode(out, subject, () => `${matches}(${rangeCode(subject)})`);
  };
}

function likeSegments(pattern: string, { args, options }: Call): string[] | undefined {
  const escapeText = args.length > 2 ? constantOf(args[2]) : '\\';
  if (options !== undefined || typeof escapeText !== 'string') return undefined;
  return pattern.includes('_') || pattern.includes(escapeText) ? undefined : pattern.split('%');
}

/** With a constant start from the front, a substring is a narrower range of the same bytes. */
function substring(call: Call, out: Emitter): Operand | undefined {
  const bounds = call.args.slice(1).map(constantOf);
  if (!isPlainString(call.args[0]) || !bounds.every((bound) => typeof bound === 'number' && bound >= 0))
    return undefined;
  const operands = call.args.map((arg) => out.compile(arg));
  const [subject] = operands;
  if (subject.form !== 'bytes') return callWithOperands(out, call, operands);
  const [position, length] = bounds as number[];
  const skipped = out.constant('skipped', Math.max(position - 1, 0));
  const start = out.define('start', `skipCharacters(${rangeCode(subject)}, ${skipped})`);
  const rest = { ...subject, start, origin: undefined };
  if (length === undefined) return rest;
  return { ...rest, end: out.define('end', `skipCharacters(${rangeCode(rest)}, ${out.constant('taken', length)})`) };
}

function isPlainString({ type }: Expression): boolean {
  return type.kind === 'string' && isHashable(type);
}

function constantOf(expression: Expression): unknown {
  return expression.kind === 'literal' ? expression.value : undefined;
}
