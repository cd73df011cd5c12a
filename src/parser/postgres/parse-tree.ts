import type { Node as PgNode } from 'libpg-query';
import { notImplemented, SqlError } from '../../errors/sql-error.ts';

// The trees of libpg-query. A node is an object with one key, its name. A field that is 0, false or empty is left out.

type NameOf<Node> = Node extends unknown ? keyof Node : never;
export type NodeName = NameOf<PgNode>;
export type Fields<Name extends NodeName> = Extract<PgNode, Record<Name, unknown>>[Name];

export type Translators<Result, Context = void> = {
  readonly [Name in NodeName]?: (fields: Fields<Name>, context: Context) => Result;
};

/** Hands a node to the translator for its name. */
export function translateNode<Result, Context>(
  node: PgNode | undefined,
  translators: Translators<Result, Context>,
  context: Context,
): Result {
  const [name, fields] = Object.entries(required(node))[0];
  const translate = translators[name as NodeName] as ((fields: unknown, context: Context) => Result) | undefined;
  if (translate !== undefined) return translate(fields, context);
  const words = name.replace(/Stmt$/, '').replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
  throw notImplemented(`Postgres's ${words.toUpperCase()}`, { position: (fields as Located).location });
}

export function fieldsOf<Name extends NodeName>(node: PgNode | undefined, name: Name): Fields<Name> | undefined {
  return (node as Partial<Record<Name, Fields<Name>>> | undefined)?.[name];
}

/** The fields of each node of a list that holds nodes of one name. */
export function listOf<Name extends NodeName>(nodes: readonly PgNode[] | undefined, name: Name): Fields<Name>[] {
  return (nodes ?? []).map((node) => required(fieldsOf(node, name)));
}

export function itemsOf(list: PgNode | undefined): PgNode[] {
  return required(fieldsOf(list, 'List')).items ?? [];
}

export function namesOf(nodes: readonly PgNode[] | undefined): string[] {
  return listOf(nodes, 'String').map(({ sval }) => sval ?? '');
}

export function lastName(nodes: readonly PgNode[] | undefined): string {
  return required(namesOf(nodes).at(-1));
}

/** The library's types make every field optional, and the grammar allows more than it gives a meaning. */
export function required<T>(part: T | undefined): T {
  if (part === undefined) throw new SqlError('PARSE_SYNTAX_ERROR', 'A part of this statement is missing or misplaced.');
  return part;
}

export interface Located {
  readonly location?: number;
}

export function positionOf({ location }: Located): number {
  return location ?? 0;
}

/** Equal for nodes that are written alike. */
export function nodeKey(node: PgNode | undefined): string {
  return JSON.stringify(node, (key, value: unknown) => (key === 'location' ? undefined : value));
}

/** Visits every object of a tree. */
export function visitTree(tree: object, visit: (part: object) => void): void {
  const waiting = [tree];
  for (let part = waiting.pop(); part !== undefined; part = waiting.pop()) {
    visit(part);
    for (const child of Object.values(part)) if (typeof child === 'object' && child !== null) waiting.push(child);
  }
}
