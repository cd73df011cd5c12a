import { findByName, quoteName, sameName } from '../../../catalog/names.ts';
import type { ErrorClass } from '../../../errors/error-classes.ts';
import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import type * as ast from '../../../parser/ast/index.ts';
import { findNodes } from '../../../parser/find-nodes.ts';
import type { Definition } from '../../../sources/delta/define/define-table.ts';
import { schemaType } from '../../../sources/delta/define/new-fields.ts';
import { isWidening } from '../../../sources/delta/define/widening.ts';
import type { Snapshot } from '../../../sources/delta/log/snapshot.ts';
import { mappingMode, schemaFields } from '../../../sources/delta/table/layout.ts';
import { isEnabled, Property } from '../../../sources/delta/table/properties.ts';
import { FieldKey, logicalField, type SchemaField, textOf } from '../../../sources/delta/table/schema.ts';
import type { DataType } from '../../../types/data-type.ts';
import { sameType, typeSql } from '../../../types/type-names.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { checkDefault } from '../../tables/columns.ts';
import { tableChecks } from '../constraints.ts';
import { declaredField } from './declaration.ts';
import { ANY_CASE, editStruct, type Fields, placed, requireField } from './field-paths.ts';

type Path = readonly string[];

/** Changes to the columns of a table, none of which touches a data file. */
export class ColumnEdits {
  private readonly base: Snapshot;
  private readonly context: StatementContext;
  private fields: Fields;
  private partitionColumns: readonly string[];

  constructor(base: Snapshot, context: StatementContext) {
    this.base = base;
    this.context = context;
    this.fields = schemaFields(base);
    this.partitionColumns = base.metadata.partitionColumns;
  }

  get definition(): Definition {
    return { fields: this.fields, partitionColumns: this.partitionColumns };
  }

  async add(column: ast.AddedColumn): Promise<void> {
    const field = await declaredField(column, this.context);
    if (column.notNull || column.default !== undefined) {
      throw new SqlError(
        'DELTA_OPERATION_NOT_ALLOWED',
        'The rows that a table has get NULL for a new column, so it can be neither NOT NULL nor have a default.',
      );
    }
    this.fields = editStruct(this.fields, column.parent, (siblings) =>
      placed(checkedFree(siblings, column.name), field, column.placement),
    );
  }

  async change({
    path,
    newName,
    type,
    comment,
    notNull,
    placement,
    default: fallback,
  }: ast.ColumnChange): Promise<void> {
    if (notNull && this.fieldAt(path).nullable) {
      throw new SqlError('DELTA_UNSUPPORTED_ALTER_TABLE_CHANGE_COL_OP', `${quoteName(path)} cannot become NOT NULL.`, {
        hint: 'Add a constraint that it IS NOT NULL.',
      });
    }
    if (notNull === false) this.replace(path, (field) => ({ ...field, nullable: true }));
    if (type !== undefined) this.retype(path, type);
    if (comment !== undefined) this.note(path, FieldKey.comment, comment);
    if (fallback) await checkDefault(logicalField(this.fieldAt(path)), fallback.tree, this.context);
    if (fallback !== undefined) this.note(path, FieldKey.default, fallback?.text);
    if (placement !== undefined)
      this.edit(path, (siblings, field) => placed(without(siblings, field), field, placement));
    if (newName !== undefined && newName !== this.fieldAt(path).name) this.rename(path, newName);
  }

  rename(path: Path, name: string): void {
    this.checkMapped('renamed', 'DELTA_UNSUPPORTED_RENAME_COLUMN');
    this.checkUnused(path);
    this.edit(path, (siblings, field) => {
      checkedFree(without(siblings, field), name);
      return siblings.with(siblings.indexOf(field), { ...field, name });
    });
    this.partitionColumns = this.partitionColumns.map((each) => (isColumn(path, each) ? name : each));
  }

