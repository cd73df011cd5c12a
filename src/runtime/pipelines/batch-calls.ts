import type { Allocator } from '../../columns/allocator.ts';
import { BatchBuilder } from '../../columns/batch-builder.ts';
import type { Batch, Column } from '../../columns/column.ts';
import { internalError } from '../../errors/sql-error.ts';
import { batchUdf, isSandboxed, type Sandbox, SandboxedCalls } from '../../functions/udf/index.ts';
import type { BatchCallsStep, BatchUdf, Pipeline } from '../../planner/physical-plan.ts';
import type { TaskContext } from '../scheduling/task.ts';
import type { MorselReader } from './morsel-reader.ts';
import type { Slice } from './morsels.ts';
import { type LoopSurroundings, openRowLoop } from './row-loop.ts';

type Loop = Omit<Pipeline, 'source'>;

/** Makes all of a pipeline up to its last batch calls part of its reader. */
export function throughBatchCalls(
  source: MorselReader,
  pipeline: Loop,
  surroundings: LoopSurroundings,
  context: TaskContext,
): MorselReader {
  const at = pipeline.steps.findLastIndex((step) => step.kind === 'batchCalls');
  if (at < 0) return source;
  const { columns, udfs } = pipeline.steps[at] as BatchCallsStep;
  const before = { ...pipeline, steps: pipeline.steps.slice(0, at) };
  const reader = throughBatchCalls(source, before, surroundings, context);
  const types = columns.map((column) => column.type);
  const gathered = new BatchBuilder(types, context.taskMemory);
  const isFull = (): boolean => gathered.length >= pipeline.batchRows / 2;
  const runRows = openRowLoop(before, { kind: 'store', columns }, { sink: gathered, isFull }, surroundings);
  const scratch = context.arenas.create();
  const calls = udfs.map((udf) => columnOfCalls(udf, surroundings.sandbox, scratch));

  function* withResults(): Generator<Slice> {
    const batch = gathered.view();
    const results = calls.map((call) => context.compute(() => call(batch), true));
    yield { batch: { length: batch.length, columns: [...batch.columns, ...results] }, start: 0, end: batch.length };
    gathered.reset();
    scratch.releaseAll();
  }

  async function* read(morsel: number): AsyncGenerator<Slice> {
    for await (const slice of reader.read(morsel)) {
      for (const _ of runRows(slice)) {
        if (isFull()) yield* withResults();
        await context.breathe();
      }
    }
    if (gathered.length > 0) yield* withResults();
  }

  function close(): void {
    scratch.releaseAll();
    reader.close?.();
  }

  return { read, close };
}

function columnOfCalls(
  { definition, argOrdinals }: BatchUdf,
  sandbox: Sandbox | undefined,
  memory: Allocator,
): (batch: Batch) => Column {
  const argsIn = ({ length, columns }: Batch): Batch => ({ length, columns: argOrdinals.map((at) => columns[at]) });
  if (!isSandboxed(definition)) {
    const call = batchUdf(definition);
    return (batch) => call(argsIn(batch));
  }
  if (sandbox === undefined) throw internalError(`The function ${definition.name} has no sandbox.`);
  const calls = new SandboxedCalls(definition);
  return (batch) => calls.onBatch(sandbox, argsIn(batch), memory);
}
