import {
  arrayType,
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  type Field,
  isTimestamp,
  STRING,
  type StructType,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
} from '../../../types/data-type.ts';
import { choiceSetting, type Environment } from '../../../types/environment.ts';
import { sameType } from '../../../types/type-names.ts';
import { booleanOption, type FormatOptions, textOption } from '../../options/format-options.ts';
import { decimalTypeOfText, widerNumber } from '../../options/inferred-numbers.ts';
import { xmlScalarParser } from './scalar-parser.ts';
import { XmlLayout } from './xml-layout.ts';
import { textOf, type XmlNode } from './xml-node.ts';

type Guess = (text: string) => DataType | undefined;

/** Finds the fields of the records that it is shown, as Spark's XML source and `schema_of_xml` do. */
export class XmlTypeInference {
  private readonly layout: XmlLayout;
  private readonly caseSensitive: boolean;
  private readonly guesses: readonly Guess[];
  private seen: DataType = structType([]);

  constructor(options: FormatOptions, env: Environment) {
    this.layout = new XmlLayout(options);
    this.caseSensitive = env.caseSensitive;
    this.guesses = booleanOption(options, 'inferSchema', true) ? guessesFor(options, env) : [];
  }

  observe(record: XmlNode): void {
    this.seen = this.merge(this.seen, this.structOf(record));
  }

  schema(): DataType {
    return settle(this.seen);
  }

  private structOf(element: XmlNode): StructType {
    const parts = this.layout.partsOf(element);
    const fields = parts.map((part) => ({ name: this.layout.fieldName(part), type: this.typeOf(part) }));
    return this.joinFields(fields, (earlier, later) => {
      const type = this.merge(earlier, later);
      return type.kind === 'array' ? type : arrayType(type);
    });
  }

  private typeOf(node: XmlNode): DataType {
    if (this.layout.hasParts(node)) return this.structOf(node);
    const text = this.layout.clean(textOf(node));
    if (text === null || text === '') return VOID;
    for (const guess of this.guesses) {
      const type = guess(text);
      if (type) return type;
    }
    return STRING;
  }

  private joinFields(fields: readonly Field[], join: (earlier: DataType, later: DataType) => DataType): StructType {
    const byName = new Map<string, Field>();
    for (const field of fields) {
      const key = this.caseSensitive ? field.name : field.name.toLowerCase();
      const earlier = byName.get(key);
      byName.set(key, earlier ? { name: earlier.name, type: join(earlier.type, field.type) } : field);
    }
    return structType([...byName.values()]);
  }

  private merge(left: DataType, right: DataType): DataType {
    if (left.kind === 'void' || right.kind === 'void') return left.kind === 'void' ? right : left;
    if (left.kind === 'array' || right.kind === 'array') return arrayType(this.merge(itemOf(left), itemOf(right)));
    if (left.kind === 'struct' || right.kind === 'struct') return this.mergeStructs(left, right);
    if (sameType(left, right)) return left;
    if (left.kind === 'date' && isTimestamp(right)) return right;
    return right.kind === 'date' && isTimestamp(left) ? left : (widerNumber(left, right) ?? STRING);
  }

  /** A plain value goes with a struct only where that has a field for its text. */
  private mergeStructs(...types: DataType[]): DataType {
    const { valueTag } = this.layout;
    const structFields = types.flatMap((type) => (type.kind === 'struct' ? type.fields : []));
    const plainFields = types.filter(({ kind }) => kind !== 'struct').map((type) => ({ name: valueTag, type }));
    if (plainFields.length > 0 && !structFields.some(({ name }) => name === valueTag)) return STRING;
    return this.joinFields([...structFields, ...plainFields], (left, right) => this.merge(left, right));
  }
}

function guessesFor(options: FormatOptions, env: Environment): Guess[] {
  const guess = (type: DataType, shape = /^/): Guess => {
    const parse = xmlScalarParser(type, options, env);
    return (text) => (shape.test(text) && parse(text) !== undefined ? type : undefined);
  };
  const prefersNtz = choiceSetting(env, 'spark.sql.timestampType', 'TIMESTAMP_LTZ') === 'TIMESTAMP_NTZ';
  const dateShape = textOption(options, 'dateFormat') === undefined ? /^\d{4}-\d\d-\d\d$/ : undefined;
  return [
    guess(BIGINT),
    ...(booleanOption(options, 'prefersDecimal', false) ? [decimalTypeOfText] : []),
    guess(DOUBLE, /^[-+.\d][-+.\deE]*$/),
    guess(BOOLEAN, /^[tf]/i),
    ...(booleanOption(options, 'preferDate', true) ? [guess(DATE, dateShape)] : []),
    guess(prefersNtz ? TIMESTAMP_NTZ : TIMESTAMP),
  ];
}

function itemOf(type: DataType): DataType {
  return type.kind === 'array' ? type.element : type;
}

/** Sorts fields by name, and makes strings of what was always empty. */
function settle(type: DataType): DataType {
  if (type.kind === 'array') return arrayType(settle(type.element));
  if (type.kind !== 'struct') return type.kind === 'void' ? STRING : type;
  const fields = type.fields.map(({ name, type: fieldType }) => ({ name, type: settle(fieldType) }));
  return structType(fields.sort((left, right) => (left.name < right.name ? -1 : 1)));
}
