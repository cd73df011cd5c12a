import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/built.ts';
import { wrongWayImports } from './import-direction.ts';

test('no folder of src/ imports a later one', () => {
  const source = join(ROOT, 'src');
  const files = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
  const check = (file: string): string[] =>
    wrongWayImports(file.replaceAll(sep, '/'), readFileSync(join(source, file), 'utf8'));
  expect(files).toContain('index.ts');
  expect(files.flatMap(check)).toEqual([]);
});

test.for([
  "import { run } from '../runtime/index.ts';",
  "import type {\n  Runtime,\n} from '../runtime/index.ts';",
  "import '../runtime/index.ts';",
  "export * from '../runtime/index.ts';",
  "const { run } = await import('../runtime/index.ts');",
])('the check catches %s', (source) => {
  expect(wrongWayImports('parser/lexer.ts', source)).toEqual(['parser/lexer.ts imports runtime/index.ts']);
  expect(wrongWayImports('session/run.ts', source)).toEqual([]);
});

test('the catalog may import only types from the parser', () => {
  expect(wrongWayImports('catalog/view.ts', "import type { Query } from '../parser/ast.ts';")).toEqual([]);
  expect(wrongWayImports('catalog/view.ts', "import { parse } from '../parser/index.ts';")).toHaveLength(1);
});

test('a new folder must be given a layer', () => {
  expect(wrongWayImports('extras/thing.ts', '')).toHaveLength(1);
});
