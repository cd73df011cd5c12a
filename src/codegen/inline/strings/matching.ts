import { Needle, segmentMatcher } from '../../../columns/bytes/search.ts';
import type { Call } from '../../../plan/expression.ts';
import { BOOLEAN } from '../../../types/data-type.ts';
import { encodeUtf8 } from '../../../types/utf8.ts';
import { textCode } from '../../column-access.ts';
import type { Emitter } from '../../emitter.ts';
import { implementationCall } from '../../expressions/calls.ts';
import { type BytesOperand, both, type Code, not, type Operand, valueOperand } from '../../operand.ts';
import { rangeCode } from '../comparison.ts';
import type { InlineForm, InlineForms } from '../inline-form.ts';
import { constantOf, onBytes, validTextOf } from './on-bytes.ts';

/** Only İ and the Kelvin sign are beyond ASCII and have ASCII in their lower case. */
const SHARED_WITH_OTHER_SCRIPTS = /[ik]/i;
const NOT_ASCII = /\P{ASCII}/u;

export const matchingForms: InlineForms = {
  like: matching(likeSegments),
  ilike,
  startswith: matching((text) => [text, '']),
  endswith: matching((text) => ['', text]),
  contains: matching((text) => ['', text, '']),
};

/** Matches bytes against a constant: pieces that must appear in order, the first at the start and the last at the end. */
function matching(segmentsOf: (pattern: string, call: Call) => string[] | undefined): InlineForm {
  return (call, out) => {
    const pattern = validTextOf(call.args[1]);
    const segments = pattern === undefined ? undefined : segmentsOf(pattern, call);
    return segments && onBytes(call, out, (subject) => verdict(out, subject, matchCode(out, subject, segments, false)));
  };
}

function ilike(call: Call, out: Emitter): Operand | undefined {
  const pattern = validTextOf(call.args[1]);
  if (pattern === undefined || NOT_ASCII.test(pattern) || call.args.length > 2) return undefined;
  const segments = likeSegments(pattern, call);
  if (segments === undefined) return undefined;
  return onBytes(call, out, (subject) => {
    const matches = matchCode(out, subject, segments, true);
    if (!SHARED_WITH_OTHER_SCRIPTS.test(pattern)) return verdict(out, subject, matches);
    const matchesText = implementationCall(out, call, [textCode(subject), out.constant('pattern', pattern)]);
    return verdict(out, subject, `(${matches} || (!isAscii(${rangeCode(subject)}) && ${matchesText}))`);
  });
}

function likeSegments(pattern: string, { args, options }: Call): string[] | undefined {
  const escapeText = args.length > 2 ? constantOf(args[2]) : '\\';
  if (options !== undefined || typeof escapeText !== 'string') return undefined;
  return pattern.includes('_') || pattern.includes(escapeText) ? undefined : pattern.split('%');
}

function matchCode(out: Emitter, subject: BytesOperand, segments: readonly string[], ignoresCase: boolean): Code {
  const needles = segments.map((segment) => new Needle(encodeUtf8(segment), ignoresCase));
  return `${out.constant('matches', segmentMatcher(needles))}(${rangeCode(subject)})`;
}

function verdict(out: Emitter, { isNull }: BytesOperand, holds: Code): Operand {
  return valueOperand(BOOLEAN, out.define('holds', both(not(isNull), holds)), isNull);
}
