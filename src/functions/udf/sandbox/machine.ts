import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { QuickJSSyncVariant, QuickJSWASMModule } from 'quickjs-emscripten-core';

export const MEMORY_MEGABYTES = 128;

const PAGES_PER_MEGABYTE = 16;
/** What the build of QuickJS asks for at its start. */
const INITIAL_MEGABYTES = 16;

/** The memory's maximum is the cap: QuickJS's own count misses most allocations when it is built for WebAssembly. */
class CappedMemory extends WebAssembly.Memory {
  /** The allocator asks for less after a refusal, so only the last answer counts. */
  isExhausted = false;

  constructor() {
    super({ initial: INITIAL_MEGABYTES * PAGES_PER_MEGABYTE, maximum: MEMORY_MEGABYTES * PAGES_PER_MEGABYTE });
  }

  override grow(pages: number): number {
    this.isExhausted = true;
    const before = super.grow(pages);
    this.isExhausted = false;
    return before;
  }
}

/** An instance of QuickJS with a memory of its own. Dropping it frees all that it holds, whatever state it is in. */
export interface Machine {
  readonly quickJs: QuickJSWASMModule;
  readonly memory: { readonly isExhausted: boolean };
}

let compiled: Promise<WebAssembly.Module> | undefined;

export async function startMachine(): Promise<Machine> {
  const { newQuickJSWASMModuleFromVariant, newVariant } = await import('quickjs-emscripten-core');
  // The package's types describe its CommonJS form.
  const variant = (await import('@jitl/quickjs-wasmfile-release-sync')).default as unknown as QuickJSSyncVariant;
  compiled ??= compileQuickJs();
  const memory = new CappedMemory();
  const options = { wasmModule: await compiled, wasmMemory: memory };
  return { quickJs: await newQuickJSWASMModuleFromVariant(newVariant(variant, options)), memory };
}

async function compileQuickJs(): Promise<WebAssembly.Module> {
  const path = createRequire(import.meta.url).resolve('@jitl/quickjs-wasmfile-release-sync/wasm');
  return WebAssembly.compile(await readFile(path));
}
