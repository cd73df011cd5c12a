import { Pending } from '../errors/pending.ts';
import { ACCESS_FUNCTIONS } from './access/index.ts';
import { BASIC_AGGREGATES } from './aggregate/basic/index.ts';
import { CONDITIONAL_FUNCTIONS } from './conditional/index.ts';
import { CONVERSION_FUNCTIONS } from './conversion/index.ts';
import type { FunctionDefinition } from './definition.ts';
import { GROUPING_FUNCTIONS } from './grouping/index.ts';
import { OPERATOR_FUNCTIONS } from './operators/index.ts';
import { UDF_CARRIERS } from './udf/index.ts';
import { WINDOW_FUNCTIONS } from './window/index.ts';

/** What the engine itself relies on. All others are in `further-families.ts`, so that they do not delay start-up. */
const CORE_FAMILIES: readonly (readonly FunctionDefinition[])[] = [
  ACCESS_FUNCTIONS,
  BASIC_AGGREGATES,
  CONDITIONAL_FUNCTIONS,
  CONVERSION_FUNCTIONS,
  GROUPING_FUNCTIONS,
  OPERATOR_FUNCTIONS,
  UDF_CARRIERS,
  WINDOW_FUNCTIONS,
];

const functionsByName = new Map<string, FunctionDefinition>();
let isComplete = false;

function register(families: readonly (readonly FunctionDefinition[])[]): void {
  for (const definition of families.flat()) {
    for (const name of [definition.name, ...(definition.aliases ?? [])]) functionsByName.set(name, definition);
  }
}

register(CORE_FAMILIES);
const CORE_NAMES: ReadonlySet<string> = new Set(functionsByName.keys());

export function isCoreFunction(name: string): boolean {
  return CORE_NAMES.has(name);
}

export async function loadAllFunctions(): Promise<void> {
  if (isComplete) return;
  register((await import('./further-families.ts')).FURTHER_FAMILIES);
  isComplete = true;
}

/**
 * Takes a name or an alias in lower case. Finds internal functions too: those have no summary. Throws `Pending` for a
 * name outside the core, until all functions are loaded.
 */
export function findFunction(name: string): FunctionDefinition | undefined {
  const found = functionsByName.get(name);
  if (found === undefined && !isComplete) throw new Pending(loadAllFunctions());
  return found;
}

/** The names and aliases that users can call. */
export function publicFunctionNames(): string[] {
  if (!isComplete) throw new Pending(loadAllFunctions());
  return [...functionsByName].filter(([, definition]) => definition.summary !== undefined).map(([name]) => name);
}
