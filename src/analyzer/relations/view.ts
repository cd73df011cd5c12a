import type { ViewColumn, ViewRelation } from '../../catalog/lookup.ts';
import { checkDistinctColumns, quoteName, sameName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { withoutLengths } from '../../functions/coercion/cast-to.ts';
import { canUpCast, castTo, explicitCast } from '../../functions/coercion/index.ts';
import { parseQuery } from '../../parser/index.ts';
import { reference } from '../../plan/build.ts';
import type { Attribute, Expression } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { sameType, typeSql } from '../../types/type-names.ts';
import { attributesOf, planOf } from '../names/bound-relation.ts';
import type { QueryContext } from '../query-context.ts';
import { namedColumn } from '../select/named-column.ts';
import { withinStored } from '../stored-sql.ts';
import { bindRelation } from './bind-relation.ts';

/** Analyzes the view's text again, and fits the result to the columns that the view was defined with. */
export function expandView(view: ViewRelation, from: QueryContext): LogicalPlan {
  return withinStored(view, from, (query) => {
    const syntax = parseQuery(view.body.text, view.body.env);
    const body = bindRelation(syntax, { ...query, syntax });
    const sources = attributesOf(body.columns);
    if (view.schemaBinding === 'evolution') {
      checkDistinctColumns(
        sources.map(({ name }) => name),
        view.body.env,
      );
      return planOf(body);
    }
    const items = view.columns.map((column) =>
      namedColumn(column.name, asDeclared(sourceOf(column, view, sources), column, view), query.context.ids),
    );
    return { kind: 'project', input: body.plan, items };
  });
}

function sourceOf(column: ViewColumn, view: ViewRelation, sources: readonly Attribute[]): Attribute {
  const matches = (name: string): boolean => sameName(name, column.sourceName, view.body.env);
  const declared = view.columns.filter(({ sourceName }) => matches(sourceName));
  const found = sources.filter(({ name }) => matches(name));
  if (found.length === declared.length) return found[declared.indexOf(column)];
  throw new SqlError(
    'INCOMPATIBLE_VIEW_SCHEMA_CHANGE',
    `The view ${quoteName(view.name)} needs ${declared.length} \`${column.sourceName}\`, but its query now has ${found.length}.`,
    { hint: 'Define the view again with CREATE OR REPLACE VIEW.' },
  );
}

function asDeclared(source: Attribute, column: ViewColumn, { name, body, schemaBinding }: ViewRelation): Expression {
  const value = reference(source);
  const type = withoutLengths(column.type);
  if (schemaBinding === 'typeEvolution' || sameType(source.type, type)) return value;
  if (schemaBinding === 'compensation') return explicitCast(value, type, { ...body.env, ansi: true }, false);
  if (canUpCast(source.type, type)) return castTo(value, type, body.env);
  const change = `was ${typeSql(type)}, and is now ${typeSql(source.type)}`;
  throw new SqlError('CANNOT_UP_CAST_DATATYPE', `The column \`${column.name}\` of ${quoteName(name)} ${change}.`);
}
