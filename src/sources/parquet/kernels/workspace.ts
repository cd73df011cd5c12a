import type { ArrayClass, NumericArray } from '../../../columns/allocator.ts';
import { expectData } from '../../read-errors.ts';
import { type Address, instantiateKernels, type Kernels } from './kernels.ts';

const WASM_PAGE = 65_536;
const MAX_BYTES = 2 ** 31;
/** Below this are the kernels' own tables. */
const FIRST_FREE = 4096;
/** Kernels work in whole blocks, and so overrun what they were asked for. */
const SLACK = 128;
const ALIGNMENT = 64;
const MAX_IDLE_BYTES = 64 * 2 ** 20;
const MAX_IDLE_WORKSPACES = 4;

/** Some bytes of a workspace. */
export interface Span {
  readonly start: Address;
  readonly end: Address;
}

/**
 * The WebAssembly memory in which one reader decodes, and on which its columns are views. No other thread sees it. It
 * is declared shared because growing a private memory detaches its views, and after a single detachment V8 adds a
 * check to every typed array access of the thread.
 */
export class Workspace {
  private readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_BYTES / WASM_PAGE, shared: true });
  readonly kernels: Kernels = instantiateKernels(this.memory);
  /** All of the memory. An allocation may replace these two. */
  bytes = new Uint8Array(this.memory.buffer);
  data = new DataView(this.memory.buffer);
  /** For what is needed only until the current page has been opened. */
  scratch = new Region(this);
  private free = FIRST_FREE;

  allocate(size: number): Address {
    const address = this.free;
    const end = address + Math.ceil((size + SLACK) / ALIGNMENT) * ALIGNMENT;
    expectData(size >= 0 && end <= MAX_BYTES, 'decoding it would take more than 2 GB');
    if (end > this.bytes.length) this.grow(end);
    this.free = end;
    return address;
  }

  view<T extends NumericArray>(arrayClass: ArrayClass<T>, address: Address, length: number): T {
    return new arrayClass(this.bytes.buffer, address, length);
  }

  copy(from: Address, size: number, to: Address): void {
    this.kernels.copyBytes(from, size, to);
  }

  clear(from: Address, size: number): void {
    this.kernels.clearBytes(from, size);
  }

  /** Frees everything. Regions made before this must not be used again. */
  reset(): void {
    this.free = FIRST_FREE;
    this.scratch = new Region(this);
  }

  private grow(needed: number): void {
    const size = Math.min(MAX_BYTES, Math.max(needed, this.bytes.length * 2));
    this.memory.grow(Math.ceil((size - this.bytes.length) / WASM_PAGE));
    this.bytes = new Uint8Array(this.memory.buffer);
    this.data = new DataView(this.memory.buffer);
  }
}

/** A buffer in a workspace that moves when it has to grow. */
export class Region {
  address: Address = 0;
  private capacity = -1;
  private readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  /** Makes room for `size` bytes, of which the first `kept` stay as they are. */
  reserve(size: number, kept = 0): Address {
    if (size <= this.capacity) return this.address;
    const capacity = Math.max(Math.ceil(size * 1.125), this.capacity * 2);
    const address = this.workspace.allocate(capacity);
    this.workspace.copy(this.address, kept, address);
    this.address = address;
    this.capacity = capacity;
    return address;
  }
}

const idleWorkspaces: Workspace[] = [];

export function takeWorkspace(): Workspace {
  return idleWorkspaces.pop() ?? new Workspace();
}

/** Keeps it for this thread's next reader, unless it is large: WebAssembly memory cannot shrink. */
export function returnWorkspace(workspace: Workspace): void {
  if (workspace.bytes.length > MAX_IDLE_BYTES || idleWorkspaces.length === MAX_IDLE_WORKSPACES) return;
  idleWorkspaces.push(workspace);
}
