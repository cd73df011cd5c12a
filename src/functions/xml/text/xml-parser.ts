import { characterOf, Doctype } from './doctype.ts';
import { XmlCursor, XmlSyntaxError } from './xml-cursor.ts';
import type { XmlNode } from './xml-node.ts';

const MAX_DEPTH = 500;
const CHARACTER_DATA = /[^<&]*/y;
const DECLARATION = /<\?xml\s[^>]*\?>/y;
/** Control characters other than the tab and the line feed, and the two that are not characters. */
const FORBIDDEN = /[^\t\n -\ufffd]/;

/** Reads a whole document, and applies the entities and defaults that it declares. Throws an XmlSyntaxError. */
export function parseXmlDocument(text: string): XmlNode {
  const cursor = openText(text);
  const parser = new XmlParser();
  parser.readRoot(cursor, parser.doctype);
  parser.readAside(cursor);
  if (!cursor.isAtEnd) throw new XmlSyntaxError('there is more after the root element');
  return parser.document;
}

/** Reads the first element of the text, as Spark reads a record: declarations have no effect. Throws an XmlSyntaxError. */
export function parseXmlRecord(text: string): XmlNode {
  return new XmlParser().readRoot(openText(text), new Doctype());
}

function openText(text: string): XmlCursor {
  const normalized = text.replace(/\r\n?/g, '\n');
  if (FORBIDDEN.test(normalized)) throw new XmlSyntaxError('it has a control character');
  return new XmlCursor(normalized);
}

class XmlParser {
  readonly doctype = new Doctype();
  private nodeCount = 0;
  private depth = 0;
  readonly document = this.node('document', undefined, '', '');

  /** Any declarations go into `declarations`. */
  readRoot(cursor: XmlCursor, declarations: Doctype): XmlNode {
    cursor.match(DECLARATION);
    this.readAside(cursor);
    if (cursor.accept('<!DOCTYPE')) declarations.read(cursor);
    this.readAside(cursor);
    cursor.expect('<');
    return this.readElement(cursor, this.document);
  }

  /** Reads what may stand before and after the root element. */
  readAside(cursor: XmlCursor): void {
    do cursor.skipBlanks();
    while (this.readRemark(cursor, this.document));
  }

  /** Reads a comment or a processing instruction, if one is next. */
  private readRemark(cursor: XmlCursor, parent: XmlNode): boolean {
    if (cursor.accept('<!--')) {
      parent.children.push(this.node('comment', parent, '', cursor.until('--')));
      cursor.expect('>');
      return true;
    }
    if (!cursor.accept('<?')) return false;
    const target = cursor.name();
    if (target.toLowerCase() === 'xml') throw new XmlSyntaxError('its declaration is not at the start');
    cursor.skipBlanks();
    parent.children.push(this.node('instruction', parent, target, cursor.until('?>')));
    return true;
  }

  private readElement(cursor: XmlCursor, parent: XmlNode): XmlNode {
    const element = this.node('element', parent, cursor.name(), '');
    parent.children.push(element);
    this.readAttributes(cursor, element);
    if (cursor.accept('/>')) return element;
    cursor.expect('>');
    if (++this.depth > MAX_DEPTH) throw new XmlSyntaxError('it is nested too deeply');
    this.readContent(cursor, element);
    this.depth--;
    cursor.expect(`</${element.name}`);
    cursor.skipBlanks();
    cursor.expect('>');
    return element;
  }

  private readAttributes(cursor: XmlCursor, element: XmlNode): void {
    const values = new Map<string, string>();
    while (cursor.skipBlanks() && !cursor.sees('>') && !cursor.sees('/')) {
      const name = cursor.name();
      cursor.skipBlanks();
      cursor.expect('=');
      cursor.skipBlanks();
      const written = cursor.quoted();
      if (written === undefined) throw new XmlSyntaxError(`the value of "${name}" is not in quotes`);
      if (values.has(name)) throw new XmlSyntaxError(`the attribute "${name}" is repeated`);
      values.set(name, this.doctype.attributeValue(written));
    }
    for (const [name, value] of this.doctype.defaultsOf(element.name)) if (!values.has(name)) values.set(name, value);
    for (const [name, value] of values) element.attributes.push(this.node('attribute', element, name, value));
  }

  private readContent(cursor: XmlCursor, parent: XmlNode): void {
    while (!cursor.isAtEnd && !cursor.sees('</')) {
      if (this.readRemark(cursor, parent)) continue;
      if (cursor.accept('<![CDATA[')) this.addText(parent, cursor.until(']]>'));
      else if (cursor.accept('<')) this.readElement(cursor, parent);
      else if (cursor.accept('&')) this.readReference(cursor.until(';'), parent);
      else {
        const text = cursor.match(CHARACTER_DATA);
        if (text.includes(']]>')) throw new XmlSyntaxError('"]]>" closes nothing');
        this.addText(parent, text);
      }
    }
  }

  private readReference(name: string, parent: XmlNode): void {
    const character = characterOf(name);
    if (character !== undefined) this.addText(parent, character);
    else {
      this.doctype.expand(name, (text) => {
        const cursor = new XmlCursor(text);
        this.readContent(cursor, parent);
        if (!cursor.isAtEnd) throw new XmlSyntaxError(`the entity "${name}" closes an element that it did not open`);
      });
    }
  }

  private addText(parent: XmlNode, text: string): void {
    const last = parent.children.at(-1);
    if (last?.kind === 'text') last.value += text;
    else if (text !== '') parent.children.push(this.node('text', parent, '', text));
  }

  private node(kind: XmlNode['kind'], parent: XmlNode | undefined, name: string, value: string): XmlNode {
    return { kind, name, value, parent, attributes: [], children: [], order: this.nodeCount++ };
  }
}
