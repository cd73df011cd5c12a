import { notImplemented } from '../../../errors/sql-error.ts';
import { acceptLineOrWordConstruct } from './anchors.ts';
import { readCharacterSet } from './characters.ts';
import type { JavaRegex } from './java-regex.ts';
import { PatternReader } from './pattern-reader.ts';

// Until all groups are known, `(#label;` opens one and `@label;` refers to it. Literals are escaped, so cannot clash.
const GROUP_OPENING = /#(\w+);/g;
const GROUP_REFERENCE = /@(\w+);/g;

/** `flags` are letters as in `(?i)`. */
export function translateJavaRegex(pattern: string, flags = ''): JavaRegex {
  return new Translator(new PatternReader(pattern, flags)).translate();
}

class Translator {
  private readonly reader: PatternReader;
  private readonly groupNames = new Map<string, number>();
  private readonly optionalGroups = new Set<number>();
  private readonly forgetfulGroups = new Set<number>();
  private groupCount = 0;
  private atomicCount = 0;
  private isLookingBehind = false;
  private hasCaselessReference = false;
  private hasCaseSensitivePart = false;

  constructor(reader: PatternReader) {
    this.reader = reader;
  }

  translate(): JavaRegex {
    const labelled = this.alternatives();
    if (!this.reader.atEnd()) throw this.reader.error('a ) closes nothing');
    if (this.hasCaselessReference && this.hasCaseSensitivePart) {
      throw notImplemented('a back reference that ignores case in a pattern that elsewhere heeds it');
    }
    const labels = ['0', ...Array.from(labelled.matchAll(GROUP_OPENING), ([, label]) => label)];
    const source = labelled
      .replace(GROUP_OPENING, '')
      .replace(GROUP_REFERENCE, (_, label) => (labels.includes(label) ? `(?:\\${labels.indexOf(label)})` : '[]'));
    return {
      expression: new RegExp(source, this.hasCaselessReference ? 'giu' : 'gu'),
      groups: Array.from({ length: this.groupCount + 1 }, (_, group) => labels.indexOf(String(group))),
      groupNames: this.groupNames,
      forgetfulGroups: this.forgetfulGroups,
    };
  }

  private alternatives(): string {
    const { reader } = this;
    const groupsBefore = this.groupCount;
    const branches = [''];
    while (!reader.atEnd() && !reader.sees(')')) {
      if (reader.accept('|')) branches.push('');
      else if (!this.acceptFlags(/\(\?([idmsuxU]*)(?:-([idmsuxU]*))?\)/y)) branches[branches.length - 1] += this.term();
    }
    if (branches.length > 1) for (const group of this.groupsAfter(groupsBefore)) this.optionalGroups.add(group);
    return branches.join('|');
  }

  private groupsAfter(earlier: number): number[] {
    return Array.from({ length: this.groupCount - earlier }, (_, index) => earlier + index + 1);
  }

  private acceptFlags(syntax: RegExp): boolean {
    const match = this.reader.match(syntax);
    if (match === null) return false;
    const [, added, removed = ''] = match;
    this.reader.flags = [...(this.reader.flags + added)].filter((flag) => !removed.includes(flag)).join('');
    return true;
  }

  private atom(): string {
    const { reader } = this;
    if (reader.sees('(')) return this.group();
    if (['*', '+', '?'].some((sign) => reader.sees(sign))) throw reader.error('a quantifier has nothing to repeat');
    if (reader.sees('{')) return '';
    this.hasCaseSensitivePart ||= !reader.has('i');
    return acceptLineOrWordConstruct(reader) ?? this.acceptBackReference() ?? readCharacterSet(reader).source;
  }

  /** An atom with its quantifier, if it has one. */
  private term(): string {
    const { reader, groupCount: groupsBefore } = this;
    const atom = this.atom();
    const isCounted = reader.sees('{');
    const quantifier = reader.match(/[*+?]|\{(\d+)(?:,(\d*))?\}/y);
    if (quantifier === null && !isCounted) return atom;
    if (quantifier === null || Number(quantifier[2] || Infinity) < Number(quantifier[1])) {
      throw reader.error('a count in braces is malformed');
    }
    this.noteRepetition(this.groupsAfter(groupsBefore), quantifier[0]);
    const repeated = `(?:${atom})${quantifier[0]}`;
    if (reader.accept('+')) return this.atomic(repeated);
    return reader.accept('?') ? `${repeated}?` : repeated;
  }

  private noteRepetition(groups: readonly number[], quantifier: string): void {
    for (const group of groups) {
      if (quantifier !== '?' && this.optionalGroups.has(group)) this.forgetfulGroups.add(group);
      if (/^([*?]|\{0)/.test(quantifier)) this.optionalGroups.add(group);
    }
  }

  /** JavaScript never backtracks into a lookahead, so capturing there and matching the capture is atomic. */
  private atomic(source: string): string {
    if (this.isLookingBehind) throw notImplemented('an atomic group or a possessive quantifier in a lookbehind');
    const label = `atomic${this.atomicCount++}`;
    return `(?=(#${label};${source}))@${label};`;
  }

  private group(): string {
    const { reader, isLookingBehind } = this;
    const outerFlags = reader.flags;
    const opening = this.groupOpening();
    this.isLookingBehind ||= opening.startsWith('(?<');
    const body = this.alternatives();
    if (!reader.accept(')')) throw reader.error('a ( is not closed');
    reader.flags = outerFlags;
    this.isLookingBehind = isLookingBehind;
    return opening === '(?>' ? this.atomic(body) : `${opening}${body})`;
  }

  private groupOpening(): string {
    const { reader } = this;
    if (this.acceptFlags(/\(\?([idmsuxU]*)(?:-([idmsuxU]*))?:/y)) return '(?:';
    const special = reader.match(/\(\?(?:<?[=!]|>)/y);
    if (special !== null) return special[0];
    const capturing = reader.match(/\((?!\?)|\(\?<([a-zA-Z][a-zA-Z0-9]*)>/y);
    if (capturing === null) throw reader.error('a group is of no known kind');
    const [, name] = capturing;
    if (this.groupNames.has(name)) throw reader.error(`two groups are named '${name}'`);
    this.groupCount++;
    if (name !== undefined) this.groupNames.set(name, this.groupCount);
    return `(#${this.groupCount};`;
  }

  private acceptBackReference(): string | undefined {
    const { reader } = this;
    const match = reader.match(/\\(?:([1-9])|k<(\w+)>)/y);
    if (match === null) return undefined;
    const group = match[1] === undefined ? this.groupNames.get(match[2]) : this.longestGroupNumber(Number(match[1]));
    if (group === undefined) throw reader.error(`no group is named '${match[2]}'`);
    // Where the group took no part, Java fails and JavaScript matches the empty string.
    if (this.optionalGroups.has(group)) throw notImplemented('a back reference to an optional group');
    this.hasCaselessReference ||= reader.has('i');
    return `@${group};`;
  }

  /** A further digit belongs to the reference only if there is such a group. */
  private longestGroupNumber(start: number): number {
    for (let digit = 0; digit <= 9 && start * 10 + digit <= this.groupCount; digit++) {
      if (this.reader.accept(String(digit))) return this.longestGroupNumber(start * 10 + digit);
    }
    return start;
  }
}
