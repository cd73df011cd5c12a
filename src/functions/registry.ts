import type { FunctionDefinition } from './definition.ts';

// One import and one entry for each family, whose index lists its functions.
const FAMILIES: readonly (readonly FunctionDefinition[])[] = [];

const functionsByName = new Map<string, FunctionDefinition>();
for (const definition of FAMILIES.flat()) {
  for (const name of [definition.name, ...(definition.aliases ?? [])]) functionsByName.set(name, definition);
}

/** Takes a name or an alias in lower case. Finds internal functions too: those have no summary. */
export function findFunction(name: string): FunctionDefinition | undefined {
  return functionsByName.get(name);
}

/** The names and aliases that users can call. */
export function publicFunctionNames(): string[] {
  return [...functionsByName].filter(([, definition]) => definition.summary !== undefined).map(([name]) => name);
}
