import { expectData } from '../../read-errors.ts';
import type { Levels, Nesting } from './leaf-reader.ts';

// A list or struct is not stored. Its shape follows from the levels of any leaf under it.

/** Flags for the `length` rows of a node that is null below the definition level `definedAt`. */
export function nullsOfNode(levels: Levels, nesting: Nesting, definedAt: number, length: number): Uint8Array | null {
  const { repetitions, definitions } = levels;
  let nulls: Uint8Array | null = null;
  let row = 0;
  for (let entry = 0; entry < definitions.length; entry++) {
    if (repetitions[entry] > nesting.depth || definitions[entry] < nesting.rowLevel) continue;
    if (definitions[entry] < definedAt) {
      nulls ??= new Uint8Array(length);
      nulls[row] = 1;
    }
    row++;
  }
  expectData(row === length, 'its nested columns disagree');
  return nulls;
}

/** The offsets of `length` lists that stand at `outer`, and whose elements stand at `inner`. */
export function listShape(
  { repetitions, definitions }: Levels,
  outer: Nesting,
  inner: Nesting,
  length: number,
): Int32Array {
  const offsets = new Int32Array(length + 1);
  let row = 0;
  let elements = 0;
  for (let entry = 0; entry < definitions.length; entry++) {
    if (repetitions[entry] <= outer.depth && definitions[entry] >= outer.rowLevel) offsets[row++] = elements;
    if (repetitions[entry] <= inner.depth && definitions[entry] >= inner.rowLevel) elements++;
  }
  offsets[length] = elements;
  return offsets;
}
