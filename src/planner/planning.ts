import type { BindContext } from '../functions/definition.ts';
import { reference } from '../plan/build.ts';
import type { Attribute, Expression, NamedExpression } from '../plan/expression.ts';
import { expressionKey } from '../plan/expression-key.ts';
import { isVolatile } from '../plan/expression-tree.ts';
import type { LogicalPlan } from '../plan/logical-plan.ts';
import type { KeyFilter } from './key-filters.ts';
import type { Pipeline, Source, Stage, StageId, Step } from './physical-plan.ts';

/** The pipelines that together give a plan's rows. They are open: more steps can follow. */
export type Flow = readonly Pipeline[];

/** The state of planning one query. */
export interface Planning extends Pick<BindContext, 'env' | 'ids'> {
  readonly stages: Stage[];
  /** The stage that holds each shared plan's rows. */
  readonly sharedStages: Map<number, StageId>;
  /** Nodes whose flow was settled before their parent was planned. */
  readonly plannedFlows: Map<LogicalPlan, Flow>;
  nextStageId(): StageId;
  flowOf(plan: LogicalPlan, filters?: readonly KeyFilter[]): Flow;
  /** The same query, with a list of stages of its own. */
  nested(): Planning;
}

const DEFAULT_BATCH_ROWS = 4096;

type WithoutId<T> = T extends Stage ? Omit<T, 'id'> : never;

export function addStage(planning: Planning, stage: WithoutId<Stage>): StageId {
  const id = planning.nextStageId();
  planning.stages.push({ ...stage, id });
  return id;
}

export function flowFrom(source: Source, attributes: readonly Attribute[], { env }: Planning): Flow {
  const batchRows = Math.max(Number(env.settings['firesteel.batchRows']) || DEFAULT_BATCH_ROWS, 1);
  return [{ source, attributes, steps: [], batchRows }];
}

export function withSteps(flow: Flow, ...steps: Step[]): Flow {
  return flow.map((pipeline) => ({ ...pipeline, steps: [...pipeline.steps, ...steps] }));
}

export function withProjection(flow: Flow, items: readonly NamedExpression[]): Flow {
  const computed = items.filter(
    ({ attribute, expression }) => expression.kind !== 'column' || expression.id !== attribute.id,
  );
  return computed.length === 0 ? flow : withSteps(flow, { kind: 'project', items: computed });
}

/** The columns that a stage stores: each distinct expression once. */
export class StoredColumns {
  readonly expressions: Expression[] = [];
  readonly attributes: Attribute[] = [];
  private readonly ordinals = new Map<string, number>();
  private readonly planning: Planning;

  constructor(planning: Planning, columns: readonly Attribute[] = []) {
    this.planning = planning;
    for (const column of columns) this.ordinalOf(reference(column));
  }

  ordinalOf(expression: Expression): number {
    const known = isVolatile(expression) ? undefined : this.ordinals.get(expressionKey(expression));
    return known ?? this.append(expression);
  }

  /** Adds a column even if it is there already. */
  append(expression: Expression): number {
    const ordinal = this.expressions.length;
    this.ordinals.set(expressionKey(expression), ordinal);
    this.expressions.push(expression);
    this.attributes.push(
      expression.kind === 'column' ? expression : this.planning.ids.attribute('computed', expression.type),
    );
    return ordinal;
  }
}
