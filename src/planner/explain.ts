import { conjuncts, reference } from '../plan/build.ts';
import { explainExpression } from '../plan/explain/index.ts';
import type { Attribute, Expression } from '../plan/expression.ts';
import { BUILD_SIDE_HINTS } from '../plan/join-hints.ts';
import { typeName } from '../types/type-names.ts';
import type {
  ColumnOrder,
  JoinTableStage,
  PhysicalPlan,
  Pipeline,
  ProbeStep,
  Rows,
  SortStage,
  Source,
  Stage,
  Step,
} from './physical-plan.ts';

/** Lists the stages in the order in which they run. The formatted form adds the type of each column that is read. */
export function explainPhysicalPlan(plan: PhysicalPlan, formatted: boolean): string {
  return planLines(plan, formatted).join('\n');
}

export function stageTitle(stage: Stage): string {
  return `Stage ${stage.id}: ${stageAction(stage)}`;
}

function planLines({ stages, output }: PhysicalPlan, formatted: boolean): string[] {
  const sections = stages.map((stage) => [stageTitle(stage), ...indented(stageBody(stage, formatted))]);
  sections.push([`Result ${list(output.columns)}`, ...indented(pipelineLines(output.pipelines, formatted))]);
  return sections.flatMap((lines, index) => (formatted && index > 0 ? ['', ...lines] : lines));
}

export function stageAction(stage: Stage): string {
  switch (stage.kind) {
    case 'collect':
      return `Collect ${list(stage.rows.columns)}${rowRange(stage)}`;
    case 'sort':
      return `${Number.isFinite(stage.count) ? 'TopN' : 'Sort'} by ${orderList(stage.order, stage.rows)}${rowRange(stage)}${rankRange(stage)}`;
    case 'aggregate':
      return `HashAggregate keys=${list(stage.grouping.keys)} functions=${list(stage.grouping.aggregates)}`;
    case 'joinTable': {
      const { columns } = stage.rows;
      const keyCount = stage.nullSafe.length;
      return `JoinTable keys=${list(columns.slice(0, keyCount))} columns=${list(columns.slice(keyCount))}${tableNotes(stage)}`;
    }
    case 'dictionary':
      return `Dictionaries of ${list(stage.coded.map(({ ordinal }) => stage.rows.columns[ordinal]))}`;
    case 'recursion':
      return `Recursion ${list(stage.anchor.columns)}`;
  }
}

function tableNotes({ hint, isTurned }: JoinTableStage): string {
  if (isTurned) return ' (turned around: the other side had more rows than expected)';
  if (hint === undefined) return '';
  return BUILD_SIDE_HINTS.has(hint) ? ` (hint ${hint})` : ` (in place of hint ${hint})`;
}

function stageBody(stage: Stage, formatted: boolean): string[] {
  if (stage.kind === 'aggregate') return pipelineLines(stage.pipelines, formatted);
  if (stage.kind !== 'recursion') return pipelineLines(stage.rows.pipelines, formatted);
  return [
    ...pipelineLines(stage.anchor.pipelines, formatted),
    'Each round:',
    ...indented(planLines(stage.step, formatted)),
  ];
}

function pipelineLines(pipelines: readonly Pipeline[], formatted: boolean): string[] {
  return pipelines.flatMap(({ source, attributes, steps }) => [
    ...(formatted
      ? [sourceText(source), ...attributes.map(typedColumn)]
      : [`${sourceText(source)} ${list(attributes.map(reference))}`]),
    ...steps.map((step) => `-> ${stepText(step)}`),
  ]);
}

function typedColumn(attribute: Attribute): string {
  return `     ${explainExpression(reference(attribute))}: ${typeName(attribute.type)}`;
}

export function sourceText(source: Source): string {
  switch (source.kind) {
    case 'scan': {
      const pruning = source.pruning.length > 0 ? ` pruning=${list(source.pruning)}` : '';
      return `Scan ${source.files.format} ${source.name}${pruning}`;
    }
    case 'memoryScan':
      return `InMemoryScan ${source.name}`;
    case 'values':
      return `Values (${source.rows.length} rows)`;
    case 'range':
      return `Range (${source.start}, ${source.end}, step=${source.step})`;
    case 'spilled':
      return source.window === undefined ? 'Spilled rows' : 'Window over spilled rows';
    case 'stored':
      return `Rows of stage ${source.stage}`;
    case 'sorted':
      if (source.window === undefined) return `Sorted rows of stage ${source.stage}`;
      return `Window ${list(source.window.functions.map(({ call }) => call))} over stage ${source.stage}`;
    case 'groups':
      return `Groups of stage ${source.stage}`;
    case 'joinTable':
      return `Table rows of stage ${source.stage}`;
  }
}

export function stepText(step: Step): string {
  switch (step.kind) {
    case 'filter':
      return `Filter ${explainExpression(step.condition)}`;
    case 'project': {
      const items = step.items.map(
        (item) => `${explainExpression(item.expression)} AS ${explainExpression(reference(item.attribute))}`,
      );
      return `Project [${items.join(', ')}]`;
    }
    case 'expand':
      return `Expand ${step.projections.map(list).join(', ')} AS ${list(step.added.map(reference))}`;
    case 'generate':
      return `Generate${step.outer ? ' outer' : ''} ${explainExpression(step.generator)} AS ${list(step.added.map(reference))}`;
    case 'batchCalls':
      return `BatchCalls [${step.udfs.map((udf) => udf.definition.name).join(', ')}] on ${list(step.columns)}`;
    case 'keyFilter':
      return `KeyFilter ${explainExpression(reference(step.column))} in stage ${step.stage}`;
    case 'decode':
      return `Decode ${explainExpression(reference(step.attribute))} where needed, by stage ${step.stage}`;
    case 'probe':
      return probeText(step);
  }
}

function probeText({ keys, mode, stage, residual, range }: ProbeStep): string {
  const keyless = range === undefined ? 'NestedLoopJoin' : 'RangeJoin';
  const keyed = `HashJoin ${mode} on ${list(keys)}${range === undefined ? '' : ' and a range'}`;
  const join = keys.length === 0 ? `${keyless} ${mode}` : keyed;
  return `${join} with stage ${stage}${conjuncts(residual).length > 0 ? ` where ${explainExpression(residual)}` : ''}`;
}

function orderList(order: readonly ColumnOrder[], rows: Rows): string {
  const keys = order.map(({ ordinal, descending, nullsFirst }) => {
    return `${explainExpression(rows.columns[ordinal])} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
  });
  return `[${keys.join(', ')}]`;
}

function rankRange({ rankLimit }: SortStage): string {
  return rankLimit === undefined ? '' : ` up to ${rankLimit.ranking} ${rankLimit.most}`;
}

function rowRange({ offset, count }: { offset: number; count: number }): string {
  return (Number.isFinite(count) ? ` limit=${count}` : '') + (offset > 0 ? ` offset=${offset}` : '');
}

function list(expressions: readonly Expression[]): string {
  return `[${expressions.map((expression) => explainExpression(expression)).join(', ')}]`;
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
