import { expectData } from '../read-errors.ts';
import { ByteCursor } from './byte-cursor.ts';
import { checkInflatedSize } from './limit.ts';
import snappy from './snappy.wat';

const WASM_PAGE = 65_536;
const MAX_PAGES = 32_768;
/** Below this is the kernel's table. */
const INPUT = 4096;
/** The kernel works in whole blocks, and so overruns its buffers. */
const SLACK = 128;
const MAX_KEPT_BYTES = 16 * 2 ** 20;
/** Three bytes stand for at most 64. */
const MAX_RATIO = 22;
const FAULT = 'its Snappy data is not valid';

interface Kernel {
  readonly memory: WebAssembly.Memory;
  inflateSnappy(input: number, inputEnd: number, output: number, outputEnd: number): 0 | 1;
}

let keptKernel: Kernel | undefined;

/** Snappy's raw format, for readers whose bytes are not already in WebAssembly's memory. */
export function inflateSnappy(source: Uint8Array, limit: number): Uint8Array {
  const cursor = new ByteCursor(source, 0, source.length);
  const size = cursor.varint();
  expectData(size <= source.length * MAX_RATIO, FAULT);
  checkInflatedSize(size, limit);
  const inputEnd = INPUT + source.length;
  const output = inputEnd + SLACK;
  const kernel = kernelWithRoom(output + size + SLACK);
  const bytes = new Uint8Array(kernel.memory.buffer);
  bytes.set(source, INPUT);
  expectData(kernel.inflateSnappy(INPUT + cursor.position, inputEnd, output, output + size) === 1, FAULT);
  return bytes.slice(output, output + size);
}

function kernelWithRoom(size: number): Kernel {
  if (size > MAX_KEPT_BYTES) return createKernel(size);
  keptKernel ??= createKernel(MAX_KEPT_BYTES);
  return keptKernel;
}

function createKernel(size: number): Kernel {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(size / WASM_PAGE), maximum: MAX_PAGES, shared: true });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(snappy), { workspace: { memory } });
  return { memory, inflateSnappy: exports.inflateSnappy as Kernel['inflateSnappy'] };
}
