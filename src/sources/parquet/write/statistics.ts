import { ByteWriter } from '../../../types/byte-writer.ts';
import { type DataType, isFloating, STRING } from '../../../types/data-type.ts';
import { comparator } from '../../../types/ordering.ts';
import type { Value } from '../../../types/value.ts';
import type { LeafFormat } from './leaf-format.ts';
import { binary, i64, struct, type Thrift } from './thrift-writer.ts';

const MAX_BOUND_BYTES = 256;

/** The least and greatest value of a chunk in Parquet's order, which knows no collations. */
export class StatisticsCollector {
  nullCount = 0;
  private min: Value = null;
  private max: Value = null;
  private readonly type: DataType;
  private readonly compare: (left: Value, right: Value) => number;

  constructor(type: DataType) {
    this.type = type;
    this.compare = comparator(type.kind === 'string' ? STRING : type);
  }

  add(value: Value): void {
    if (this.min === null || this.compare(value, this.min) < 0) this.min = value;
    if (this.max === null || this.compare(value, this.max) > 0) this.max = value;
  }

  toThrift(format: LeafFormat): Thrift {
    const counts = { 3: i64(this.nullCount) };
    if (this.max === null || Number.isNaN(this.max)) return struct(counts);
    // Bounds must hold both zeros.
    const bounds = isFloating(this.type) ? [this.min || -0, this.max || 0] : [this.min, this.max];
    const [min, max] = bounds.map((bound) => {
      const output = new ByteWriter();
      format.write(output, bound);
      return output.view();
    });
    if (Math.max(min.length, max.length) > MAX_BOUND_BYTES) return struct(counts);
    return struct({ ...counts, 5: binary(max), 6: binary(min) });
  }
}
