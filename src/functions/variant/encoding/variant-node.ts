import { decodeUtf8 } from '../../../types/utf8.ts';
import type { Variant } from '../../../types/value.ts';
import { Basic, bytesAt, LARGE_FLAG, malformedVariant, unsignedAt, VERSION, WIDE } from './layout.ts';
import { readScalar, type Scalar } from './read-scalar.ts';

/** One place in a VARIANT. It reads only what it is asked for. */
export class VariantNode {
  readonly kind: 'object' | 'array' | 'scalar' = 'scalar';
  /** The number of fields or elements. */
  readonly size: number = 0;
  private readonly variant: Variant;
  private readonly start: number;
  private readonly idsStart: number = 0;
  private readonly idWidth: number = 0;
  private readonly offsetWidth: number = 0;

  constructor(variant: Variant, start = 0) {
    const [bytes, metadata] = variant;
    if ((metadata[0] & 0xf) !== VERSION) throw malformedVariant();
    this.variant = variant;
    this.start = start;
    const header = unsignedAt(bytes, start, 1);
    const basic = header & 3;
    if (basic !== Basic.object && basic !== Basic.array) return;
    const info = header >> 2;
    const sizeWidth = info & LARGE_FLAG[basic] ? WIDE : 1;
    this.kind = basic === Basic.object ? 'object' : 'array';
    this.size = unsignedAt(bytes, start + 1, sizeWidth);
    this.idsStart = start + 1 + sizeWidth;
    this.idWidth = basic === Basic.object ? ((info >> 2) & 3) + 1 : 0;
    this.offsetWidth = (info & 3) + 1;
    if (this.startOfMember(this.size) > bytes.length) throw malformedVariant();
  }

  /** For a node of the kind `scalar`. */
  scalar(): Scalar {
    return readScalar(this.variant[0], this.start);
  }

  isNull(): boolean {
    return this.kind === 'scalar' && this.scalar().value === null;
  }

  /** The elements of an array, or the values of an object. */
  members(): VariantNode[] {
    return Array.from({ length: this.size }, (_, index) => this.memberAt(index));
  }

  /** The fields of an object, in the order of their keys. */
  entries(): [key: string, value: VariantNode][] {
    return this.members().map((member, index) => [this.keyAt(index), member]);
  }

  /** An array's element for a number, and an object's field for a string. */
  find(step: string | number): VariantNode | undefined {
    if (typeof step === 'number') return this.kind === 'array' && step < this.size ? this.memberAt(step) : undefined;
    if (this.kind !== 'object') return undefined;
    // Writers disagree on the order of keys outside the Basic Multilingual Plane, so a binary search could miss one.
    for (let index = 0; index < this.size; index++) if (this.keyAt(index) === step) return this.memberAt(index);
    return undefined;
  }

  private memberAt(index: number): VariantNode {
    return new VariantNode(this.variant, this.startOfMember(index));
  }

  /** The index after the last gives the end of the node. */
  private startOfMember(index: number): number {
    const { offsetWidth } = this;
    const offsetsStart = this.idsStart + this.size * this.idWidth;
    const dataStart = offsetsStart + (this.size + 1) * offsetWidth;
    return dataStart + unsignedAt(this.variant[0], offsetsStart + index * offsetWidth, offsetWidth);
  }

  private keyAt(index: number): string {
    const [bytes, metadata] = this.variant;
    const id = unsignedAt(bytes, this.idsStart + index * this.idWidth, this.idWidth);
    const width = (metadata[0] >> 6) + 1;
    const keyCount = unsignedAt(metadata, 1, width);
    if (id >= keyCount) throw malformedVariant();
    const from = unsignedAt(metadata, 1 + (id + 1) * width, width);
    const to = unsignedAt(metadata, 1 + (id + 2) * width, width);
    return decodeUtf8(bytesAt(metadata, 1 + (keyCount + 2) * width + from, to - from));
  }
}
