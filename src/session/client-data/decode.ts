import { environmentUnder } from '../../catalog/stored-text.ts';
import type { DataType } from '../../types/data-type.ts';
import { type Settings, UTC_ENVIRONMENT } from '../../types/environment.ts';
import { splitTextArray } from '../../types/postgres/value-input.ts';
import { decodeUtf8 } from '../../types/utf8.ts';
import type { StatementParameter } from '../session-api.ts';
import { readBinary, splitBinaryArray } from './binary-input.ts';
import { type Decoded, isJson, type ParameterSlot } from './slots.ts';
import { readText } from './text-input.ts';

const NESTED_KINDS: readonly DataType['kind'][] = ['array', 'map', 'struct', 'variant'];

/** Reads one parameter of a Bind message. */
export async function decodeParameter(
  bytes: Buffer | null,
  binary: boolean,
  slot: ParameterSlot,
  settings: Settings,
): Promise<StatementParameter> {
  const { type, wireType } = slot;
  if (bytes === null) return { type, value: null };
  if (!NESTED_KINDS.includes(type.kind)) {
    return { type, ...(binary ? readBinary(bytes, wireType.name, type) : readText(decodeUtf8(bytes), type)) };
  }
  // Nested values need the casts, which the main thread otherwise does without.
  const { arrayParameter } = await import('./array-input.ts');
  const { jsonTextReader } = await import('../../functions/conversion/from-json-text.ts');
  const env = environmentUnder(settings, UTC_ENVIRONMENT);
  if (type.kind === 'array' && (wireType.isArray || !isJson(wireType))) {
    return arrayParameter(readElements(bytes, binary, slot, type.element), type.element, env);
  }
  const hasVersionByte = binary && wireType.name === 'jsonb';
  return { type, value: jsonTextReader(type, env)(decodeUtf8(bytes, hasVersionByte ? 1 : 0)) };
}

export function readElements(bytes: Buffer, binary: boolean, slot: ParameterSlot, element: DataType): Decoded[] {
  if (binary) {
    const items = splitBinaryArray(bytes);
    return items.map((item) => (item === null ? { value: null } : readBinary(item, slot.wireType.name, element)));
  }
  const items = splitTextArray(decodeUtf8(bytes), slot.type);
  return items.map((item) => (item === null ? { value: null } : readText(item, element)));
}
