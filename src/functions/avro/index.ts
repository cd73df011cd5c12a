import { literal } from '../../plan/build.ts';
import { isFoldable } from '../../plan/references.ts';
import { BINARY, type DataType, STRING, structType } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import { dataTypeMismatch, unexpectedInputType } from '../binding/errors.ts';
import { castTo } from '../coercion/cast-to.ts';
import { type CallSite, type FunctionDefinition, scalar } from '../definition.ts';
import { type FormatOptions, lowerCaseKeys, refuseOption } from '../options/format-options.ts';
import { failsFast } from '../options/parse-mode.ts';
import { optional } from '../parameters.ts';
import { AvroInput, AvroOutput, MalformedAvroError } from './codec/binary.ts';
import { avroDecoder } from './codec/decoder.ts';
import { defaultAvroSchema } from './codec/default-schema.ts';
import { avroEncoder } from './codec/encoder.ts';
import { parseAvroSchema } from './codec/schema.ts';
import { sqlTypeOf } from './codec/sql-types.ts';
import { nullabilityOf } from './nullability.ts';

const EXAMPLE_SCHEMA = '{"type":"record","name":"point","fields":[{"name":"x","type":["null","long"]}]}';

export const AVRO_FUNCTIONS: readonly FunctionDefinition[] = [
  scalar<string>({
    name: 'to_avro',
    summary: "Writes a value in Avro's binary encoding, by the given schema or by one made from its type.",
    example: [`SELECT hex(to_avro(named_struct('x', 3L), '${EXAMPLE_SCHEMA}'))`, '0206'],
    parameters: { child: 'any', jsonFormatSchema: optional('any', literal(null, STRING)) },
    bind: (call) => {
      const [value] = call.args;
      const json = schemaArgument(call, 1) ?? defaultAvroSchema(value.type, nullabilityOf(value));
      // A schema that does not suit is refused before any row is read.
      avroEncoder(value.type, parseAvroSchema(json));
      return { type: BINARY, args: [value], options: json };
    },
    prepare: ({ argTypes: [type], options: json }) => {
      const encode = avroEncoder(type, parseAvroSchema(json));
      return (value) => {
        const output = new AvroOutput();
        encode(output, value);
        return output.copy();
      };
    },
  }),
  scalar<{ json: string; isStrict: boolean }>({
    name: 'from_avro',
    summary: "Reads a value from Avro's binary encoding. With the mode PERMISSIVE, malformed bytes give NULLs.",
    example: [`SELECT from_avro(X'0206', '${EXAMPLE_SCHEMA}', map())`, '{"x":3}'],
    parameters: { child: 'any', jsonFormatSchema: 'any', options: optional('any') },
    bind: (call) => {
      const json = schemaArgument(call, 1) ?? '';
      const options = optionsArgument(call, 2);
      const [bytes] = call.args;
      if (bytes.type.kind !== 'binary' && bytes.type.kind !== 'void') throw unexpectedInputType(call, 0, 'BINARY');
      const type = sqlTypeOf(parseAvroSchema(json), options);
      const isStrict = failsFast({ mode: 'FAILFAST', ...options }, call.name);
      return {
        type: isStrict ? type : withNullableFields(type),
        args: [castTo(bytes, BINARY, call.env)],
        options: { json, isStrict },
      };
    },
    prepare: ({ type, options: { json, isStrict } }) => {
      const decode = avroDecoder(parseAvroSchema(json));
      const malformed = type.kind === 'struct' ? type.fields.map(() => null) : null;
      return (bytes: Uint8Array) => {
        try {
          return decode(new AvroInput(bytes));
        } catch (thrown) {
          if (isStrict || !(thrown instanceof MalformedAvroError)) throw thrown;
          return malformed;
        }
      };
    },
  }),
  scalar({
    name: 'schema_of_avro',
    summary: 'The SQL type that an Avro schema is read as.',
    example: [`SELECT schema_of_avro('${EXAMPLE_SCHEMA}', map())`, 'STRUCT<x: BIGINT>'],
    parameters: { jsonFormatSchema: 'any', options: optional('any') },
    rewrite: (call) => {
      const schema = parseAvroSchema(schemaArgument(call, 0) ?? '');
      return literal(typeSql(sqlTypeOf(schema, optionsArgument(call, 1))), STRING);
    },
  }),
];

function schemaArgument({ name, args, evaluate }: CallSite, index: number): string | null {
  const argument = args[index];
  if (['string', 'void'].includes(argument.type.kind) && isFoldable(argument))
    return evaluate(argument) as string | null;
  throw dataTypeMismatch('TYPE_CHECK_FAILURE_WITH_HINT', `The schema given to \`${name}\` must be a constant string.`);
}

function optionsArgument({ name, args, evaluate }: CallSite, index: number): FormatOptions {
  const argument = args.at(index);
  if (argument === undefined || argument.type.kind === 'void') return {};
  const entries = argument.type.kind === 'map' && isFoldable(argument) ? (evaluate(argument) ?? []) : undefined;
  if (!Array.isArray(entries) || entries.flat().some((part) => typeof part !== 'string')) {
    throw dataTypeMismatch(
      'TYPE_CHECK_FAILURE_WITH_HINT',
      `The options of \`${name}\` must be a constant map of strings.`,
    );
  }
  const options = lowerCaseKeys(Object.fromEntries(entries));
  for (const unsupported of ['avroSchema', 'avroSchemaUrl']) refuseOption(options, unsupported);
  refuseOption(options, 'datetimeRebaseMode', 'CORRECTED');
  return options;
}

function withNullableFields(type: DataType): DataType {
  return type.kind === 'struct' ? structType(type.fields.map((field) => ({ ...field, notNull: false }))) : type;
}
