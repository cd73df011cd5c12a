import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { batchFromRows } from '../../src/columns/batch-builder.ts';
import { batchRows } from '../../src/columns/column-reader.ts';
import { lowerCaseKeys } from '../../src/functions/options/format-options.ts';
import { parseSchema } from '../../src/parser/index.ts';
import type { Expression } from '../../src/plan/expression.ts';
import type { FileSet } from '../../src/plan/file-set.ts';
import type { Scan } from '../../src/plan/logical-plan.ts';
import { loadFormat } from '../../src/sources/formats.ts';
import { localStorage } from '../../src/sources/local-storage.ts';
import { openFileSet } from '../../src/sources/open-file-set.ts';
import { openScan, planSplits } from '../../src/sources/scan.ts';
import { BOOLEAN, type Field, type StructType } from '../../src/types/data-type.ts';
import type { Environment } from '../../src/types/environment.ts';
import { typeName } from '../../src/types/type-names.ts';
import type { Row, Value } from '../../src/types/value.ts';

type Options = Record<string, string>;

export const env: Environment = {
  ansi: true,
  timeZone: 'UTC',
  caseSensitive: false,
  settings: {},
  now: 0,
  user: 'tester',
  database: 'default',
};

const folder = mkdtempSync(join(tmpdir(), 'firesteel-sources-'));
afterAll(() => rmSync(folder, { recursive: true }));
let pathCount = 0;

export function freshPath(name = 'data'): string {
  return join(folder, String(pathCount++), name);
}

export function fileWith(content: string | Uint8Array, path = freshPath()): string {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

export function fields(ddl: string): readonly Field[] {
  return (parseSchema(ddl, env) as StructType).fields;
}

export function schemaText({ schema }: FileSet): string {
  return schema.map(({ name, type }) => `${name} ${typeName(type)}`).join(', ');
}

export function open(format: string, path: string, options: Options = {}, schema?: readonly Field[]): Promise<FileSet> {
  return openFileSet({ format, paths: [path], options, schema }, localStorage, env);
}

export function comparison(files: FileSet, id: number, name: string, value: Value): Expression {
  const { type } = files.schema[id];
  return {
    kind: 'call',
    name,
    env,
    type: BOOLEAN,
    args: [
      { kind: 'column', id, name: 'c', type },
      { kind: 'literal', type, value },
    ],
  };
}

/** Each column's id is its ordinal. */
export function scanOf(files: FileSet, pruning: Expression[] = [], ordinals = [...files.schema.keys()]): Scan {
  const output = ordinals.map((id) => ({ id, ...files.schema[id] }));
  return { kind: 'scan', name: 'test', files, pruning, output, ordinals };
}

export async function splitCount(files: FileSet, condition: Expression): Promise<number> {
  return (await planSplits(scanOf(files, [condition]), localStorage)).length;
}

export async function rowsOf(files: FileSet, ordinals?: number[]): Promise<Row[]> {
  const scan = scanOf(files, [], ordinals);
  const types = scan.output.map(({ type }) => type);
  const reader = await openScan(scan, localStorage);
  const batches: Row[][] = [];
  try {
    for (const split of await planSplits(scan, localStorage)) {
      for await (const batch of reader.read(structuredClone(split))) batches.push(batchRows(batch, types));
    }
  } finally {
    reader.close();
  }
  return batches.flat();
}

export async function written(
  format: string,
  schema: readonly Field[],
  rows: readonly Row[],
  options: Options = {},
  path = freshPath(),
): Promise<string> {
  const context = { storage: localStorage, options: lowerCaseKeys(options), env };
  const writer = await (await loadFormat(format)).createWriter?.(path, schema, context);
  if (writer === undefined) throw new Error(`${format} has no writer`);
  await writer.write(
    batchFromRows(
      rows,
      schema.map(({ type }) => type),
    ),
  );
  await writer.close();
  return path;
}
