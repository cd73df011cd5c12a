import type {
  CreateSourceView,
  CreateTable,
  CreateTableLike,
  CreateView,
  ObjectName,
  SchemaBinding,
} from '../../ast/index.ts';
import { parseStringAfter } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { parseField } from '../data-types.ts';
import { parseDottedName, parseIdentifier } from '../names.ts';
import { parseObjectName } from '../object-names.ts';
import { parseProperties, parsePropertiesAfter } from '../properties.ts';
import { parseQuery } from '../queries/query.ts';
import { acceptDefaultCollation, acceptIfNotExists, parseUnorderedClauses } from './phrases.ts';

type ViewHead = Pick<CreateView, 'position' | 'replace' | 'scope'>;
type ViewClauses = Pick<CreateView, 'comment' | 'collation' | 'schemaBinding' | 'properties'>;

/** What follows the word VIEW. */
export function parseCreateView(cursor: Cursor, head: ViewHead): CreateView | CreateSourceView {
  const { scope } = head;
  const ifNotExists = acceptIfNotExists(cursor);
  const name = parseObjectName(cursor);
  if (
    scope !== 'persistent' &&
    !ifNotExists &&
    cursor.peek(cursor.at('(') ? cursor.pastParentheses() : 0).key === 'USING'
  ) {
    const schema = cursor.at('(') ? cursor.parenthesizedList(parseField) : undefined;
    cursor.expect('USING');
    const provider = parseDottedName(cursor).join('.');
    checkTemporaryName(cursor, name);
    return {
      kind: 'createSourceView',
      ...head,
      scope,
      name,
      schema,
      provider,
      options: parsePropertiesAfter(cursor, 'OPTIONS'),
    };
  }
  const columns = cursor.at('(') ? cursor.parenthesizedList(parseViewColumn) : undefined;
  const clauses = parseViewClauses(cursor);
  cursor.expect('AS');
  const query = cursor.sourced(parseQuery);
  const view: CreateView = {
    kind: 'createView',
    ...head,
    name,
    ifNotExists,
    columns,
    properties: {},
    ...clauses,
    query,
  };
  checkView(cursor, view);
  return view;
}

/** `CREATE TEMPORARY TABLE … USING …` is an older way to write a temporary view over files. */
export function temporaryTableAsView(cursor: Cursor, table: CreateTable | CreateTableLike): CreateSourceView {
  const { position, name, provider, location } = table;
  if (table.kind !== 'createTable' || table.query || table.mode !== 'create' || !provider) {
    throw cursor.invalid('There are no temporary tables. Use CREATE TEMPORARY VIEW.', position);
  }
  checkTemporaryName(cursor, name);
  const schema = table.columns.length > 0 ? table.columns.map(({ name, type }) => ({ name, type })) : undefined;
  const options = location === undefined ? table.options : { ...table.options, path: location };
  return { kind: 'createSourceView', position, name, scope: 'temporary', replace: false, schema, provider, options };
}

export function acceptSchemaBinding(cursor: Cursor): SchemaBinding | undefined {
  const { position } = cursor;
  if (!cursor.accept('WITH', 'SCHEMA')) return undefined;
  if (!cursor.settings.viewSchemaBinding) {
    throw cursor.error(
      'FEATURE_NOT_ENABLED',
      'WITH SCHEMA needs spark.sql.legacy.viewSchemaBindingMode=true.',
      position,
    );
  }
  if (cursor.accept('TYPE', 'EVOLUTION')) return 'typeEvolution';
  return cursor.expectChoice({ BINDING: 'binding', COMPENSATION: 'compensation', EVOLUTION: 'evolution' });
}

function parseViewColumn(cursor: Cursor): { name: string; comment?: string } {
  return { name: parseIdentifier(cursor), comment: parseStringAfter(cursor, 'COMMENT') };
}

function parseViewClauses(cursor: Cursor): Partial<ViewClauses> {
  const clauses = parseUnorderedClauses<ViewClauses>(cursor, {
    comment: () => parseStringAfter(cursor, 'COMMENT'),
    collation: acceptDefaultCollation,
    schemaBinding: acceptSchemaBinding,
    properties: () => (cursor.accept('TBLPROPERTIES') ? parseProperties(cursor) : undefined),
  });
  if (cursor.at('PARTITIONED', 'ON')) throw cursor.invalid('A view cannot be partitioned.');
  return clauses;
}

function checkView(cursor: Cursor, view: CreateView): void {
  const { position } = view;
  if (view.replace && view.ifNotExists) {
    throw cursor.invalid('CREATE VIEW can have OR REPLACE or IF NOT EXISTS, not both.', position);
  }
  if (view.scope === 'persistent') return;
  if (view.ifNotExists) throw cursor.invalid('A temporary view cannot have IF NOT EXISTS.', position);
  if (Object.keys(view.properties).length > 0) throw cursor.invalid('A temporary view has no properties.', position);
  if (view.schemaBinding) {
    const errorClass = 'UNSUPPORTED_FEATURE.TEMPORARY_VIEW_WITH_SCHEMA_BINDING_MODE';
    throw cursor.error(errorClass, 'A temporary view cannot have WITH SCHEMA.', position);
  }
  checkTemporaryName(cursor, view.name);
}

function checkTemporaryName(cursor: Cursor, name: ObjectName): void {
  if (name.kind === 'name' && name.parts.length > 1) {
    throw cursor.error('TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS', "A temporary view's name has one part.", name.position);
  }
}
