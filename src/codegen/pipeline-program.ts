import { layoutOf } from '../columns/column.ts';
import type { Attribute, NamedExpression } from '../plan/expression.ts';
import { isVolatile } from '../plan/expression-tree.ts';
import type { Pipeline, Step } from '../planner/physical-plan.ts';
import { readColumn } from './column-access.ts';
import type { Emitter, Program } from './emitter.ts';
import { createEmitter } from './expressions/compile-expression.ts';
import { skipRowUnless } from './expressions/control-flow.ts';
import { dictionaryOrigin } from './inline/dictionary.ts';
import { RowCounters } from './row-counters.ts';
import { type AggregateSink, compileAggregate } from './sinks/aggregate.ts';
import { ITEMS_PER_FUNCTION } from './sinks/split.ts';
import { compileStore, type StoreSink } from './sinks/store.ts';
import { compileDecode } from './steps/decode.ts';
import { compileExpand } from './steps/expand.ts';
import { FUEL } from './steps/fan-out.ts';
import { compileGenerate } from './steps/generate.ts';
import { compileKeyFilter, compileProbe } from './steps/probe.ts';

export type Sink = StoreSink | AggregateSink;

type Loop = Pick<Pipeline, 'attributes' | 'steps'>;

/**
 * Fuses a pipeline and its sink into one loop over the selected rows of a batch, from position `start` to `end`. Each
 * step writes its code where the one before left off: it drops a row with `continue`, and gives several by opening a
 * loop. The function returns the first position that it has not done. Where the pipeline has batch calls, this is
 * the loop after the last.
 */
export function pipelineProgram(pipeline: Loop, sink: Sink): Program {
  const { attributes, steps } = lastLoop(pipeline);
  const out = createEmitter();
  out.line(`let fuel = ${FUEL};`);
  out.line('let position = start;');
  const counters = new RowCounters(out, steps);
  out.open('rows: for (let stop = end; position < stop; position++)');
  const selected = out.hoist('selected', 'selection.offsets');
  out.line(`const row = ${out.hoist('first', 'selection.first')} + ${selected}[position];`);
  for (const [ordinal, attribute] of attributes.entries()) bindSourceColumn(out, attribute, ordinal);
  const lastStep = steps.findIndex((step) => step.kind === 'probe' && step.mode === 'flagOnly');
  for (const [index, step] of (lastStep < 0 ? steps : steps.slice(0, lastStep + 1)).entries()) {
    compileStep(out, step);
    if (index !== lastStep) counters.countRow(index);
  }
  if (lastStep < 0) compileSink(out, sink);
  out.closeAll();
  counters.report();
  out.line('return position;');
  return out.finishApart('function run(constants, task, batch, selection, start, end)', ['task', 'start', 'end']);
}

function lastLoop(pipeline: Loop): Loop {
  const { steps } = pipeline;
  const calls = steps.findLast((step) => step.kind === 'batchCalls');
  return calls ? { attributes: calls.attributes, steps: steps.slice(steps.lastIndexOf(calls) + 1) } : pipeline;
}

function bindSourceColumn(out: Emitter, attribute: Attribute, ordinal: number): void {
  const columnCode = `batch.columns[${ordinal}]`;
  out.bind(attribute.id, () => readColumn(out, columnCode, attribute.type, 'row'));
  if (layoutOf(attribute.type) === 'bytes') out.origins.set(attribute, [dictionaryOrigin(out, columnCode, 'row')]);
}

function compileSink(out: Emitter, sink: Sink): void {
  if (sink.kind === 'store') compileStore(out, sink);
  else compileAggregate(out, sink);
}

function compileStep(out: Emitter, step: Step): void {
  switch (step.kind) {
    case 'filter':
      out.comment('filter');
      skipRowUnless(out, step.condition);
      break;
    case 'project':
      compileProject(out, step.items);
      break;
    case 'probe':
      compileProbe(out, step);
      break;
    case 'keyFilter':
      compileKeyFilter(out, step);
      break;
    case 'decode':
      compileDecode(out, step);
      break;
    case 'expand':
      compileExpand(out, step);
      break;
    case 'generate':
      compileGenerate(out, step);
      break;
  }
}

function compileProject(out: Emitter, items: readonly NamedExpression[]): void {
  // A long list is computed where it is used, which lets the sink spread it over several functions.
  const isLong = items.length > ITEMS_PER_FUNCTION;
  for (const { attribute, expression } of items) {
    out.origins.set(attribute, out.origins.of([expression]));
    if (expression.kind === 'column' || (isLong && !isVolatile(expression)))
      out.bind(attribute.id, () => out.compile(expression));
    else out.bindAll([attribute], [out.compile(expression)]);
  }
}
