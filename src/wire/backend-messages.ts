import { Writer } from 'pg-protocol/dist/buffer-writer.js';
import type { SqlError } from '../errors/sql-error.ts';
import { oidOf, sizeOf, typeModifierOf, wireTypeOf } from '../results/postgres/type-oids.ts';
import { isBinaryAt } from '../results/result-format.ts';
import type { Field } from '../types/data-type.ts';

function message(tag: string, writeBody?: (body: Writer) => void): Buffer {
  const writer = new Writer();
  writeBody?.(writer);
  return writer.flush(tag.charCodeAt(0));
}

/** A NUL would end the string early, and put the rest of the message out of step. */
function addText(body: Writer, text: string): Writer {
  return body.addCString(text.replaceAll('\0', '\\0'));
}

export const AUTHENTICATION_OK = message('R', (body) => body.addInt32(0));
export const PARSE_COMPLETE = message('1');
export const BIND_COMPLETE = message('2');
export const CLOSE_COMPLETE = message('3');
export const NO_DATA = message('n');
export const PORTAL_SUSPENDED = message('s');
export const EMPTY_QUERY = message('I');
export const COPY_DONE = message('c');

export function saslOffer(mechanisms: readonly string[]): Buffer {
  return message('R', (body) => body.addInt32(10).addCString(mechanisms.join('\0')).addCString(''));
}

export function saslContinue(data: string): Buffer {
  return message('R', (body) => body.addInt32(11).addString(data));
}

export function saslFinal(data: string): Buffer {
  return message('R', (body) => body.addInt32(12).addString(data));
}

export function negotiateProtocolVersion(version: number, unknownOptions: readonly string[]): Buffer {
  return message('v', (body) => {
    body.addInt32(version).addInt32(unknownOptions.length);
    for (const option of unknownOptions) addText(body, option);
  });
}

export function backendKeyData(processId: number, secret: number): Buffer {
  return message('K', (body) => body.addInt32(processId).addInt32(secret));
}

export function parameterStatus(name: string, value: string): Buffer {
  return message('S', (body) => addText(addText(body, name), value));
}

export function readyForQuery(inTransaction: boolean): Buffer {
  return message('Z', (body) => body.addString(inTransaction ? 'T' : 'I'));
}

export function commandComplete(tag: string): Buffer {
  return message('C', (body) => addText(body, tag));
}

export function parameterDescription(oids: readonly number[]): Buffer {
  return message('t', (body) => {
    body.addInt16(oids.length);
    for (const oid of oids) body.addInt32(oid);
  });
}

export function rowDescription(columns: readonly Field[], binary: readonly boolean[]): Buffer {
  return message('T', (body) => {
    body.addInt16(columns.length);
    for (const [index, { name, type }] of columns.entries()) {
      const wireType = wireTypeOf(type);
      // No column names a table and position that it came from.
      addText(body, name).addInt32(0).addInt16(0);
      body.addInt32(oidOf(wireType)).addInt16(sizeOf(wireType));
      body.addInt32(typeModifierOf(type)).addInt16(isBinaryAt(binary, index) ? 1 : 0);
    }
  });
}

export function copyResponse(direction: 'in' | 'out', isBinary: boolean, columnCount: number): Buffer {
  const format = isBinary ? 1 : 0;
  return message(direction === 'in' ? 'G' : 'H', (body) => {
    body.add(Buffer.of(format)).addInt16(columnCount);
    for (let column = 0; column < columnCount; column++) body.addInt16(format);
  });
}

export function copyData(data: Buffer): Buffer {
  return message('d', (body) => body.add(data));
}

/** `sql` is the text that the error's position refers to. */
export function errorResponse(severity: 'ERROR' | 'FATAL', error: SqlError, sql: string): Buffer {
  const position = error.position === undefined ? undefined : String(characterCount(sql.slice(0, error.position)) + 1);
  return report('E', { S: severity, V: severity, C: error.sqlState, M: error.message, H: error.hint, P: position });
}

export function noticeResponse(severity: 'NOTICE' | 'WARNING', text: string): Buffer {
  return report('N', { S: severity, V: severity, C: severity === 'NOTICE' ? '00000' : '01000', M: text });
}

function report(tag: string, fields: Record<string, string | undefined>): Buffer {
  return message(tag, (body) => {
    for (const [code, text] of Object.entries(fields)) {
      if (text !== undefined) addText(body, code + text);
    }
    body.addCString('');
  });
}

function characterCount(text: string): number {
  return text.replace(/[\ud800-\udbff](?=[\udc00-\udfff])/g, '').length;
}
