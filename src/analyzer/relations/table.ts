import type { CatalogRelation } from '../../catalog/lookup.ts';
import { quoteName, sameName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { didYouMean } from '../../errors/suggestions.ts';
import { withoutLengths } from '../../functions/coercion/cast-to.ts';
import { hasChars, padChars } from '../../functions/coercion/char-padding.ts';
import type * as ast from '../../parser/ast/index.ts';
import { type IdSource, passThrough, reference } from '../../plan/build.ts';
import type { Attribute } from '../../plan/expression.ts';
import { declaredSchema, type FileSet } from '../../plan/file-set.ts';
import type { LogicalPlan, Scan } from '../../plan/logical-plan.ts';
import type { Field } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import type { AnalysisContext } from '../context.ts';
import { type BoundRelation, relationOf } from '../names/bound-relation.ts';
import { nameParts } from '../names/object-name.ts';
import { NO_INPUT, scopeOver } from '../names/scope.ts';
import type { QueryContext } from '../query-context.ts';
import { declarationOf } from '../select/named-column.ts';
import { mentionsMetadata, withMetadata } from './file-metadata.ts';
import { applyHints } from './hints.ts';
import { checkKeepsVersions, timeTravelOptions } from './table-versions.ts';
import { expandView } from './view.ts';

/** A name in FROM is a CTE before it is anything in the catalog. */
export function bindTable(node: ast.Table, query: QueryContext): BoundRelation {
  const { catalog, env } = query.context;
  const scope = scopeOver(NO_INPUT, 'FROM', query);
  const parts = nameParts(node.name, scope);
  const common = query.commonTables.findLast(({ name }) => parts.length === 1 && sameName(name, parts[0], env));
  if (common !== undefined) return applyHints(common.mention(query), parts, query);
  const options = node.asOf ? { ...node.options, ...timeTravelOptions(node.asOf, scope) } : node.options;
  const found = catalog.findRelation(parts, options);
  if (found === undefined) throw tableNotFound(parts, query);
  if (node.asOf || options?.readChangeFeed) checkKeepsVersions(found, parts);
  const hasMetadata = found.kind === 'files' && mentionsMetadata(query);
  const relation = relationOf(planFor(found, parts, hasMetadata, query), found.name);
  return applyHints(hasMetadata ? hidingMetadata(relation) : relation, found.name, query);
}

function hidingMetadata({ plan, columns }: BoundRelation): BoundRelation {
  const hidden = columns.slice(-1).map((column) => ({ ...column, isMetadata: true }));
  return { plan, columns: columns.slice(0, -1), hidden };
}

function planFor(
  relation: CatalogRelation,
  parts: readonly string[],
  hasMetadata: boolean,
  query: QueryContext,
): LogicalPlan {
  const { ids } = query.context;
  const name = parts.join('.');
  switch (relation.kind) {
    case 'files': {
      const scan = scanOf(name, relation.files, ids);
      return withPaddedChars(hasMetadata ? withMetadata(scan, ids) : scan, query.context);
    }
    case 'memory': {
      const { batches, statistics, schema, copy, fill, clusterName } = relation;
      return { kind: 'memoryScan', name, batches, statistics, copy, fill, clusterName, ...allColumns(schema, ids) };
    }
    case 'view':
      return expandView(relation, query);
  }
}

export function scanOf(name: string, files: FileSet, ids: IdSource): Scan {
  const { output, ordinals } = allColumns(declaredSchema(files), ids);
  return { kind: 'scan', name, files, pruning: [], output, ordinals: files.columnOrder ?? ordinals };
}

/** Files that another program wrote may hold CHAR values without their padding. */
export function withPaddedChars(scan: Scan, { ids, env }: AnalysisContext): LogicalPlan {
  const { schema } = scan.files;
  if (!schema.some(({ type }) => hasChars(type)) || !booleanSetting(env, 'spark.sql.readSideCharPadding', true))
    return scan;
  const items = scan.output.map((column, index) => {
    const { type } = schema[scan.ordinals[index]];
    if (!hasChars(type)) return passThrough(column);
    return { attribute: { ...column, id: ids.next() }, expression: padChars(reference(column), type, env) };
  });
  return { kind: 'project', input: scan, items };
}

function allColumns(schema: readonly Field[], ids: IdSource): { output: Attribute[]; ordinals: number[] } {
  return {
    output: schema.map((field) => ({
      ...ids.attribute(field.name, withoutLengths(field.type)),
      declaration: declarationOf(field),
    })),
    ordinals: schema.map((_, ordinal) => ordinal),
  };
}

function tableNotFound(parts: readonly string[], { context, commonTables }: QueryContext): SqlError {
  const known = [...commonTables.map(({ name }) => name), ...context.catalog.relationsBeside(parts)];
  const hint = didYouMean(parts[parts.length - 1], known) ?? 'SHOW TABLES lists the tables and views.';
  return new SqlError('TABLE_OR_VIEW_NOT_FOUND', `There is no table or view named ${quoteName(parts)}.`, { hint });
}
