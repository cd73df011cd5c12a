import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import type { TableListing } from '../../src/http/console/contract.ts';
import { catalog, columnsOf, isInScope } from '../catalog/catalog-state.ts';
import { quotedIfNeeded } from './spark-sql.ts';

const NAME = /[\p{L}\p{N}_]+|`[^`]+`/gu;
const WORD_BEFORE_CURSOR = /(?:[\p{L}\p{N}_]+\.)?[\p{L}\p{N}_]*$/u;
const WHOLE_WORD = /^[\p{L}\p{N}_]*$/u;
const BEFORE_TABLE = /\b(from|join|into|table|describe)\s+$/i;

/** Offers tables, functions, and the columns of the tables that the text names. */
export async function completeNames(context: CompletionContext): Promise<CompletionResult | null> {
  const typed = context.matchBefore(WORD_BEFORE_CURSOR);
  if (typed === null || (typed.text === '' && !context.explicit) || /^\d/.test(typed.text)) return null;
  const words = [...context.state.doc.toString().toLowerCase().matchAll(NAME)].map(([word]) =>
    word.replaceAll('`', ''),
  );
  const dot = typed.text.indexOf('.');
  const result = { from: typed.from + dot + 1, validFor: WHOLE_WORD };
  if (dot >= 0) return { ...result, options: await membersOf(typed.text.slice(0, dot).toLowerCase(), words) };
  const wantsTable = BEFORE_TABLE.test(context.state.sliceDoc(Math.max(typed.from - 40, 0), typed.from));
  const columns = await columnOptions(tables().filter(({ name }) => words.includes(name.toLowerCase())));
  const functions = (catalog.value?.functions ?? [])
    .filter((name) => /^\w/.test(name))
    .map((label) => ({ label, type: 'function' }));
  const databases = (catalog.value?.databases ?? []).map((name) => nameOption(name, 'database', 0));
  const inScope = tables()
    .filter(isInScope)
    .map(({ name }) => nameOption(name, 'table', wantsTable ? 50 : 1));
  return { ...result, options: [...columns, ...inScope, ...databases, ...functions] };
}

/** What follows a dot: a database's tables, or the columns of a table or its alias. */
async function membersOf(owner: string, words: readonly string[]): Promise<Completion[]> {
  const inDatabase = tables().filter(({ database }) => database.toLowerCase() === owner);
  if (inDatabase.length > 0) return inDatabase.map(({ name }) => nameOption(name, 'table', 0));
  const withoutAs = words.filter((word) => word !== 'as');
  const candidates = [owner, ...withoutAs.filter((_, index) => withoutAs[index + 1] === owner)];
  return columnOptions(tables().filter(({ name }) => candidates.includes(name.toLowerCase())));
}

async function columnOptions(sources: readonly TableListing[]): Promise<Completion[]> {
  const lists = await Promise.all(sources.map((table) => columnsOf(table).catch(() => [])));
  return lists.flat().map(({ name, type }) => ({ ...nameOption(name, 'column', 10), detail: type }));
}

function nameOption(label: string, type: string, boost: number): Completion {
  return { label, type, boost, apply: quotedIfNeeded(label) };
}

function tables(): readonly TableListing[] {
  return catalog.value?.tables ?? [];
}
