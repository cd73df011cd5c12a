import type { Call } from '../../plan/expression.ts';
import { childTypes, isIntegral, isTimestamp } from '../../types/data-type.ts';
import type { Row } from '../../types/value.ts';
import { writtenName } from './calls.ts';
import type { Operand } from './form.ts';
import { sparkInterval } from './interval-forms.ts';
import { untranslatable } from './names.ts';

/** Functions that run side by side come as one call. Alone, a function with one column is just itself. */
function nameOf({ name, options, type }: Call): string {
  if (name !== 'zip_rows') return name;
  const { parts } = options as { parts: readonly { name: string }[] };
  if (childTypes(type).length === 1 && parts[0].name.startsWith('pg_catalog.')) return parts[0].name;
  throw untranslatable('WITH ORDINALITY, or several set-returning functions side by side');
}

export function generatorSql(call: Call, args: readonly Operand[]): string {
  const name = nameOf(call);
  if (name === 'pg_catalog.unnest' || name === 'explode') return `explode(${args[0].sql})`;
  if (name === 'posexplode' || name === 'inline') return `${name}(${args[0].sql})`;
  const series = name === 'pg_catalog.generate_series' ? seriesSql(args) : undefined;
  if (series === undefined) throw untranslatable(`this use of \`${writtenName(name)}\``);
  return `explode(${series})`;
}

/** Spark fails where the step leads away from the end, and Postgres gives no rows. */
function seriesSql([start, stop, step]: readonly Operand[]): string | undefined {
  const direction = directionOf(step);
  if (direction === undefined || !(isIntegral(start.type) || isTimestamp(start.type))) return undefined;
  const stride = isTimestamp(start.type) ? sparkInterval(step.sql) : step.sql;
  const arrives = `${start.sql} ${direction > 0 ? '<=' : '>='} ${stop.sql}`;
  const isMonthly = isTimestamp(start.type) && (step.value as Row)[0] !== 0;
  // Postgres adds each step to the last value, so that a short month shortens all later ones. Spark multiplies.
  const drifts = `WHEN day(${start.sql}) > 28 THEN raise_error('On a cluster, a series of months must start by the 28th.')`;
  return `CASE ${isMonthly ? drifts : ''} WHEN ${arrives} THEN sequence(${start.sql}, ${stop.sql}, ${stride}) END`;
}

/** Known for a constant step whose parts all have one sign. */
function directionOf({ value }: Operand): number | undefined {
  const signs = new Set([value ?? 0].flat().map((part) => Math.sign(Number(part))));
  signs.delete(0);
  return signs.size === 1 ? [...signs][0] : undefined;
}
