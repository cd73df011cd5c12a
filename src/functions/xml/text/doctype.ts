import { type XmlCursor, XmlSyntaxError } from './xml-cursor.ts';

// Only what a document declares within itself counts. Nothing here opens a file or an address: an external entity is empty.

const PREDEFINED = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', apos: "'", quot: '"' }));
const MAX_EXPANSIONS = 64_000;
const MAX_EXPANDED_LENGTH = 3_000_000;
const MAX_ENTITY_DEPTH = 40;
const UNQUOTED = /[^"'>[]*/y;
const ATTRIBUTE_TYPE = /(?:NOTATION\s*)?(?:\([^()]*\)|[A-Z]+)\s+(?:#[A-Z]+\s*)?/y;

/** The entities and default attributes of one document. */
export class Doctype {
  private readonly entities = new Map<string, string>();
  private readonly defaults = new Map<string, Map<string, string>>();
  private expansions = 0;
  private expandedLength = 0;
  private depth = 0;

  /** Reads what follows `<!DOCTYPE`. */
  read(cursor: XmlCursor): void {
    skipWords(cursor);
    if (cursor.accept('[')) {
      for (cursor.skipBlanks(); !cursor.accept(']'); cursor.skipBlanks()) this.readDeclaration(cursor);
      cursor.skipBlanks();
    }
    cursor.expect('>');
  }

  /** The attributes that elements of this name have unless they say otherwise. */
  defaultsOf(element: string): Iterable<[name: string, value: string]> {
    const defaults = this.defaults.get(element) ?? [];
    for (const [, value] of defaults) this.charge(value);
    return defaults;
  }

  /** Has `read` go through the text of a declared entity, within limits that stop a small document from swelling. */
  expand<Result>(name: string, read: (text: string) => Result): Result {
    const text = this.entities.get(name);
    if (text === undefined) throw new XmlSyntaxError(`the entity "${name}" is not declared`);
    this.charge(text);
    if (++this.depth > MAX_ENTITY_DEPTH) throw new XmlSyntaxError('its entities are nested too deeply');
    const result = read(text);
    this.depth--;
    return result;
  }

  attributeValue(written: string): string {
    if (written.includes('<')) throw new XmlSyntaxError('an attribute holds "<"');
    return written.replace(/[\t\n]|&([^&;]*)(;?)/g, (_, name: string | undefined, end: string) => {
      if (name === undefined) return ' ';
      if (end === '') throw new XmlSyntaxError('";" is missing');
      return characterOf(name) ?? this.expand(name, (text) => this.attributeValue(text));
    });
  }

  private charge(text: string): void {
    this.expandedLength += text.length;
    if (++this.expansions > MAX_EXPANSIONS || this.expandedLength > MAX_EXPANDED_LENGTH) {
      throw new XmlSyntaxError('its entities expand too far');
    }
  }

  private readDeclaration(cursor: XmlCursor): void {
    if (cursor.accept('<!--')) cursor.until('-->');
    else if (cursor.accept('<?')) cursor.until('?>');
    else if (cursor.accept('%')) cursor.until(';');
    else {
      if (cursor.accept('<!ENTITY')) this.readEntity(cursor);
      else if (cursor.accept('<!ATTLIST')) this.readAttributeList(cursor);
      else cursor.expect('<!');
      skipWords(cursor);
      cursor.expect('>');
    }
  }

  private readEntity(cursor: XmlCursor): void {
    cursor.skipBlanks();
    if (cursor.accept('%')) return;
    const name = cursor.name();
    cursor.skipBlanks();
    const text = (cursor.quoted() ?? '').replace(/&(#\w+);/g, (written, code: string) => characterOf(code) ?? written);
    if (!this.entities.has(name)) this.entities.set(name, text);
  }

  private readAttributeList(cursor: XmlCursor): void {
    cursor.skipBlanks();
    const element = cursor.name();
    const defaults = this.defaults.get(element) ?? new Map<string, string>();
    this.defaults.set(element, defaults);
    for (cursor.skipBlanks(); !cursor.sees('>'); cursor.skipBlanks()) {
      const name = cursor.name();
      cursor.skipBlanks();
      cursor.match(ATTRIBUTE_TYPE);
      const written = cursor.quoted();
      if (written !== undefined && !defaults.has(name)) defaults.set(name, this.attributeValue(written));
    }
  }
}

/** The character for a reference such as `lt` or `#x3c`; nothing for the name of another entity. */
export function characterOf(reference: string): string | undefined {
  if (!/^#(\d+|x[\da-fA-F]+)$/.test(reference)) return PREDEFINED.get(reference);
  const code = Number(`0${reference.slice(1)}`);
  if (!isXmlCharacter(code)) throw new XmlSyntaxError(`"&${reference};" is not an allowed character`);
  return String.fromCodePoint(code);
}

function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 0x9 || code === 0xa || code === 0xd;
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

function skipWords(cursor: XmlCursor): void {
  do cursor.match(UNQUOTED);
  while (cursor.quoted() !== undefined);
}
