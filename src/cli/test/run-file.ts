import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import type { WireClient } from '../../wire/client.ts';
import { readTextFile } from '../settings.ts';
import { ask, toBlock } from './answer.ts';
import { difference, sameLists } from './compare.ts';
import type { TestFile } from './find-files.ts';
import { type Block, formatGolden, parseGolden, parseInput } from './golden-file.ts';

export interface Outcome {
  /** The statement, or what was checked. */
  readonly title: string;
  readonly failure?: { readonly reason: string; readonly expected?: Block; readonly actual?: Block };
}

export interface FileReport {
  readonly name: string;
  readonly outcomes: readonly Outcome[];
  readonly wasUpdated?: boolean;
}

export async function runFile(file: TestFile, client: WireClient, update: boolean): Promise<FileReport> {
  const name = relative('.', file.result);
  try {
    const blocks = existsSync(file.result) ? parseGolden(readTextFile(file.result)) : [];
    const recorded = blocks.map((block) => block.sql);
    const statements = file.input === undefined ? recorded : parseInput(readTextFile(file.input));
    if (statements.length === 0) throw new Error('it holds no statements');
    if (update) return { name, ...(await updateFile(file.result, statements, blocks, client)) };
    if (!sameLists(statements, recorded)) throw new Error(staleReason(statements, recorded));
    return { name, outcomes: await checkBlocks(blocks, client) };
  } catch (thrown) {
    return { name, outcomes: [{ title: name, failure: { reason: (thrown as Error).message } }] };
  }
}

function staleReason(statements: readonly string[], recorded: readonly string[]): string {
  if (recorded.length === 0) return 'the input has no results yet; --update writes them';
  const changed = statements.find((sql, index) => sql !== recorded[index]) ?? recorded[statements.length];
  return `the input's statements differ from those in the results, first at: ${changed}`;
}

async function checkBlocks(blocks: readonly Block[], client: WireClient): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const expected of blocks) {
    const answer = await ask(client, expected.sql);
    if (expected.isSetup) continue;
    const reason = difference(expected, answer);
    const failure = reason === undefined ? undefined : { reason, expected, actual: toBlock(expected.sql, answer) };
    outcomes.push({ title: expected.sql, failure });
  }
  return outcomes;
}

/** Blocks that match stay as they are, so Spark's own record of them is not lost. */
async function updateFile(
  path: string,
  statements: readonly string[],
  old: readonly Block[],
  client: WireClient,
): Promise<Omit<FileReport, 'name'>> {
  const blocks: Block[] = [];
  for (const [index, sql] of statements.entries()) {
    const answer = await ask(client, sql);
    const stillHolds = (block?: Block): boolean =>
      block?.sql === sql && (block.isSetup === true || difference(block, answer) === undefined);
    blocks.push([old.at(index), ...old].find(stillHolds) ?? toBlock(sql, answer));
  }
  const wasUpdated = formatGolden(blocks) !== formatGolden(old);
  if (wasUpdated) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, formatGolden(blocks));
  }
  return { outcomes: statements.map((title) => ({ title })), wasUpdated };
}
