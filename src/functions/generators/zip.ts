import type { Call } from '../../plan/expression.ts';
import { BIGINT, type Field, type StructType, structType } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import type { Row, Value } from '../../types/value.ts';
import { generator, type Signature } from '../definition.ts';
import { definitionOf, signatureOf } from '../signature.ts';

interface ZipShape {
  /** A last column numbers the rows from 1. */
  readonly ordinality?: boolean;
  /** Each generator gives one column, which is a struct where it has several. */
  readonly asValues?: boolean;
}

interface ZipOptions extends ZipShape {
  readonly parts: readonly { readonly name: string; readonly signature: Signature }[];
}

/** Runs generators side by side. One that ends before the others gives NULLs. */
export function zipGenerators(calls: readonly Call[], shape: ZipShape, env: Environment): Call {
  const fields = calls.flatMap((call): readonly Field[] => {
    const own = (call.type as StructType).fields;
    return shape.asValues && own.length > 1 ? [{ name: call.name, type: call.type }] : own;
  });
  const type = structType(shape.ordinality ? [...fields, { name: 'ordinality', type: BIGINT }] : fields);
  const options: ZipOptions = {
    ...shape,
    parts: calls.map((call) => ({ name: call.name, signature: signatureOf(call) })),
  };
  return { kind: 'call', name: 'zip_rows', args: calls.flatMap((call) => call.args), env, options, type };
}

const zipRows = generator<ZipOptions>({
  name: 'zip_rows',
  parameters: {},
  acceptsNulls: true,
  prepare: ({ options: { parts, ordinality, asValues } }) => {
    const sources = parts.map(({ name, signature }) => rowSource(name, signature, asValues));
    return (...args: Value[]) => {
      const outputs = sources.map(({ arity, rows }) => rows(args.splice(0, arity)));
      const length = Math.max(...outputs.map((rows) => rows.length));
      return Array.from({ length }, (_, index) => {
        const row = outputs.flatMap((rows, part) => rows[index] ?? sources[part].padding);
        return ordinality ? [...row, index + 1] : row;
      });
    };
  },
});

interface RowSource {
  readonly arity: number;
  readonly padding: Row;
  rows(args: Value[]): readonly Row[];
}

function rowSource(name: string, signature: Signature, asValues = false): RowSource {
  const definition = definitionOf(name, 'generator');
  const run = definition.prepare(signature) as (...args: Value[]) => readonly Row[];
  const { fields } = signature.type as StructType;
  const isWrapped = asValues && fields.length > 1;
  return {
    arity: signature.argTypes.length,
    padding: isWrapped ? [null] : fields.map(() => null),
    rows: (args) => {
      const rows = definition.acceptsNulls || !args.includes(null) ? run(...args) : [];
      return isWrapped ? rows.map((row) => [row]) : rows;
    },
  };
}

/** Its column has no name, and so takes the table's. */
const singleRow = generator({
  name: 'single_row',
  parameters: { value: 'any' },
  acceptsNulls: true,
  bind: ({ args: [{ type }] }) => ({ type: structType([{ name: '', type }]) }),
  prepare: () => (value: Value) => [[value]],
});

export const ZIPPING_GENERATORS = [zipRows, singleRow];
