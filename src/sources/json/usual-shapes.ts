import type { JsonShape, JsonTypeInference } from '../../functions/json/text/type-inference.ts';
import { BIGINT, BOOLEAN, type DataType, DOUBLE, STRING } from '../../types/data-type.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import { canFind, SPAN_WORDS, usualLines, type WantedNames } from '../records/usual-lines.ts';
import type { JsonRecords } from './json-records.ts';
import { ValueKind } from './value-kinds.ts';

/** Any integer this short is a BIGINT. */
const SHORT_INTEGER_BYTES = 18;

/** Infers from the lines that are one object in standard JSON, and have only names that were seen before. */
export class UsualShapes {
  private readonly records: JsonRecords;
  private readonly inference: JsonTypeInference;
  private readonly root: JsonShape;
  private readonly spans = usualLines().spans;
  private wanted: WantedNames | undefined;
  private shapes: readonly JsonShape[] = [];
  private isTooWide = false;

  constructor(records: JsonRecords, inference: JsonTypeInference, root: JsonShape) {
    this.records = records;
    this.inference = inference;
    this.root = root;
  }

  /** Observes such lines up to the first of another sort. */
  observeLines(): void {
    this.learnNames();
    const { records, wanted } = this;
    while (wanted !== undefined && records.splitNextLine(wanted)) {
      this.observeValues();
      records.passSplitLine();
    }
  }

  private learnNames(): void {
    const { fields } = this.root;
    if (fields === undefined || fields.size === this.shapes.length || this.isTooWide) return;
    const wanted = { names: [...fields.keys()].map((name) => encodeUtf8(name)), allowsOthers: false };
    this.isTooWide = !canFind(wanted);
    this.wanted = this.isTooWide ? undefined : wanted;
    this.shapes = [...fields.values()];
  }

  private observeValues(): void {
    const { shapes, spans } = this;
    const { reader, bytes } = this.records;
    for (let index = 0, span = 0; index < shapes.length; index++, span += SPAN_WORDS) {
      const shape = shapes[index];
      if (tellsNothingNew(spans[span + 2], spans[span + 1] - spans[span], shape.scalar)) continue;
      this.inference.observe(reader, reader.reset(bytes, spans[span], spans[span + 1]).next(), shape);
    }
  }
}

function tellsNothingNew(kind: number, length: number, known: DataType): boolean {
  switch (kind) {
    case ValueKind.absent:
    case ValueKind.null:
      return true;
    case ValueKind.boolean:
      return known === BOOLEAN || known === STRING;
    case ValueKind.integer:
      return (known === BIGINT && length <= SHORT_INTEGER_BYTES) || known === DOUBLE || known === STRING;
    case ValueKind.float:
      return known === DOUBLE || known === STRING;
    default:
      return kind === ValueKind.plainString && known === STRING;
  }
}
