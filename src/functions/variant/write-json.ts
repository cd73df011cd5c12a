import { formatDate, formatTimestamp, formatTimestampNtz, type TimeZone } from '../../types/datetime/index.ts';
import { secondsOfMicros } from '../../types/datetime/micros.ts';
import type { Exact } from '../../types/exact.ts';
import { formatDecimal, formatDouble, formatFloat } from '../../types/number-text.ts';
import { jsonBase64, jsonString, quotedUnlessFinite } from '../json/text/json-scalars.ts';
import type { Scalar } from './encoding/read-scalar.ts';
import type { VariantNode } from './encoding/variant-node.ts';

export function variantJson(node: VariantNode, zone: TimeZone): string {
  if (node.kind === 'scalar') return scalarJson(node.scalar(), zone);
  if (node.kind === 'array') return `[${node.members().map((element) => variantJson(element, zone))}]`;
  return `{${node.entries().map(([key, value]) => `${jsonString(key)}:${variantJson(value, zone)}`)}}`;
}

function scalarJson({ type, value }: Scalar, zone: TimeZone): string {
  switch (type.kind) {
    case 'string':
      return jsonString(value as string);
    case 'decimal':
      return formatDecimal(value as Exact, type.scale);
    case 'double':
      return quotedUnlessFinite(value as number, formatDouble);
    case 'float':
      return quotedUnlessFinite(value as number, formatFloat);
    case 'binary':
      return jsonBase64(value as Uint8Array);
    case 'date':
      return `"${formatDate(value as number)}"`;
    case 'timestamp':
      return `"${formatTimestamp(value as Exact, zone)}${offsetText(zone.offsetAt(secondsOfMicros(value as Exact)))}"`;
    case 'timestamp_ntz':
      return `"${formatTimestampNtz(value as Exact)}"`;
    default:
      return String(value);
  }
}

function offsetText(seconds: number): string {
  const minutes = Math.floor(Math.abs(seconds) / 60);
  const parts = [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0'));
  return (seconds < 0 ? '-' : '+') + parts.join(':');
}
