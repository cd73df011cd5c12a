import { basename } from 'node:path';
import type { PartitionFile } from '../../catalog/entries.ts';
import type { PartitionValues } from '../../catalog/partitions.ts';
import { checkStorableColumns, formatOf } from '../../catalog/providers.ts';
import type { Batch } from '../../columns/column.ts';
import { internalError, notImplemented } from '../../errors/sql-error.ts';
import { withoutLengths } from '../../functions/coercion/cast-to.ts';
import { lowerCaseKeys } from '../../functions/options/format-options.ts';
import type { Properties } from '../../parser/ast/index.ts';
import type { FileWriter } from '../../sources/format.ts';
import { loadFormat } from '../../sources/formats.ts';
import { join } from '../../sources/locations.ts';
import type { Storage } from '../../sources/storage.ts';
import type { Field } from '../../types/data-type.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { dataFileName } from './file-names.ts';

/** What the files of one write have in common. */
export interface FileDesign {
  readonly columns: readonly Field[];
  readonly provider: string;
  readonly options: Properties;
  readonly staging: string;
}

/** The rows of one file share these. */
export interface FilePlace {
  readonly values: PartitionValues;
  readonly bucket?: number;
}

export interface StagedFile {
  readonly path: string;
  readonly values: PartitionValues;
  readonly file: PartitionFile;
  readonly rowCount: number;
}

/** `number` tells the files of one staging folder apart. */
export type FileCreator = (number: number, place: FilePlace) => Promise<OpenFile>;

export function fileSchema(columns: readonly Field[]): Field[] {
  return columns.map(({ name, type }) => ({ name, type: withoutLengths(type) }));
}

export async function fileCreator(design: FileDesign, { storage, env }: StatementContext): Promise<FileCreator> {
  const schema = fileSchema(design.columns);
  const formatName = formatOf(design.provider);
  checkStorableColumns(formatName, schema);
  const format = await loadFormat(formatName);
  const createWriter = format.createWriter?.bind(format);
  if (createWriter === undefined) throw notImplemented(`writing the ${formatName} format`);
  const formatContext = { storage, options: lowerCaseKeys(design.options), env };
  const suffix = format.fileSuffix?.(formatContext) ?? `.${formatName}`;
  return async (number, place) => {
    const name = dataFileName({ number, writeId: basename(design.staging), bucket: place.bucket, suffix });
    const path = join(design.staging, name);
    return new OpenFile(path, place, await createWriter(path, schema, formatContext), storage);
  };
}

/** A file in a staging folder that is being written. */
export class OpenFile {
  readonly place: FilePlace;
  private readonly path: string;
  private readonly writer: FileWriter;
  private readonly storage: Storage;
  private rowCount = 0;

  constructor(path: string, place: FilePlace, writer: FileWriter, storage: Storage) {
    this.path = path;
    this.place = place;
    this.writer = writer;
    this.storage = storage;
  }

  async write(rows: Batch): Promise<void> {
    await this.writer.write(rows);
    this.rowCount += rows.length;
  }

  async finish(): Promise<StagedFile> {
    const { path, rowCount } = this;
    await this.writer.close();
    const status = await this.storage.status(path);
    if (status === undefined) throw internalError(`The file ${path} vanished while it was written.`);
    const file = { name: basename(path), size: status.size, modified: status.modified, rowCount };
    return { path, values: this.place.values, rowCount, file };
  }

  /** The file is about to be removed, and the failure that led here is the one to report. */
  async abandon(): Promise<void> {
    await this.writer.close().catch(() => {});
  }
}
