import type * as pg from 'libpg-query';
import { notImplemented } from '../../../errors/sql-error.ts';
import type * as ast from '../../ast/index.ts';
import { itemsOf, namesOf, required } from '../parse-tree.ts';
import { relationName } from '../queries/from.ts';
import { translateQuery } from '../queries/query.ts';
import { translateDropFunction } from './functions.ts';
import type { StatementSource } from './statement.ts';

export function isTemporary({ relpersistence, schemaname }: pg.RangeVar = {}): boolean {
  return relpersistence === 't' || schemaname === 'pg_temp';
}

export function translateView(node: pg.ViewStmt, { position, text, outline }: StatementSource): ast.CreateView {
  if (node.options || node.withCheckOption !== 'NO_CHECK_OPTION' || /^[^(]*\brecursive\s+view\b/i.test(outline)) {
    throw notImplemented('the options of a view');
  }
  const keyword = required(/(?<![\w$".])as(?![\w$"])/i.exec(outline) ?? undefined);
  return {
    kind: 'createView',
    position,
    name: relationName(node.view),
    scope: isTemporary(node.view) ? 'temporary' : 'persistent',
    replace: node.replace ?? false,
    ifNotExists: false,
    columns: node.aliases && namesOf(node.aliases).map((name) => ({ name })),
    properties: {},
    query: { tree: translateQuery(node.query), text: text.slice(keyword.index + keyword[0].length).trim() },
  };
}

export function translateCreateSchema(node: pg.CreateSchemaStmt, { position }: StatementSource): ast.CreateDatabase {
  if (node.authrole || node.schemaElts) throw notImplemented('an owner or objects in CREATE SCHEMA');
  const name: ast.PlainName = { kind: 'name', position, parts: [required(node.schemaname)] };
  return { kind: 'createDatabase', position, name, ifNotExists: node.if_not_exists ?? false, properties: {} };
}

export function translateDrop(node: pg.DropStmt, source: StatementSource): ast.Statement {
  const { position } = source;
  const { objects = [], removeType, missing_ok: ifExists = false } = node;
  if (objects.length > 1) throw notImplemented('dropping several objects in one statement');
  const name = (): ast.PlainName => ({ kind: 'name', position, parts: objectName(objects[0]) });
  if (removeType === 'OBJECT_FUNCTION') return translateDropFunction(node, source);
  if (removeType === 'OBJECT_TABLE') return { kind: 'dropTable', position, name: name(), ifExists };
  if (removeType === 'OBJECT_VIEW') return { kind: 'dropView', position, name: name(), ifExists };
  if (removeType !== 'OBJECT_SCHEMA') throw notImplemented(`DROP ${objectKind(removeType)}`);
  return { kind: 'dropDatabase', position, name: name(), ifExists, cascade: node.behavior === 'DROP_CASCADE' };
}

export function translateComment(node: pg.CommentStmt, { position }: StatementSource): ast.Statement {
  const { objtype, object, comment = null } = node;
  const named = (parts: readonly string[]): ast.PlainName => ({ kind: 'name', position, parts });
  const action = { kind: 'setComment', comment } as const;
  switch (objtype) {
    case 'OBJECT_SCHEMA':
      return { kind: 'alterDatabase', position, name: named(objectName(object)), action };
    case 'OBJECT_TABLE':
    case 'OBJECT_VIEW': {
      const target = objtype === 'OBJECT_VIEW' ? 'view' : 'table';
      return { kind: 'alterTable', position, target, name: named(objectName(object)), action };
    }
    case 'OBJECT_COLUMN': {
      const parts = objectName(object);
      const changes = [{ position, path: parts.slice(-1), comment: comment ?? '' }];
      const name = named(parts.slice(0, -1));
      return { kind: 'alterTable', position, target: 'table', name, action: { kind: 'alterColumns', changes } };
    }
    default:
      throw notImplemented(`COMMENT ON ${objectKind(objtype)}`);
  }
}

function objectName(node: pg.Node | undefined): string[] {
  const object = required(node);
  return namesOf('List' in object ? itemsOf(object) : [object]);
}

export function objectKind(type: pg.ObjectType | undefined): string {
  return required(type).replace('OBJECT_', '').replaceAll('_', ' ');
}
