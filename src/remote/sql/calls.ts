import { containsType } from '../../types/data-type.ts';
import { DATETIME_FORMS } from './datetime-forms.ts';
import type { CallShape, Form, Forms, Operand } from './form.ts';
import { INTERVAL_FORMS, scaled } from './interval-forms.ts';
import { isCalendarInterval, untranslatable } from './names.ts';
import { decimalQuotient, NUMBER_FORMS } from './number-forms.ts';
import { COMPARING_FORMS, SPARK_FORMS } from './spark-forms.ts';
import { TEXT_FORMS } from './text-forms.ts';

const PREFIX = 'pg_catalog.';

const POSTGRES_FORMS: Forms = {
  ...NUMBER_FORMS,
  ...INTERVAL_FORMS,
  ...DATETIME_FORMS,
  ...TEXT_FORMS,
  '/': (args, call) => (isCalendarInterval(call.type) ? scaled('/') : decimalQuotient)(args, call),
  retag: ([value]) => value.sql,
  subscript: ([array, index]) => `get(${array.sql}, ${index.sql} - 1)`,
};

export function isPostgresFunction(name: string): boolean {
  return name.startsWith(PREFIX);
}

export function writtenName(name: string): string {
  return name.replace(PREFIX, '').replace(/^prefix/, '');
}

/** Spells a scalar call, or refuses it by name. */
export function callSql(call: CallShape, args: readonly Operand[]): string {
  const sql = formFor(call, args)?.(args, call);
  if (sql === undefined) throw untranslatable(`this use of \`${writtenName(call.name)}\``);
  return `(${sql})`;
}

function formFor({ name, type }: CallShape, args: readonly Operand[]): Form | undefined {
  if (isPostgresFunction(name)) return POSTGRES_FORMS[name.slice(PREFIX.length)];
  const hasInterval = [type, ...args.map((arg) => arg.type)].some((each) => containsType(each, isCalendarInterval));
  return COMPARING_FORMS[name] ?? (hasInterval ? undefined : SPARK_FORMS[name]);
}
