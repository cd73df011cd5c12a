import { type FieldReader, protocolViolation, readFields } from '../session/client-data/field-reader.ts';
import type { Channel } from './channel.ts';
import { MAX_MESSAGE_BYTES } from './limits.ts';

export interface ParseMessage {
  readonly kind: 'parse';
  readonly name: string;
  readonly sql: string;
  readonly parameterOids: readonly number[];
}

export interface BindMessage {
  readonly kind: 'bind';
  readonly portal: string;
  readonly statement: string;
  readonly binaryParameters: readonly boolean[];
  readonly parameters: readonly (Buffer | null)[];
  readonly binaryResults: readonly boolean[];
}

export interface TargetMessage {
  readonly kind: 'describe' | 'close';
  readonly target: 'statement' | 'portal';
  readonly name: string;
}

export interface ExecuteMessage {
  readonly kind: 'execute';
  readonly portal: string;
  /** 0 for all. */
  readonly maxRows: number;
}

export type ExtendedMessage = ParseMessage | BindMessage | TargetMessage | ExecuteMessage;

export interface Frame {
  readonly tag: string;
  readonly body: Buffer;
}

/** A message's tag and length. */
export const FRAME_HEADER_BYTES = 5;
const KNOWN_TAGS = 'QPBDECHSXdcf';

/** Gives `undefined` once the client has gone. After an error here, the stream cannot be read on. */
export async function readFrame(channel: Channel): Promise<Frame | undefined> {
  const header = await channel.read(FRAME_HEADER_BYTES);
  if (header === undefined) return undefined;
  const tag = String.fromCharCode(header[0]);
  const size = header.readInt32BE(1) - 4;
  if (!KNOWN_TAGS.includes(tag)) throw protocolViolation(`Unknown message type ${header[0]}.`);
  if (size < 0 || size > MAX_MESSAGE_BYTES) {
    throw protocolViolation(`A message claims ${size} bytes; the limit is ${MAX_MESSAGE_BYTES >> 20} MB.`);
  }
  const body = await channel.read(size);
  return body && { tag, body };
}

export function parseQueryMessage(body: Buffer): string {
  return readFields(body, (fields) => fields.text());
}

export function parseExtendedMessage({ tag, body }: Frame): ExtendedMessage {
  return readFields(body, (fields): ExtendedMessage => {
    if (tag === 'B') return readBind(fields);
    if (tag === 'E') return { kind: 'execute', portal: fields.text(), maxRows: fields.int32() };
    if (tag === 'P') {
      const [name, sql] = [fields.text(), fields.text()];
      return { kind: 'parse', name, sql, parameterOids: fields.list(() => fields.uint32()) };
    }
    const target = fields.string(1);
    if (target !== 'S' && target !== 'P') throw protocolViolation('A message names neither a statement nor a portal.');
    return {
      kind: tag === 'D' ? 'describe' : 'close',
      target: target === 'S' ? 'statement' : 'portal',
      name: fields.text(),
    };
  });
}

function readBind(fields: FieldReader): BindMessage {
  const isBinary = (): boolean => {
    const format = fields.int16();
    if (format !== 0 && format !== 1) throw protocolViolation(`Unknown format code ${format}.`);
    return format === 1;
  };
  return {
    kind: 'bind',
    portal: fields.text(),
    statement: fields.text(),
    binaryParameters: fields.list(isBinary),
    parameters: fields.list(() => fields.value()),
    binaryResults: fields.list(isBinary),
  };
}
