import { posix } from 'node:path';

/** A folder of src/ may import its own layer and those before it. */
const LAYERS = [
  ...['errors', 'access', 'types', 'columns', 'plan', 'functions', 'results', 'sources', 'catalog'].map((shared) => [
    shared,
  ]),
  ...['parser', 'analyzer', 'optimizer', 'planner', 'codegen', 'runtime', 'remote', 'session'].map((stage) => [stage]),
  ['login', 'wire', 'http', 'api', 'cli', 'index.ts'],
];

const STATIC_IMPORT = /^(?:import|export)\s+(type\s)?(?:[^;'"]*?\sfrom\s+)?['"](\.[^'"]*)['"]/gm;
const DYNAMIC_IMPORT = /\bimport\(()\s*['"](\.[^'"]*)['"]/g;

/** Describes each import of a later layer. `file` is relative to src/. */
export function wrongWayImports(file: string, source: string): string[] {
  if (layerOf(file) < 0) return [`${file} is in a folder that has no layer`];
  const imports = [...source.matchAll(STATIC_IMPORT), ...source.matchAll(DYNAMIC_IMPORT)];
  return imports.flatMap(([, typeOnly, specifier]) => {
    const target = posix.join(posix.dirname(file), specifier);
    // The catalog stores the syntax trees of views and functions.
    const isStoredSyntax = Boolean(typeOnly) && file.startsWith('catalog/') && target.startsWith('parser/');
    return layerOf(target) > layerOf(file) && !isStoredSyntax ? [`${file} imports ${target}`] : [];
  });
}

function layerOf(file: string): number {
  return LAYERS.findIndex((folders) => folders.includes(file.split('/')[0]));
}
