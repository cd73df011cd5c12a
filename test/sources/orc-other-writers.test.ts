import { afterEach, expect, test, vi } from 'vitest';
import { formatTimestampNtz } from '../../src/types/datetime/index.ts';
import type { Exact } from '../../src/types/exact.ts';
import { fileWith, open, rowsOf, schemaText } from './files.ts';

// What our writer never makes, in files from Arrow's.

/** Three plain timestamps, with the writer's zone changed to CET. The times expected in UTC are Spark's. */
const CET_TIMES =
  'T1JDCgYSBAgDUAAKHwoEAAAAABIXCANKERj/x6Gz3PUNIIDInOSWZDABUAB4AgAiASCAACPhAoAO6kCCfwAACgYIBhAAGAgKBggG' +
  'EAEYIQoGCAEQARgRCgYIBRABGAISBAgAEAASBAgCEAAaA0NFVAofCgQIA1AAChcIA0oRGP/HobPc9Q0ggMic5JZkMAFQAAgDEG0a' +
  'CggDECkYEyAxKAMiDggMEgEBGgF0IAAoADAAIggICSAAKAAwADADOgQIA1AAOhcIA0oRGP/HobPc9Q0ggMic5JZkMAFQAECQTkgB' +
  'YgUyLjIuMghXEAAYgIAEIgIADCghMAaC9AMDT1JDFw==';

const UNION =
  'T1JDCgYSBAgDUAAKCgoCAAASBAgDUAAKEgoCAAASDAgCEgYIDhAQGB5QAAoVCgMAAAASDggBIggKAXgSAXgYAlAA/QABAE4BDhBA' +
  'AIB4CgYIBhAAGAgKBggGEAEYDAoGCAYQAhgUCgYIBhADGBcKBggBEAEYBAoGCAEQAhgECgYIAhADGAMKBggBEAMYARIECAAQABIE' +
  'CAAQABIECAIQABIECAIQABoDR01UCioKBAgDUAAKBAgDUAAKDAgCEgYIDhAQGB5QAAoOCAEiCAoBeBIBeBgCUAAIAxCoARoKCAMQ' +
  'PxgMIF0oAyIOCAwSAQEaAXUgACgAMAAiDAgNEgICAyAAKAAwACIICAMgACgAMAAiCAgHIAAoADAAMAM6BAgDUAA6BAgDUAA6DAgC' +
  'EgYIDhAQGB5QADoOCAEiCAoBeBIBeBgCUABAkE5IAWIFMi4yLjIIexAAGICABCICAAwoLDAGgvQDA09SQxc=';

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['UTC', ['2024-01-15 12:00:00', '2024-07-15 13:00:00', '1000-01-01 12:00:00']],
  ['Etc/GMT-2', ['2024-01-15 10:00:00', '2024-07-15 11:00:00', '1000-01-01 10:00:00']],
])("a plain timestamp shows the writer's clock on a machine in %s", async (zone, instants) => {
  vi.stubEnv('TZ', zone);
  const rows = await rowsOf(await open('orc', fileWith(Buffer.from(CET_TIMES, 'base64'))));
  expect(rows.map(([micros]) => formatTimestampNtz(micros as Exact))).toEqual(instants);
});

test('a union is a struct in which one field is set', async () => {
  const files = await open('orc', fileWith(Buffer.from(UNION, 'base64')));
  expect(schemaText(files)).toBe('u struct<member0:int,member1:string>');
  expect(await rowsOf(files)).toEqual([[[7, null]], [[null, 'x']], [[8, null]]]);
});
