import type { FunctionDefinition } from '../../src/functions/definition.ts';
import { findFunction, loadAllFunctions, publicFunctionNames } from '../../src/functions/registry.ts';

await loadAllFunctions();

const HEADINGS: Record<FunctionDefinition['kind'], string> = {
  scalar: 'Scalar functions and operators',
  aggregate: 'Aggregate functions',
  window: 'Window functions',
  generator: 'Generators',
};

/** Each function once, in order of name. */
export function publicFunctions(): FunctionDefinition[] {
  const definitions = new Set(publicFunctionNames().flatMap((name) => findFunction(name) ?? []));
  return [...definitions].sort((left, right) => (left.name < right.name ? -1 : 1));
}

/** The text of docs/functions.md. */
export function functionReference(): string {
  const sections = Object.entries(HEADINGS).flatMap(([kind, heading]) => [
    `## ${heading}`,
    ...publicFunctions()
      .filter((definition) => definition.kind === kind)
      .flatMap(entry),
  ]);
  const note = 'Generated from the definitions in `src/functions` by `npm run docs`. Every example runs as a test.';
  return `${['# Functions', note, ...sections].join('\n\n')}\n`;
}

function entry({ name, aliases = [], summary = '', example }: FunctionDefinition): string[] {
  const title = `### ${[name, ...aliases].map((each) => `\`${each}\``).join(', ')}`;
  if (example === undefined) return [title, summary];
  const [query, output] = example;
  return [title, summary, ['```sql', `${query};`, output.replace(/^/gm, '-- '), '```'].join('\n')];
}
