import { typeOidOf } from '../../../functions/postgres/catalog/builtin-types.ts';
import type { SystemRow } from '../../../functions/postgres/catalog/system-catalog.ts';
import type { DataType } from '../../../types/data-type.ts';
import { type Inventory, schemaOid } from '../inventory.ts';
import { LANGUAGE_OIDS, OWNER_OID } from '../oids.ts';
import { type ListedRoutine, listRoutines } from '../routines.ts';
import { describeType, standardType } from '../type-facts.ts';
import type { RowSources } from './row-source.ts';

const KIND_LETTERS = { scalar: 'f', generator: 'f', aggregate: 'a', window: 'w' } as const;

export const ROUTINE_ROWS: RowSources = {
  pg_proc: ({ sources }) => listRoutines(sources).map(procRow),
  pg_language: () =>
    Object.entries(LANGUAGE_OIDS).map(([lanname, oid]) => ({
      oid,
      lanname,
      lanowner: OWNER_OID,
      lanpltrusted: lanname === 'sql' || lanname === 'javascript',
    })),
  routines: (inventory) => listRoutines(inventory.sources).map((routine) => standardRow(routine, inventory)),
  parameters: (inventory) => listRoutines(inventory.sources).flatMap((routine) => parameterRows(routine, inventory)),
};

function procRow(routine: ListedRoutine): SystemRow {
  const { oid, schema, name, kind, parameters, returns, resultColumns, language = 'internal', body } = routine;
  const all = [...parameters, ...(resultColumns ?? [])];
  return {
    oid,
    proname: name,
    pronamespace: schemaOid(schema),
    proowner: OWNER_OID,
    prolang: LANGUAGE_OIDS[language],
    procost: 1,
    prokind: KIND_LETTERS[kind],
    proretset: kind === 'generator',
    provolatile: routine.isVolatile ? 'v' : 's',
    proparallel: routine.isVolatile ? 'u' : 's',
    pronargs: parameters.length,
    pronargdefaults: parameters.filter(({ isOptional }) => isOptional).length,
    prorettype: kind === 'generator' ? typeOidOf('record') : typeOid(returns),
    proargtypes: parameters.map(({ type }) => typeOid(type)),
    proallargtypes: resultColumns && all.map(({ type }) => typeOid(type)),
    proargmodes: resultColumns && all.map((_, index) => (index < parameters.length ? 'i' : 't')),
    proargnames: all.some((each) => each.name !== undefined) ? all.map((each) => each.name ?? '') : undefined,
    prosrc: body ?? name,
  };
}

function standardRow(routine: ListedRoutine, inventory: Inventory): SystemRow {
  const { schema, name, kind, returns, language = 'internal', body } = routine;
  const { databaseName } = inventory.sources.server;
  const type = returns && standardType(returns, databaseName);
  return {
    ...specificName(routine, inventory),
    routine_catalog: databaseName,
    routine_schema: schema,
    routine_name: name,
    routine_type: KIND_LETTERS[kind] === 'f' ? 'FUNCTION' : undefined,
    data_type: kind === 'generator' ? 'record' : (type?.data_type ?? '"any"'),
    type_udt_catalog: type?.udt_catalog,
    type_udt_schema: type?.udt_schema,
    type_udt_name: type?.udt_name,
    routine_body: language === 'sql' ? 'SQL' : 'EXTERNAL',
    routine_definition: body ?? name,
    external_language: language.toUpperCase(),
    parameter_style: 'GENERAL',
    security_type: 'INVOKER',
  };
}

function parameterRows(routine: ListedRoutine, inventory: Inventory): SystemRow[] {
  const { parameters, resultColumns = [] } = routine;
  return [...parameters, ...resultColumns].map(({ name, type }, index) => ({
    ...specificName(routine, inventory),
    ...(type === undefined ? { data_type: '"any"' } : standardType(type, inventory.sources.server.databaseName)),
    ordinal_position: index + 1,
    parameter_mode: index < parameters.length ? 'IN' : 'OUT',
    is_result: 'NO',
    as_locator: 'NO',
    parameter_name: name,
  }));
}

function specificName({ schema, name, oid }: ListedRoutine, { sources }: Inventory): SystemRow {
  return { specific_catalog: sources.server.databaseName, specific_schema: schema, specific_name: `${name}_${oid}` };
}

function typeOid(type: DataType | undefined): number {
  return type === undefined ? (typeOidOf('any') ?? 0) : describeType(type).oid;
}
