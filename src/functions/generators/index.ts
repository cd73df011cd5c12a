import type { Expression } from '../../plan/expression.ts';
import { isFoldable } from '../../plan/references.ts';
import { type Field, INT, structType, VOID } from '../../types/data-type.ts';
import { sameType, typeSql } from '../../types/type-names.ts';
import type { Row, Value } from '../../types/value.ts';
import { dataTypeMismatch, unexpectedInputType } from '../binding/errors.ts';
import { castTo } from '../coercion/index.ts';
import { type Binding, type CallSite, type GeneratorFunction, generator } from '../definition.ts';
import { repeated, strict } from '../parameters.ts';

type Form = Pick<GeneratorFunction, 'parameters' | 'bind' | 'prepare'>;

function memberFields(call: CallSite): Field[] {
  const { type } = call.args[0];
  if (type.kind === 'array') return [{ name: 'col', type: type.element }];
  if (type.kind !== 'map') throw unexpectedInputType(call, 0, 'an array or a map');
  return [
    { name: 'key', type: type.key },
    { name: 'value', type: type.value },
  ];
}

function exploding(withPosition: boolean): Form {
  return {
    parameters: { collection: 'any' },
    bind: (call) => ({
      type: structType([...(withPosition ? [{ name: 'pos', type: INT }] : []), ...memberFields(call)]),
    }),
    prepare: ({ argTypes }) => {
      const cellsOf = (member: Value): Row => (argTypes[0].kind === 'map' ? (member as Row) : [member]);
      return (members: Row) =>
        members.map((member, position) => (withPosition ? [position, ...cellsOf(member)] : cellsOf(member)));
    },
  };
}

const INLINING: Form = {
  parameters: { input: 'any' },
  bind: (call) => {
    const { type } = call.args[0];
    if (type.kind === 'array' && type.element.kind === 'struct') return { type: type.element };
    throw unexpectedInputType(call, 0, 'an array of structs');
  },
  prepare: ({ type }) => {
    const nulls = type.kind === 'struct' ? type.fields.map(() => null) : [];
    return (structs: readonly (Row | null)[]) => structs.map((struct) => struct ?? nulls);
  },
};

function bindStack({ args: [count, ...cells], evaluate, env }: CallSite): Binding {
  if (!isFoldable(count)) throw dataTypeMismatch('NON_FOLDABLE_INPUT', 'The row count of `stack` must be a constant.');
  const rowCount = Number(evaluate(count));
  if (rowCount < 1) throw dataTypeMismatch('VALUE_OUT_OF_RANGE', '`stack` needs at least one row.');
  const width = Math.ceil(cells.length / rowCount);
  const fields = Array.from({ length: width }, (_, column) => {
    return { name: `col${column}`, type: stackedType(cells.filter((_cell, index) => index % width === column)) };
  });
  return {
    type: structType(fields),
    args: [count, ...cells.map((cell, index) => castTo(cell, fields[index % width].type, env))],
  };
}

function stackedType(cells: readonly Expression[]): Field['type'] {
  const [type = VOID, ...others] = cells.map((cell) => cell.type).filter(({ kind }) => kind !== 'void');
  const other = others.find((candidate) => !sameType(candidate, type));
  if (other === undefined) return type;
  throw dataTypeMismatch(
    'STACK_COLUMN_DIFF_TYPES',
    `A column of \`stack\` holds both ${typeSql(type)} and ${typeSql(other)}.`,
  );
}

function stackRows(rowCount: number, ...cells: Value[]): Row[] {
  const width = Math.ceil(cells.length / rowCount);
  return Array.from({ length: rowCount }, (_, row) =>
    Array.from({ length: width }, (_cell, column) => cells[row * width + column] ?? null),
  );
}

export const GENERATORS: readonly GeneratorFunction[] = [
  generator({
    name: 'explode',
    summary: 'A row for each element of an array or entry of a map.',
    example: ['SELECT explode(array(3, 5))', '3\n5'],
    ...exploding(false),
  }),
  generator({
    name: 'explode_outer',
    summary: 'Like `explode`, but gives a row of NULLs for an empty or NULL collection.',
    example: ['SELECT explode_outer(CAST(NULL AS ARRAY<INT>))', 'NULL'],
    outer: true,
    ...exploding(false),
  }),
  generator({
    name: 'posexplode',
    summary: 'Like `explode`, with the position, from 0, in a first column.',
    example: ['SELECT posexplode(array(3, 5))', '0\t3\n1\t5'],
    ...exploding(true),
  }),
  generator({
    name: 'posexplode_outer',
    summary: 'Like `posexplode`, but gives a row of NULLs for an empty or NULL collection.',
    example: ['SELECT posexplode_outer(CAST(NULL AS ARRAY<INT>))', 'NULL\tNULL'],
    outer: true,
    ...exploding(true),
  }),
  generator({
    name: 'inline',
    summary: 'A row for each struct in an array, with a column for each field.',
    example: ["SELECT inline(array(struct(3, 'up'), struct(5, 'down')))", '3\tup\n5\tdown'],
    ...INLINING,
  }),
  generator({
    name: 'inline_outer',
    summary: 'Like `inline`, but gives a row of NULLs for an empty or NULL array.',
    example: ['SELECT inline_outer(CAST(NULL AS ARRAY<STRUCT<a: INT>>))', 'NULL'],
    outer: true,
    ...INLINING,
  }),
  generator({
    name: 'stack',
    summary: 'Lays its other arguments out in n rows, filling up the last with NULLs.',
    example: ['SELECT stack(2, 3, 5, 8)', '3\t5\n8\tNULL'],
    parameters: { n: strict(INT), expr: repeated('any', 1) },
    acceptsNulls: true,
    bind: bindStack,
    prepare: () => stackRows,
  }),
];
