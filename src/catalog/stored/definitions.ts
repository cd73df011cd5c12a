import type { DatabaseEntry, FunctionEntry, StoredText, ViewEntry } from '../entries.ts';
import { isJavaScript } from '../javascript-functions.ts';
import type { FunctionResult } from '../lookup.ts';
import { type LoadContext, loadColumn, loadType, storeColumn, storeType } from './columns.ts';
import { loadPath, storePath } from './paths.ts';
import type { StoredObject } from './stored-object.ts';

// The stored forms of databases, views and functions. In each table of spellings, the values are the stored ones.

const DIALECTS = { spark: 'spark', postgres: 'postgres' };
const BODY_KINDS = { query: 'query', expression: 'expression' };
const NULL_INPUTS = { called: 'CALLED', returnsNull: 'RETURNS NULL' };
const SCHEMA_BINDINGS = {
  binding: 'BINDING',
  compensation: 'COMPENSATION',
  typeEvolution: 'TYPE EVOLUTION',
  evolution: 'EVOLUTION',
};

type Annotations = Pick<DatabaseEntry, 'comment' | 'collation' | 'properties'>;

export function storeAnnotations({ comment, collation, properties }: Annotations): object {
  return { comment, collation, properties };
}

export function loadAnnotations(stored: StoredObject): Annotations {
  return {
    comment: stored.optionalText('comment'),
    collation: stored.optionalText('collation'),
    properties: stored.properties('properties'),
  };
}

export function storeDatabase(database: DatabaseEntry, warehouse: string): object {
  const { name, location, owner } = database;
  return { name, location: storePath(location, warehouse), owner, ...storeAnnotations(database) };
}

export function loadDatabase(stored: StoredObject, { warehouse }: LoadContext): DatabaseEntry {
  return {
    name: stored.text('name'),
    location: loadPath(stored.text('location'), warehouse),
    owner: stored.text('owner'),
    ...loadAnnotations(stored),
  };
}

export function storeView(view: ViewEntry): object {
  return {
    id: view.id,
    created: new Date(view.createdAt).toISOString(),
    columns: view.columns.map((column) => ({ ...storeColumn(column), source: column.sourceName })),
    schemaBinding: view.schemaBinding && SCHEMA_BINDINGS[view.schemaBinding],
    body: storeBody(view.body),
    ...storeAnnotations(view),
  };
}

export function loadView(stored: StoredObject, context: LoadContext): ViewEntry {
  return {
    kind: 'view',
    id: stored.text('id'),
    createdAt: stored.moment('created'),
    columns: stored
      .objects('columns')
      .map((column) => ({ ...loadColumn(column, context), sourceName: column.text('source') })),
    schemaBinding: stored.has('schemaBinding') ? stored.choice('schemaBinding', SCHEMA_BINDINGS) : undefined,
    body: loadBody(stored.object('body')),
    ...loadAnnotations(stored),
  };
}

export function storeFunction(entry: FunctionEntry): object {
  const { id, parameters, returns, comment } = entry;
  const signature = {
    id,
    parameters: parameters.map(storeColumn),
    returns: returns.kind === 'scalar' ? storeType(returns.type) : undefined,
    returnsTable: returns.kind === 'table' ? returns.columns.map(storeColumn) : undefined,
    comment,
  };
  if (isJavaScript(entry)) {
    const { source, deterministic, onNullInput } = entry;
    return { ...signature, javascript: source, deterministic, onNullInput: onNullInput && NULL_INPUTS[onNullInput] };
  }
  return {
    ...signature,
    bodyKind: BODY_KINDS[entry.bodyKind],
    body: storeBody(entry.body),
    readsData: entry.readsData,
  };
}

export function loadFunction(stored: StoredObject, context: LoadContext): FunctionEntry {
  const signature = {
    id: stored.text('id'),
    parameters: stored.objects('parameters').map((parameter) => loadColumn(parameter, context)),
    comment: stored.optionalText('comment'),
  };
  if (stored.has('javascript')) {
    return {
      ...signature,
      returns: { kind: 'scalar', type: loadType(stored, 'returns', context) },
      source: stored.text('javascript'),
      deterministic: stored.flag('deterministic'),
      onNullInput: stored.has('onNullInput') ? stored.choice('onNullInput', NULL_INPUTS) : undefined,
    };
  }
  return {
    ...signature,
    returns: loadResult(stored, context),
    bodyKind: stored.choice('bodyKind', BODY_KINDS),
    body: loadBody(stored.object('body')),
    readsData: stored.flag('readsData'),
  };
}

function loadResult(stored: StoredObject, context: LoadContext): FunctionResult {
  if (!stored.has('returnsTable')) return { kind: 'scalar', type: loadType(stored, 'returns', context) };
  return { kind: 'table', columns: stored.objects('returnsTable').map((column) => loadColumn(column, context)) };
}

function storeBody({ text, dialect, database, settings }: StoredText): object {
  return { sql: text, dialect: DIALECTS[dialect], database, settings };
}

function loadBody(stored: StoredObject): StoredText {
  return {
    text: stored.text('sql'),
    dialect: stored.choice('dialect', DIALECTS),
    database: stored.text('database'),
    settings: stored.properties('settings'),
    // What lasts cannot name anything temporary.
    temporaryNames: { views: [], functions: [], variables: [] },
  };
}
