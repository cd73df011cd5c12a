import { SqlError } from '../../../errors/sql-error.ts';
import { NAME_PATTERN } from './xml-node.ts';

export class XmlSyntaxError extends SqlError {
  constructor(reason: string) {
    super('INVALID_ARGUMENT', `The XML is not well formed: ${reason}.`);
  }
}

const NAME = new RegExp(NAME_PATTERN, 'y');
const BLANKS = /[ \t\n]*/y;

/** A position in XML text whose line ends are already line feeds. */
export class XmlCursor {
  private readonly text: string;
  private position = 0;

  constructor(text: string) {
    this.text = text;
  }

  get isAtEnd(): boolean {
    return this.position >= this.text.length;
  }

  sees(word: string): boolean {
    return this.text.startsWith(word, this.position);
  }

  accept(word: string): boolean {
    const isThere = this.sees(word);
    if (isThere) this.position += word.length;
    return isThere;
  }

  expect(word: string): void {
    if (!this.accept(word)) throw new XmlSyntaxError(`"${word}" is missing`);
  }

  /** Takes what a sticky pattern matches here, which may be nothing. */
  match(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    const matched = pattern.exec(this.text)?.[0] ?? '';
    this.position += matched.length;
    return matched;
  }

  /** Whether there were any. */
  skipBlanks(): boolean {
    return this.match(BLANKS) !== '';
  }

  name(): string {
    const name = this.match(NAME);
    if (name === '') throw new XmlSyntaxError('a name is missing');
    return name;
  }

  /** Takes the text before `end`, and passes over `end`. */
  until(end: string): string {
    const start = this.position;
    const found = this.text.indexOf(end, start);
    if (found < 0) throw new XmlSyntaxError(`"${end}" is missing`);
    this.position = found + end.length;
    return this.text.slice(start, found);
  }

  quoted(): string | undefined {
    const quote = ['"', "'"].find((candidate) => this.accept(candidate));
    return quote && this.until(quote);
  }
}
