import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SqlError } from '../errors/sql-error.ts';
import type { UdfDefinition } from '../plan/expression.ts';
import type { Engine } from '../session/session-api.ts';
import type { Udf, UdfExport } from './public-types.ts';

export async function udfDefinition(name: string, given: Udf | UdfExport, engine: Engine): Promise<UdfDefinition> {
  if (typeof given !== 'object' || !('module' in given)) {
    const udf = checkShape(name, given);
    return define(name, udf, { source: sourceOf(name, udf) }, engine);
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
  const { deterministic = true, batch = false, acceptsNulls = false } = udf;
  return { name, argTypes, returnType, deterministic, batch, acceptsNulls, code };
}

function checkShape(name: string, candidate: unknown): Udf {
  const { args, returns, fn } = (candidate ?? {}) as Partial<Udf>;
  const hasTypes = Array.isArray(args) && [returns, ...args].every((type) => typeof type === 'string');
  if (hasTypes && typeof fn === 'function') return candidate as Udf;
  throw invalidUdf(name, "it must be an object like { args: ['INT'], returns: 'INT', fn: (x) => 2 * x }.");
}

function sourceOf(name: string, { fn }: Udf): string {
  const source = String(fn);
  if (!/\{\s*\[native code\]\s*\}$/.test(source)) return source;
  throw invalidUdf(name, 'a built-in or bound function is not self-contained. Wrap it, or export it from a module.');
}

function invalidUdf(name: string, reason: string): SqlError {
  return new SqlError('INVALID_UDF_IMPLEMENTATION', `The function \`${name}\` cannot be registered: ${reason}`);
}
