import type { FunctionDefinition } from '../../functions/definition.ts';
import { toParameter } from '../../functions/parameters.ts';
import { BUILTIN_TYPES } from '../../functions/postgres/catalog/builtin-types.ts';
import { findFunction, publicFunctionNames } from '../../functions/registry.ts';
import type { UdfDefinition } from '../../plan/expression.ts';
import { BINARY, type DataType, STRING } from '../../types/data-type.ts';
import { entriesIn } from '../catalog.ts';
import type { FunctionEntry } from '../entries.ts';
import { isJavaScript } from '../javascript-functions.ts';
import type { InventorySources } from './inventory.ts';
import { oidOfKey, withOids } from './oids.ts';
import { CATALOG_SCHEMA, TEMPORARY_SCHEMA } from './schema-names.ts';

export interface RoutineParameter {
  readonly name?: string;
  /** Absent where several types will do. */
  readonly type?: DataType;
  readonly isOptional?: boolean;
}

interface Routine {
  readonly schema: string;
  readonly name: string;
  readonly kind: 'scalar' | 'aggregate' | 'window' | 'generator';
  readonly parameters: readonly RoutineParameter[];
  /** Absent where it depends on the arguments. */
  readonly returns?: DataType;
  readonly resultColumns?: readonly RoutineParameter[];
  readonly isVolatile?: boolean;
  /** Both are present for a function from CREATE FUNCTION. */
  readonly language?: 'sql' | 'javascript';
  readonly body?: string;
  readonly comment?: string;
}

export type ListedRoutine = Routine & { readonly oid: number };

/** In Postgres these have an underscore before `in`, `out`, `recv` and `send`. */
const SEPARATED_CODECS =
  /^(array|any.*|date|time.*|interval|numeric|json.?|uuid|xml|inet|cidr|.*bit|record|void|pg_.*)$/;

export function listRoutines({ catalog, session }: InventorySources): ListedRoutine[] {
  const inSchema = (schema: string, entries: ReadonlyMap<string, FunctionEntry>): Routine[] =>
    [...entries].map(([name, entry]) => definedRoutine(schema, name, entry));
  const routines = [
    ...['array', ...BUILTIN_TYPES.map(({ name }) => name)].flatMap(codecRoutines),
    ...publicFunctionNames().flatMap((name) => builtinRoutine(name, findFunction(name))),
    ...[...catalog.databases.keys()].flatMap((schema) => inSchema(schema, entriesIn(catalog.functions, schema))),
    ...[...catalog.udfs.values()].map((udf) => udfRoutine(session.database, udf)),
    ...inSchema(TEMPORARY_SCHEMA, session.functions),
  ];
  return withOids(routines, ({ schema, name }) => routineKey(schema, name));
}

/** The functions that read and write a type, as text and then as bytes. Drivers tell types apart by these names. */
export function codecNames(typeName: string): string[] {
  const stem = SEPARATED_CODECS.test(typeName) ? `${typeName}_` : typeName;
  return ['in', 'out', 'recv', 'send'].map((suffix) => stem + suffix);
}

export function builtinRoutineOid(name: string): number {
  return oidOfKey(routineKey(CATALOG_SCHEMA, name));
}

function routineKey(schema: string, name: string): string {
  return `function ${schema}.${name}`;
}

function codecRoutines(typeName: string): Routine[] {
  const results = [undefined, STRING, undefined, BINARY];
  return codecNames(typeName).map((name, index) => ({
    schema: CATALOG_SCHEMA,
    name,
    kind: 'scalar',
    parameters: [{}],
    returns: results[index],
  }));
}

function builtinRoutine(name: string, definition: FunctionDefinition | undefined): Routine[] {
  if (definition === undefined || !/^\w+$/.test(name)) return [];
  const parameters = Object.entries(definition.parameters).map(([parameterName, spec]) => {
    const { expected, optional } = toParameter(spec);
    const type = typeof expected === 'object' && 'kind' in expected ? expected : undefined;
    return { name: parameterName, type, isOptional: optional };
  });
  const { kind, returns, summary } = definition;
  const isVolatile = kind === 'scalar' && definition.volatile;
  return [{ schema: CATALOG_SCHEMA, name, kind, parameters, returns, isVolatile, comment: summary }];
}

function definedRoutine(schema: string, name: string, entry: FunctionEntry): Routine {
  const { parameters, returns, comment } = entry;
  return {
    schema,
    name,
    kind: returns.kind === 'table' ? 'generator' : 'scalar',
    parameters: parameters.map((parameter) => ({ ...parameter, isOptional: parameter.defaultText !== undefined })),
    ...(returns.kind === 'table' ? { resultColumns: returns.columns } : { returns: returns.type }),
    ...(isJavaScript(entry)
      ? { language: 'javascript', body: entry.source, isVolatile: !entry.deterministic }
      : { language: 'sql', body: entry.body.text }),
    comment,
  };
}

/** A UDF belongs to no database, and can be called from each, so it is shown in the current one. */
function udfRoutine(schema: string, { name, argTypes, returnType, deterministic }: UdfDefinition): Routine {
  const parameters = argTypes.map((type) => ({ type }));
  return { schema, name, kind: 'scalar', parameters, returns: returnType, isVolatile: !deterministic };
}
