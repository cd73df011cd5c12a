import { reference } from '../../plan/build.ts';
import type { Attribute, Expression } from '../../plan/expression.ts';
import { INT } from '../../types/data-type.ts';
import { isHashable } from '../hashable-key.ts';
import type {
  AggregateStage,
  JoinTableStage,
  PhysicalPlan,
  Pipeline,
  Rows,
  SortStage,
  Stage,
  StageId,
} from '../physical-plan.ts';
import type { Planning } from '../planning.ts';
import { windowOver } from '../stage-inputs.ts';
import { type CodeUse, type Coding, commonDictionary, type Dictionary } from './codes.ts';
import { codePipeline, type StoredCodes } from './pipeline-coder.ts';

type Choice = (column: Pick<Dictionary, 'table' | 'ordinal'>) => 'ordered' | 'unordered' | undefined;
type Permission = (dictionary: Dictionary, ordinal: number) => boolean;

/** Rewrites the stages in order, so that each stores codes wherever all its pipelines have them. */
export class PlanCoder {
  readonly uses: CodeUse[] = [];
  private readonly stored = new Map<StageId, StoredCodes>();
  private readonly plan: PhysicalPlan;
  private readonly planning: Planning;
  private readonly choose: Choice;

  constructor(plan: PhysicalPlan, planning: Planning, choose: Choice) {
    this.plan = plan;
    this.planning = planning;
    this.choose = choose;
  }

  rewrite(): PhysicalPlan {
    const stages = this.plan.stages.flatMap((stage) => this.codeStage(stage));
    return { ...this.plan, stages, output: this.codeRows(this.plan.output, () => false).rows };
  }

  private codeStage(stage: Stage): Stage[] {
    switch (stage.kind) {
      case 'aggregate':
        return [this.codeAggregate(stage)];
      case 'sort':
        return [this.codeSort(stage)];
      case 'joinTable':
        return this.codeJoinTable(stage);
      case 'collect': {
        const { rows, coding } = this.codeRows(stage.rows, () => true);
        this.stored.set(stage.id, { coding });
        return [{ ...stage, rows }];
      }
      default:
        return [stage];
    }
  }

  private codeAggregate(stage: AggregateStage): AggregateStage {
    const { pipelines, grouping, inputRows } = stage;
    const { rows, coding } = this.codeRows({ pipelines, columns: grouping.keys }, () => true);
    const coded = { ...grouping, keys: rows.columns };
    this.stored.set(stage.id, { coding, grouping: coded });
    // Keys that one row of a table settles are hashed only once as it is.
    const isSettledByOneRow = coding.every((dictionary) => dictionary?.table === coding[0]?.table);
    for (const dictionary of isSettledByOneRow ? [] : coding) {
      if (dictionary !== undefined) this.uses.push({ dictionary, purpose: 'grouping', rows: inputRows });
    }
    return { ...stage, pipelines: rows.pipelines, grouping: coded };
  }

  private codeSort(stage: SortStage): SortStage {
    const keys = new Set(stage.order.map(({ ordinal }) => ordinal));
    const windowArguments = this.windowArgumentsOf(stage.id);
    const { rows, coding } = this.codeRows(
      stage.rows,
      (dictionary, ordinal) => !windowArguments.has(ordinal) && (dictionary.isOrdered || !keys.has(ordinal)),
    );
    this.stored.set(stage.id, { coding });
    for (const [ordinal, dictionary] of coding.entries()) {
      if (dictionary && keys.has(ordinal)) this.uses.push({ dictionary, purpose: 'order', rows: stage.inputRows });
    }
    return { ...stage, rows };
  }

  private windowArgumentsOf(sort: StageId): Set<number> {
    const functions = windowOver(sort, this.plan)?.functions ?? [];
    return new Set(functions.flatMap(({ argOrdinals }) => argOrdinals));
  }

  /** A table whose own strings are chosen gets its rows from a new stage, which builds their dictionaries. */
  private codeJoinTable(table: JoinTableStage): Stage[] {
    const keyCount = table.nullSafe.length;
    const { rows, coding: inherited } = this.codeRows(table.rows, (_, ordinal) => ordinal >= keyCount);
    const chosen = rows.columns.flatMap(({ type }, ordinal) => {
      const canBeCoded = ordinal >= keyCount && type.kind === 'string' && isHashable(type);
      const choice = canBeCoded ? this.choose({ table: table.id, ordinal }) : undefined;
      return choice === undefined ? [] : [{ ordinal, isOrdered: choice === 'ordered' }];
    });
    const coding = [...inherited];
    this.stored.set(table.id, { coding });
    if (chosen.length === 0) return [{ ...table, rows }];

    const stage = this.planning.nextStageId();
    for (const column of chosen)
      coding[column.ordinal] = { ...column, stage, table: table.id, tableRows: table.inputRows };
    const attributes = rows.columns.map((column, ordinal) => this.storedAs(column, coding[ordinal] !== undefined));
    const source = { kind: 'stored', stage, ordinals: [...attributes.keys()] } as const;
    const reader: Pipeline = { source, attributes, steps: [], batchRows: rows.pipelines[0].batchRows };
    return [
      { kind: 'dictionary', id: stage, rows, coded: chosen },
      { ...table, rows: { pipelines: [reader], columns: attributes.map(reference) } },
    ];
  }

  private storedAs(column: Expression, isCode: boolean): Attribute {
    const name = column.kind === 'column' ? column.name : 'computed';
    return this.planning.ids.attribute(isCode ? `code of ${name}` : name, isCode ? INT : column.type);
  }

  /** The pipelines of one stage share its column expressions, so each first gives its codes the same new names. */
  private codeRows({ pipelines, columns }: Rows, mayCode: Permission): { rows: Rows; coding: Coding } {
    const flows = pipelines.map((pipeline) => codePipeline(pipeline, this.stored, this.planning.ids));
    const coding = columns.map((column, ordinal) => {
      const dictionary = commonDictionary(flows.map(({ codes }) => codes.dictionaryOf(column)));
      return dictionary !== undefined && mayCode(dictionary, ordinal) ? dictionary : undefined;
    });
    const names = columns.map((column, ordinal) => coding[ordinal] && this.storedAs(column, true));
    const renamed = flows.map(({ pipeline, codes }): Pipeline => {
      const items = names.flatMap((attribute, ordinal) =>
        attribute === undefined ? [] : [{ attribute, expression: codes.codeOf(columns[ordinal]) }],
      );
      return items.length === 0 ? pipeline : { ...pipeline, steps: [...pipeline.steps, { kind: 'project', items }] };
    });
    const stored = names.map((name, ordinal) => (name === undefined ? columns[ordinal] : reference(name)));
    return { rows: { pipelines: renamed, columns: stored }, coding };
  }
}
