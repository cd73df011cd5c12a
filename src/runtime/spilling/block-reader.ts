import type { Batch } from '../../columns/column.ts';
import type { SpilledBlock, SpilledSource } from '../../planner/physical-plan.ts';
import type { MorselReader } from '../pipelines/morsel-reader.ts';
import type { TaskContext } from '../scheduling/task.ts';
import { type Blocks, packed } from './blocks.ts';
import { pagedWindowSlices } from './paged-window.ts';
import { readBlock } from './spill-file.ts';

/** A window's partition is one morsel. */
export function blocksByMorsel({ blocks, window }: SpilledSource, morselRows: number): Blocks[] {
  const single = blocks.map((block) => [block]);
  return packed(single, (rows) => window !== undefined || rows <= morselRows);
}

export function blockReader(
  morsels: readonly Blocks[],
  { ordinals, window }: Omit<SpilledSource, 'blocks'>,
  context: TaskContext,
): MorselReader {
  if (window !== undefined) return { read: (morsel) => pagedWindowSlices(morsels[morsel], window, context) };
  const scratch = context.arenas.create();
  let last: { block: SpilledBlock; batch: Batch } | undefined;
  return {
    *read(morsel) {
      for (const block of morsels[morsel]) {
        if (last?.block.file !== block.file || last.block.position !== block.position) {
          scratch.releaseAll();
          const { length, columns } = readBlock(block, scratch);
          last = { block, batch: { length, columns: ordinals.map((ordinal) => columns[ordinal]) } };
        }
        yield { batch: last.batch, start: block.start, end: block.end };
      }
    },
    close: () => scratch.releaseAll(),
  };
}
