import { internalError, SqlError } from '../../errors/sql-error.ts';
import type { TrustedCode, UdfDefinition } from '../../plan/expression.ts';

export type UserFunction = (...args: unknown[]) => unknown;
type ArrowConversions = typeof import('../../columns/arrow/index.ts');

const loaded = new Map<string, Readonly<Record<string, unknown>>>();
let arrowConversions: ArrowConversions | undefined;

/** Brings a UDF's code into this thread, unless it is for the sandbox. */
export async function loadUdf(definition: UdfDefinition): Promise<void> {
  const { code } = definition;
  if ('body' in code) return;
  if (definition.form === 'batch') arrowConversions ??= await import('../../columns/arrow/index.ts');
  const key = JSON.stringify(code);
  if (loaded.has(key)) return;
  try {
    loaded.set(key, await importMembers(code));
  } catch (thrown) {
    throw udfFailure(definition, thrown);
  }
}

export function loadedFunction(definition: UdfDefinition, member = 'fn'): UserFunction {
  const members = loaded.get(JSON.stringify(definition.code));
  if (members === undefined) throw internalError(`The function ${definition.name} has not been loaded.`);
  if (typeof members[member] !== 'function') throw udfFailure(definition, `its module does not export \`${member}\``);
  return members[member] as UserFunction;
}

export function loadedArrow(): ArrowConversions {
  if (arrowConversions === undefined) throw internalError('No batch function has been loaded.');
  return arrowConversions;
}

export function udfFailure({ name, code }: UdfDefinition, thrown: unknown): SqlError {
  const reason = thrown instanceof Error ? thrown.message : String(thrown);
  const hint =
    thrown instanceof ReferenceError && 'sources' in code
      ? 'The function is not self-contained: it runs in another thread, without the variables around it. ' +
        'Export it from a module, and register that.'
      : undefined;
  return new SqlError('FAILED_EXECUTE_UDF', `The function \`${name}\` failed: ${reason}`, { hint });
}

async function importMembers(code: TrustedCode): Promise<Record<string, unknown>> {
  if ('moduleUrl' in code) return (await import(code.moduleUrl))[code.exportName] ?? {};
  const members: Record<string, unknown> = {};
  for (const [name, source] of Object.entries(code.sources)) members[name] = await importSource(source);
  return members;
}

/** A function prints either as an expression or, like `fn(x) { … }`, as a method. */
async function importSource(source: string): Promise<unknown> {
  const evaluate = async (expression: string): Promise<unknown> =>
    (await import(`data:text/javascript,${encodeURIComponent(`export default ${expression};`)}`)).default;
  return evaluate(`(${source})`).catch(() => evaluate(`Object.values({ ${source} })[0]`));
}
