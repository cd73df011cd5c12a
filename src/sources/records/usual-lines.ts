import { LINE_FEED } from './lines.ts';
import binary from './usual-lines.wat';

/** The `.wat` file says what each does. */
interface Kernels {
  splitCsv(
    text: number,
    at: number,
    delimiter: number,
    quote: number,
    escaper: number,
    spans: number,
    most: number,
  ): number;
  splitObject(text: number, at: number, names: number, spans: number, spansEnd: number, allowsOthers: number): number;
  entryOf(names: number, name: number, length: number): number;
}

/** The bytes that mark off CSV fields. A quote of -1 is none. */
export interface CsvMarks {
  readonly delimiter: number;
  readonly quote: number;
  readonly escape: number;
}

/** The names whose values are wanted from JSON objects. */
export interface WantedNames {
  readonly names: readonly Uint8Array[];
  /** Whether an object that has other names too is of the usual sort. */
  readonly allowsOthers: boolean;
}

export const UNUSUAL = -1;
export const SPAN_WORDS = 3;

const MAX_SPANS = 2048;
const NAME_ENTRIES = 4096;
const MAX_NAME_BYTES = 2 ** 17;
const MAX_BLOCK_BYTES = 2 * 2 ** 20;
const WASM_PAGE = 65_536;
const SLACK = 64;

// The layout of the memory.
const COUNT = SLACK;
const SPANS = COUNT + 4;
const NAME_TABLE = SPANS + MAX_SPANS * SPAN_WORDS * 4;
const NAME_BYTES = NAME_TABLE + NAME_ENTRIES * 3 * 4;
const TEXT = NAME_BYTES + MAX_NAME_BYTES + SLACK;

/**
 * Takes apart lines of the usual sort, 16 bytes at a time. The readers of a thread share one, so what it finds must be
 * used at once. A reader's block and names are loaded again if another has had a turn in between.
 */
export class UsualLines {
  // It never grows, so its views stay attached.
  private readonly memory = new WebAssembly.Memory({
    initial: Math.ceil((TEXT + MAX_BLOCK_BYTES + SLACK) / WASM_PAGE),
  });
  private readonly bytes = new Uint8Array(this.memory.buffer);
  private readonly words = new Int32Array(this.memory.buffer);
  /** Of the last line: a start, an end and a kind for each field, or for each wanted name. */
  readonly spans = this.words.subarray(SPANS / 4, NAME_TABLE / 4);
  private readonly kernels: Kernels;
  private block: Uint8Array | undefined;
  private wanted: WantedNames | undefined;

  constructor() {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), {
      workspace: { memory: this.memory },
    });
    this.kernels = exports as WebAssembly.Exports & Kernels;
  }

  /** Of the last line of CSV. */
  get fieldCount(): number {
    return this.words[COUNT / 4];
  }

  /** Returns where the line ends, or `UNUSUAL`. */
  splitCsv(block: Uint8Array, start: number, marks: CsvMarks): number {
    if (block !== this.block && !this.loadBlock(block)) return UNUSUAL;
    const end = this.kernels.splitCsv(TEXT, TEXT + start, marks.delimiter, marks.quote, marks.escape, COUNT, MAX_SPANS);
    return end === 0 ? UNUSUAL : end - TEXT;
  }

  /** Returns where the line ends, or `UNUSUAL`. The names must have passed `canFind`. */
  splitObject(block: Uint8Array, start: number, wanted: WantedNames): number {
    if (block !== this.block && !this.loadBlock(block)) return UNUSUAL;
    if (wanted !== this.wanted) this.loadNames(wanted);
    const spansEnd = SPANS + wanted.names.length * SPAN_WORDS * 4;
    const end = this.kernels.splitObject(TEXT, TEXT + start, NAME_TABLE, SPANS, spansEnd, wanted.allowsOthers ? 1 : 0);
    return end === 0 ? UNUSUAL : end - TEXT;
  }

  private loadBlock(block: Uint8Array): boolean {
    if (block.length > MAX_BLOCK_BYTES) return false;
    this.bytes.set(block, TEXT);
    this.bytes[TEXT + block.length] = LINE_FEED;
    this.block = block;
    return true;
  }

  private loadNames(wanted: WantedNames): void {
    this.bytes.fill(0, NAME_TABLE, NAME_BYTES);
    let address = NAME_BYTES;
    for (const [index, name] of wanted.names.entries()) {
      this.bytes.set(name, address);
      const entry = this.kernels.entryOf(NAME_TABLE, address, name.length);
      this.words.set([address, name.length, SPANS + index * SPAN_WORDS * 4], entry / 4);
      address += name.length;
    }
    this.wanted = wanted;
  }
}

export function canFind({ names }: WantedNames): boolean {
  return names.length <= MAX_SPANS && names.reduce((size, name) => size + name.length, 0) <= MAX_NAME_BYTES;
}

let shared: UsualLines | undefined;

export function usualLines(): UsualLines {
  shared ??= new UsualLines();
  return shared;
}
