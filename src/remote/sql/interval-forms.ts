import { isTimestamp } from '../../types/data-type.ts';
import { DAY, microsOf, timeOfDay } from './clock.ts';
import { type Form, type Forms, type Operand, strict } from './form.ts';
import { isCalendarInterval } from './names.ts';

function intervalSql(args: readonly Operand[], months: string, days: string, micros: string): string {
  return strict(
    args,
    `named_struct('m', CAST(${months} AS INT), 'd', CAST(${days} AS INT), 'u', CAST(${micros} AS BIGINT))`,
  );
}

/** What Postgres compares intervals by: a month counts as 30 days. */
export function spanSql(interval: string): string {
  return `((${interval}.m * 30BD + ${interval}.d) * ${DAY} + ${interval}.u)`;
}

export function sparkInterval(interval: string): string {
  return `make_interval(0, ${interval}.m, 0, ${interval}.d, 0, 0, CAST(${interval}.u AS DECIMAL(19, 0)) * 0.000001)`;
}

const sum: Form = (args) => {
  const [left, right] = args;
  if (!isCalendarInterval(right.type)) return undefined;
  if (isTimestamp(left.type)) return `${left.sql} + ${sparkInterval(right.sql)}`;
  if (!isCalendarInterval(left.type)) return undefined;
  const [months, days, micros] = ['m', 'd', 'u'].map((part) => `${left.sql}.${part} + ${right.sql}.${part}`);
  return intervalSql(args, months, days, micros);
};

const difference: Form = (args) => {
  if (!isTimestamp(args[0].type)) return undefined;
  const micros = `(${microsOf(args[0])} - ${microsOf(args[1])})`;
  return intervalSql(args, '0', `${micros} div ${DAY}`, `${micros} % ${DAY}`);
};

/** The fraction of the months becomes days, and that of the days becomes time. */
export function scaled(operator: '*' | '/'): Form {
  return (args) => {
    const [months, days, micros] = ['m', 'd', 'u'].map((part) => `(${args[0].sql}.${part} ${operator} ${args[1].sql})`);
    const spareDays = `round(${months} % 1 * 30, 6)`;
    const seconds = `round((${days} % 1 + ${spareDays} % 1) * 86400, 6)`;
    const wholeDays = [days, spareDays, `${seconds} / 86400`].map((part) => `CAST(${part} AS INT)`).join(' + ');
    return intervalSql(args, months, wholeDays, `rint(${micros} + ${seconds} % 86400 * 1000000)`);
  };
}

/** Subtracts field by field. A missing day is borrowed from the month of the earlier time. */
const age: Form = (args) => {
  const [end, start] = args.map(({ sql }) => sql);
  const [late, early] = [`greatest(${end}, ${start})`, `least(${end}, ${start})`];
  const time = `(${timeOfDay(late)} - ${timeOfDay(early)})`;
  const days = `(day(${late}) - day(${early}) - IF(${time} < 0, 1, 0))`;
  const months = `(year(${late}) - year(${early})) * 12 + month(${late}) - month(${early}) - IF(${days} < 0, 1, 0)`;
  const signed = (amount: string): string => `IF(${end} < ${start}, -1, 1) * (${amount})`;
  const borrowed = `IF(${days} < 0, day(last_day(CAST(${early} AS DATE))), 0)`;
  return intervalSql(args, signed(months), signed(`${days} + ${borrowed}`), signed(`pmod(${time}, ${DAY})`));
};

export const INTERVAL_FORMS: Forms = {
  '+': sum,
  '-': difference,
  '*': scaled('*'),
  'prefix-': (args) => intervalSql(args, `- ${args[0].sql}.m`, `- ${args[0].sql}.d`, `- ${args[0].sql}.u`),
  age,
};
