import { internalError, SqlError } from '../../errors/sql-error.ts';
import type { UdfDefinition } from '../../plan/expression.ts';

export type UserFunction = (...args: unknown[]) => unknown;
type ArrowConversions = typeof import('../../columns/arrow/index.ts');

const loaded = new Map<string, UserFunction>();
let arrowConversions: ArrowConversions | undefined;

/** Brings a UDF's code into this thread. */
export async function loadUdf(definition: UdfDefinition): Promise<void> {
  if (definition.batch) arrowConversions ??= await import('../../columns/arrow/index.ts');
  const key = JSON.stringify(definition.code);
  if (loaded.has(key)) return;
  try {
    loaded.set(key, await importFunction(definition.code));
  } catch (thrown) {
    throw udfFailure(definition, thrown);
  }
}

export function loadedFunction(definition: UdfDefinition): UserFunction {
  const found = loaded.get(JSON.stringify(definition.code));
  if (found === undefined) throw internalError(`The function ${definition.name} has not been loaded.`);
  return found;
}

export function loadedArrow(): ArrowConversions {
  if (arrowConversions === undefined) throw internalError('No batch function has been loaded.');
  return arrowConversions;
}

export function udfFailure({ name, code }: UdfDefinition, thrown: unknown): SqlError {
  const reason = thrown instanceof Error ? thrown.message : String(thrown);
  const hint =
    thrown instanceof ReferenceError && 'source' in code
      ? 'The function is not self-contained: it runs in another thread, without the variables around it. ' +
        'Export it from a module, and register that.'
      : undefined;
  return new SqlError('FAILED_EXECUTE_UDF', `The function \`${name}\` failed: ${reason}`, { hint });
}

async function importFunction(code: UdfDefinition['code']): Promise<UserFunction> {
  const exported = 'source' in code ? await importSource(code.source) : (await import(code.moduleUrl))[code.exportName];
  const fn = typeof exported === 'function' ? exported : exported?.fn;
  if (typeof fn !== 'function') throw new TypeError('its module does not export it');
  return fn;
}

/** A function prints either as an expression or, like `fn(x) { … }`, as a method. */
async function importSource(source: string): Promise<unknown> {
  const evaluate = async (expression: string): Promise<unknown> =>
    (await import(`data:text/javascript,${encodeURIComponent(`export default ${expression};`)}`)).default;
  return evaluate(`(${source})`).catch(() => evaluate(`Object.values({ ${source} })[0]`));
}
