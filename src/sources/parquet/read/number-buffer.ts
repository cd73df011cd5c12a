import { LIMBS_PER_VALUE, readLimbs, writeLimbs } from '../../../columns/limbs.ts';
import type { Exact } from '../../../types/exact.ts';
import type { Address } from '../kernels/kernels.ts';
import { Region, type Workspace } from '../kernels/workspace.ts';

const LIMB_BYTES = LIMBS_PER_VALUE * 4;

/** Numbers in a workspace as a column holds them: 32-bit integers, or doubles with limbs for wide integers. */
export class NumberBuffer {
  readonly workspace: Workspace;
  readonly width: 4 | 8;
  readonly values: Region;
  /** For values on their way in. */
  readonly spare: Region;
  count = 0;
  /** Absent until a value is wide. */
  limbs: Int32Array | null = null;
  private readonly limbRegion: Region;

  constructor(width: 4 | 8, workspace: Workspace) {
    this.workspace = workspace;
    this.width = width;
    this.values = new Region(workspace);
    this.spare = new Region(workspace);
    this.limbRegion = new Region(workspace);
  }

  /** Adds values that the caller then sets, and returns the address of the first. */
  extend(count: number): Address {
    const used = this.count * this.width;
    const address = this.values.reserve(used + count * this.width, used) + used;
    this.count += count;
    if (this.limbs !== null) this.widen();
    return address;
  }

  /** The limbs of all the values so far, to be set for those that are NaN. */
  widen(): Int32Array {
    const address = this.limbRegion.reserve(this.count * LIMB_BYTES, this.limbs?.byteLength ?? 0);
    this.limbs = this.workspace.view(Int32Array, address, this.count * LIMBS_PER_VALUE);
    return this.limbs;
  }

  /** The last `count` values. */
  tail(count: number): Int32Array | Float64Array {
    const address = this.values.address + (this.count - count) * this.width;
    const { workspace } = this;
    return this.width === 4 ? workspace.view(Int32Array, address, count) : workspace.view(Float64Array, address, count);
  }

  /** Replaces each of the last `count` values. */
  update(count: number, change: (value: Exact) => Exact): void {
    const values = this.tail(count);
    for (let index = 0, row = this.count - count; index < count; index++, row++) {
      const value = change(
        this.limbs !== null && Number.isNaN(values[index]) ? readLimbs(this.limbs, row) : values[index],
      );
      values[index] = this.narrowed(row, value);
    }
  }

  /** What the array of values holds for `value`, which goes into the limbs of `row` if it is wide. */
  narrowed(row: number, value: Exact): number {
    if (typeof value === 'number') return value;
    writeLimbs(this.limbs ?? this.widen(), row, value);
    return Number.NaN;
  }

  clear(): void {
    this.count = 0;
    this.limbs = null;
  }
}

export function copyLimbs(source: Int32Array, sourceRow: number, target: Int32Array, targetRow: number): void {
  for (let limb = 0; limb < LIMBS_PER_VALUE; limb++) {
    target[targetRow * LIMBS_PER_VALUE + limb] = source[sourceRow * LIMBS_PER_VALUE + limb];
  }
}
