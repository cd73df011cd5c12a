import { LookAhead } from '../../../columns/bytes/look-ahead.ts';
import { ANY_ASCII, Needle, segmentMatcher } from '../../../columns/bytes/search.ts';
import type { Call } from '../../../plan/expression.ts';
import { BOOLEAN } from '../../../types/data-type.ts';
import { encodeUtf8 } from '../../../types/utf8.ts';
import { asValue, textCode } from '../../column-access.ts';
import type { Emitter } from '../../emitter.ts';
import { implementationCall } from '../../expressions/calls.ts';
import { ALWAYS, type BytesOperand, both, type Code, not, type Operand, valueOperand } from '../../operand.ts';
import { rangeCode } from '../comparison.ts';
import type { InlineForm, InlineForms } from '../inline-form.ts';
import { likeSegments } from './like-pattern.ts';
import { constantOf, onBytes, validTextOf } from './on-bytes.ts';

/** The letters that are in the lower case of a character beyond ASCII: of İ and of the Kelvin sign. */
const SHARED_WITH_OTHER_SCRIPTS = /[ik]/i;
const NOT_ASCII = /\P{ASCII}/u;
/** Each segment has a table of its own. */
const LONGEST_PATTERN = 1024;

export const matchingForms: InlineForms = {
  like: (call, out) => like(call, out, false),
  ilike: (call, out) => like(call, out, true),
  startswith: containing((bytes) => [bytes, []]),
  endswith: containing((bytes) => [[], bytes]),
  contains: containing((bytes) => [[], bytes, []]),
};

interface BytePattern {
  /** Pieces that must appear in order, the first at the start and the last at the end. */
  readonly segments: readonly ArrayLike<number>[];
  readonly ignoresCase?: boolean;
  /** Whether text beyond ASCII can match although its bytes do not. */
  readonly missesSome?: boolean;
}

function containing(segmentsOf: (bytes: Uint8Array) => ArrayLike<number>[]): InlineForm {
  return (call, out) => {
    const text = validTextOf(call.args[1]);
    return text === undefined ? undefined : match(call, out, { segments: segmentsOf(encodeUtf8(text)) });
  };
}

function like(call: Call, out: Emitter, ignoresCase: boolean): Operand | undefined {
  const pattern = validTextOf(call.args[1]);
  const escapeText = call.args.length > 2 ? constantOf(call.args[2]) : '\\';
  if (pattern === undefined || pattern.length > LONGEST_PATTERN) return undefined;
  if (typeof escapeText !== 'string' || call.options !== undefined) return undefined;
  if (ignoresCase && (NOT_ASCII.test(pattern) || escapeText !== '\\')) return undefined;
  const segments = likeSegments(pattern, escapeText);
  if (segments === undefined) return undefined;
  const missesSome = segments.flat().includes(ANY_ASCII) || (ignoresCase && SHARED_WITH_OTHER_SCRIPTS.test(pattern));
  return match(call, out, { segments, ignoresCase, missesSome });
}

function match(call: Call, out: Emitter, { segments, ignoresCase, missesSome }: BytePattern): Operand | undefined {
  return onBytes(call, out, (subject) => {
    const matcher = segmentMatcher(segments.map((segment) => new Needle(segment, ignoresCase)));
    let holds = both(mayMatch(out, subject, segments), `${out.constant('matches', matcher)}(${rangeCode(subject)})`);
    if (missesSome) {
      const constants = call.args.slice(1).map((arg) => asValue(out, out.compile(arg)).value);
      const matchesText = implementationCall(out, call, [textCode(subject), ...constants]);
      holds = `(${holds} || (!isAscii(${rangeCode(subject)}) && ${matchesText}))`;
    }
    return valueOperand(BOOLEAN, out.define('holds', both(not(subject.isNull), holds)), subject.isNull);
  });
}

/** Looks ahead in the subject's column for the longest segment that has to be searched for. */
function mayMatch(out: Emitter, subject: BytesOperand, segments: BytePattern['segments']): Code {
  const searched = segments.slice(1, -1).map((segment) => Array.from(segment));
  const [needle] = searched.filter(([first]) => first >= 0).sort((a, b) => b.length - a.length);
  if (needle === undefined || subject.columnSource !== subject.source) return ALWAYS;
  const lookAhead = out.constant('lookAhead', new LookAhead(needle), (slot) => `${slot}.over(${subject.source}.bytes)`);
  return `${lookAhead}.mayContain(${subject.start}, ${subject.end})`;
}
