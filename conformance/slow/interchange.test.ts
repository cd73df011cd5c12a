import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT, scratchFolder, startBuilt } from '../../test/support/built.ts';
import { CLI, succeed } from '../../test/support/processes.ts';
import { columnsOf, declarationOf, nameOf, sourceQuery } from '../support/interchange-columns.ts';
import { requireSuites, SUITES } from '../support/suites.ts';

const ROW_COUNT = 60;
const WITH_SPARK = [join(ROOT, 'conformance/with-package.sh'), 'pyspark==4.1.*', 'python', '-B'];
const SELF_DESCRIBING = ['parquet', 'orc', 'avro'];

/** The codecs that both of us write, and then those that only Spark does. */
const CODECS: Record<string, readonly [both: string[], sparkOnly: string[]]> = {
  parquet: [
    ['snappy', 'gzip', 'none'],
    ['zstd', 'lz4_raw'],
  ],
  orc: [
    ['snappy', 'zlib', 'none'],
    ['zstd', 'lz4', 'lzo'],
  ],
  avro: [
    ['snappy', 'deflate', 'uncompressed'],
    ['zstandard', 'bzip2', 'xz'],
  ],
  csv: [['none', 'gzip'], []],
  json: [['none', 'gzip'], []],
  text: [['none', 'gzip'], []],
};

interface Dataset {
  readonly format: string;
  readonly codec: string;
  readonly path: string;
}

function datasets(folder: string, writer: 'firesteel' | 'spark'): Dataset[] {
  return Object.entries(CODECS).flatMap(([format, [both, sparkOnly]]) =>
    (writer === 'spark' ? [...both, ...sparkOnly] : both).map((codec) => ({
      format,
      codec,
      path: join(folder, `${writer}-${format}-${codec}`),
    })),
  );
}

function writing({ format, codec, path }: Dataset, columns = columnsOf(format)): string {
  const source = sourceQuery(columns, ROW_COUNT);
  return `INSERT OVERWRITE DIRECTORY '${path}' USING ${format} OPTIONS (compression '${codec}') ${source}`;
}

function reading({ format, path }: Dataset): string[] {
  const columns = SELF_DESCRIBING.includes(format) ? '' : `(${declarationOf(columnsOf(format))})`;
  return [
    `CREATE OR REPLACE TEMP VIEW files ${columns} USING ${format} OPTIONS (path '${path}')`,
    'SELECT * FROM files',
  ];
}

async function startFiresteel(folder: string): Promise<(sql: string) => Promise<unknown[]>> {
  const firesteel = await startBuilt({ warehouse: scratchFolder(), allowWrite: [folder], threads: 1 });
  onTestFinished(() => firesteel.close());
  const session = firesteel.session();
  return (sql) => session.query(sql);
}

/** PySpark comes without the Avro module. */
async function fetchAvroModule(): Promise<string> {
  const version = (await succeed([...WITH_SPARK, '-c', 'import pyspark; print(pyspark.__version__)'])).trim();
  const folder = join(ROOT, '.cache/jars');
  const artifact = `org.apache.spark:spark-avro_2.13:${version}`;
  await succeed(['mvn', '-q', '-B', 'dependency:copy', `-Dartifact=${artifact}`, `-DoutputDirectory=${folder}`]);
  return join(folder, `spark-avro_2.13-${version}.jar`);
}

/** One block of a golden file for each statement. */
async function askSpark(statements: readonly string[], folder: string): Promise<string[]> {
  const script = join(folder, 'script.sql');
  writeFileSync(script, statements.map((statement) => `${statement};\n`).join(''));
  const env = { ...process.env, PYSPARK_SUBMIT_ARGS: `--driver-class-path "${await fetchAvroModule()}" pyspark-shell` };
  const output = await succeed([...WITH_SPARK, join(SUITES, 'spark-suite/real_spark.py'), script], {
    env,
    cwd: folder,
  });
  return output.split(/^(?=-- !query\n)/m);
}

test('real Spark reads what we write, and we read what it writes', { timeout: 1_800_000 }, async (context) => {
  requireSuites(context);
  const folder = scratchFolder();
  const query = await startFiresteel(folder);
  const ours = datasets(folder, 'firesteel');
  const theirs = datasets(folder, 'spark');
  for (const dataset of ours) await query(writing(dataset));
  const all = [...theirs, ...ours];
  const blocks = await askSpark([...theirs.map((dataset) => writing(dataset)), ...all.flatMap(reading)], folder);
  const readings = blocks.slice(theirs.length);
  const golden = join(folder, 'readings.sql.out');
  writeFileSync(golden, readings.join(''));

  expect.soft(blocks.filter((block) => /Exception/.test(block))).toEqual([]);
  const answerFor = (index: number): string => readings[2 * index + 1].trim();
  for (const [index, { format, path }] of all.entries()) {
    expect.soft(answerFor(index), path).toBe(answerFor(all.findIndex((dataset) => dataset.format === format)));
  }
  expect(await succeed([...CLI, 'test', golden])).toContain(`${readings.length} passed`);
});

test.for(['parquet', 'csv', 'json'])(
  'DuckDB reads our %s, and we read its copy',
  { timeout: 120_000 },
  async (format) => {
    const folder = scratchFolder();
    const query = await startFiresteel(folder);
    const columns = columnsOf(format).filter(({ type, duckdbType }) =>
      format === 'parquet' ? type !== 'VARIANT' : duckdbType,
    );
    const ours = join(folder, 'ours');
    const copy = join(folder, 'copy');
    await query(writing({ format, codec: 'none', path: ours }, columns));

    const types = `columns = {${columns.map((column) => `${nameOf(column)}: '${column.duckdbType}'`).join(', ')}}`;
    const dialect = format === 'csv' ? ", header false, escape '\\'" : '';
    const readOptions = { parquet: '', json: `, ${types}`, csv: `, ${types}, auto_detect = false, escape = '\\'` }[
      format
    ];
    const duckdb = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
    await duckdb.run("SET TimeZone = 'UTC'");
    await duckdb.run(
      `COPY (FROM read_${format}('${ours}/part-*'${readOptions})) TO '${copy}' (FORMAT ${format}${dialect})`,
    );
    duckdb.closeSync();

    const rowsAt = async (path: string, options = ''): Promise<unknown[]> => {
      await query(
        `CREATE OR REPLACE TEMP VIEW files (${declarationOf(columns)}) USING ${format} OPTIONS (path '${path}'${options})`,
      );
      return query('SELECT * FROM files');
    };
    const rows = await rowsAt(ours);
    expect(rows).toHaveLength(ROW_COUNT);
    expect(await rowsAt(copy, ", nanValue 'nan', negativeInf '-inf'")).toEqual(rows);
  },
);
