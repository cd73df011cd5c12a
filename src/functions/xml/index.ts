import { literal } from '../../plan/build.ts';
import { containsType, type DataType, STRING, structType, VARIANT } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { typeSql } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { type FunctionDefinition, type Signature, scalar } from '../definition.ts';
import { optionsOfCall, sampleOfCall } from '../options/call-options.ts';
import { schemaOfCall } from '../options/call-schema.ts';
import type { FormatOptions } from '../options/format-options.ts';
import { MalformedText } from '../options/malformed-text.ts';
import { corruptColumnName, failsFast } from '../options/parse-mode.ts';
import { constant, optional, strict } from '../parameters.ts';
import { recordConverter } from './text/record-converter.ts';
import { XmlTypeInference } from './text/type-inference.ts';
import { variantOfXml } from './text/variant-converter.ts';
import { XmlSyntaxError } from './text/xml-cursor.ts';
import { XmlLayout } from './text/xml-layout.ts';
import type { XmlNode } from './text/xml-node.ts';
import { parseXmlRecord } from './text/xml-parser.ts';
import { XmlWriter } from './text/xml-writer.ts';
import { XPATH_FUNCTIONS } from './xpath/index.ts';

const fromXml = scalar<FormatOptions>({
  name: 'from_xml',
  summary: 'Reads an XML element as a struct or a VARIANT. Attributes are fields whose names start with an underscore.',
  example: [
    `SELECT from_xml('<book id="7"><tag>a</tag></book>', '_id INT, tag ARRAY<STRING>')`,
    '{"_id":7,"tag":["a"]}',
  ],
  parameters: { xmlStr: STRING, schema: 'any', options: optional('any') },
  label: ([text]) => `from_xml(${text})`,
  bind: (call) => {
    const type = checkSchema(schemaOfCall(call, call.args[1]));
    return { type, args: [call.args[0]], options: optionsOfCall(call, call.args[2]) };
  },
  prepare: prepareFromXml,
});

const toXml = scalar<FormatOptions>({
  name: 'to_xml',
  summary:
    'Writes a struct or a VARIANT as an XML element. Fields whose names start with an underscore are attributes.',
  example: ["SELECT to_xml(named_struct('_id', 7, '_VALUE', 'a'))", '<ROW id="7">a</ROW>'],
  parameters: { expr: strict(['struct', VARIANT]), options: optional('any') },
  label: ([value]) => `to_xml(${value})`,
  bind: (call) => ({ type: STRING, args: [call.args[0]], options: optionsOfCall(call, call.args[1]) }),
  prepare: ({ argTypes: [type], options, env }) => {
    const writer = new XmlWriter(options, env);
    return (value: Value) => writer.record(type, value);
  },
});

const schemaOfXml = scalar({
  name: 'schema_of_xml',
  summary: 'The type that suits a constant XML element, in the form that from_xml takes.',
  example: [
    `SELECT schema_of_xml('<book id="7"><tag>a</tag><tag/></book>')`,
    'STRUCT<_id: BIGINT, tag: ARRAY<STRING>>',
  ],
  parameters: { xml: constant(strict(STRING)), options: optional('any') },
  label: ([text]) => `schema_of_xml(${text})`,
  rewrite: (call) => {
    const options = optionsOfCall(call, call.args[1]);
    return literal(typeSql(inferSchema(sampleOfCall(call), options, call.env)), STRING);
  },
});

export const XML_FUNCTIONS: readonly FunctionDefinition[] = [fromXml, toXml, schemaOfXml, ...XPATH_FUNCTIONS];

function checkSchema(schema: DataType): DataType {
  if (schema.kind !== 'struct' && schema.kind !== 'variant') {
    throw dataTypeMismatch('INVALID_XML_SCHEMA', 'XML can only be read as a struct or a VARIANT.');
  }
  if (containsType(schema, (type) => type.kind === 'map' && type.key.kind !== 'string')) {
    throw dataTypeMismatch('INVALID_XML_MAP_KEY_TYPE', 'The keys of a map that is read from XML must be strings.');
  }
  return schema;
}

function prepareFromXml({ type, options, env }: Signature<FormatOptions>): (text: string) => Value {
  const malformed = new MalformedText('from_xml', type, options, env);
  if (type.kind !== 'struct') {
    const layout = new XmlLayout(options);
    return (text) => variantOfXml(parseXmlRecord(text), layout);
  }
  const convert = recordConverter(type.fields, options, env);
  const nothing = type.fields.map(() => null);
  return (text) => {
    const element = wellFormed(text);
    if (element === undefined) return malformed.resultFor(text, nothing, 'it is not well-formed XML');
    const { row, fits } = convert(element);
    return fits ? malformed.withText(row, null) : malformed.resultFor(text, row, 'a value does not fit its type');
  };
}

function inferSchema(text: string, options: FormatOptions, env: Environment): DataType {
  const element = failsFast(options, 'schema_of_xml') ? parseXmlRecord(text) : wellFormed(text);
  if (element === undefined) return structType([{ name: corruptColumnName(options, env), type: STRING }]);
  const inference = new XmlTypeInference(options, env);
  inference.observe(element);
  return inference.schema();
}

function wellFormed(text: string): XmlNode | undefined {
  try {
    return parseXmlRecord(text);
  } catch (thrown) {
    if (thrown instanceof XmlSyntaxError) return undefined;
    throw thrown;
  }
}
