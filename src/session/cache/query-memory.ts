import type { BoundParameters } from '../../analyzer/context.ts';
import { LiteralWatch } from '../../analyzer/literal-watch.ts';
import type { Literal } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import type { Value } from '../../types/value.ts';
import type { Task } from '../messages.ts';
import type { Execution } from '../statement/execution.ts';
import { bindParameters } from '../statement/parameters.ts';
import { type PlannedQuery, plannedQuery } from '../statement/planned-query.ts';
import { StatementContext, type Surroundings } from '../statement/statement-context.ts';
import type { Planning } from './plan-cache.ts';
import { fillTemplate, type PlanTemplate, templateOf } from './plan-template.ts';
import { statementKey } from './statement-key.ts';
import { shapeOf, type TextShape } from './text-shape.ts';

/** A plan that is made from a template faster than this is not worth keeping beside it. */
const SLOW_PLANNING_MS = 2;

/** What is known of a query of some shape once it has been analyzed. */
export interface AnalyzedShape {
  readonly template: PlanTemplate;
  readonly dialect: Surroundings['dialect'];
  readonly lastId: number;
  readonly notices: readonly string[];
}

/**
 * One request's use of its worker's plans. The same query skips all planning. One that differs only in constants or
 * parameters skips parsing and analysis, and is optimized for its own values.
 */
export class QueryMemory {
  private readonly task: Task & { kind: 'execute' };
  private readonly execution: Execution;
  private readonly exact: Planning<PlannedQuery>;
  private shaped: { text: TextShape; parameters: Literal[]; planning: Planning<AnalyzedShape> } | undefined;
  private hasReadAStatement = false;

  constructor(task: Task & { kind: 'execute' }, execution: Execution) {
    this.task = task;
    this.execution = execution;
    this.exact = execution.host.plans.begin(statementKey(task.sql, task.parameters, execution.session), execution);
  }

  async recall(): Promise<PlannedQuery | undefined> {
    return (await this.exact.find())?.plan ?? this.recallShape();
  }

  /** For each attempt to read a statement of the text. */
  surroundings(): Surroundings {
    const parameters = bindParameters(this.task.parameters, this.execution);
    if (this.shaped === undefined || this.hasReadAStatement) return { parameters, isClientText: true };
    const literals = new LiteralWatch();
    return { parameters: parameters && watched(parameters, literals), literals, isClientText: true };
  }

  /** Comes after each statement is read, and before it is optimized. */
  endWatch({ surroundings }: StatementContext): void {
    this.hasReadAStatement = true;
    surroundings.literals?.end();
  }

  keep(analyzed: LogicalPlan, query: PlannedQuery, context: StatementContext): void {
    const observations = context.watched.observations();
    this.exact.keep(query, observations);
    const { literals, dialect } = context.surroundings;
    if (this.shaped === undefined || literals === undefined) return;
    const byPosition = new Map(literals.written.map((slot) => [slot.position, slot]));
    const slots = this.shaped.text.constants.map(({ position, value }) => {
      const slot = byPosition.get(position);
      return slot?.value === value ? slot : undefined;
    });
    const template = templateOf(analyzed, this.values(), [...slots, ...literals.parameters]);
    if (template === undefined) return;
    this.shaped.planning.keep({ template, dialect, lastId: context.ids.next(), notices: query.notices }, observations);
  }

  private async recallShape(): Promise<PlannedQuery | undefined> {
    const { task, execution } = this;
    const text = shapeOf(task.sql);
    if (text === undefined || text.constants.length + task.parameters.length === 0) return undefined;
    const bound = bindParameters(task.parameters, execution);
    const parameters = bound === undefined ? [] : [...bound.positional, ...bound.named.values()];
    const kinds = [...parameters.map(({ type, value }) => [type, value === null]), ...(bound?.named.keys() ?? [])];
    const planning = execution.host.shapes.begin(statementKey(text.key, kinds, execution.session), execution);
    this.shaped = { text, parameters, planning };
    const found = await planning.find();
    const analyzed = found && fillTemplate(found.plan.template, this.values());
    if (found === undefined || analyzed === undefined) return undefined;
    const { dialect, lastId, notices } = found.plan;
    const context = new StatementContext(execution, { dialect, isClientText: true });
    context.ids.continueAfter(lastId);
    const startedAt = performance.now();
    const query = { ...(await plannedQuery(analyzed, context)), notices };
    if (performance.now() - startedAt > SLOW_PLANNING_MS) this.exact.keep(query, found.observations);
    // The template holds the time at which it was made, and the new values may have led the optimizer to read it.
    return planning.isRepeatable() ? query : undefined;
  }

  private values(): Value[] {
    return [...(this.shaped?.text.constants ?? []), ...(this.shaped?.parameters ?? [])].map(({ value }) => value);
  }
}

function watched(parameters: BoundParameters, literals: LiteralWatch): BoundParameters {
  const positional = parameters.positional.map((each) => literals.watchParameter(each));
  const named = new Map([...parameters.named].map(([name, each]) => [name, literals.watchParameter(each)]));
  return { kind: 'bound', positional, named };
}
