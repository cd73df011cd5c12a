import type { Holder } from './owners.ts';
import type { PageRun } from './page-pool.ts';

const TAKER = 0;
const COUNT = 1;
const HOLDER = 2;
export const LEDGER_WORDS_PER_PAGE = 3;

const NOBODY = 0;
const FIRM = -1;
const EVICTABLE = -2;

/** Says at the first page of each run which worker took it, so that a lost worker's pages can be given back. */
export class PageLedger {
  private readonly words: Int32Array;

  constructor(words: Int32Array) {
    this.words = words;
  }

  record({ first, count }: PageRun, holder: Holder, workerId: number): void {
    const at = first * LEDGER_WORDS_PER_PAGE;
    this.words[at + COUNT] = count;
    this.words[at + HOLDER] = codeOf(holder);
    Atomics.store(this.words, at + TAKER, workerId + 1);
  }

  erase({ first }: PageRun): void {
    Atomics.store(this.words, first * LEDGER_WORDS_PER_PAGE + TAKER, NOBODY);
  }

  *runsOf(workerId: number): Generator<{ run: PageRun; holder: Holder }> {
    const { words } = this;
    for (let at = 0; at < words.length; at += LEDGER_WORDS_PER_PAGE) {
      if (words[at + TAKER] !== workerId + 1) continue;
      const run = { first: at / LEDGER_WORDS_PER_PAGE, count: words[at + COUNT] };
      yield { run, holder: holderOf(words[at + HOLDER]) };
    }
  }
}

function codeOf(holder: Holder): number {
  if (holder.kind === 'stage') return holder.account;
  return holder.kind === 'firm' ? FIRM : EVICTABLE;
}

function holderOf(code: number): Holder {
  if (code >= 0) return { kind: 'stage', account: code };
  return { kind: code === FIRM ? 'firm' : 'evictable' };
}
