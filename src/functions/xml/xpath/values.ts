import { SqlError } from '../../../errors/sql-error.ts';
import { doubleToDecimal, formatDecimal } from '../../../types/number-text.ts';
import { textOf, type XmlNode } from '../text/xml-node.ts';

/** In the order of the document, with no node twice. */
export type NodeSet = readonly XmlNode[];
export type PathValue = NodeSet | string | number | boolean;

/** The node at which an expression is evaluated, and its place, from 1, among those under test. */
export interface Focus {
  readonly node: XmlNode;
  readonly position: number;
  readonly size: number;
}

export type PathExpression = (focus: Focus) => PathValue;

export function invalidPath(reason: string): SqlError {
  return new SqlError('INVALID_ARGUMENT', `The XPath is not valid: ${reason}.`);
}

export function asNodes(value: PathValue): NodeSet {
  if (typeof value !== 'object') throw invalidPath(`it has a ${typeof value} where nodes are needed`);
  return value;
}

export function asString(value: PathValue): string {
  if (typeof value === 'object') return value.length === 0 ? '' : textOf(value[0]);
  if (typeof value !== 'number' || !String(value).includes('e')) return String(value);
  const { unscaled, scale } = doubleToDecimal(value);
  return scale > 0 ? formatDecimal(unscaled, scale).replace(/0+$/, '') : `${unscaled}${'0'.repeat(-scale)}`;
}

export function asNumber(value: PathValue): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  const text = asString(value).trim();
  return /^-?(\d+(\.\d*)?|\.\d+)$/.test(text) ? Number(text) : Number.NaN;
}

export function asBoolean(value: PathValue): boolean {
  return typeof value === 'object' ? value.length > 0 : Boolean(value);
}

export function inDocumentOrder(nodes: Iterable<XmlNode>): NodeSet {
  return [...new Set(nodes)].sort((left, right) => left.order - right.order);
}
