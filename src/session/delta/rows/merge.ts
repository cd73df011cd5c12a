import type { BoundRelation } from '../../../analyzer/names/bound-relation.ts';
import { RowBinder } from '../../../analyzer/row-binder.ts';
import { sameName } from '../../../catalog/names.ts';
import { Usage } from '../../../catalog/usage.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import type * as ast from '../../../parser/ast/index.ts';
import type { LogicalPlan } from '../../../plan/logical-plan.ts';
import { type AddFile, totalSize } from '../../../sources/delta/log/actions.ts';
import { isEnabled, Property } from '../../../sources/delta/table/properties.ts';
import { checkAppendOnly } from '../../../sources/delta/write/commit.ts';
import { RowKind, type WrittenRows } from '../../../sources/delta/write/table-writer.ts';
import { type Reading, readingAll } from '../../../sources/delta/write/transaction.ts';
import type { Field } from '../../../types/data-type.ts';
import type { Environment } from '../../../types/environment.ts';
import { type Effect, effect } from '../../statement/action.ts';
import { collectRows } from '../../statement/run-plan.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { openForWriting, readingOfQueries } from '../target.ts';
import { type Write, writeAndCommit } from '../writing.ts';
import { evolved, evolvesByDefault } from './evolution.ts';
import { predicateParameter } from './filtered-change.ts';
import { clausesOf, MergePlans, needsSingleMatch } from './merge-plans.ts';
import { analyzeSource, type SourceRows, withStoredSource } from './merge-source.ts';
import { unionOf } from './plan-parts.ts';
import { type Subject, targetRows } from './target-rows.ts';

type FileMatches = [fileNumber: number, mostMatches: number, changes: boolean];

export async function merge(written: ast.Merge, context: StatementContext): Promise<Effect> {
  const statement = { ...written, evolvesSchema: written.evolvesSchema || evolvesByDefault(context.env) };
  const target = await openForWriting(statement.name, 'MERGE', context, 'UNSUPPORTED_FEATURE.TABLE_OPERATION');
  const usage = new Usage();
  const source = await analyzeSource(statement, usage, context);
  const incoming = statement.evolvesSchema ? assignedFields(statement, source, context.env) : [];
  const subject = { target, table: evolved(target.snapshot, incoming, 'name'), alias: statement.alias };
  const over = (rows: SourceRows): Merging => new Merging(statement, subject, rows, usage, context);
  const files = [...target.snapshot.files.values()];
  return {
    ...effect('MERGE', () => withStoredSource(source, context, (rows) => over(rows).run())),
    plan: await over((binder) => binder.relation(statement.source)).rowsToWrite(files, files, false),
  };
}

/** The columns of the source that the clauses assign to columns of the same name. */
function assignedFields({ clauses }: ast.Merge, source: BoundRelation, env: Environment): Field[] {
  const isAssigned = (name: string): boolean =>
    clauses.some(
      ({ assignments }) =>
        assignments === '*' || assignments.some(({ path }) => sameName(path[path.length - 1], name, env)),
    );
  return source.columns.flatMap(({ attribute: { name, type } }) => (isAssigned(name) ? { name, type } : []));
}

/** First finds the files in which a row changes, and then rewrites only those. */
class Merging {
  private readonly statement: ast.Merge;
  private readonly subject: Subject;
  private readonly source: SourceRows;
  private readonly usage: Usage;
  private readonly context: StatementContext;

  constructor(statement: ast.Merge, subject: Subject, source: SourceRows, usage: Usage, context: StatementContext) {
    this.statement = statement;
    this.subject = subject;
    this.source = source;
    this.usage = usage;
    this.context = context;
  }

