import { layoutOf, storedChildTypes } from '../../../columns/column.ts';
import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import type { DataType } from '../../../types/data-type.ts';
import { typeSql } from '../../../types/type-names.ts';
import { constantColumn } from '../../constant-column.ts';
import { expectData } from '../../read-errors.ts';
import { FlatColumn } from '../flat/flat-column.ts';
import type { Workspace } from '../kernels/workspace.ts';
import { findNode, type GroupNode, type LeafNode, type ListNode, type SchemaNode } from '../metadata/schema-tree.ts';
import type { RowGroupSplit } from '../split.ts';
import { ByteSink } from './byte-sink.ts';
import { type Assemble, type ColumnReader, NestedColumn, TOO_MANY_ROWS } from './column-reader.ts';
import { adjustmentOf, isReadableAs } from './conversion.ts';
import { LeafReader, type LeafSource, type Nesting } from './leaf-reader.ts';
import { type NumberLayout, NumberSink } from './number-sink.ts';
import { listShape, nullsOfNode } from './shapes.ts';
import { plainWidth } from './to-plain.ts';
import type { ValueSink } from './value-sink.ts';

const TOP_LEVEL: Nesting = { depth: 0, rowLevel: 0 };
const VARIANT_PARTS = ['value', 'metadata'];

/** Matches the types that a table declares with the columns of one row group, and opens the leaves that they need. */
export class Assembly {
  private readonly leaves: LeafReader[] = [];
  private readonly split: RowGroupSplit;
  private readonly batchRows: number;
  private readonly caseSensitive: boolean;
  private readonly workspace: Workspace;

  constructor(split: RowGroupSplit, batchRows: number, caseSensitive: boolean, workspace: Workspace) {
    this.split = split;
    this.batchRows = batchRows;
    this.caseSensitive = caseSensitive;
    this.workspace = workspace;
  }

  reader(node: SchemaNode | undefined, type: DataType): ColumnReader {
    const { split, batchRows, workspace } = this;
    if (node?.kind === 'leaf' && type.kind !== 'void') {
      const source = this.sourceOf(node, TOP_LEVEL);
      expectData(source.chunk.valueCount === split.estimatedRows, TOO_MANY_ROWS);
      return new FlatColumn(source, () => this.sinkFor(node, type), workspace);
    }
    const firstLeaf = this.leaves.length;
    const assemble = this.column(node, type);
    return new NestedColumn(this.leaves.slice(firstLeaf), assemble, { groupRows: split.estimatedRows, batchRows });
  }

  private column(node: SchemaNode | undefined, type: DataType, nesting = TOP_LEVEL): Assemble {
    if (node === undefined || (type.kind === 'void' && nesting === TOP_LEVEL)) return constantColumn(null, type);
    switch (node.kind) {
      case 'leaf':
        return this.leaf(node, type, nesting);
      case 'list':
      case 'map':
        if (type.kind !== (node.kind === 'map' ? 'map' : 'array')) throw this.mismatch(node, type);
        return this.list(node, type, nesting);
      default:
        return this.struct(node, this.fieldsOf(node, type), type, nesting);
    }
  }

  private leaf(leaf: LeafNode, declared: DataType, nesting: Nesting): Assemble {
    const type = declared.kind === 'void' ? leaf.type : declared;
    const reader = new LeafReader(this.sourceOf(leaf, nesting), this.sinkFor(leaf, type), this.workspace);
    if (nesting.depth > 0) reader.keepLevels();
    this.leaves.push(reader);
    const allNull = declared.kind === 'void' ? constantColumn(null, declared) : undefined;
    return (length) => {
      const column = reader.takeColumn();
      expectData(column.length === length, `the nested columns around ${leaf.name} disagree`);
      return allNull ? allNull(length) : column;
    };
  }

  private sinkFor(leaf: LeafNode, type: DataType): ValueSink {
    if (!isReadableAs(leaf, type)) throw this.mismatch(leaf, type);
    const { split, workspace } = this;
    const layout = layoutOf(type);
    if (layout === 'bytes') return new ByteSink(plainWidth(leaf), workspace);
    return new NumberSink(leaf, layout as NumberLayout, adjustmentOf(leaf, type, split.calendar), workspace);
  }

  private sourceOf(leaf: LeafNode, nesting: Nesting): LeafSource {
    const { chunks, file, verifiesChecksums } = this.split;
    return { leaf, nesting, chunk: chunks[leaf.index], fileSize: file.size, verifiesChecksums };
  }

  private list(node: ListNode, type: DataType, nesting: Nesting): Assemble {
    const firstLeaf = this.leaves.length;
    const [elementType] = storedChildTypes(type);
    const inner = { depth: nesting.depth + 1, rowLevel: node.definedAt + 1 };
    const entry = node.element;
    // A key and its value are known by their places, whatever their names.
    const elements =
      node.kind === 'map' && entry.kind === 'group'
        ? this.struct(entry, entry.fields, elementType, inner)
        : this.column(entry, elementType, inner);
    const levelsOfBatch = this.leaves[firstLeaf].keepLevels();
    return (length) => {
      const levels = levelsOfBatch();
      const nulls = nullsOfNode(levels, nesting, node.definedAt, length);
      const offsets = listShape(levels, nesting, inner, length);
      return { layout: 'list', length, nulls, offsets, child: elements(offsets[length]) };
    };
  }

  private struct(
    node: GroupNode,
    fields: readonly (SchemaNode | undefined)[],
    type: DataType,
    nesting: Nesting,
  ): Assemble {
    const firstLeaf = this.leaves.length;
    const children = storedChildTypes(type).map((childType, index) => this.column(fields[index], childType, nesting));
    // Only a leaf knows where the struct is null, so one is read even if none is wanted.
    const witness = this.leaves.length === firstLeaf ? this.anyLeaf(node, nesting) : undefined;
    const levelsOfBatch = this.leaves[firstLeaf].keepLevels();
    return (length) => {
      const nulls = nullsOfNode(levelsOfBatch(), nesting, node.definedAt, length);
      witness?.takeColumn();
      return { layout: 'struct', length, nulls, children: children.map((child) => child(length)) };
    };
  }

  private anyLeaf(node: SchemaNode, nesting: Nesting): LeafReader {
    if ('element' in node)
      return this.anyLeaf(node.element, { depth: nesting.depth + 1, rowLevel: node.definedAt + 1 });
    if (node.kind === 'leaf') {
      this.leaf(node, node.type, nesting);
      return this.leaves[this.leaves.length - 1];
    }
    expectData(node.fields.length > 0, `the group ${node.name} has no fields`);
    return this.anyLeaf(node.fields[0], nesting);
  }

  private fieldsOf(node: GroupNode, type: DataType): (SchemaNode | undefined)[] {
    if (type.kind === 'struct') return type.fields.map((field) => findNode(node.fields, field, this.caseSensitive));
    if (type.kind === 'variant' && findNode(node.fields, { name: 'typed_value' }, true))
      throw notImplemented('shredded variants');
    const parts = VARIANT_PARTS.map((name) => findNode(node.fields, { name }, true));
    if (type.kind !== 'variant' || parts.includes(undefined)) throw this.mismatch(node, type);
    return parts;
  }

  private mismatch(node: SchemaNode, type: DataType): SqlError {
    const stored = node.kind === 'leaf' ? typeSql(node.type) : `a ${node.kind}`;
    const sentence = `In ${this.split.file.path}, ${node.name} is ${stored}, which cannot be read as ${typeSql(type)}.`;
    return new SqlError('FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH', sentence);
  }
}
