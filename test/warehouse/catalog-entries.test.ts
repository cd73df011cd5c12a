import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Partition, TableEntry } from '../../src/catalog/entries.ts';
import { LayeredMap } from '../../src/catalog/layered-map.ts';
import { untilReady } from '../../src/catalog/pending-results.ts';
import { storeType } from '../../src/catalog/stored/columns.ts';
import { recordText } from '../../src/catalog/stored/records.ts';
import { openTable } from '../../src/catalog/table-files.ts';
import { evaluateConstant } from '../../src/codegen/index.ts';
import { optimize } from '../../src/optimizer/index.ts';
import { parseDataType, parseSchema } from '../../src/parser/index.ts';
import { filtered, IdSource } from '../../src/plan/build.ts';
import type { Scan } from '../../src/plan/logical-plan.ts';
import { inputsOf } from '../../src/plan/plan-tree.ts';
import { localStorage } from '../../src/sources/local-storage.ts';
import { planSplits } from '../../src/sources/scan.ts';
import type { Storage } from '../../src/sources/storage.ts';
import { structType } from '../../src/types/data-type.ts';
import { comparison, env, fields, freshPath, scanOf, written } from '../sources/files.ts';

function tableOf(location: string, partitions: readonly Partition[]): TableEntry {
  const shape = { columns: fields('n INT, p INT'), partitionColumnCount: 1, partitions };
  return {
    kind: 'table',
    id: 'a',
    managed: true,
    provider: 'parquet',
    options: {},
    properties: {},
    createdAt: 0,
    location,
    ...shape,
  };
}

function manyPartitions(size: number): Partition[] {
  const files = [{ name: 'part.parquet', size, modified: 0, rowCount: 1 }];
  return Array.from({ length: 10_000 }, (_, p) => ({ values: [`${p}`], files }));
}

test.each([true, false])('a query on one of 10,000 partitions touches no other (managed: %s)', async (managed) => {
  const location = freshPath();
  const path = await written('parquet', fields('n INT'), [[1]], {}, join(location, 'p=4321/part.parquet'));
  const listed = manyPartitions((await localStorage.status(path))?.size ?? 0);
  const table = { ...tableOf(location, managed ? listed : listed.map(({ values }) => ({ values }))), managed };
  const touched = new Set<string>();
  const counted =
    <T>(call: (path: string) => T) =>
    (each: string): T => {
      touched.add(each);
      return call(each);
    };
  const { open, list, status } = localStorage;
  const storage: Storage = { ...localStorage, open: counted(open), list: counted(list), status: counted(status) };
  const files = await openTable(table, {}, storage, env);
  const query = filtered(scanOf(files), [comparison(files, 1, '=', 4321)]);
  const context = {
    env,
    ids: new IdSource(),
    evaluate: evaluateConstant,
    parseSchema: (text: string) => parseSchema(text, env),
  };
  const [scan] = inputsOf(await untilReady(() => optimize(query, context)));
  expect(await planSplits(scan as Scan, storage)).toHaveLength(1);
  expect([...touched]).toEqual(managed ? [path] : [dirname(path), path]);
});

test('a commit stores only the partitions that it changes', () => {
  const before = tableOf('/warehouse/t', manyPartitions(1));
  const entry = { ...before, partitions: [...structuredClone(before.partitions.slice(1)), { values: ['new'] }] };
  const record = {
    commit: 2,
    changes: [{ collection: 'relations', key: 'default.t', entry } as const],
    moves: [],
    retired: [],
  };
  const [stored] = JSON.parse(recordText(record, new Map([['default.t', before]]), '/warehouse')).tables;
  expect(stored).toMatchObject({
    location: 't',
    partitions: [{ values: ['new'] }],
    droppedPartitions: [{ values: ['0'] }],
  });
});

test('a stored type reads back as it was, whatever its names and comments hold', () => {
  const leaves = fields(`a VOID, b CHAR(2), c VARCHAR(3), d STRING COLLATE UTF8_BINARY, e STRING COLLATE de_CI_AI,
    f DECIMAL(38, 3), g TIME(2), h INTERVAL, i INTERVAL MONTH, j INTERVAL HOUR TO SECOND, k VARIANT,
    l TIMESTAMP, m TIMESTAMP_NTZ, n MAP<BINARY, ARRAY<STRUCT<>>>`).map(({ type }) => type);
  const text = fc.string({ unit: fc.constantFrom(...'a \'"`\\\n%_{$}é😀<>:') });
  const field = fc.record(
    { name: text, type: fc.constantFrom(...leaves), notNull: fc.constant(true), comment: text },
    { requiredKeys: ['name', 'type'] },
  );
  const syntax = { ansi: true, settings: { 'spark.sql.variable.substitute': 'false' } };
  const property = fc.property(fc.array(field).map(structType), (type) => {
    expect(parseDataType(storeType(type), syntax)).toEqual(type);
  });
  fc.assert(property, { seed: 1 });
});

test('each version of a layered map keeps the entries that a plain map had then', () => {
  const change = fc.tuple(fc.nat(40).map(String), fc.option(fc.nat(), { nil: undefined, freq: 3 }));
  const property = fc.property(fc.array(change, { maxLength: 100, size: 'max' }), (changes) => {
    const versions: [ReadonlyMap<string, number>, Map<string, number>][] = [[new Map(), new Map()]];
    for (const [key, value] of changes) {
      const [layered, earlier] = versions[versions.length - 1];
      const plain = new Map(earlier);
      if (value === undefined) plain.delete(key);
      else plain.set(key, value);
      const next = LayeredMap.changed(layered, [[key, value]]);
      expect([next.get(key), next.has(key)]).toEqual([value, value !== undefined]);
      versions.push([next, plain]);
    }
    for (const [layered, plain] of versions) expect(new Map(layered)).toEqual(plain);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
