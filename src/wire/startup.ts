import { notImplemented } from '../errors/sql-error.ts';
import { type FieldReader, protocolViolation, readFields } from '../session/client-data/field-reader.ts';
import type { Settings } from '../types/environment.ts';
import { negotiateProtocolVersion } from './backend-messages.ts';
import type { Channel } from './channel.ts';

export interface BackendKey {
  readonly processId: number;
  readonly secret: number;
}

export interface SessionRequest {
  readonly kind: 'session';
  readonly user: string;
  readonly database: string;
  readonly settings: Settings;
}

export type StartupRequest = SessionRequest | { readonly kind: 'cancel'; readonly key: BackendKey };

const PROTOCOL_3_0 = 3 << 16;
const CANCEL_REQUEST = 80_877_102;
const MAX_STARTUP_BYTES = 10_000;
const DIALECTS_BY_DATABASE = new Map([
  ['spark', 'spark'],
  ['pg', 'postgres'],
]);

/** Reads what the client came for. Gives `undefined` where it leaves first. */
export async function readStartup(channel: Channel): Promise<StartupRequest | undefined> {
  const packet = await readPacket(channel);
  return packet && readFields(packet, (fields) => readRequest(fields.int32(), fields, channel));
}

async function readPacket(channel: Channel): Promise<Buffer | undefined> {
  const size = (await channel.read(4))?.readInt32BE(0);
  if (size === undefined) return undefined;
  if (size < 8 || size > MAX_STARTUP_BYTES) throw protocolViolation('This port speaks the Postgres protocol.');
  return channel.read(size - 4);
}

function readRequest(code: number, fields: FieldReader, channel: Channel): StartupRequest {
  if (code === CANCEL_REQUEST) return { kind: 'cancel', key: { processId: fields.int32(), secret: fields.int32() } };
  if (code >>> 16 !== 3) throw notImplemented(`version ${code >>> 16} of the Postgres protocol`);
  const entries: [string, string][] = [];
  const extensions: string[] = [];
  for (let name = fields.text(); name !== ''; name = fields.text()) {
    const value = fields.text();
    if (name.startsWith('_pq_.')) extensions.push(name);
    else entries.push([name, value]);
  }
  if (code !== PROTOCOL_3_0 || extensions.length > 0) channel.send(negotiateProtocolVersion(PROTOCOL_3_0, extensions));
  return sessionRequest(Object.fromEntries(entries));
}

function sessionRequest({ user, database, options = '', ...named }: Settings): StartupRequest {
  if (!user) throw protocolViolation('The startup message names no user.');
  const dialect = DIALECTS_BY_DATABASE.get(database || user);
  const settings: Record<string, string> = {
    ...(dialect && { 'firesteel.dialect': dialect }),
    ...parseOptions(options),
    ...named,
  };
  if (settings.TimeZone !== undefined) settings.TimeZone = withIsoSign(settings.TimeZone);
  return { kind: 'session', user, database: database || user, settings };
}

/** Postgres reads `GMT-2` as POSIX does: two hours ahead. So the JDBC driver sends Java's `GMT+2` that way. */
function withIsoSign(zone: string): string {
  return zone.replace(/^(GMT|UTC)([+-])/, (_, name, sign) => name + (sign === '+' ? '-' : '+'));
}

/** Reads `-c name=value --name=value …`, where a backslash keeps a space inside a word. */
function parseOptions(options: string): Settings {
  const words = (options.match(/(?:\\.|[^\s\\])+/gs) ?? []).map((word) => word.replace(/\\(.)/gs, '$1'));
  const entries = words
    .filter((word) => word !== '-c')
    .map((word) => {
      const match = /^(?:-c|--)?([^=-][^=]*)=(.*)$/s.exec(word);
      if (match === null) throw protocolViolation('A startup option is not of the form -c name=value.');
      return [match[1], match[2]];
    });
  return Object.fromEntries(entries);
}
