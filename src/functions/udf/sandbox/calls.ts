import type { Allocator } from '../../../columns/allocator.ts';
import type { Batch, Column } from '../../../columns/column.ts';
import { createColumnBuilder } from '../../../columns/column-builder.ts';
import { columnReader } from '../../../columns/column-reader.ts';
import type { Row, Value } from '../../../types/value.ts';
import { fromJavaScript } from '../from-javascript.ts';
import { udfFailure } from '../load-udf.ts';
import { argumentConverter } from '../scalar-udf.ts';
import { CHUNK_SIZE, type Sandbox, type SandboxedUdf } from './sandbox.ts';
import { createTransfer, type Packed } from './transfer.ts';

/** Calls a function that was written in SQL, and converts what goes in and what comes out. */
export class SandboxedCalls {
  private readonly udf: SandboxedUdf;
  private readonly transfer = createTransfer();
  private readonly convertArguments: ReturnType<typeof argumentConverter>;
  private readonly readResult: (value: unknown) => Value;

  constructor(udf: SandboxedUdf) {
    this.udf = udf;
    this.convertArguments = argumentConverter(udf);
    this.readResult = fromJavaScript(udf.returnType);
  }

  onRow(sandbox: Sandbox, values: Row): Value {
    const args = this.packed(values);
    return args === undefined ? null : this.resultsOfFirst(sandbox, [args])[0];
  }

  onBatch(sandbox: Sandbox, { length, columns }: Batch, allocator: Allocator): Column {
    const readers = columns.map((column, index) => columnReader(column, this.udf.argTypes[index]));
    const builder = createColumnBuilder(this.udf.returnType, allocator);
    builder.reserve(length);
    for (let done = 0; done < length; ) {
      const chunk: (Packed[] | undefined)[] = [];
      this.transfer.size = 0;
      for (let row = done; row < length && this.transfer.size < CHUNK_SIZE; row++) {
        chunk.push(this.packed(readers.map((read) => read(row))));
      }
      const called = chunk.filter((args) => args !== undefined);
      const results = this.results(sandbox, called);
      for (const args of chunk) builder.set(done++, args === undefined ? null : (results.next().value ?? null));
    }
    return builder.view(length);
  }

  /** Nothing where a NULL means that there is no call. */
  private packed(values: Row): Packed[] | undefined {
    if (this.udf.code.isStrict && values.includes(null)) return undefined;
    return this.convertArguments(values)?.map(this.transfer.pack);
  }

  private *results(sandbox: Sandbox, rows: readonly Packed[][]): Generator<Value, undefined> {
    for (let done = 0; done < rows.length; ) {
      const results = this.resultsOfFirst(sandbox, rows.slice(done));
      done += results.length;
      yield* results;
    }
  }

  /** The function can change how its results are written, so nothing about their text is taken on trust. */
  private resultsOfFirst(sandbox: Sandbox, rows: readonly Packed[][]): Value[] {
    const text = sandbox.call(this.udf, JSON.stringify(rows));
    try {
      const results: unknown = JSON.parse(text);
      if (!Array.isArray(results) || results.length === 0 || results.length > rows.length) {
        throw new TypeError('its results cannot be read');
      }
      return results.map((result) => this.readResult(this.transfer.unpack(result)));
    } catch (thrown) {
      throw udfFailure(this.udf, thrown);
    }
  }
}
