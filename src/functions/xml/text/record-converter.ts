import type { DataType, Field } from '../../../types/data-type.ts';
import type { Environment } from '../../../types/environment.ts';
import type { Value } from '../../../types/value.ts';
import { type FormatOptions, textOption } from '../../options/format-options.ts';
import { xmlScalarParser } from './scalar-parser.ts';
import { variantOfXml } from './variant-converter.ts';
import { XmlLayout } from './xml-layout.ts';
import { childElements, textOf, type XmlNode } from './xml-node.ts';

/** Gives `undefined` for an element, attribute or text that does not fit the type. */
type Converter = (node: XmlNode) => Value | undefined;

/** Reading stops at the first part that does not fit; the row then holds what came before it. */
export type RecordConverter = (element: XmlNode) => { readonly row: Value[]; readonly fits: boolean };

export function recordConverter(fields: readonly Field[], options: FormatOptions, env: Environment): RecordConverter {
  return new ConverterFactory(options, env).record(fields);
}

class ConverterFactory {
  private readonly options: FormatOptions;
  private readonly env: Environment;
  private readonly layout: XmlLayout;

  constructor(options: FormatOptions, env: Environment) {
    this.options = options;
    this.env = env;
    this.layout = new XmlLayout(options);
  }

  /** An array field collects every part of its name. Any other field keeps the last. */
  record(fields: readonly Field[]): RecordConverter {
    const indexOf = this.fieldFinder(fields);
    const converters = fields.map(({ type }) => this.converter(type.kind === 'array' ? type.element : type));
    return (element) => {
      const row: Value[] = fields.map(() => null);
      for (const part of this.layout.partsOf(element)) {
        const index = indexOf(part);
        if (index === undefined) continue;
        const value = converters[index](part);
        if (value === undefined) return { row: part.kind === 'attribute' ? row.fill(null) : row, fits: false };
        if (fields[index].type.kind !== 'array') row[index] = value;
        else if (row[index] === null) row[index] = [value];
        else (row[index] as Value[]).push(value);
      }
      return { row, fits: true };
    };
  }

  private fieldFinder(fields: readonly Field[]): (part: XmlNode) => number | undefined {
    const fold = (name: string): string => (this.env.caseSensitive ? name : name.toLowerCase());
    const indexes = new Map(fields.map(({ name }, index) => [fold(name), index]));
    const wildcard = indexes.get(fold(textOption(this.options, 'wildcardColName') ?? 'xs_any'));
    return (part) => indexes.get(fold(this.layout.fieldName(part))) ?? (part.kind === 'element' ? wildcard : undefined);
  }

  private converter(type: DataType): Converter {
    switch (type.kind) {
      case 'struct': {
        const convert = this.record(type.fields);
        return (node) => {
          const { row, fits } = convert(node);
          return fits && node.kind === 'element' ? row : undefined;
        };
      }
      case 'array': {
        const convert = this.converter(type.element);
        return (node) => (childElements(node).length === 0 ? null : allOrNothing(childElements(node), convert));
      }
      case 'map':
        return this.map(this.converter(type.value));
      case 'variant':
        return (node) => variantOfXml(node, this.layout);
      default:
        return this.scalar(type);
    }
  }

  private map(convert: Converter): Converter {
    return (node) => {
      const content = this.layout.contentOf(node);
      if (content.length === 0) return null;
      const parts = this.layout.partsOf(node);
      const values = content[0].kind === 'element' ? allOrNothing(parts, convert) : undefined;
      return values && [...new Map(parts.map((part, index) => [this.layout.fieldName(part), values[index]]))];
    };
  }

  private scalar(type: DataType): Converter {
    const parse = xmlScalarParser(type, this.options, this.env);
    const isString = type.kind === 'string';
    return (node) => {
      const hasMarkup = node.children.some(({ kind }) => kind === 'element');
      if (hasMarkup && !isString) return undefined;
      const text = this.layout.clean(hasMarkup ? innerMarkup(node) : textOf(node));
      return text === null || (text === '' && !isString) ? null : parse(text);
    };
  }
}

function allOrNothing(nodes: readonly XmlNode[], convert: Converter): Value[] | undefined {
  const values = nodes.map(convert);
  return values.every((value) => value !== undefined) ? values : undefined;
}

/** What Spark makes of elements that are read as a string: their tags and text, with nothing escaped. */
function innerMarkup(element: XmlNode): string {
  const parts = element.children.map((child) => {
    if (child.kind !== 'element') return child.kind === 'text' ? child.value : '';
    const attributes = child.attributes.map(({ name, value }) => ` ${name}="${value}"`);
    return `<${child.name}${attributes.join('')}>${innerMarkup(child)}</${child.name}>`;
  });
  return parts.join('');
}
