export type NumericArray = Uint8Array | Int32Array | Float64Array;

export interface ArrayClass<T extends NumericArray> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): T;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
}

/** Where buffers come from: the thread's own heap, or the shared pool. */
export interface Allocator {
  /** The contents are arbitrary. */
  allocate<T extends NumericArray>(arrayClass: ArrayClass<T>, length: number): T;
  /** Takes an array exactly as `allocate` returned it. */
  release(array: NumericArray): void;
}

export const heapAllocator: Allocator = {
  allocate: (arrayClass, length) => new arrayClass(length),
  release: () => {},
};

export function allocateZeroed<T extends NumericArray>(
  allocator: Allocator,
  arrayClass: ArrayClass<T>,
  length: number,
): T {
  const array = allocator.allocate(arrayClass, length);
  array.fill(0);
  return array;
}

/** Moves an array into a longer one, whose new part is arbitrary. */
export function growArray<T extends NumericArray>(allocator: Allocator, array: T, length: number): T {
  const grown = allocator.allocate(array.constructor as ArrayClass<T>, length);
  grown.set(array);
  allocator.release(array);
  return grown;
}
