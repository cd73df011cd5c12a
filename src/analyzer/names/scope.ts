import type { NamedWindow } from '../../parser/ast/index.ts';
import { ONE_ROW } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { QueryContext } from '../query-context.ts';
import type { BoundRelation } from './bound-relation.ts';
import { columnsAsNames } from './column-lookup.ts';

/** Resolves a dotted name, or gives `undefined` to let the next source try. */
export type NameSource = (parts: readonly string[]) => Expression | undefined;

export type Clause = 'SELECT' | 'WHERE' | 'GROUP BY' | 'HAVING' | 'ORDER BY' | 'ON' | 'FROM' | 'SET';

/** What the expressions of one clause can see. */
export interface Scope {
  readonly query: QueryContext;
  readonly clause: Clause;
  /** What `*` stands for, and where suggestions come from. */
  readonly input: BoundRelation;
  /** In order of precedence. The outer query, function parameters and variables come after these. */
  readonly names: readonly NameSource[];
  /** Replaces `names` among the arguments of an aggregate function. */
  readonly namesInAggregates?: readonly NameSource[];
  /** Replaces `names` in a call with OVER. */
  readonly namesInWindows?: readonly NameSource[];
  readonly windows?: readonly NamedWindow[];
  /** Present where a subquery may use an aggregate of this query. Gives the column that holds its value. */
  readonly lendAggregate?: (aggregate: Expression) => Expression;
}

export const NO_INPUT: BoundRelation = { plan: ONE_ROW, columns: [] };

export function scopeOver(input: BoundRelation, clause: Clause, query: QueryContext): Scope {
  return { query, clause, input, names: [columnsAsNames(input, query.context)] };
}

export function firstMatch(sources: readonly NameSource[], parts: readonly string[]): Expression | undefined {
  for (const source of sources) {
    const found = source(parts);
    if (found !== undefined) return found;
  }
  return undefined;
}
