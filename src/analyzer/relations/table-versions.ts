import { DELTA } from '../../catalog/delta-tables.ts';
import type { CatalogRelation } from '../../catalog/lookup.ts';
import { quoteName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { wrongArgumentCount } from '../../functions/binding/errors.ts';
import { castTo } from '../../functions/coercion/index.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression } from '../../plan/expression.ts';
import { isFoldable } from '../../plan/references.ts';
import { isIntegral, STRING, TIMESTAMP } from '../../types/data-type.ts';
import { isoText } from '../../types/iso-text.ts';
import type { AnalysisContext } from '../context.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { awaitsParameters } from '../expressions/parameter.ts';
import type { Scope } from '../names/scope.ts';

// Earlier versions of a table, and its changes, are asked for by the options that Spark's readers take.

export function timeTravelOptions({ kind, value }: ast.AsOf, scope: Scope): ast.Properties {
  const { context } = scope.query;
  const bound = bindExpression(value, scope);
  if (awaitsParameters(bound, context)) return {};
  return kind === 'version'
    ? { versionAsOf: constantText(bound, context) }
    : { timestampAsOf: timestampText(bound, context) };
}

/** The table that `table_changes(table, start [, end])` reads. A number is a version, and anything else a time. */
export function changesAsTable({ args, position }: ast.Call, scope: Scope): ast.Table {
  if (args.length < 2 || args.length > 3) throw wrongArgumentCount('table_changes', '2 or 3', args.length);
  const { context } = scope.query;
  const [expression, ...ends] = args;
  const options = ends.map((end, index) => {
    const bound = bindExpression(end, scope);
    const prefix = index === 0 ? 'starting' : 'ending';
    if (awaitsParameters(bound, context)) return [`${prefix}Version`, 'latest'];
    if (isIntegral(bound.type)) return [`${prefix}Version`, constantText(bound, context)];
    return [`${prefix}Timestamp`, timestampText(bound, context)];
  });
  const name: ast.ObjectName = { kind: 'identifierClause', position, expression };
  return { kind: 'table', position, name, options: { readChangeFeed: 'true', ...Object.fromEntries(options) } };
}

export function checkKeepsVersions(relation: CatalogRelation, parts: readonly string[]): void {
  if (relation.kind === 'files' && relation.files.format === DELTA) return;
  throw new SqlError('UNSUPPORTED_FEATURE.TIME_TRAVEL', `${quoteName(parts)} keeps no earlier versions.`);
}

function constantText(value: Expression, context: AnalysisContext): string {
  if (!isFoldable(value)) throw new SqlError('NON_FOLDABLE_ARGUMENT', 'A version must be a constant.');
  return String(context.evaluate(castTo(value, STRING, context.env)));
}

function timestampText(value: Expression, context: AnalysisContext): string {
  if (!isFoldable(value)) {
    throw new SqlError('INVALID_TIME_TRAVEL_TIMESTAMP_EXPR.UNEVALUABLE', 'The time to read at must be a constant.');
  }
  const isTime = ['string', 'date', 'timestamp', 'timestamp_ntz'].includes(value.type.kind);
  const micros = isTime ? context.evaluate(castTo(value, TIMESTAMP, context.env, 'try')) : null;
  const text = micros === null ? undefined : isoText(TIMESTAMP)?.(micros);
  if (text !== undefined) return text;
  throw new SqlError('INVALID_TIME_TRAVEL_TIMESTAMP_EXPR.INPUT', 'The time to read at is not a timestamp.');
}
