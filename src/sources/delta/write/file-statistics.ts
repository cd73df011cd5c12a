import type { DataFile } from '../../../plan/file-set.ts';
import { type DataType, type Field, isFloating, isTimestamp } from '../../../types/data-type.ts';
import { MICROS_PER_MILLI } from '../../../types/datetime/units.ts';
import { addExact, type Exact } from '../../../types/exact.ts';
import type { Value } from '../../../types/value.ts';
import type { FormatContext, ValueRange } from '../../format.ts';
import { chunkStatistics } from '../../parquet/metadata/chunk-statistics.ts';
import { type Footer, loadFooter } from '../../parquet/metadata/footer.ts';
import { findNode, type LeafNode, type SchemaNode } from '../../parquet/metadata/schema-tree.ts';
import { type Calendar, calendarOf, rebasing } from '../../spark-files/calendar.ts';
import { enclosingRange } from '../../value-ranges.ts';
import type { TableState } from '../log/snapshot.ts';
import { layoutOf } from '../table/layout.ts';
import { integerProperty, Property } from '../table/properties.ts';
import { boundText, objectText } from '../table/statistics.ts';

const DEFAULT_INDEXED_COLUMNS = 32;
const STRING_PREFIX_LENGTH = 32;
const LAST_CHARACTER = '\u{10ffff}';

const FIGURES = ['minValues', 'maxValues', 'nullCount'] as const;

/** Each as JSON. */
type Figures = Partial<Record<(typeof FIGURES)[number], string>>;

/** The statistics that the log keeps of a file, from those in its footer. */
export async function statisticsOfFile(
  file: DataFile,
  table: TableState,
  context: FormatContext,
): Promise<string | undefined> {
  const footer = await loadFooter(file, context.storage);
  const limit = integerProperty(table.metadata, Property.indexedColumnCount, DEFAULT_INDEXED_COLUMNS);
  const listed = table.metadata.configuration[Property.indexedColumns];
  const fields = layoutOf(table)
    .dataColumns.filter(({ name }) => listed?.toLowerCase().includes(name.toLowerCase()) ?? true)
    .map(({ stored }) => stored);
  const leafLimit = limit < 0 || listed !== undefined ? Number.POSITIVE_INFINITY : limit;
  const figures = new FooterFigures(footer, calendarOf('parquet', footer.properties, context), leafLimit).of(
    fields,
    footer.columns,
  );
  const rowCount = footer.rowGroups.reduce((total, group) => total + group.rowCount, 0);
  return objectText([['numRecords', String(rowCount)], ...FIGURES.map((name) => [name, figures[name]] as const)]);
}

class FooterFigures {
  private readonly footer: Footer;
  private readonly calendar: Calendar;
  private leavesLeft: number;

  constructor(footer: Footer, calendar: Calendar, leafLimit: number) {
    this.footer = footer;
    this.calendar = calendar;
    this.leavesLeft = leafLimit;
  }

  of(fields: readonly Field[], nodes: readonly SchemaNode[]): Figures {
    const members = fields.map(
      (field) => [field.name, this.ofField(field.type, findNode(nodes, field, false))] as const,
    );
    return Object.fromEntries(
      FIGURES.map((figure) => [figure, objectText(members.map(([name, each]) => [name, each[figure]]))]),
    );
  }

  private ofField(type: DataType, node: SchemaNode | undefined): Figures {
    if (type.kind === 'struct') return this.of(type.fields, node?.kind === 'group' ? node.fields : []);
    return this.leavesLeft-- > 0 && node?.kind === 'leaf' ? this.ofLeaf(type, node) : {};
  }

  private ofLeaf(type: DataType, leaf: LeafNode): Figures {
    const chunks = this.footer.rowGroups.map(({ statistics, rowCount }) => ({
      ...chunkStatistics(statistics[leaf.index], leaf, type),
      rowCount,
    }));
    const nulls = chunks.reduce((total, { nullCount }) => total + (nullCount ?? Number.NaN), 0);
    const withValues = chunks.filter(({ nullCount, rowCount }) => nullCount !== rowCount);
    const { min, max }: ValueRange = this.hasTrueBounds(type) ? enclosingRange(withValues, type) : {};
    return {
      minValues: min === undefined ? undefined : boundText(typeof min === 'string' ? prefixOf(min) : min, type),
      maxValues: max === undefined ? undefined : upperBoundText(max, type),
      nullCount: Number.isNaN(nulls) ? undefined : String(nulls),
    };
  }

  /** Other writers give bounds that leave NaN out, or that count days in another calendar. */
  private hasTrueBounds(type: DataType): boolean {
    if (isFloating(type)) return this.footer.createdBy.startsWith('firesteel');
    return rebasing(type.kind, false, this.calendar) === undefined;
  }
}

function prefixOf(text: string): string {
  return [...text].slice(0, STRING_PREFIX_LENGTH).join('');
}

/** Rounded up, where the log holds less than the whole value. */
function upperBoundText(max: Value, type: DataType): string | undefined {
  if (isTimestamp(type)) return boundText(addExact(max as Exact, MICROS_PER_MILLI - 1), type);
  if (typeof max !== 'string' || prefixOf(max) === max) return boundText(max, type);
  const bound = prefixOf(max) + LAST_CHARACTER;
  return max.startsWith(bound) ? undefined : boundText(bound, type);
}
