import { SqlError } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import { childTypes, containsType, STRING, type StructType, structType } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import type { Value } from '../../types/value.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { type CallSite, type FunctionDefinition, type Signature, scalar } from '../definition.ts';
import { optionsOfCall, sampleOfCall } from '../options/call-options.ts';
import { schemaOfCall } from '../options/call-schema.ts';
import type { FormatOptions } from '../options/format-options.ts';
import { MalformedText } from '../options/malformed-text.ts';
import { constant, optional, strict } from '../parameters.ts';
import { csvDialect } from './text/dialect.ts';
import { fieldParser, nullTest } from './text/field-parser.ts';
import { FieldSplitter } from './text/field-splitter.ts';
import { csvRecordFormatter } from './text/record-formatter.ts';
import { CsvTypeInference } from './text/type-inference.ts';

function recordSplitter(options: FormatOptions): (text: string) => FieldSplitter {
  const fields = new FieldSplitter(csvDialect(options, 'read'));
  return (text) => {
    const bytes = encodeUtf8(text);
    fields.split(bytes, 0, bytes.length);
    return fields;
  };
}

function prepareFromCsv({ type, options, env }: Signature<FormatOptions>): (text: string) => Value {
  const malformed = new MalformedText('from_csv', type, options, env);
  const { corruptOrdinal } = malformed;
  const columns = (type as StructType).fields.filter((_, ordinal) => ordinal !== corruptOrdinal);
  const parsers = columns.map((column) => fieldParser(column.type, options, env));
  const split = recordSplitter(options);
  const isNull = nullTest(options);
  return (text) => {
    const fields = split(text);
    const parsed = parsers.map((parse, index) =>
      isNull(fields, index) ? null : parse(fields.sourceOf(index), fields.starts[index], fields.ends[index]),
    );
    const row = parsed.map((value) => value ?? null);
    if (corruptOrdinal >= 0) row.splice(corruptOrdinal, 0, null);
    if (fields.count !== columns.length) {
      return malformed.resultFor(text, row, `there are ${fields.count} fields for ${columns.length} columns`);
    }
    const misfit = columns[parsed.indexOf(undefined)];
    return misfit ? malformed.resultFor(text, row, `the value of ${misfit.name} is no ${typeSql(misfit.type)}`) : row;
  };
}

function inferSchema(call: CallSite): StructType {
  const options = optionsOfCall(call, call.args[1]);
  const fields = recordSplitter(options)(sampleOfCall(call));
  const inference = new CsvTypeInference(options, call.env);
  inference.observe(fields);
  return structType(fields.texts().map((_, index) => ({ name: `_c${index}`, type: inference.typeOfColumn(index) })));
}

export const CSV_FUNCTIONS: readonly FunctionDefinition[] = [
  scalar<FormatOptions>({
    name: 'from_csv',
    summary: 'Reads one CSV record as a struct. What does not fit becomes NULL, unless the mode is FAILFAST.',
    example: ["SELECT from_csv('3;up', 'x INT, way STRING', map('sep', ';'))", '{"x":3,"way":"up"}'],
    parameters: { csv: strict(STRING), schema: 'any', options: optional('any') },
    label: ([csv]) => `from_csv(${csv})`,
    bind: (call) => {
      const [csv, schema, written] = call.args;
      const type = schemaOfCall(call, schema);
      if (type.kind === 'struct') return { type, args: [csv], options: optionsOfCall(call, written) };
      throw new SqlError('INVALID_SCHEMA.NON_STRUCT_TYPE', `\`from_csv\` gives a struct, not ${typeSql(type)}.`);
    },
    prepare: prepareFromCsv,
  }),
  scalar<FormatOptions>({
    name: 'to_csv',
    summary: 'Writes a struct as one CSV record.',
    example: ["SELECT to_csv(struct(3, 'up, then down'))", '3,"up, then down"'],
    parameters: { struct: 'any', options: optional('any') },
    label: ([struct]) => `to_csv(${struct})`,
    bind: (call) => {
      const [struct, written] = call.args;
      const { type } = struct;
      const options = optionsOfCall(call, written);
      const isWritable = type.kind === 'struct' && !containsType(type, ({ kind }) => kind === 'variant');
      if (isWritable || type.kind === 'void') return { type: STRING, args: [struct], options };
      throw dataTypeMismatch('UNSUPPORTED_INPUT_TYPE', `\`to_csv\` cannot write ${typeSql(type)}.`);
    },
    prepare: ({ argTypes, options, env }) => csvRecordFormatter(childTypes(argTypes[0]), options, env),
  }),
  scalar({
    name: 'schema_of_csv',
    summary: 'The schema of a constant CSV record, in a form that `from_csv` takes.',
    example: ["SELECT schema_of_csv('2.5,true')", 'STRUCT<_c0: DOUBLE, _c1: BOOLEAN>'],
    parameters: { csv: constant(strict(STRING)), options: optional('any') },
    label: ([csv]) => `schema_of_csv(${csv})`,
    rewrite: (call) => literal(typeSql(inferSchema(call)), STRING),
  }),
];
