import { expectData } from '../../read-errors.ts';
import { decompress } from '../codecs/decompress.ts';
import { Region, type Span, type Workspace } from '../kernels/workspace.ts';
import { Encoding } from '../metadata/constants.ts';
import type { LeafNode } from '../metadata/schema-tree.ts';
import type { StoredPage } from './page-stream.ts';
import { PlainRewriter, SHORT_VALUES } from './to-plain.ts';
import type { ValueSink } from './value-sink.ts';

/** The values of a page, nulls left out: PLAIN, or valid 32-bit codes with zeros after them. */
export interface PageValues extends Span {
  readonly isCoded: boolean;
}

export const NO_VALUES: PageValues = { start: 0, end: 0, isCoded: false };

export function usesDictionary(encoding: number): boolean {
  return encoding === Encoding.rleDictionary || encoding === Encoding.plainDictionary;
}

/** Undoes the encodings of one column chunk's values. */
export class ValueDecoder {
  private readonly codec: number;
  private readonly workspace: Workspace;
  private readonly rewriter: PlainRewriter;
  private readonly codes: Region;
  private dictionarySize: number | undefined;

  constructor(leaf: LeafNode, codec: number, workspace: Workspace) {
    this.codec = codec;
    this.workspace = workspace;
    this.rewriter = new PlainRewriter(leaf, workspace);
    this.codes = new Region(workspace);
  }

  openDictionary(page: StoredPage, sink: ValueSink): void {
    const count = page.header.struct(7)?.natural(1);
    expectData(count !== undefined && this.dictionarySize === undefined, 'its dictionary page is not valid');
    const { workspace } = this;
    const plain = decompress(this.codec, page, page.header.natural(2), workspace.scratch, workspace);
    sink.setDictionary(this.rewriter.rewrite(Encoding.plain, plain, count), count);
    this.dictionarySize = count;
  }

  /** The result is valid until the next call. */
  decode(encoding: number, encoded: Span, count: number): PageValues {
    const isCoded = usesDictionary(encoding);
    const { start, end } = isCoded ? this.unpackCodes(encoded, count) : this.rewriter.rewrite(encoding, encoded, count);
    return { start, end, isCoded };
  }

  private unpackCodes({ start, end }: Span, count: number): Span {
    const codes = this.codes.reserve(count * 4);
    const { kernels, bytes } = this.workspace;
    const width = count === 0 ? 0 : bytes[start];
    expectData(width <= 32 && kernels.decodeRuns(start + 1, end, width, codes, count) === 1, SHORT_VALUES);
    expectData(kernels.allBelow(codes, count, this.dictionarySize ?? 0) === 1, 'a value is not in its dictionary');
    return { start: codes, end: codes + count * 4 };
  }
}
