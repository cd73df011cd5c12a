import { appendFile, mkdir, readFile, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { CATALOG_FOLDER } from '../../catalog/paths.ts';
import { History, type HistoryEntry } from './history.ts';
import { OUTCOMES, type QueryRecord } from './query-record.ts';

const VERSION = 1;
const COMPACT_AT_BYTES = 24 * 2 ** 20;
const OWNER_ONLY = { mode: 0o600 };

/**
 * The history on disk: a line of JSON for each query, with the version of its format. It is appended to without a
 * sync, so a line that is torn, or of another version, is passed over. SQL cannot read the folder that it is in.
 */
export class HistoryFile {
  private readonly warehouse: string;
  private readonly path: string;

  constructor(warehouse: string) {
    this.warehouse = warehouse;
    this.path = join(warehouse, CATALOG_FOLDER, 'query-history.jsonl');
  }

  /** A query that only reads is no reason to create the warehouse. */
  async hasPlace(): Promise<boolean> {
    const status = await stat(this.warehouse).catch(() => undefined);
    return status?.isDirectory() ?? false;
  }

  async read(): Promise<HistoryEntry[]> {
    const history = new History();
    const text = await readFile(this.path, 'utf8').catch(() => '');
    for (const line of text.split('\n')) {
      const entry = parseLine(line);
      if (entry !== undefined) history.add(entry);
    }
    history.limitPlans();
    return history.entries();
  }

  async append(entries: readonly HistoryEntry[]): Promise<void> {
    await mkdir(dirname(this.path), { recursive: true });
    await appendFile(this.path, linesOf(entries), OWNER_ONLY);
    if ((await stat(this.path)).size < COMPACT_AT_BYTES) return;
    const draft = `${this.path}.${process.pid}`;
    await writeFile(draft, linesOf(await this.read()), OWNER_ONLY);
    await rename(draft, this.path);
  }
}

/** Each line break comes first, so that it also ends a torn line. */
function linesOf(entries: readonly HistoryEntry[]): string {
  const lines = entries.map((entry) => {
    return `\n{"version":${VERSION},"query":${JSON.stringify(entry.record())},"plans":${entry.plans ?? 'null'}}`;
  });
  return lines.join('');
}

function parseLine(line: string): HistoryEntry | undefined {
  try {
    const { version, query, plans } = JSON.parse(line);
    if (version !== VERSION || !isRecord(query)) return undefined;
    const { id, user, state, elapsedMs } = query;
    const plansJson = Array.isArray(plans) ? JSON.stringify(plans) : undefined;
    return { id, user, state, elapsedMs, plans: plansJson, record: () => query };
  } catch {
    return undefined;
  }
}

function isRecord(query: Partial<QueryRecord>): query is QueryRecord {
  const { id, user, application, sql, sessionId, startedAt, elapsedMs, rowCount, state } = query;
  return (
    [id, user, application, sql].every((field) => typeof field === 'string') &&
    [sessionId, startedAt, elapsedMs, rowCount].every(Number.isFinite) &&
    OUTCOMES.some((outcome) => outcome === state)
  );
}
