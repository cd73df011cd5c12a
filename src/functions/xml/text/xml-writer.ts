import { SqlError } from '../../../errors/sql-error.ts';
import { arrayType, type DataType, isAnsiInterval, mapType, STRING, structType } from '../../../types/data-type.ts';
import { choiceSetting, type Environment } from '../../../types/environment.ts';
import { typeSql } from '../../../types/type-names.ts';
import type { MapValue, Row, Value, Variant } from '../../../types/value.ts';
import { booleanOption, type FormatOptions, textOption } from '../../options/format-options.ts';
import { scalarFormatter } from '../../options/scalar-text.ts';
import { binaryText } from '../../text/spark-text.ts';
import { VariantNode } from '../../variant/encoding/variant-node.ts';
import { detached } from '../../variant/from-value.ts';
import { XmlLayout } from './xml-layout.ts';
import { NAME_PATTERN } from './xml-node.ts';

/** A field of a struct, an entry of a map or an item of an array. */
interface Part {
  readonly name: string;
  readonly type: DataType;
  readonly value: Value;
}

const VALID_NAME = new RegExp(`^${NAME_PATTERN}$`);
const NAMED_ESCAPES: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };
const SPECIAL_IN_TEXT = /[<&]|(?<=^|\])>|[^\t\n -\uffff]/g;
const SPECIAL_IN_ATTRIBUTE = /[<&"]|[^ -\uffff]/g;

/** Writes values as Spark's XML source and `to_xml` do. */
export class XmlWriter {
  private readonly options: FormatOptions;
  private readonly env: Environment;
  private readonly layout: XmlLayout;
  private readonly indent: string;
  private readonly itemName: string;
  private readonly checksNames: boolean;
  private readonly formatters = new WeakMap<DataType, (value: Value) => string>();

  constructor(options: FormatOptions, env: Environment) {
    this.options = options;
    this.env = env;
    this.layout = new XmlLayout(options);
    this.indent = textOption(options, 'indent') ?? '    ';
    this.itemName = textOption(options, 'arrayElementName') ?? 'item';
    this.checksNames = booleanOption(options, 'validateName', true);
  }

  /** `depth` is the number of elements around it, by which its inner lines are indented. */
  record(type: DataType, value: Value, depth = 0): string {
    const text = this.element(opened({ name: textOption(this.options, 'rowTag') ?? 'ROW', type, value }), depth);
    return this.indent === '' ? `${text}\n` : text;
  }

  private element(part: Part, depth: number): string {
    const name = this.checked(part.name);
    const parts = this.partsOf(part)?.filter(({ value }) => value !== null || this.layout.nullValue !== undefined);
    if (parts === undefined) return `<${name}>${escaped(this.text(part), SPECIAL_IN_TEXT)}</${name}>`;
    let tag = name;
    let content = '';
    let hasElements = false;
    for (const inner of parts) {
      if (inner.name === this.layout.valueTag) content += escaped(this.text(inner), SPECIAL_IN_TEXT);
      else if (inner.name.startsWith(this.layout.attributePrefix)) tag += ` ${this.attribute(inner)}`;
      else {
        content += this.lineStart(depth + 1) + this.element(inner, depth + 1);
        hasElements = true;
      }
    }
    return content === '' ? `<${tag}/>` : `<${tag}>${content}${hasElements ? this.lineStart(depth) : ''}</${name}>`;
  }

  /** Gives nothing for a plain value. */
  private partsOf({ type, value }: Part): Part[] | undefined {
    if (value === null) return undefined;
    switch (type.kind) {
      case 'struct':
        return type.fields.flatMap((field, index) => this.spread({ ...field, value: (value as Row)[index] }));
      case 'map':
        return (value as MapValue).flatMap(([key, entry]) =>
          this.spread({ name: String(key), type: type.value, value: entry }),
        );
      case 'array':
        return this.spread({ name: this.itemName, type, value });
      default:
        return undefined;
    }
  }

  /** An array gives a part for each item. The items of arrays within a VARIANT's array join them. */
  private spread(part: Part): Part[] {
    const { name, type, value } = opened(part);
    if (type.kind !== 'array' || value === null) return [{ name, type, value }];
    return (value as readonly Value[]).flatMap((member) => {
      const item = opened({ name, type: type.element, value: member });
      const joins = type.element.kind === 'variant' && item.type.kind === 'array';
      return joins ? this.spread({ ...item, name: this.itemName }) : [item];
    });
  }

  private attribute(part: Part): string {
    const name = this.checked(part.name.slice(this.layout.attributePrefix.length));
    return `${name}="${escaped(this.text(part), SPECIAL_IN_ATTRIBUTE)}"`;
  }

  private text({ type, value }: Part): string {
    if (value === null) return this.layout.nullValue ?? '';
    const format = this.formatters.get(type) ?? textFormatter(type, this.options, this.env);
    this.formatters.set(type, format);
    return format(value);
  }

  private lineStart(depth: number): string {
    return this.indent === '' ? '' : `\n${this.indent.repeat(depth)}`;
  }

  private checked(name: string): string {
    if (!this.checksNames || VALID_NAME.test(name)) return name;
    throw new SqlError('INVALID_ARGUMENT', `"${name}" cannot be a name in XML.`);
  }
}

/** A VARIANT is written as the map, array or plain value that it holds, and its null as an empty element. */
function opened(part: Part): Part {
  const { name, type, value } = part;
  if (type.kind !== 'variant' || value === null) return part;
  const node = new VariantNode(value as Variant);
  if (node.kind === 'scalar') {
    const scalar = node.scalar();
    return scalar.value === null ? { name, type: structType([]), value: [] } : { name, ...scalar };
  }
  if (node.kind === 'array') return { name, type: arrayType(type), value: node.members().map(detached) };
  return { name, type: mapType(STRING, type), value: node.entries().map(([key, member]) => [key, detached(member)]) };
}

function textFormatter(type: DataType, options: FormatOptions, env: Environment): (value: Value) => string {
  if (type.kind === 'binary') {
    const format = binaryText(choiceSetting(env, 'spark.sql.binaryOutputStyle', 'UTF-8'));
    return (value) => format(value as Uint8Array);
  }
  if (isAnsiInterval(type) || ['calendarInterval', 'struct', 'map', 'array'].includes(type.kind)) {
    throw new SqlError('UNSUPPORTED_DATATYPE', `A value of type ${typeSql(type)} cannot be written as XML text.`);
  }
  return scalarFormatter(type, options, env);
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (character) => {
    if (character < ' ' && !'\t\n\r'.includes(character)) {
      throw new SqlError('INVALID_ARGUMENT', 'XML cannot hold a control character.');
    }
    return NAMED_ESCAPES[character] ?? `&#x${character.charCodeAt(0).toString(16)};`;
  });
}
