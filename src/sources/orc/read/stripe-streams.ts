import { readRange } from '../../file-access.ts';
import { expectData } from '../../read-errors.ts';
import type { ByteRange, ReadableFile } from '../../storage.ts';
import { inflatedChunks } from '../compression.ts';
import { Encoding, EncodingField, StreamField, StreamKind, StripeFooterField } from '../metadata/constants.ts';
import type { Message } from '../metadata/protobuf.ts';
import { type FileTraits, readMessage } from '../metadata/tail.ts';
import { type TypeNode, withDescendants } from '../metadata/type-tree.ts';
import type { StripeSplit } from '../split.ts';
import { type IntegerRuns, IntegerRunsV1, IntegerRunsV2 } from './integer-runs.ts';
import { StreamInput } from './stream-input.ts';

const MAX_STREAM_BYTES = 2 ** 31;

/** The streams of the wanted columns of one stripe, still compressed. */
export class StripeStreams {
  readonly traits: FileTraits;
  /** The zone of the machine that wrote the stripe. Empty in old files. */
  readonly timeZone: string;
  storedBytes = 0;
  private readonly encodings: readonly Message[];
  private readonly streams = new Map<string, Uint8Array>();

  private constructor(footer: Message, traits: FileTraits) {
    this.traits = traits;
    this.timeZone = footer.text(StripeFooterField.timeZone) ?? '';
    this.encodings = footer.messages(StripeFooterField.encodings);
  }

  static async load(file: ReadableFile, { stripe, columns, traits }: StripeSplit): Promise<StripeStreams> {
    const footer = await readMessage(file, stripe.footerStart, stripe.end, traits.compression);
    const wanted = new Set(columns.flatMap((node) => (node ? withDescendants(node) : [])).map(({ id }) => id));
    const loaded = new StripeStreams(footer, traits);
    const ranges = new Map<string, ByteRange>();
    let start = stripe.start;
    for (const stream of footer.messages(StripeFooterField.streams)) {
      const kind = stream.natural(StreamField.kind);
      const id = stream.natural(StreamField.column);
      const length = stream.natural(StreamField.length);
      expectData(
        start + length <= stripe.footerStart && length < MAX_STREAM_BYTES,
        'a stream has an impossible length',
      );
      if (wanted.has(id) && kind <= StreamKind.secondary && length > 0) {
        ranges.set(`${id}:${kind}`, { start, end: start + length });
        loaded.storedBytes += length;
      }
      start += length;
    }
    file.expect?.([...ranges.values()]);
    for (const [name, range] of ranges) loaded.streams.set(name, await readRange(file, range.start, range.end));
    return loaded;
  }

  has({ id }: TypeNode, kind: number): boolean {
    return this.streams.has(`${id}:${kind}`);
  }

  /** A stream that was left out is empty. */
  input({ id }: TypeNode, kind: number): StreamInput {
    const stored = this.streams.get(`${id}:${kind}`) ?? new Uint8Array(0);
    return new StreamInput(inflatedChunks(stored, this.traits.compression));
  }

  integers(node: TypeNode, kind: number, signs: 'signed' | 'unsigned'): IntegerRuns {
    const Runs = this.encoding(node) >= Encoding.directV2 ? IntegerRunsV2 : IntegerRunsV1;
    return new Runs(this.input(node, kind), signs === 'signed');
  }

  /** Absent for a column that has no dictionary. */
  dictionarySize(node: TypeNode): number | undefined {
    const encoding = this.encoding(node);
    if (encoding !== Encoding.dictionary && encoding !== Encoding.dictionaryV2) return undefined;
    return this.encodings[node.id].natural(EncodingField.dictionarySize);
  }

  private encoding({ id }: TypeNode): number {
    const encoding = this.encodings.at(id)?.natural(EncodingField.kind);
    expectData(encoding !== undefined && encoding <= Encoding.dictionaryV2, 'it has no known encoding');
    return encoding;
  }
}
