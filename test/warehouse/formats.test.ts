import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../support/built.ts';
import { startOn } from './engines.ts';

// Users have warehouses like those in formats/, so these are never changed. A new format gets a folder beside them.

test('a warehouse of version 1 opens, with a snapshot, later commits and an overwrite that was cut short', async () => {
  const warehouse = scratchFolder();
  cpSync(join(ROOT, 'test/warehouse/formats/version-1'), warehouse, { recursive: true });
  const { query } = await startOn(warehouse);
  const lines = async (sql: string): Promise<string[]> => (await query(sql)).map((row) => Object.values(row).join('|'));

  expect(await lines('SHOW TABLES')).toEqual(['kinds', 'lenient', 'letters'].map((name) => `default|${name}|false`));
  expect(await lines('SELECT * FROM letters')).toEqual(['a|1']);
  expect(await query('SELECT * FROM lenient')).toEqual([{ quotient: null }]);
  expect(await lines('SELECT shop.plus(int(i)) FROM upto(2)')).toEqual(['1', '2']);
  expect(await lines("SELECT string(struct(*)) FROM kinds WHERE name = 'ADA'")).toEqual([
    "{12.50, Ada, 2026-01-01 10:00:00, 2026-01-01 11:00:00, INTERVAL '01:30' HOUR TO MINUTE, {[1, 2], {k -> true}}}",
  ]);
  expect((await lines('DESCRIBE DATABASE EXTENDED shop')).join('\n')).toMatch(/the shop.*team,north/s);
  expect(await lines('DESCRIBE EXTENDED shop.sales id')).toEqual(
    expect.arrayContaining(['comment|the receipt', 'max|4']),
  );
  expect((await lines('SHOW CREATE TABLE shop.sales'))[0]).toMatch(
    /VARCHAR\(9\).*SORTED BY \(note\).*2 BUCKETS.*kept/s,
  );

  await query("INSERT INTO shop.sales (id, day) VALUES (5, DATE'2026-01-03')");
  expect(await lines('SELECT * FROM shop.sales ORDER BY id')).toEqual([
    '1|none|2026-01-01',
    '3|none|',
    '4|late|2026-01-01',
    '5|none|2026-01-03',
  ]);
});
