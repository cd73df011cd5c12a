import { notImplemented } from '../../../errors/sql-error.ts';

/** A Java pattern as a JavaScript one. */
export interface JavaRegex {
  /** Has the flag `g`, so set `lastIndex` before each search. */
  readonly expression: RegExp;
  /** For each of Java's groups, from 0, its number in `expression`, which may have more of them. */
  readonly groups: readonly number[];
  /** Java's number for each named group. */
  readonly groupNames: ReadonlyMap<string, number>;
  /** Groups that one round of a repetition may skip. Java keeps what they held before; JavaScript forgets it. */
  readonly forgetfulGroups: ReadonlySet<number>;
}

/** Takes Java's number for the group. One that took no part in the match gives an empty string. */
export function capturedText(regex: JavaRegex, match: RegExpExecArray, group: number): string {
  const text: string | undefined = match[regex.groups[group]];
  if (text === undefined && regex.forgetfulGroups.has(group)) {
    throw notImplemented('reading a group that the last round of a repetition skipped');
  }
  return text ?? '';
}
