import { collationOf, traitsOf } from '../../types/collations/names.ts';
import type { DataType } from '../../types/data-type.ts';
import { unexpectedInputType } from '../binding/errors.ts';
import type { CallSite } from '../definition.ts';
import { checkPieceCount } from '../limits/result-size.ts';
import { rememberLast } from '../remember-last.ts';
import { widthAt } from '../strings/code-points.ts';
import type { JavaRegex } from './java/java-regex.ts';
import { translateJavaRegex } from './java/translate.ts';

/** Patterns work on code points, so they suit only the collations that do. */
export function checkMatchable(call: CallSite): void {
  checkKeepsTrailingSpaces(call);
  if (traitsOf(collationOf(call.args[0].type)).family === 'icu') {
    throw unexpectedInputType(call, 0, 'a string with the collation UTF8_BINARY or UTF8_LCASE');
  }
}

export function checkKeepsTrailingSpaces(call: CallSite): void {
  const misfit = call.args.findIndex(({ type }) => traitsOf(collationOf(type)).ignoresTrailingSpaces);
  if (misfit >= 0) throw unexpectedInputType(call, misfit, 'a string whose collation is not an RTRIM one');
}

/** Compiles patterns for strings of this type, and a constant one only once. */
export function regexCompiler(type: DataType): (pattern: string) => JavaRegex {
  const flags = traitsOf(collationOf(type)).ignoresCase ? 'iu' : '';
  return rememberLast((pattern) => translateJavaRegex(pattern, flags));
}

export function firstMatch({ expression }: JavaRegex, text: string, from = 0): RegExpExecArray | null {
  expression.lastIndex = from;
  return expression.exec(text);
}

export function nextMatch(regex: JavaRegex, { 0: matched, index, input }: RegExpExecArray): RegExpExecArray | null {
  if (matched !== '') return firstMatch(regex, input, index + matched.length);
  const width = widthAt(input, index);
  const inside = width === 2 ? matchInsidePair(regex, input, index + 1) : null;
  return inside ?? firstMatch(regex, input, index + width);
}

/** After an empty match, Java goes on from the next UTF-16 unit. JavaScript does that only once the pair is broken. */
function matchInsidePair(regex: JavaRegex, input: string, middle: number): RegExpExecArray | null {
  const match = firstMatch(regex, `${input.slice(0, middle - 1)}\ufffd${input.slice(middle)}`, middle);
  return match?.index === middle ? Object.assign(match, { input }) : null;
}

/** Half of a character that a match has cut in two is written as `?`. Give the search well-formed text. */
export function withoutHalves(piece: string): string {
  return piece.isWellFormed() ? piece : piece.replace(/\p{Surrogate}/gu, '?');
}

export function mapMatches<Result>(regex: JavaRegex, text: string, pick: (match: RegExpExecArray) => Result): Result[] {
  const results: Result[] = [];
  for (let match = firstMatch(regex, text); match !== null; match = nextMatch(regex, match)) {
    checkPieceCount(results.push(pick(match)));
  }
  return results;
}
