import type { SandboxedUdf } from '../functions/udf/index.ts';
import type { FunctionEntry, JavaScriptFunctionEntry } from './entries.ts';

export function isJavaScript(entry: FunctionEntry): entry is JavaScriptFunctionEntry {
  return 'source' in entry;
}

export function udfOfEntry(name: readonly string[], entry: JavaScriptFunctionEntry): SandboxedUdf {
  const { id, parameters, returns, source, deterministic, onNullInput } = entry;
  return {
    name: name.join('.'),
    argTypes: parameters.map(({ type }) => type),
    returnType: returns.type,
    deterministic,
    form: 'scalar',
    acceptsNulls: onNullInput === 'called',
    code: {
      id,
      parameters: parameters.map((parameter) => parameter.name),
      body: source,
      isStrict: onNullInput === 'returnsNull',
    },
  };
}
