import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
} from '../../../types/data-type.ts';
import type { Value } from '../../../types/value.ts';
import { saturateToBigint } from '../../cast/from-number.ts';
import { type ScalarFunction, scalar } from '../../definition.ts';
import { constant } from '../../parameters.ts';
import { parseXmlDocument } from '../text/xml-parser.ts';
import { compileXPath } from './compile.ts';
import { asBoolean, asNodes, asNumber, asString, type PathValue } from './values.ts';

interface XPathFunction {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly returns: DataType;
  /** Completes "The result of an XPath expression, as …". */
  readonly result: string;
  readonly example: readonly [path: string, output: string];
  convert(value: PathValue): Value;
}

const EXAMPLE_XML = '<cart><item price="2.5">tea</item><item price="4">jam</item></cart>';

const RESULT_KINDS: readonly XPathFunction[] = [
  {
    name: 'xpath',
    returns: arrayType(STRING),
    result: 'an array of the values of its nodes, in which an element is NULL',
    example: ['//item/text()', '["tea","jam"]'],
    convert: (nodes) =>
      asNodes(nodes).map(({ kind, value }) => (kind === 'element' || kind === 'document' ? null : value)),
  },
  {
    name: 'xpath_string',
    returns: STRING,
    result: 'a string: for nodes, the text of the first',
    example: ['cart/item[2]', 'jam'],
    convert: asString,
  },
  {
    name: 'xpath_boolean',
    returns: BOOLEAN,
    result: 'a boolean: for nodes, whether there are any',
    example: ['//item[@price > 3]', 'true'],
    convert: asBoolean,
  },
  {
    name: 'xpath_double',
    aliases: ['xpath_number'],
    returns: DOUBLE,
    result: 'a DOUBLE, which is NaN if it is no number',
    example: ['sum(//@price)', '6.5'],
    convert: asNumber,
  },
  {
    name: 'xpath_float',
    returns: FLOAT,
    result: 'a FLOAT, which is NaN if it is no number',
    example: ['//@price', '2.5'],
    convert: (value) => Math.fround(asNumber(value)),
  },
  {
    name: 'xpath_long',
    returns: BIGINT,
    result: 'a BIGINT, which is 0 if it is no number',
    example: ['sum(//@price)', '6'],
    convert: (value) => saturateToBigint(asNumber(value)),
  },
  {
    name: 'xpath_int',
    returns: INT,
    result: 'an INT, which is 0 if it is no number',
    example: ['count(//item)', '2'],
    convert: asInt,
  },
  {
    name: 'xpath_short',
    returns: SMALLINT,
    result: 'a SMALLINT, which is 0 if it is no number',
    example: ['//item[last()]/@price', '4'],
    convert: (value) => (asInt(value) << 16) >> 16,
  },
];

export const XPATH_FUNCTIONS: readonly ScalarFunction[] = RESULT_KINDS.map(
  ({ result, example, convert, ...definition }) =>
    scalar({
      ...definition,
      summary: `The result of an XPath 1.0 expression over an XML document, as ${result}.`,
      example: [`SELECT ${definition.name}('${EXAMPLE_XML}', '${example[0]}')`, example[1]],
      parameters: { xml: STRING, path: constant(STRING) },
      prepare: () => {
        let evaluate: ReturnType<typeof compileXPath> | undefined;
        return (xml: string, path: string) => {
          if (xml === '' || path === '') return null;
          evaluate ??= compileXPath(path);
          return convert(evaluate(parseXmlDocument(xml)));
        };
      },
    }),
);

function asInt(value: PathValue): number {
  return Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, asNumber(value))) | 0;
}
