import { SqlError } from '../../../errors/sql-error.ts';
import { BINARY, type DataType, type Field } from '../../../types/data-type.ts';
import type { Value } from '../../../types/value.ts';
import { Converted, Logical, Repetition } from '../metadata/constants.ts';
import type { ChunkWriter, LeafColumn } from './chunk-writer.ts';
import { leafFormatOf } from './leaf-format.ts';
import { binary, i8, i32, struct, type Thrift, type ThriftFields, union } from './thrift-writer.ts';

/** Adds one value of a column to the chunks of its leaves. `chunks` has one for each leaf of the file. */
export type Shredder = (value: Value, repetition: number, chunks: readonly ChunkWriter[]) => void;

/** A place in the schema, with the highest levels that can occur there. */
interface Place {
  readonly path: readonly string[];
  readonly repetition: number;
  readonly definition: number;
  /** Its own `Repetition`. */
  readonly occurs: number;
  readonly fieldId?: number;
}

const ROOT: Place = { path: [], repetition: 0, definition: 0, occurs: Repetition.required };

/** A table's columns as a Parquet schema, with the standard three levels for lists and maps. */
export class FileLayout {
  /** SchemaElements, depth first. */
  readonly elements: Thrift[] = [];
  readonly leaves: LeafColumn[] = [];
  readonly shredders: readonly Shredder[];
  /** For each column, the index of its first leaf. */
  readonly firstLeaves: number[] = [];

  constructor(fields: readonly Field[]) {
    checkNotEmpty(fields);
    this.elements.push(struct({ 4: binary('spark_schema'), 5: i32(fields.length) }));
    this.shredders = fields.map((field) => {
      this.firstLeaves.push(this.leaves.length);
      return this.field(field, ROOT, Repetition.optional);
    });
  }

  private field({ name, type, fieldId }: Field, parent: Place, occurs: number): Shredder {
    return this.node(type, { ...below(parent, name, occurs), fieldId });
  }

  private node(type: DataType, place: Place): Shredder {
    const firstLeaf = this.leaves.length;
    const shredPresent = this.presentNode(type, place);
    const shredNull = this.absence(firstLeaf, place.definition - 1);
    return (value, repetition, chunks) => {
      if (value === null) shredNull(value, repetition, chunks);
      else shredPresent(value, repetition, chunks);
    };
  }

  private presentNode(type: DataType, place: Place): Shredder {
    switch (type.kind) {
      case 'struct':
        checkNotEmpty(type.fields);
        return this.group(type.fields, place, () => Repetition.optional);
      case 'variant': {
        const parts = ['value', 'metadata'].map((name) => ({ name, type: BINARY }));
        return this.group(parts, place, () => Repetition.required, { 10: union(Logical.variant, { 1: i8(1) }) });
      }
      case 'array':
        this.describe(place, { 5: i32(1), 6: i32(Converted.list), 10: union(Logical.list) });
        return this.repeated(below(place, 'list', Repetition.repeated), (entry) => {
          this.describe(entry, { 5: i32(1) });
          return this.node(type.element, below(entry, 'element', Repetition.optional));
        });
      case 'map': {
        const parts = [
          { name: 'key', type: type.key },
          { name: 'value', type: type.value },
        ];
        this.describe(place, { 5: i32(1), 6: i32(Converted.map), 10: union(Logical.map) });
        return this.repeated(below(place, 'key_value', Repetition.repeated), (entry) =>
          this.group(parts, entry, (index) => (index === 0 ? Repetition.required : Repetition.optional)),
        );
      }
      default:
        return this.leaf(type, place);
    }
  }

  private leaf(type: DataType, place: Place): Shredder {
    const { path, repetition: highestRepetition, definition } = place;
    const format = leafFormatOf(type, path[0]);
    const index = this.leaves.push({ path, type, format, highestRepetition, highestDefinition: definition }) - 1;
    this.describe(place, { 1: i32(format.physical), ...format.annotations });
    return (value, repetition, chunks) => chunks[index].add(value, repetition, definition);
  }

  private group(
    fields: readonly Field[],
    place: Place,
    occurs: (index: number) => number,
    annotations?: ThriftFields,
  ): Shredder {
    this.describe(place, { 5: i32(fields.length), ...annotations });
    const shredders = fields.map((field, index) => this.field(field, place, occurs(index)));
    return (value, repetition, chunks) => {
      const values = value as readonly Value[];
      for (let index = 0; index < shredders.length; index++) shredders[index](values[index], repetition, chunks);
    };
  }

  private repeated(entry: Place, describeEntry: (entry: Place) => Shredder): Shredder {
    const firstLeaf = this.leaves.length;
    const shredEntry = describeEntry(entry);
    const shredEmpty = this.absence(firstLeaf, entry.definition - 1);
    return (value, repetition, chunks) => {
      const entries = value as readonly Value[];
      if (entries.length === 0) shredEmpty(null, repetition, chunks);
      for (let index = 0; index < entries.length; index++) {
        shredEntry(entries[index], index === 0 ? repetition : entry.repetition, chunks);
      }
    };
  }

  /** Tells each leaf from `firstLeaf` to the latest that the path to it ends at the level `definition`. */
  private absence(firstLeaf: number, definition: number): Shredder {
    const endLeaf = this.leaves.length;
    return (_, repetition, chunks) => {
      for (let leaf = firstLeaf; leaf < endLeaf; leaf++) chunks[leaf].add(null, repetition, definition);
    };
  }

  private describe({ path, occurs, fieldId }: Place, fields: ThriftFields): void {
    const id = fieldId === undefined ? undefined : i32(fieldId);
    this.elements.push(struct({ 3: i32(occurs), 4: binary(path[path.length - 1]), 9: id, ...fields }));
  }
}

function below(parent: Place, name: string, occurs: number): Place {
  return {
    path: [...parent.path, name],
    repetition: parent.repetition + (occurs === Repetition.repeated ? 1 : 0),
    definition: parent.definition + (occurs === Repetition.required ? 0 : 1),
    occurs,
  };
}

function checkNotEmpty(fields: readonly Field[]): void {
  if (fields.length > 0) return;
  throw new SqlError(
    'EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE',
    'Parquet cannot hold a table or struct with no fields.',
  );
}
