import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SqlError } from '../errors/sql-error.ts';
import type { UdfDefinition } from '../plan/expression.ts';
import type { Engine } from '../session/session-api.ts';
import type { ScalarUdf, Udf, UdfExport } from './public-types.ts';

const MEMBERS: Record<UdfDefinition['form'], readonly string[]> = {
  scalar: ['fn'],
  batch: ['fn'],
  aggregate: ['init', 'add', 'merge', 'finish'],
  table: ['rows'],
};

export async function udfDefinition(name: string, given: Udf | UdfExport, engine: Engine): Promise<UdfDefinition> {
  if (typeof given !== 'object' || !('module' in given)) {
    const udf = checkShape(name, given);
    return define(name, udf, { sources: sourcesOf(name, udf) }, engine);
  }
  const exportName = given.export ?? name;
  const udf = checkShape(name, (await importUdfModule(given.module))[exportName]);
  return define(name, udf, { moduleUrl: moduleUrlOf(given.module), exportName }, engine);
}

export async function importUdfModule(module: string | URL): Promise<Record<string, unknown>> {
  try {
    return await import(moduleUrlOf(module));
  } catch (thrown) {
    const reason = thrown instanceof Error ? thrown.message.replace(/ imported from .*/, '') : thrown;
    throw new SqlError('INVALID_UDF_IMPLEMENTATION', `The module ${module} cannot be loaded: ${reason}`);
  }
}

function moduleUrlOf(module: string | URL): string {
  return module instanceof URL || module.startsWith('file:') ? String(module) : pathToFileURL(resolve(module)).href;
}

async function define(name: string, udf: Udf, code: UdfDefinition['code'], engine: Engine): Promise<UdfDefinition> {
  const [returnType, ...argTypes] = await Promise.all(
    [udf.returns, ...udf.args].map((text) =>
      engine.parseType(text).catch((thrown) => {
        throw invalidUdf(name, `"${text}" is not a type. ${thrown.message}`);
      }),
    ),
  );
  const form = formOf(udf);
  if (form === 'table' && returnType.kind !== 'struct')
    throw invalidUdf(name, '`returns` must be a STRUCT of its columns.');
  const { deterministic = true, acceptsNulls = false } = udf as ScalarUdf;
  return { name, argTypes, returnType, deterministic, form, acceptsNulls, code };
}

function formOf(udf: Udf): UdfDefinition['form'] {
  if ('rows' in udf) return 'table';
  if ('add' in udf) return 'aggregate';
  return udf.batch ? 'batch' : 'scalar';
}

function membersOf(udf: Udf): [name: string, member: unknown][] {
  return MEMBERS[formOf(udf)].map((member) => [member, Reflect.get(udf, member)]);
}

function checkShape(name: string, candidate: unknown): Udf {
  const { args, returns } = (candidate ?? {}) as Partial<Udf>;
  if (!Array.isArray(args) || ![returns, ...args].every((type) => typeof type === 'string')) {
    throw invalidUdf(name, "it must be an object like { args: ['INT'], returns: 'INT', fn: (x) => 2 * x }.");
  }
  const missing = membersOf(candidate as Udf).find(([, member]) => typeof member !== 'function');
  if (missing !== undefined) throw invalidUdf(name, `it lacks the function \`${missing[0]}\`.`);
  return candidate as Udf;
}

function sourcesOf(name: string, udf: Udf): Record<string, string> {
  const sources = membersOf(udf).map(([member, fn]) => [member, String(fn)]);
  if (!sources.some(([, source]) => /\{\s*\[native code\]\s*\}$/.test(source))) return Object.fromEntries(sources);
  throw invalidUdf(name, 'a built-in or bound function is not self-contained. Wrap it, or export it from a module.');
}

function invalidUdf(name: string, reason: string): SqlError {
  return new SqlError('INVALID_UDF_IMPLEMENTATION', `The function \`${name}\` cannot be registered: ${reason}`);
}
