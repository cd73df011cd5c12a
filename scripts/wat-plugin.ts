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
      module.validate();
      const base64 = Buffer.from(module.toBinary({}).buffer).toString('base64');
      return { code: `export default Buffer.from('${base64}', 'base64');`, moduleType: 'js', map: null };
    },
  };
}
