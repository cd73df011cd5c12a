import { localName, type XmlNode } from '../text/xml-node.ts';
import { asBoolean, inDocumentOrder, invalidPath, type NodeSet, type PathExpression } from './values.ts';

export type Step = (nodes: NodeSet) => NodeSet;
export type NodeTest = (node: XmlNode) => boolean;

/** Each lists its nodes from the nearest, which is how predicates number them. */
const AXES = new Map<string, (node: XmlNode) => readonly XmlNode[]>([
  ['self', (node) => [node]],
  ['child', (node) => node.children],
  ['parent', (node) => (node.parent ? [node.parent] : [])],
  ['attribute', (node) => node.attributes.filter((attribute) => !declaresNamespace(attribute))],
  ['namespace', (node) => lineage(node).flatMap(({ attributes }) => attributes.filter(declaresNamespace))],
  ['descendant', (node) => subtree(node).slice(1)],
  ['descendant-or-self', (node) => subtree(node)],
  ['ancestor', (node) => lineage(node).slice(1)],
  ['ancestor-or-self', lineage],
  ['following-sibling', laterSiblings],
  ['preceding-sibling', earlierSiblings],
  ['following', following],
  ['preceding', preceding],
]);

export function step(axis: string, test: NodeTest, predicates: readonly PathExpression[] = []): Step {
  const nodesOn = AXES.get(axis);
  if (nodesOn === undefined) throw invalidPath(`there is no axis "${axis}"`);
  return (nodes) => {
    const reached = new Set<XmlNode>();
    for (const node of nodes) {
      for (const found of predicates.reduce(applyPredicate, nodesOn(node).filter(test))) reached.add(found);
    }
    return inDocumentOrder(reached);
  };
}

/** A number selects the node at that position. */
export function applyPredicate(nodes: NodeSet, predicate: PathExpression): NodeSet {
  return nodes.filter((node, index) => {
    const value = predicate({ node, position: index + 1, size: nodes.length });
    return typeof value === 'number' ? value === index + 1 : asBoolean(value);
  });
}

/** As in Spark, prefixes in the document are ignored, and a name with a prefix matches nothing. */
export function nameTest(axis: string, name: string): NodeTest {
  const kind = axis === 'attribute' || axis === 'namespace' ? 'attribute' : 'element';
  if (name === '*') return (node) => node.kind === kind;
  return (node) => node.kind === kind && localName(node.name) === name;
}

/** The node, then each of its ancestors. */
export function lineage(node: XmlNode): XmlNode[] {
  const nodes: XmlNode[] = [];
  for (let next: XmlNode | undefined = node; next !== undefined; next = next.parent) nodes.push(next);
  return nodes;
}

function declaresNamespace({ name }: XmlNode): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:');
}

function subtree(node: XmlNode, nodes: XmlNode[] = []): XmlNode[] {
  nodes.push(node);
  for (const child of node.children) subtree(child, nodes);
  return nodes;
}

function siblings({ kind, parent }: XmlNode): readonly XmlNode[] {
  return kind === 'attribute' ? [] : (parent?.children ?? []);
}

function laterSiblings(node: XmlNode): XmlNode[] {
  return siblings(node).filter(({ order }) => order > node.order);
}

function earlierSiblings(node: XmlNode): XmlNode[] {
  return siblings(node)
    .filter(({ order }) => order < node.order)
    .reverse();
}

function following(node: XmlNode): XmlNode[] {
  const inside = node.kind === 'attribute' ? (node.parent?.children ?? []) : [];
  return [...inside, ...lineage(node).flatMap(laterSiblings)].flatMap((later) => subtree(later));
}

function preceding(node: XmlNode): XmlNode[] {
  return lineage(node)
    .flatMap(earlierSiblings)
    .flatMap((earlier) => subtree(earlier).reverse());
}
