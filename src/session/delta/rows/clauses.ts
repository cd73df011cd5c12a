import { withAddedColumns } from '../../../analyzer/names/bound-relation.ts';
import { bindFunction } from '../../../functions/binding/bind-function.ts';
import { filtered, ifThenElse, literal, reference } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import type { LogicalPlan } from '../../../plan/logical-plan.ts';
import { RowKind } from '../../../sources/delta/write/table-writer.ts';
import { INT } from '../../../types/data-type.ts';
import { projectColumns } from '../../statement/run-plan.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { isAmong } from './plan-parts.ts';

/** What becomes of the rows that pass a condition. */
export interface Clause {
  readonly condition: Expression;
  /** A `RowKind`. */
  readonly kind: number;
  readonly values: readonly Expression[];
}

export interface ClauseOptions {
  /** The values of a row that no clause applies to. Without them, such a row is left out. */
  readonly oldValues?: readonly Expression[];
  /** An updated row also comes as it was before. */
  readonly recordsChanges?: boolean;
}

const NO_CLAUSE = -1;
const BEFORE_UPDATE = -2;

/** Gives the rows to write: for each row of the input, the values and the kind of the first clause that applies. */
export function applyClauses(
  input: LogicalPlan,
  clauses: readonly Clause[],
  options: ClauseOptions,
  context: StatementContext,
): LogicalPlan {
  const { oldValues } = options;
  const { plan, number } = withClauseNumber(input, clauses, options, context);
  const choose = (results: readonly Expression[], otherwise: Expression): Expression => {
    const branches = results.flatMap((result, index) =>
      result === otherwise ? [] : { when: isAmong(number, [index]), result },
    );
    return branches.length === 0 ? otherwise : { kind: 'case', branches, otherwise, type: otherwise.type };
  };
  const values = (oldValues ?? clauses[clauses.length - 1].values).map((otherwise, ordinal) =>
    choose(
      clauses.map((clause) => clause.values[ordinal]),
      otherwise,
    ),
  );
  const unchanged = ifThenElse(
    isAmong(number, [BEFORE_UPDATE]),
    literal(RowKind.beforeUpdate, INT),
    literal(RowKind.copied, INT),
  );
  const kind = choose(
    clauses.map((clause) => literal(clause.kind, INT)),
    unchanged,
  );
  return projectColumns(plan, context, () => [...values, kind]);
}

function withClauseNumber(
  input: LogicalPlan,
  clauses: readonly Clause[],
  { oldValues, recordsChanges }: ClauseOptions,
  context: StatementContext,
): { plan: LogicalPlan; number: Expression } {
  const nothing = literal(null, INT);
  const branches = clauses.map(({ condition }, index) => ({ when: condition, result: literal(index, INT) }));
  const chosen = context.ids.named('clause', {
    kind: 'case',
    branches,
    otherwise: oldValues ? literal(NO_CLAUSE, INT) : nothing,
    type: INT,
  });
  let plan = withAddedColumns(input, [chosen]);
  let number = reference(chosen.attribute);
  const updates = clauses.flatMap(({ kind }, index) => (kind === RowKind.updated ? index : []));
  const isDoubled = recordsChanges && updates.length > 0;
  if (isDoubled) {
    const image = context.ids.attribute('image', INT);
    const before = ifThenElse(isAmong(number, updates), literal(BEFORE_UPDATE, INT), nothing);
    plan = { kind: 'expand', input: plan, added: [image], projections: [[before], [number]] };
    number = reference(image);
  }
  const conditions =
    isDoubled || oldValues === undefined ? [bindFunction('isnotnull', { args: [number] }, context)] : [];
  return { plan: filtered(plan, conditions), number };
}
