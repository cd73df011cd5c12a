import type { AggregateCall, Call, ColumnId, Expression, FrameBound, SortKey } from './expression.ts';

export type ExpressionMapper = (expression: Expression) => Expression;

/** Rebuilds a node from its mapped children, or returns the node itself when none changed. A subquery's plan is no child. */
export function mapChildren(expression: Expression, map: ExpressionMapper): Expression {
  let changed = false;
  const rebuilt = withMappedChildren(expression, (child) => {
    const mapped = map(child);
    changed ||= mapped !== child;
    return mapped;
  });
  return changed ? rebuilt : expression;
}

export function childrenOf(expression: Expression): Expression[] {
  // The commonest nodes are spared a copy of themselves.
  if (expression.kind === 'call') return [...expression.args];
  const children: Expression[] = [];
  withMappedChildren(expression, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

export function transformUp(expression: Expression, rewrite: ExpressionMapper): Expression {
  return rewrite(mapChildren(expression, (child) => transformUp(child, rewrite)));
}

export function someExpression(expression: Expression, test: (node: Expression) => boolean): boolean {
  return test(expression) || childrenOf(expression).some((child) => someExpression(child, test));
}

export function visitExpression(expression: Expression, visit: (node: Expression) => void): void {
  visit(expression);
  for (const child of childrenOf(expression)) visitExpression(child, visit);
}

/** Replaces references to columns. It does not enter the plans of subqueries. */
export function substitute(expression: Expression, replacements: ReadonlyMap<ColumnId, Expression>): Expression {
  return transformUp(expression, (node) => (node.kind === 'column' ? (replacements.get(node.id) ?? node) : node));
}

export function isVolatile(expression: Expression): boolean {
  return someExpression(
    expression,
    (node) =>
      (node.kind === 'call' && node.volatile === true) || (node.kind === 'udf' && !node.definition.deterministic),
  );
}

export function mapSortKeys(keys: readonly SortKey[], map: ExpressionMapper): SortKey[] {
  return keys.map((key) => ({ ...key, expression: map(key.expression) }));
}

function withMappedChildren(node: Expression, map: ExpressionMapper): Expression {
  const mapAll = (children: readonly Expression[]): Expression[] => children.map((child) => map(child));
  switch (node.kind) {
    case 'literal':
    case 'column':
    case 'parameter':
      return node;
    case 'call':
    case 'udf':
    case 'coalesce':
    case 'subquery':
      return { ...node, args: mapAll(node.args) };
    case 'cast':
    case 'inList':
    case 'try':
      return { ...node, input: map(node.input) };
    case 'and':
    case 'or':
      return { ...node, terms: mapAll(node.terms) };
    case 'case': {
      const branches = node.branches.map(({ when, result }) => ({ when: map(when), result: map(result) }));
      return { ...node, branches, otherwise: map(node.otherwise) };
    }
    case 'let':
      return { ...node, value: map(node.value), body: map(node.body) };
    case 'lambda':
      return { ...node, body: map(node.body) };
    case 'aggregate':
      return {
        ...node,
        args: mapAll(node.args),
        filter: node.filter && map(node.filter),
        orderBy: node.orderBy && mapSortKeys(node.orderBy, map),
      };
    case 'window':
      // The function itself is no child: `sum(x) OVER ()` holds no aggregate of the query, and `rank()` is no constant.
      return {
        ...node,
        function: withMappedChildren(node.function, map) as AggregateCall | Call,
        partitionBy: mapAll(node.partitionBy),
        orderBy: mapSortKeys(node.orderBy, map),
        frame: { ...node.frame, start: mapBound(node.frame.start, map), end: mapBound(node.frame.end, map) },
      };
  }
}

function mapBound(bound: FrameBound, map: ExpressionMapper): FrameBound {
  return bound.kind === 'value' ? { kind: 'value', edge: map(bound.edge) } : bound;
}
