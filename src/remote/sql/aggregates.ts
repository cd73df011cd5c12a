import type { AggregateCall, Call, Expression, FrameBound, SortKey, WindowCall } from '../../plan/expression.ts';
import { containsType } from '../../types/data-type.ts';
import { writtenName } from './calls.ts';
import { spanSql, sparkInterval } from './interval-forms.ts';
import { isCalendarInterval, untranslatable } from './names.ts';

export type Print = (expression: Expression) => string;

/** Their bound arguments are the ones that Spark takes. */
const SAME_CALL: ReadonlySet<string> = new Set(
  `count sum avg min max bool_and bool_or every any some bit_and bit_or bit_xor count_if stddev stddev_samp stddev_pop std
  variance var_samp var_pop corr covar_pop covar_samp regr_slope regr_intercept regr_r2 regr_count skewness kurtosis
  max_by min_by row_number rank dense_rank percent_rank cume_dist`.split(/\s+/),
);

/** These take no frame. */
const RANKING = /^(row_number|rank|dense_rank|percent_rank|cume_dist|ntile|lag|lead)$/;
const PICKING = /^(first|first_value|last|last_value|any_value|lag|lead|nth_value)$/;

export function orderSql(keys: readonly SortKey[], print: Print): string {
  const items = keys.map(({ expression, descending, nullsFirst }) => {
    const value = isCalendarInterval(expression.type) ? spanSql(print(expression)) : print(expression);
    // A bare number would be taken for a column's position.
    const key = /^\d+$|^:/.test(value) ? `coalesce(${value})` : value;
    return `${key} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
  });
  return `ORDER BY ${items.join(', ')}`;
}

/** `over` is the window, where there is one. */
export function aggregateSql(call: AggregateCall | Call, print: Print, over = ''): string {
  const { name, args, options } = call;
  const { distinct, filter, orderBy = [] } = call as Partial<AggregateCall>;
  const list = (distinct ? 'DISTINCT ' : '') + args.map(print).join(', ');
  const tail = (filter ? ` FILTER (WHERE ${print(filter)})` : '') + over;
  const within = orderBy.length > 0 ? ` WITHIN GROUP (${orderSql(orderBy, print)})` : '';
  if (PICKING.test(name) && !within) {
    const ignoresNulls = options === true || (options as { ignoreNulls?: boolean } | undefined)?.ignoreNulls;
    return `${name}(${list})${ignoresNulls ? ' IGNORE NULLS' : ''}${tail}`;
  }
  if (args.some(({ type }) => containsType(type, isCalendarInterval))) {
    throw untranslatable(`\`${writtenName(name).replace('interval_', '')}\` of intervals`);
  }
  if (SAME_CALL.has(name) && !within) return `${name}(${list || (name === 'count' ? '1' : '')})${tail}`;
  if (name === 'ntile') return `ntile(${options})${tail}`;
  if (name === 'pg_catalog.string_agg' && args[1].kind === 'literal') return `listagg(${list})${within}${tail}`;
  const sql = distinct ? undefined : (percentileSql(call, print, tail) ?? collectedSql(call, print, tail));
  if (sql === undefined) throw untranslatable(`this use of \`${writtenName(name)}\``);
  return sql;
}

function percentileSql({ name, args, options }: AggregateCall | Call, print: Print, tail: string): string | undefined {
  if (name !== 'percentile_cont' && name !== 'median') return undefined;
  const { percentages, descending } = options as { percentages: unknown; descending?: boolean };
  if (typeof percentages !== 'number') return undefined;
  return `percentile_cont(${percentages}) WITHIN GROUP (ORDER BY ${print(args[0])}${descending ? ' DESC' : ''})${tail}`;
}

/** Spark's lists drop NULLs and have no order, so each value is collected in a struct with its keys, and sorted. */
function collectedSql(call: AggregateCall | Call, print: Print, tail: string): string | undefined {
  const { name, args, options } = call;
  if (!/^pg_catalog\.(array_agg|array_of_rows|percentile_disc)$/.test(name)) return undefined;
  const keys = (call as AggregateCall).orderBy ?? [];
  if (keys.some(({ expression }) => containsType(expression.type, isCalendarInterval))) return undefined;
  const fields = keys.map(({ expression }, at) => `, 'k${at}', ${print(expression)}`).join('');
  const entries = `collect_list(named_struct('v', ${print(args[0])}${fields}))${tail}`;
  const sorted =
    keys.length === 0 ? entries : `array_sort(${entries}, (a, b) -> CASE ${keys.map(verdicts).join(' ')} ELSE 0 END)`;
  if (name === 'pg_catalog.array_of_rows') return `(${sorted}).v`;
  if (name === 'pg_catalog.array_agg') return `CASE WHEN size(${entries}) > 0 THEN (${sorted}).v END`;
  const pick = `get(kept, CAST(greatest(ceil(${Number(options)}D * size(kept)), 1) AS INT) - 1)`;
  return `transform(array(array_compact((${sorted}).v)), kept -> ${pick})[0]`;
}

function verdicts({ descending, nullsFirst }: SortKey, at: number): string {
  const [a, b] = [`a.k${at}`, `b.k${at}`];
  const [less, ofNull] = [descending ? 1 : -1, nullsFirst ? -1 : 1];
  const nulls = `WHEN (${a} IS NULL) != (${b} IS NULL) THEN IF(${a} IS NULL, ${ofNull}, ${-ofNull})`;
  return `${nulls} WHEN ${a} < ${b} THEN ${less} WHEN ${a} > ${b} THEN ${-less}`;
}

export function windowSql(call: WindowCall, print: Print): string {
  const { partitionBy, orderBy, frame } = call;
  if (partitionBy.some(({ type }) => containsType(type, isCalendarInterval)))
    throw untranslatable('partitioning by an interval');
  const isRanking = RANKING.test(call.function.name);
  const isWhole = frame.unit === 'range' && orderBy.length === 0;
  const bounds = (): string =>
    `${frame.unit.toUpperCase()} BETWEEN ${boundSql(frame.start, 'PRECEDING', call, print)} AND ${boundSql(frame.end, 'FOLLOWING', call, print)}`;
  const clauses = [
    partitionBy.length > 0 && `PARTITION BY ${partitionBy.map(print).join(', ')}`,
    // Spark ranks only in some order, and in Postgres all rows are then peers.
    orderBy.length > 0 ? orderSql(orderBy, print) : isRanking && 'ORDER BY true',
    !isRanking && !isWhole && bounds(),
  ];
  return aggregateSql(call.function, print, ` OVER (${clauses.filter(Boolean).join(' ')})`);
}

function boundSql(bound: FrameBound, side: string, { orderBy: [key] }: WindowCall, print: Print): string {
  if (bound.kind === 'rows') return `${Math.abs(bound.offset)} ${bound.offset < 0 ? 'PRECEDING' : 'FOLLOWING'}`;
  if (bound.kind !== 'value') return bound.kind === 'current' ? 'CURRENT ROW' : `UNBOUNDED ${side}`;
  const edge = bound.edge.kind === 'cast' ? bound.edge.input : bound.edge;
  const operator = edge.kind === 'call' ? writtenName(edge.name) : '';
  if (edge.kind !== 'call' || !/^[+-]$/.test(operator)) throw untranslatable('this RANGE frame');
  const distance = edge.args[1];
  const amount = isCalendarInterval(distance.type) ? sparkInterval(print(distance)) : print(distance);
  return `${amount} ${(operator === '+') === key.descending ? 'PRECEDING' : 'FOLLOWING'}`;
}
