import { type BoundRelation, withAddedColumns } from '../../../analyzer/names/bound-relation.ts';
import type { RowBinder } from '../../../analyzer/row-binder.ts';
import { bindFunction } from '../../../functions/binding/bind-function.ts';
import type * as ast from '../../../parser/ast/index.ts';
import { allOf, anyOf, FALSE, filtered, reference, TRUE } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import type { Join, JoinType, LogicalPlan } from '../../../plan/logical-plan.ts';
import { outputOf } from '../../../plan/plan-tree.ts';
import { RowKind } from '../../../sources/delta/write/table-writer.ts';
import { BOOLEAN } from '../../../types/data-type.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { Assigner } from './assignments.ts';
import { applyClauses, type Clause } from './clauses.ts';
import { grouped } from './plan-parts.ts';
import { bindRepeatable, type TargetRows } from './target-rows.ts';

const ROW_KINDS = { update: RowKind.updated, delete: RowKind.deleted, insert: RowKind.inserted };

export function clausesOf({ clauses }: ast.Merge, when: ast.MergeClause['when']): ast.MergeClause[] {
  return clauses.filter((clause) => clause.when === when);
}

/** Whether it matters which of the source's rows matches a row of the table. If so, there must be only one. */
export function needsSingleMatch(statement: ast.Merge): boolean {
  return clausesOf(statement, 'matched').some(
    ({ action, condition }) => action !== 'delete' || condition !== undefined,
  );
}

/** The queries of a MERGE, over one scan of the table and one of the source. Each instance builds one of them. */
export class MergePlans {
  private readonly statement: ast.Merge;
  private readonly target: TargetRows;
  private readonly source: BoundRelation;
  private readonly both: BoundRelation;
  private readonly binder: RowBinder;
  private readonly context: StatementContext;

  constructor(
    statement: ast.Merge,
    target: TargetRows,
    source: BoundRelation,
    binder: RowBinder,
    context: StatementContext,
  ) {
    this.statement = statement;
    this.target = target;
    this.source = source;
    this.both = { plan: target.plan, columns: [...target.columns, ...source.columns] };
    this.binder = binder;
    this.context = context;
  }

  /** For each file with a match: its number, the most matches that one row has, and whether a clause applies. */
  matchedFiles(): LogicalPlan {
    const { target, source, context } = this;
    const applies: Expression = {
      kind: 'coalesce',
      args: [this.anyApplies('matched', this.both), FALSE],
      type: BOOLEAN,
    };
    const isCounted = needsSingleMatch(this.statement);
    const pairs = this.join(isCounted ? 'inner' : 'semi', target.plan, source.plan);
    const keys = isCounted ? [target.fileNumber, target.rowNumber] : [target.fileNumber];
    const byRow = grouped(
      pairs,
      keys,
      [
        ['count', TRUE],
        ['max', applies],
      ],
      context,
    );
    if (!isCounted) return byRow;
    const [fileNumber, , matches, changes] = outputOf(byRow).map(reference);
    return grouped(
      byRow,
      [fileNumber],
      [
        ['max', matches],
        ['max', changes],
      ],
      context,
    );
  }

  /** The numbers of the files in which a clause applies to a row that has no match. */
  unmatchedFiles(): LogicalPlan {
    const { target, source } = this;
    const rows = filtered(this.join('anti', target.plan, source.plan), [this.anyApplies('notMatchedBySource', target)]);
    return grouped(rows, [target.fileNumber], [], this.context);
  }

  /** All the rows of the table's files, with what the clauses make of them. */
  changedRows(recordsChanges: boolean): LogicalPlan {
    const { target, context } = this;
    const { plan, isMatched } = this.withMatches();
    const isUnmatched = bindFunction('not', { args: [isMatched] }, context);
    const clauses = [
      ...this.bindClauses('matched', this.both, isMatched),
      ...this.bindClauses('notMatchedBySource', target, isUnmatched),
    ];
    return applyClauses(plan, clauses, { oldValues: target.values, recordsChanges }, context);
  }

  insertedRows(): LogicalPlan {
    const { target, source } = this;
    return applyClauses(
      this.join('anti', source.plan, target.plan),
      this.bindClauses('notMatched', source, TRUE),
      {},
      this.context,
    );
  }

  private withMatches(): { plan: LogicalPlan; isMatched: Expression } {
    const { target, source, context } = this;
    const marker = context.ids.named('is_matched', TRUE);
    const mark = marker.attribute;
    if (!needsSingleMatch(this.statement)) {
      return { plan: { ...this.join('mark', target.plan, source.plan), mark }, isMatched: reference(mark) };
    }
    const plan = this.join('left', target.plan, withAddedColumns(source.plan, [marker]));
    return { plan, isMatched: bindFunction('isnotnull', { args: [reference(mark)] }, context) };
  }

  private join(joinType: JoinType, left: LogicalPlan, right: LogicalPlan): Join {
    return {
      kind: 'join',
      joinType,
      left,
      right,
      condition: bindRepeatable(this.statement.on.tree, this.both, this.binder),
    };
  }

  private anyApplies(when: ast.MergeClause['when'], input: BoundRelation): Expression {
    return anyOf(clausesOf(this.statement, when).map((clause) => this.conditionOf(clause, input)));
  }

  private conditionOf({ condition }: ast.MergeClause, input: BoundRelation): Expression {
    return condition === undefined ? TRUE : bindRepeatable(condition, input, this.binder);
  }

  private bindClauses(when: ast.MergeClause['when'], input: BoundRelation, guard: Expression): Clause[] {
    const assigner = new Assigner(this.target, this.binder, this.statement.evolvesSchema);
    return clausesOf(this.statement, when).map((clause) => {
      const { action, assignments, position } = clause;
      const bound = assignments === '*' ? assigner.bindStar(this.source, position) : assigner.bind(assignments, input);
      return {
        condition: allOf([guard, this.conditionOf(clause, input)]),
        kind: ROW_KINDS[action],
        values: action === 'insert' ? assigner.inserted(bound) : assigner.updated(bound),
      };
    });
  }
}
