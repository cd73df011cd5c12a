import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';

export const SPARK_CONNECT_PACKAGE = 'pyspark[connect]==4.1.*';

export interface SparkConnect {
  readonly port: number;
  readonly url: string;
  /** Kills the server and its executors. */
  stop(): Promise<void>;
}

/** A real Spark Connect server on loopback, with an empty warehouse. */
export async function startSparkConnect(
  root: string,
  master = 'local-cluster[2,1,2048]',
  port = 0,
): Promise<SparkConnect> {
  const folder = mkdtempSync(join(tmpdir(), 'spark-connect-'));
  const settings = [
    'spark.connect.grpc.binding.address=127.0.0.1',
    `spark.connect.grpc.binding.port=${port}`,
    'spark.ui.enabled=false',
    'spark.sql.shuffle.partitions=4',
  ];
  // Executors are started from SPARK_HOME, and their folders lie in it.
  const launch = 'export SPARK_HOME=$(find_spark_home.py) SPARK_SCALA_VERSION=2.13; exec spark-submit "$@"';
  const options = ['--class', 'org.apache.spark.sql.connect.service.SparkConnectServer', '--master', master];
  const command = [
    'bash',
    '-c',
    launch,
    'bash',
    ...options,
    ...settings.flatMap((each) => ['--conf', each]),
    'spark-internal',
  ];
  const child = spawn(join(root, 'conformance/with-package.sh'), [SPARK_CONNECT_PACKAGE, ...command], {
    cwd: folder,
    env: { ...process.env, SPARK_LOCAL_IP: '127.0.0.1' },
    stdio: ['ignore', 'ignore', 'pipe'],
    detached: true,
  });
  const exited = once(child, 'exit');
  async function stop(): Promise<void> {
    if (child.exitCode === null && child.signalCode === null) process.kill(-Number(child.pid), 'SIGKILL');
    await exited;
    rmSync(folder, { recursive: true, force: true });
  }
  return new Promise((resolve, reject) => {
    let lastLine = '';
    createInterface({ input: child.stderr }).on('line', (line) => {
      lastLine = line;
      const bound = /Spark Connect server started at: .*:(\d+)/.exec(line)?.[1];
      if (bound !== undefined) resolve({ port: Number(bound), url: `sc://127.0.0.1:${bound}`, stop });
    });
    exited.then(() => reject(new Error(`Spark did not start: ${lastLine}`)), reject);
  });
}

/** Makes a table of each Parquet file in the folder. */
export function tableDefinitions(folder: string): string[] {
  const files = readdirSync(folder).filter((file) => file.endsWith('.parquet'));
  return files.map(
    (file) => `CREATE TABLE ${basename(file, '.parquet')} USING parquet LOCATION '${join(folder, file)}'`,
  );
}
