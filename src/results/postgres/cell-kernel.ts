import type { ByteSink } from './byte-sink.ts';

export type NumberBuffer = Uint8Array | Int32Array | Float64Array;

/**
 * Writes a cell straight from its column's buffer: a number that was passed by itself would be boxed. For a value that
 * it leaves to the general writer, such as the NaN that stands for a wide integer, it writes nothing and gives false.
 */
export type CellKernel = (sink: ByteSink, values: NumberBuffer, row: number) => boolean;
