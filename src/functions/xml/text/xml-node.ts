/** A node of a parsed document, as XPath sees it. Names keep their prefixes; namespaces are not resolved. */
export interface XmlNode {
  readonly kind: 'document' | 'element' | 'attribute' | 'text' | 'comment' | 'instruction';
  readonly name: string;
  /** Empty for a document or an element. */
  value: string;
  readonly parent: XmlNode | undefined;
  readonly attributes: XmlNode[];
  readonly children: XmlNode[];
  /** Grows in the order of the document. */
  readonly order: number;
}

const NAME_START = String.raw`:A-Z_a-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u1fff\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufffd`;

/** The source of a regular expression for the name of an element or attribute. */
export const NAME_PATTERN = String.raw`[${NAME_START}][${NAME_START}.0-9\u00b7\u0300-\u036f-]*`;

export function localName(name: string): string {
  return name.slice(name.lastIndexOf(':') + 1);
}

export function childElements(node: XmlNode): XmlNode[] {
  return node.children.filter(({ kind }) => kind === 'element');
}

/** For a document or an element: all the text inside it, at any depth. */
export function textOf(node: XmlNode): string {
  if (node.kind !== 'document' && node.kind !== 'element') return node.value;
  return node.children
    .map((child) => (child.kind === 'text' || child.kind === 'element' ? textOf(child) : ''))
    .join('');
}
