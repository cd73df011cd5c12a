import type { Plugin } from 'rolldown';
import loadWabt from 'wabt';

/** Lets a module import a `.wat` file as the bytes of its assembled WebAssembly. Serves rolldown and vitest alike. */
export function watPlugin(): Plugin {
  let wabt: ReturnType<typeof loadWabt> | undefined;
  return {
    name: 'wat',
    async transform(source, path) {
      if (!path.endsWith('.wat')) return null;
      wabt ??= loadWabt();
      const module = (await wabt).parseWat(path, source, { simd: true, threads: true, bulk_memory: true });
      const binary = Buffer.from(module.toBinary({}).buffer);
      // Compiling validates it, so that a mistake fails the build and not a query.
      await WebAssembly.compile(binary);
      const base64 = binary.toString('base64');
      return { code: `export default Buffer.from('${base64}', 'base64');`, moduleType: 'js', map: null };
    },
  };
}
