import {
  BIGINT,
  BOOLEAN,
  type DecimalType,
  decimalType,
  MAX_DECIMAL_PRECISION,
  STRING,
} from '../../../types/data-type.ts';
import type { Exact } from '../../../types/exact.ts';
import { digitCount, parseDecimal } from '../../../types/number-text.ts';
import { encodeUtf8 } from '../../../types/utf8.ts';
import type { Variant } from '../../../types/value.ts';
import { parseDecimalAs } from '../../options/scalar-text.ts';
import { integerFromBytes } from '../../options/text-bytes.ts';
import { VariantBuilder } from '../../variant/encoding/variant-builder.ts';
import type { XmlLayout } from './xml-layout.ts';
import { textOf, type XmlNode } from './xml-node.ts';

/** An element with attributes or children is an object, in which a repeated name is an array. */
export function variantOfXml(node: XmlNode, layout: XmlLayout): Variant {
  const builder = new VariantBuilder();
  addNode(builder, node, layout);
  return builder.finish();
}

function addNode(builder: VariantBuilder, node: XmlNode, layout: XmlLayout): void {
  if (!layout.hasParts(node)) {
    addText(builder, layout.clean(textOf(node)));
    return;
  }
  const partsByName = new Map<string, XmlNode[]>();
  for (const part of layout.partsOf(node)) {
    const name = layout.fieldName(part);
    const namesakes = partsByName.get(name) ?? [];
    namesakes.push(part);
    partsByName.set(name, namesakes);
  }
  const add = (part: XmlNode): void => addNode(builder, part, layout);
  builder.addObject(partsByName, (parts) => (parts.length === 1 ? add(parts[0]) : builder.addArray(parts, add)));
}

function addText(builder: VariantBuilder, text: string | null): void {
  if (text === null || text === '') {
    builder.addNull();
    return;
  }
  const bytes = encodeUtf8(text);
  const integer = integerFromBytes(bytes, 0, bytes.length, 'bigint');
  const decimal = decimalOf(text);
  if (text === 'true' || text === 'false') builder.addScalar(BOOLEAN, text === 'true');
  else if (integer !== undefined) builder.addScalar(BIGINT, integer);
  else if (decimal !== undefined) builder.addScalar(decimal.type, decimal.unscaled);
  else builder.addScalar(STRING, text);
}

function decimalOf(text: string): { type: DecimalType; unscaled: Exact } | undefined {
  const scale = Math.max(0, parseDecimal(text)?.scale ?? 0);
  if (scale > MAX_DECIMAL_PRECISION) return undefined;
  const unscaled = parseDecimalAs(text, decimalType(MAX_DECIMAL_PRECISION, scale));
  return unscaled === undefined
    ? undefined
    : { type: decimalType(Math.max(digitCount(unscaled), scale), scale), unscaled };
}
