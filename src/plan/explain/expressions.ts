import { typeSql } from '../../types/type-names.ts';
import type { AggregateCall, Attribute, Call, Expression, FrameBound, SortKey, WindowCall } from '../expression.ts';
import { explainValue } from './literals.ts';

const MAX_LIST_ITEMS = 25;

/** Shows what will be computed, implicit casts and column ids included. */
export function explainExpression(node: Expression): string {
  switch (node.kind) {
    case 'literal':
      return explainValue(node.value, node.type);
    case 'column':
      return explainAttribute(node);
    case 'parameter':
      return `$${node.index}`;
    case 'call':
      return explainCall(node);
    case 'udf':
      return `${node.definition.name}(${explainArguments(node.args)})`;
    case 'cast':
      return `${node.mode === 'try' ? 'try_cast' : 'cast'}(${explainExpression(node.input)} AS ${typeSql(node.type)})`;
    case 'and':
    case 'or':
      return `(${explainList(node.terms, explainExpression, ` ${node.kind.toUpperCase()} `)})`;
    case 'case': {
      const branches = explainList(
        node.branches,
        ({ when, result }) => `WHEN ${explainExpression(when)} THEN ${explainExpression(result)}`,
        ' ',
      );
      return `CASE ${branches} ELSE ${explainExpression(node.otherwise)} END`;
    }
    case 'coalesce':
      return `coalesce(${explainArguments(node.args)})`;
    case 'inList': {
      const values = explainList(node.values, (value) => explainValue(value, node.input.type));
      return `${explainExpression(node.input)} IN (${values})`;
    }
    case 'let':
      return `(LET ${explainAttribute(node.variable)} = ${explainExpression(node.value)} IN ${explainExpression(node.body)})`;
    case 'try':
      return `try(${explainExpression(node.input)})`;
    case 'lambda':
      return `(${explainList(node.parameters, explainAttribute)}) -> ${explainExpression(node.body)}`;
    case 'subquery':
      if (node.form === 'in') return `(${explainArguments(node.args)}) IN (subquery)`;
      return node.form === 'exists' ? 'EXISTS (subquery)' : '(subquery)';
    case 'aggregate':
      return explainAggregate(node);
    case 'window':
      return explainWindow(node);
  }
}

export function explainAttribute({ name, id }: Attribute): string {
  return `${name}#${id}`;
}

export function explainSortKey({ expression, descending, nullsFirst }: SortKey): string {
  return `${explainExpression(expression)} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

/** Cuts a long list short. */
export function explainList<T>(items: readonly T[], explain: (item: T) => string, separator = ', '): string {
  const shown = items.slice(0, MAX_LIST_ITEMS).map((item) => explain(item));
  if (items.length > shown.length) shown.push(`... ${items.length - shown.length} more`);
  return shown.join(separator);
}

function explainArguments(args: readonly Expression[]): string {
  return explainList(args, explainExpression);
}

function explainCall({ name, args }: Call): string {
  const isOperator = args.length === 2 && !/^\w/.test(name);
  if (isOperator) return `(${explainExpression(args[0])} ${name} ${explainExpression(args[1])})`;
  return `${name}(${explainArguments(args)})`;
}

function explainAggregate({ name, args, distinct, filter, orderBy }: AggregateCall): string {
  const parts = [`${name}(${distinct ? 'DISTINCT ' : ''}${explainArguments(args)})`];
  if (orderBy?.length) parts.push(`WITHIN GROUP (ORDER BY ${explainList(orderBy, explainSortKey)})`);
  if (filter) parts.push(`FILTER (WHERE ${explainExpression(filter)})`);
  return parts.join(' ');
}

function explainWindow({ function: call, partitionBy, orderBy, frame }: WindowCall): string {
  const parts: string[] = [];
  if (partitionBy.length > 0) parts.push(`PARTITION BY ${explainArguments(partitionBy)}`);
  if (orderBy.length > 0) parts.push(`ORDER BY ${explainList(orderBy, explainSortKey)}`);
  parts.push(`${frame.unit.toUpperCase()} FROM ${explainBound(frame.start)} TO ${explainBound(frame.end)}`);
  return `${explainExpression(call)} OVER (${parts.join(' ')})`;
}

function explainBound(bound: FrameBound): string {
  if (bound.kind === 'rows') return String(bound.offset);
  return bound.kind === 'value' ? explainExpression(bound.edge) : bound.kind.toUpperCase();
}