  /** Gives the number of rows that were inserted, updated or deleted. */
  async run(): Promise<number> {
    const { table, target } = this.subject;
    const base = target.snapshot;
    const files = [...base.files.values()];
    const { matched, changed: removed } = await this.survey(files);
    checkAppendOnly({ base, removed });
    const recordsChanges = removed.length > 0 && isEnabled(table.metadata, Property.changeFeed);
    const plan = await this.rowsToWrite(removed, matched, recordsChanges);
    const describe: Write['describe'] = (written) => {
      if (removed.length + written.added.length === 0 && table === base) return undefined;
      const parameters = { predicate: predicateParameter(this.statement.on) };
      return {
        base,
        operation: 'MERGE',
        parameters,
        metrics: metricsOf(removed, written),
        removed,
        reading: this.readingOf(matched),
      };
    };
    const { counts } = await writeAndCommit({ table, plans: [plan], recordsChanges, describe }, this.context);
    return counts[RowKind.inserted] + counts[RowKind.updated] + counts[RowKind.deleted];
  }

  /** The rows that take the place of the changed files, and those of the source that match none in `matched`. */
  async rowsToWrite(
    changed: readonly AddFile[],
    matched: readonly AddFile[],
    recordsChanges: boolean,
  ): Promise<LogicalPlan> {
    const { statement } = this;
    const inserts = clausesOf(statement, 'notMatched').length;
    const plans = [
      ...(statement.clauses.length > inserts
        ? [await this.plan(changed, (each) => each.changedRows(recordsChanges))]
        : []),
      ...(inserts > 0 ? [await this.plan(matched, (each) => each.insertedRows())] : []),
    ];
    return unionOf(plans, this.context);
  }

  private async survey(files: readonly AddFile[]): Promise<{ matched: AddFile[]; changed: AddFile[] }> {
    const matches = await this.matchesIn(files);
    if (needsSingleMatch(this.statement) && matches.some(([, most]) => most > 1)) {
      throw new SqlError(
        'DELTA_MULTIPLE_SOURCE_ROW_MATCHING_TARGET_ROW_IN_MERGE',
        'Several rows of the source match one row of the table.',
        {
          hint: 'Leave at most one row in the source for each row that is to change.',
        },
      );
    }
    const unmatched = this.looksAtUnmatched
      ? await collectRows(await this.plan(files, (each) => each.unmatchedFiles()), this.context)
      : [];
    const matched = new Set(matches.map(([number]) => number));
    const changed = new Set([...matches.filter(([, , changes]) => changes), ...unmatched].map(([number]) => number));
    return {
      matched: files.filter((_, number) => matched.has(number)),
      changed: files.filter((_, number) => changed.has(number)),
    };
  }

  private get looksAtUnmatched(): boolean {
    return clausesOf(this.statement, 'notMatchedBySource').length > 0;
  }

  private readingOf(matched: readonly AddFile[]): Reading {
    const { target } = this.subject;
    if (this.looksAtUnmatched) return readingAll(target.snapshot);
    const wouldRead = async (added: readonly AddFile[]): Promise<boolean> => (await this.matchesIn(added)).length > 0;
    return readingOfQueries(target, this.usage) ?? { files: matched, wouldRead };
  }

  private async matchesIn(files: readonly AddFile[]): Promise<FileMatches[]> {
    return (await collectRows(await this.plan(files, (each) => each.matchedFiles()), this.context)) as FileMatches[];
  }

  private plan(files: readonly AddFile[], build: (plans: MergePlans) => LogicalPlan): Promise<LogicalPlan> {
    const { statement, subject, context, usage } = this;
    return context.analyze(
      (analysis) => {
        const binder = new RowBinder(analysis, statement.commonTables);
        const rows = targetRows(subject, files, binder, context);
        return binder.finish(build(new MergePlans(statement, rows, this.source(binder), binder, context)));
      },
      { usage },
    );
  }
}

function metricsOf(removed: readonly AddFile[], { added, changeFiles, counts }: WrittenRows): Record<string, number> {
  return {
    numTargetRowsInserted: counts[RowKind.inserted],
    numTargetRowsUpdated: counts[RowKind.updated],
    numTargetRowsDeleted: counts[RowKind.deleted],
    numTargetRowsCopied: counts[RowKind.copied],
    numTargetFilesAdded: added.length,
    numTargetBytesAdded: totalSize(added),
    numTargetFilesRemoved: removed.length,
    numTargetBytesRemoved: totalSize(removed),
    numTargetChangeFilesAdded: changeFiles.length,
  };
}
