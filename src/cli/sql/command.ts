import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { localIdentity } from '../../api/local-user.ts';
import { environmentUnder } from '../../catalog/stored-text.ts';
import { batchRows } from '../../columns/column-reader.ts';
import type { Session } from '../../session/session-api.ts';
import type { DataType } from '../../types/data-type.ts';
import { UTC_ENVIRONMENT } from '../../types/environment.ts';
import type { EngineFlags } from '../flags.ts';
import { launchEngine } from '../launch.ts';
import { printError } from '../print-error.ts';
import { readTextFile } from '../settings.ts';
import { type OutputFormat, PRINTERS, type RowPrinter } from './printers.ts';
import { ProgressLine } from './progress-line.ts';
import { prompt } from './prompt.ts';

interface SqlFlags extends EngineFlags {
  readonly execute?: string;
  readonly file?: string;
  readonly format: OutputFormat;
}

export async function runSql(folders: string[], flags: SqlFlags): Promise<void> {
  const script = await readScript(flags);
  const engine = await launchEngine(folders, flags);
  try {
    const session = engine.openSession(localIdentity(), {});
    const run = (sql: string): Promise<boolean> => runAndReport(session, sql, flags.format);
    process.on('SIGINT', () => session.cancel());
    if (script === undefined) await prompt(run, () => session.cancel());
    else if (!(await run(script))) process.exitCode = 1;
  } finally {
    await engine.close();
  }
}

async function readScript({ execute, file }: SqlFlags): Promise<string | undefined> {
  if (execute !== undefined) return execute;
  if (file !== undefined) return readTextFile(file);
  return process.stdin.isTTY ? undefined : text(process.stdin);
}

/** Returns whether every statement succeeded. */
async function runAndReport(session: Session, sql: string, format: OutputFormat): Promise<boolean> {
  const progress = new ProgressLine(() => session.progress());
  try {
    await printResults(session, sql, format, progress).finally(() => progress.stop());
    return true;
  } catch (thrown) {
    printError(thrown, sql);
    return false;
  }
}

async function printResults(
  session: Session,
  sql: string,
  format: OutputFormat,
  progress: ProgressLine,
): Promise<void> {
  let printer: RowPrinter | undefined;
  let types: DataType[] = [];
  for await (const event of session.execute(sql, { kind: 'batches' })) {
    if (event.kind === 'columns') {
      printer = PRINTERS[format](event.columns, environmentUnder(session.settings, UTC_ENVIRONMENT));
      types = event.columns.map((column) => column.type);
    } else if (event.kind === 'rows' && event.chunk.kind === 'batches') {
      await write(printer?.add(batchRows(event.chunk.batch, types)), progress);
    } else if (event.kind === 'notice') {
      progress.erase();
      console.error(`Notice: ${event.message}`);
    } else if (event.kind === 'complete') {
      progress.startNextStatement();
      await write(printer?.finish(), progress);
      printer = undefined;
    }
  }
}

async function write(output: string | undefined, progress: ProgressLine): Promise<void> {
  if (!output) return;
  if (process.stdout.isTTY) progress.erase();
  if (!process.stdout.write(output)) await once(process.stdout, 'drain');
}
