import { expectData } from '../../read-errors.ts';
import { Converted, Logical, Repetition } from './constants.ts';
import { type LeafType, leafTypeOf } from './leaf-type.ts';
import type { ThriftStruct } from './thrift-reader.ts';

const MAX_DEPTH = 200;

/** A column of a file, with every way of writing lists and maps brought to one form. Plain data. */
export type SchemaNode = LeafNode | ListNode | GroupNode;

interface NodeBase {
  readonly name: string;
  readonly fieldId?: number;
  /** The definition level from which this node is not null. */
  readonly definedAt: number;
}

export interface LeafNode extends NodeBase, LeafType {
  readonly kind: 'leaf';
  /** Its place among the column chunks of a row group. */
  readonly index: number;
  readonly physical: number;
  /** Of a fixed-length byte array. */
  readonly byteLength: number;
}

/** It has an element from the definition level `definedAt + 1`. A map's element is a group of key and value. */
export interface ListNode extends NodeBase {
  readonly kind: 'list' | 'map';
  readonly element: SchemaNode;
}

export interface GroupNode extends NodeBase {
  readonly kind: 'group' | 'variant';
  readonly fields: readonly SchemaNode[];
}

interface RawNode {
  readonly element: ThriftStruct;
  readonly name: string;
  readonly repetition: number;
  readonly children: readonly RawNode[];
  /** Absent for a group. */
  readonly leafIndex: number | undefined;
}

/** The top-level columns, from a footer's depth-first list of SchemaElements. */
export function readSchemaTree(elements: readonly ThriftStruct[]): SchemaNode[] {
  let next = 0;
  let leafCount = 0;
  const readNode = (depth: number): RawNode => {
    expectData(next < elements.length && depth < MAX_DEPTH, 'its schema is not a valid tree');
    const element = elements[next++];
    const children: RawNode[] = [];
    while (children.length < (element.number(5) ?? 0)) children.push(readNode(depth + 1));
    const leafIndex = depth > 0 && children.length === 0 && element.number(1) !== undefined ? leafCount++ : undefined;
    return {
      element,
      name: element.text(4),
      repetition: element.number(3) ?? Repetition.required,
      children,
      leafIndex,
    };
  };
  const root = readNode(0);
  expectData(next === elements.length, 'its schema is not a valid tree');
  return root.children.map((child) => fieldNode(child, 0));
}

export function leavesOf(node: SchemaNode): LeafNode[] {
  if (node.kind === 'leaf') return [node];
  return 'element' in node ? leavesOf(node.element) : node.fields.flatMap(leavesOf);
}

/** By its id where both sides have ids. Otherwise by name: one spelled exactly so, or else one that differs in case. */
export function findNode(
  nodes: readonly SchemaNode[],
  { name, fieldId }: Pick<NodeBase, 'name' | 'fieldId'>,
  caseSensitive: boolean,
): SchemaNode | undefined {
  if (fieldId !== undefined && nodes.some((node) => node.fieldId !== undefined)) {
    return nodes.find((node) => node.fieldId === fieldId);
  }
  const exact = nodes.find((node) => node.name === name);
  return exact ?? (caseSensitive ? undefined : nodes.find((node) => node.name.toLowerCase() === name.toLowerCase()));
}

function fieldNode(raw: RawNode, parentLevel: number): SchemaNode {
  const fieldId = raw.element.number(9);
  if (raw.repetition === Repetition.repeated) {
    return { kind: 'list', name: raw.name, fieldId, definedAt: parentLevel, element: valueNode(raw, parentLevel + 1) };
  }
  return { ...valueNode(raw, raw.repetition === Repetition.optional ? parentLevel + 1 : parentLevel), fieldId };
}

/** The node as one value, whatever its repetition. */
function valueNode(raw: RawNode, definedAt: number): SchemaNode {
  const { element, name, children, leafIndex } = raw;
  if (leafIndex !== undefined) {
    const storage = { index: leafIndex, physical: element.natural(1), byteLength: element.number(2) ?? 0 };
    return { kind: 'leaf', name, definedAt, ...storage, ...leafTypeOf(element) };
  }
  const logical = element.struct(10)?.member();
  const converted = element.number(6);
  const isMap = logical === Logical.map || converted === Converted.map || converted === Converted.mapKeyValue;
  if (isMap || logical === Logical.list || converted === Converted.list) return collectionNode(raw, definedAt, isMap);
  const fields = children.map((child) => fieldNode(child, definedAt));
  return { kind: logical === Logical.variant ? 'variant' : 'group', name, definedAt, fields };
}

function collectionNode({ name, children }: RawNode, definedAt: number, isMap: boolean): ListNode {
  const [repeated] = children;
  expectData(
    children.length === 1 && repeated.repetition === Repetition.repeated,
    `${name} is not a valid list or map`,
  );
  const entryLevel = definedAt + 1;
  if (isMap && repeated.children.length === 2) {
    const fields = repeated.children.map((child) => fieldNode(child, entryLevel));
    return { kind: 'map', name, definedAt, element: { kind: 'group', name, definedAt: entryLevel, fields } };
  }
  // Older writers repeat the element itself, with no group around it.
  const isElement = repeated.children.length !== 1 || repeated.name === 'array' || repeated.name === `${name}_tuple`;
  const element = isElement ? valueNode(repeated, entryLevel) : fieldNode(repeated.children[0], entryLevel);
  return { kind: 'list', name, definedAt, element };
}
