import { quoteIdentifier } from '../../types/type-names.ts';
import { type Form, type Forms, listSql, type Operand } from './form.ts';
import { spanSql } from './interval-forms.ts';
import { isCalendarInterval } from './names.ts';
import { castSql } from './values.ts';

/** Functions whose bound arguments are the ones that Spark takes. Any other is refused, and never guessed at. */
const SAME_CALL = `
  not isnull isnotnull abs greatest least isnan nanvl div pmod rint sqrt cbrt exp sin cos tan atan atan2 degrees radians
  sinh cosh tanh cot width_bucket lower upper length octet_length bit_length concat concat_ws replace translate
  repeat reverse instr startswith endswith contains lpad rpad left right split_part md5 ascii btrim substring
  trim ltrim rtrim
  date_add date_sub datediff make_date make_timestamp_ntz make_timestamp_ltz year quarter month day dayofmonth hour minute
  last_day add_months array size array_contains array_join array_distinct flatten element_at try_element_at
  transform exists forall filter`;

const COMPARISONS = ['=', '<', '<=', '>', '>=', '<=>'];

const sameCall: Form = (args, { name, options }) => (options === undefined ? `${name}(${listSql(args)})` : undefined);

/** The cast keeps the local engine's type, which the expressions around it were resolved by. */
const arithmetic: Form = ([left, right], { name, type }) => castSql(`${left.sql} ${name} ${right.sql}`, type);

const comparison: Form = (args, { name }) => {
  const [left, right] = args.map((arg) => (isCalendarInterval(arg.type) ? spanSql(arg.sql) : arg.sql));
  return `${left} ${name} ${right}`;
};

const rounding: Form = ([value], { name, type, options }) => {
  const { digits } = options as { digits: number };
  return castSql(`${name}(${value.sql}${digits === 0 ? '' : `, ${digits}`})`, type);
};

const like: Form = (args, { name, options }) =>
  args.length === 2 && options === undefined ? `${name}(${listSql(args)})` : undefined;

function structField([struct]: readonly Operand[], options: unknown): string | undefined {
  if (struct.type.kind !== 'struct') return undefined;
  return `${struct.sql}.${quoteIdentifier(struct.type.fields[(options as { ordinal: number }).ordinal].name)}`;
}

function each(names: readonly string[], form: Form): Forms {
  return Object.fromEntries(names.map((name) => [name, form]));
}

/** These work on intervals too. */
export const COMPARING_FORMS: Forms = {
  ...each(COMPARISONS, comparison),
  ...each(['isnull', 'isnotnull'], sameCall),
};

export const SPARK_FORMS: Forms = {
  ...each(SAME_CALL.trim().split(/\s+/), sameCall),
  ...each(['+', '-', '*', '/', '%', '&', '|', '^'], arithmetic),
  ...each(['round', 'bround', 'floor', 'ceil'], rounding),
  ...each(['like', 'ilike'], like),
  ...each(['negative', 'prefix-'], ([value]) => `- ${value.sql}`),
  ...each(['struct', 'named_struct'], (args, { type }) =>
    type.kind === 'struct' && type.fields.length === args.length
      ? castSql(`struct(${listSql(args)})`, type)
      : undefined,
  ),
  '~': ([value]) => `~ ${value.sql}`,
  get_struct_field: (args, { options }) => structField(args, options),
  get_array_item: ([array, index]) => `${array.sql}[${index.sql}]`,
  get_map_value: ([map, key]) => `${map.sql}[${key.sql}]`,
};