  drop(path: Path, ifExists: boolean): void {
    if (ifExists && !this.has(path)) return;
    this.checkMapped('dropped', 'DELTA_UNSUPPORTED_DROP_COLUMN');
    this.checkUnused(path);
    if (this.partitionColumns.some((each) => isColumn(path, each))) {
      throw new SqlError(
        'DELTA_UNSUPPORTED_DROP_PARTITION_COLUMN',
        `The partition column ${quoteName(path)} cannot be dropped.`,
      );
    }
    const storedName = JSON.stringify(textOf(this.fieldAt(path), FieldKey.physicalName));
    if (this.base.domains.get('delta.clustering')?.configuration.includes(storedName)) {
      throw new SqlError('DELTA_UNSUPPORTED_DROP_CLUSTERING_COLUMN', `The table is clustered by ${quoteName(path)}.`);
    }
    this.edit(path, without);
  }

  private retype(path: Path, type: DataType): void {
    const field = this.fieldAt(path);
    const old = logicalField(field).type;
    if (sameType(old, type)) return;
    const mayWiden = isEnabled(this.base.metadata, Property.typeWidening);
    if (!mayWiden || !isWidening(old, type)) {
      const sentence = `${quoteName(path)} cannot change from ${typeSql(old)} to ${typeSql(type)}.`;
      const hint = mayWiden
        ? undefined
        : `A type can be widened where the table's property ${Property.typeWidening} is true.`;
      throw new SqlError('DELTA_UNSUPPORTED_ALTER_TABLE_CHANGE_COL_OP', sentence, { hint });
    }
    this.checkUnused(path);
    const toType = schemaType(type, field.name);
    const earlier = (field.metadata[FieldKey.typeChanges] ?? []) as readonly unknown[];
    this.replace(path, (each) => ({ ...each, type: toType }));
    this.note(path, FieldKey.typeChanges, [...earlier, { fromType: field.type, toType }]);
  }

  private checkMapped(deed: string, errorClass: ErrorClass): void {
    if (mappingMode(this.base.metadata) !== 'none') return;
    throw new SqlError(errorClass, `A column can be ${deed} only in a table with column mapping.`, {
      hint: `Set the table's property ${Property.columnMapping} to name.`,
    });
  }

  private checkUnused(path: Path): void {
    const overlaps = ({ parts }: ast.ColumnReference): boolean =>
      path.every((name, at) => at >= parts.length || sameName(name, parts[at], ANY_CASE));
    if (
      tableChecks(this.base, this.context.env).some(({ condition }) => findNodes(condition, 'column').some(overlaps))
    ) {
      throw new SqlError('DELTA_CONSTRAINT_DEPENDENT_COLUMN_CHANGE', `A constraint uses ${quoteName(path)}.`);
    }
    if (this.base.metadata.configuration[Property.indexedColumns]?.toLowerCase().includes(path[0].toLowerCase())) {
      throw notImplemented(`changing a column that ${Property.indexedColumns} lists`);
    }
  }

  private has(path: Path): boolean {
    return findByName(this.siblingsOf(path), path[path.length - 1], ANY_CASE) !== undefined;
  }

  private fieldAt(path: Path): SchemaField {
    return requireField(this.siblingsOf(path), path[path.length - 1]);
  }

  private siblingsOf(path: Path): Fields {
    let found: Fields = [];
    editStruct(this.fields, path.slice(0, -1), (siblings) => {
      found = siblings;
      return siblings;
    });
    return found;
  }

  private note(path: Path, key: string, value: unknown): void {
    this.replace(path, (field) => ({ ...field, metadata: { ...field.metadata, [key]: value } }));
  }

  private replace(path: Path, map: (field: SchemaField) => SchemaField): void {
    this.edit(path, (siblings, field) => siblings.with(siblings.indexOf(field), map(field)));
  }

  private edit(path: Path, edit: (siblings: Fields, field: SchemaField) => Fields): void {
    this.fields = editStruct(this.fields, path.slice(0, -1), (siblings) =>
      edit(siblings, requireField(siblings, path[path.length - 1])),
    );
  }
}

function isColumn(path: Path, name: string): boolean {
  return path.length === 1 && sameName(path[0], name, ANY_CASE);
}

function without(siblings: Fields, field: SchemaField): Fields {
  return siblings.filter((each) => each !== field);
}

function checkedFree(siblings: Fields, name: string): Fields {
  if (findByName(siblings, name, ANY_CASE) === undefined) return siblings;
  throw new SqlError('FIELD_ALREADY_EXISTS', `There is a column or field named ${quoteName([name])}.`);
}
