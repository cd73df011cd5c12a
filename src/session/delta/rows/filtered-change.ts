import { RowBinder } from '../../../analyzer/row-binder.ts';
import { Usage } from '../../../catalog/usage.ts';
import type * as ast from '../../../parser/ast/index.ts';
import { filtered, TRUE } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import type { LogicalPlan } from '../../../plan/logical-plan.ts';
import type { AddFile } from '../../../sources/delta/log/actions.ts';
import { isEnabled, Property } from '../../../sources/delta/table/properties.ts';
import { liveRowCount } from '../../../sources/delta/table/statistics.ts';
import { checkAppendOnly } from '../../../sources/delta/write/commit.ts';
import { RowKind } from '../../../sources/delta/write/table-writer.ts';
import type { Reading } from '../../../sources/delta/write/transaction.ts';
import { collectRows } from '../../statement/run-plan.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { readingOfQueries } from '../target.ts';
import { Assigner } from './assignments.ts';
import { applyClauses } from './clauses.ts';
import { grouped } from './plan-parts.ts';
import { bindRepeatable, type Subject, type TargetRows, targetRows } from './target-rows.ts';

export interface ChangeRequest extends Subject, Pick<ast.Update, 'where' | 'commonTables'> {
  /** Without them, the rows are deleted. */
  readonly assignments?: readonly ast.Assignment[];
}

/** What a change does to a table's files. */
export interface Rewrite {
  readonly removed: readonly AddFile[];
  /** The rows that take their place. */
  readonly plans: readonly LogicalPlan[];
  readonly recordsChanges: boolean;
  readonly changedRows: number;
  readonly reading: Reading;
}

/** Updates or deletes the rows that pass a condition. Only the files that have such rows are rewritten. */
export class FilteredChange {
  private readonly usage: Usage;
  private readonly request: ChangeRequest;
  private readonly context: StatementContext;

  /** `usage` holds what the rest of the statement reads. */
  constructor(request: ChangeRequest, context: StatementContext, usage = new Usage()) {
    this.usage = usage;
    this.request = request;
    this.context = context;
  }

  /** The rows that take the place of these files. */
  rowsOf(files: readonly AddFile[], recordsChanges = false): Promise<LogicalPlan> {
    const { assignments } = this.request;
    return this.plan(files, (rows, condition, binder) => {
      const assigner = new Assigner(rows, binder);
      const values = assigner.updated(assigner.bind(assignments ?? [], rows));
      const clause = { condition, values, kind: assignments === undefined ? RowKind.deleted : RowKind.updated };
      return applyClauses(rows.plan, [clause], { oldValues: rows.values, recordsChanges }, this.context);
    });
  }

  /** How many rows pass the condition, for each of the files that has any. */
  async matchesIn(files: readonly AddFile[]): Promise<Map<AddFile, number>> {
    const plan = await this.plan(files, (rows, condition) =>
      grouped(filtered(rows.plan, [condition]), [rows.fileNumber], [['count', TRUE]], this.context),
    );
    const counts = (await collectRows(plan, this.context)) as [number, number][];
    return new Map(counts.sort(([left], [right]) => left - right).map(([number, count]) => [files[number], count]));
  }

  async findRewrite(): Promise<Rewrite> {
    const { target, assignments } = this.request;
    const { snapshot } = target;
    const matches = await this.matchesIn([...snapshot.files.values()]);
    const removed = [...matches.keys()];
    checkAppendOnly({ base: snapshot, removed });
    const keepingRows = removed.filter((file) => assignments !== undefined || matches.get(file) !== liveRowCount(file));
    // Once a commit has a change file, its change files must tell all.
    const recordsChanges = keepingRows.length > 0 && isEnabled(snapshot.metadata, Property.changeFeed);
    const rewritten = recordsChanges ? removed : keepingRows;
    const wouldRead = async (added: readonly AddFile[]): Promise<boolean> => (await this.matchesIn(added)).size > 0;
    return {
      removed,
      plans: rewritten.length === 0 ? [] : [await this.rowsOf(rewritten, recordsChanges)],
      recordsChanges,
      changedRows: [...matches.values()].reduce((total, count) => total + count, 0),
      reading: readingOfQueries(target, this.usage) ?? { files: removed, wouldRead },
    };
  }

  private plan(
    files: readonly AddFile[],
    build: (rows: TargetRows, condition: Expression, binder: RowBinder) => LogicalPlan,
  ): Promise<LogicalPlan> {
    const { request, context, usage } = this;
    return context.analyze(
      (analysis) => {
        const binder = new RowBinder(analysis, request.commonTables);
        const rows = targetRows(request, files, binder, context);
        return binder.finish(
          build(rows, request.where ? bindRepeatable(request.where.tree, rows, binder) : TRUE, binder),
        );
      },
      { usage },
    );
  }
}

/** As a table's history has a condition. */
export function predicateParameter(condition: ast.Sourced<ast.Expression> | undefined): string {
  return JSON.stringify(condition === undefined ? [] : [condition.text]);
}
