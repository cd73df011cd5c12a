import { SqlError } from '../../../errors/sql-error.ts';

/** A position in a Java pattern, with the flags in force there, as the letters of `(?idmsuxU)`. */
export class PatternReader {
  flags: string;
  private readonly written: string;
  private readonly pattern: string;
  private offset = 0;

  constructor(pattern: string, flags: string) {
    this.written = pattern;
    this.pattern = withoutQuotations(pattern);
    this.flags = flags;
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  atEnd(): boolean {
    this.skipComments();
    return this.offset >= this.pattern.length;
  }

  sees(text: string): boolean {
    this.skipComments();
    return this.pattern.startsWith(text, this.offset);
  }

  accept(text: string): boolean {
    if (!this.sees(text)) return false;
    this.offset += text.length;
    return true;
  }

  /** Takes a sticky expression. Spaces count here, even in a pattern with comments. */
  match(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.offset;
    const match = expression.exec(this.pattern);
    if (match !== null) this.offset = expression.lastIndex;
    return match;
  }

  nextCharacter(): string {
    const match = this.match(/./suy);
    if (match === null) throw this.error('it ends too soon');
    return match[0];
  }

  error(fault: string): SqlError {
    return new SqlError('INVALID_PARAMETER_VALUE.PATTERN', `'${this.written}' is not a regular expression: ${fault}.`);
  }

  private skipComments(): void {
    if (this.has('x')) this.match(/(?:[ \t-\r]|#.*)+/y);
  }
}

/** Spells out each `\Q…\E` as escaped characters. */
function withoutQuotations(pattern: string): string {
  return pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, quoted: string | undefined) =>
    quoted === undefined ? whole : Array.from(quoted, (part) => `\\x{${part.codePointAt(0)?.toString(16)}}`).join(''),
  );
}
