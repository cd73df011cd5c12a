import { conjuncts } from '../../plan/build.ts';
import { equalitySides } from '../../plan/comparison.ts';
import type { ColumnId, ColumnReference, Expression } from '../../plan/expression.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { columnsOf } from '../facts/columns.ts';
import { canFail } from '../facts/effects.ts';
import type { Region, Relation } from './region.ts';
import { only, overlap, type RelationSet } from './relation-set.ts';

export interface JoinGraph {
  readonly nodes: readonly GraphNode[];
  /** Columns that are all equal, each from another relation. Any two of them can be the key of a join. */
  readonly equalColumns: readonly (readonly KeyColumn[])[];
  readonly predicates: readonly Predicate[];
  /** Conditions that can fail. They run last and in their order, so that all their guards come first. */
  readonly deferred: readonly Expression[];
}

export interface GraphNode extends Relation {
  /** What must be on the left when the relation is attached. Empty for the relation of an inner join. */
  readonly requires: RelationSet;
  /** Whether the attaching join has a key to hash on. */
  readonly hasKey: boolean;
}

export interface KeyColumn {
  readonly relation: number;
  readonly column: ColumnReference;
}

export interface Predicate {
  readonly condition: Expression;
  readonly relations: RelationSet;
  /** For an equality that can be the key of a join: the relations of each operand. */
  readonly operands?: readonly [RelationSet, RelationSet];
}

export function buildJoinGraph({ relations, conditions }: Region): JoinGraph {
  const owners = new Map<ColumnId, number>();
  for (const [index, { plan, attachedBy }] of relations.entries()) {
    for (const { id } of [...outputOf(plan), ...(attachedBy?.mark ? [attachedBy.mark] : [])]) owners.set(id, index);
  }
  const relationsOf = (expression: Expression): RelationSet =>
    columnsOf(expression).reduce((set, id) => set | only(owners.get(id) ?? 0), 0n);
  const toPredicate = (condition: Expression): Predicate => {
    const [left, right] = equalitySides(condition)?.map(relationsOf) ?? [];
    const isKey = left && right && !overlap(left, right);
    return { condition, relations: relationsOf(condition), operands: isKey ? [left, right] : undefined };
  };
  const asKeyColumn = (operand: Expression): KeyColumn[] => {
    const relation = operand.kind === 'column' ? owners.get(operand.id) : undefined;
    if (operand.kind !== 'column' || relation === undefined || relations[relation].attachedBy) return [];
    return [{ relation, column: operand }];
  };

  const equalColumns: KeyColumn[][] = [];
  const predicates: Predicate[] = [];
  const deferred: Expression[] = [];
  for (const condition of conditions) {
    const pair = condition.kind === 'call' && condition.name === '=' ? condition.args.flatMap(asKeyColumn) : [];
    if (pair.length === 2 && equate(pair, equalColumns)) continue;
    const predicate = toPredicate(condition);
    // A key is computed for all rows of its side in any order of joins, so holding it back would guard nothing.
    if (predicate.operands || (predicate.relations !== 0n && !canFail(condition))) predicates.push(predicate);
    else deferred.push(condition);
  }

  const nodes = relations.map((relation, index): GraphNode => {
    if (relation.attachedBy === undefined) return { ...relation, requires: 0n, hasKey: false };
    const { condition } = relation.attachedBy;
    const hasKey = conjuncts(condition).some((term) => toPredicate(term).operands?.includes(only(index)));
    return { ...relation, requires: relationsOf(condition) & ~only(index) || only(0), hasKey };
  });
  return { nodes, equalColumns, predicates, deferred };
}

/** Merges the groups of two columns. Refuses if that would equate two columns of one relation, which no join checks. */
function equate(pair: readonly KeyColumn[], groups: KeyColumn[][]): boolean {
  const [first, second] = pair.map(
    (key) => groups.find((group) => group.some(({ column }) => column.id === key.column.id)) ?? [key],
  );
  if (first === second) return true;
  if (first.some((a) => second.some((b) => a.relation === b.relation))) return false;
  const others = groups.filter((group) => group !== first && group !== second);
  groups.splice(0, groups.length, ...others, [...first, ...second]);
  return true;
}
