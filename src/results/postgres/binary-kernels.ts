import type { DataType } from '../../types/data-type.ts';
import { EPOCH_DAYS, EPOCH_MICROS } from './binary-layout.ts';
import { numericKernel } from './binary-numeric.ts';
import type { ByteSink } from './byte-sink.ts';
import type { CellKernel, NumberBuffer } from './cell-kernel.ts';
import { type PostgresTypeName, wireTypeOf } from './type-oids.ts';

const WORD = 2 ** 32;

const KERNELS: Partial<Record<PostgresTypeName, CellKernel>> = {
  bool(sink, values, row) {
    sink.byte(values[row] === 0 ? 0 : 1);
    return true;
  },
  int2(sink, values, row) {
    sink.int16(values[row]);
    return true;
  },
  int4(sink, values, row) {
    sink.int32(values[row]);
    return true;
  },
  float4(sink, values, row) {
    sink.float32(values[row]);
    return true;
  },
  float8(sink, values, row) {
    sink.float64(values[row]);
    return true;
  },
  date(sink, values, row) {
    const days = values[row] - EPOCH_DAYS;
    if (days !== (days | 0)) return false;
    sink.int32(days);
    return true;
  },
  int8: int64Since(0),
  time: int64Since(0),
  timestamp: int64Since(EPOCH_MICROS),
  timestamptz: int64Since(EPOCH_MICROS),
};

/** Kernels that give the same bytes as `binaryWriter`. */
export function binaryKernel(type: DataType): CellKernel | undefined {
  if (type.kind === 'decimal') return numericKernel(type.scale);
  const { name, isArray } = wireTypeOf(type);
  return isArray ? undefined : KERNELS[name];
}

function int64Since(epoch: number): CellKernel {
  return (sink: ByteSink, values: NumberBuffer, row: number) => {
    const value = values[row] - epoch;
    if (!Number.isSafeInteger(value)) return false;
    sink.int32(Math.floor(value / WORD) | 0);
    sink.int32(value | 0);
    return true;
  };
}
