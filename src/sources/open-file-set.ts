import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { SqlError } from '../errors/sql-error.ts';
import { booleanOption, GUESS_OPTION, lowerCaseKeys } from '../functions/options/format-options.ts';
import type { DataFile, FileSet } from '../plan/file-set.ts';
import type { Field } from '../types/data-type.ts';
import type { Environment } from '../types/environment.ts';
import type { Description, DescriptionCache } from './descriptions.ts';
import type { FileFormat, FormatContext } from './format.ts';
import { loadFormat } from './formats.ts';
import { unlessIgnored } from './ignored-failures.ts';
import { asListed, versionFinder } from './listed-versions.ts';
import { type ListedFile, listFiles } from './listing/list-files.ts';
import { modifiedFilter } from './listing/modified-filter.ts';
import { inferPartitionFields, partitionValueReader } from './listing/partitions.ts';
import type { Storage } from './storage.ts';

export interface FileSetRequest {
  readonly format: string;
  /** Absolute paths of files or folders, or patterns for them. */
  readonly paths: readonly string[];
  readonly options: Readonly<Record<string, string>>;
  /** All the columns, those of partitions included. Inferred where absent. */
  readonly schema?: readonly Field[];
  /** Discovered where absent. With these and a schema, a folder that does not exist is an empty table. */
  readonly partitionColumns?: readonly string[];
}

const UNCACHED: DescriptionCache = { get: (_key, describeFiles) => describeFiles() };

/** Lists the files as they are now. What was learned from their contents is kept until one of them changes. */
export async function openFileSet(
  request: FileSetRequest,
  storage: Storage,
  env: Environment,
  descriptions = UNCACHED,
): Promise<FileSet> {
  const options = lowerCaseKeys(request.options);
  const isDeclared = request.schema !== undefined && request.partitionColumns !== undefined;
  const found = await listFiles(request.paths, options, storage, isDeclared ? 'ignore' : 'fail');
  const listed = found.filter(modifiedFilter(options, env));
  const settings = Object.entries(env.settings).filter(([name]) => name.startsWith('spark.'));
  const inputs = JSON.stringify([request, listed, env.timeZone, env.caseSensitive, settings]);
  const key = createHash('sha1').update(inputs).digest('base64');
  const context = { storage: asListed(storage, versionFinder(listed)), options, env };
  const description = await descriptions.get(key, () => describe(request, listed, context));
  return { ...description, env };
}

async function describe(request: FileSetRequest, listed: ListedFile[], given: FormatContext): Promise<Description> {
  const format = await loadFormat(request.format);
  const partitionFields = partitionFieldsOf(request, listed, given.env);
  const files = dataFiles(listed, partitionFields, given.env);
  const isGuessed = booleanOption(given.options, GUESS_OPTION, false) && request.schema === undefined;
  const guess = isGuessed && files.length > 0 ? await format.guess?.(files, given) : undefined;
  const options = guess?.options ?? given.options;
  const context = { ...given, options };
  if (request.schema === undefined && listed.length === 0) {
    throw new SqlError('UNABLE_TO_INFER_SCHEMA', `There is no data file at ${request.paths.join(', ')}.`, {
      hint: 'Declare the columns, or check the path.',
    });
  }
  const fields = request.schema ?? guess?.schema ?? (await inferSchema(format, files, context));
  const dataFields = fields.filter((field) => findField(partitionFields, field.name) === undefined);
  return {
    format: request.format.toLowerCase(),
    options,
    schema: [...dataFields, ...partitionFields],
    partitionColumnCount: partitionFields.length,
    files,
    notices: guess?.notices.map((notice) => `${basename(request.paths[0])}: ${notice}`),
    statistics: await format.statistics(files, dataFields, context),
  };
}

/** After a failure that the options ignore, each file is tried alone, to infer from those that can be read. */
async function inferSchema(format: FileFormat, files: readonly DataFile[], context: FormatContext): Promise<Field[]> {
  const fields = await unlessIgnored(format.inferSchema(files, context), context);
  if (fields !== undefined) return fields;
  const readable: DataFile[] = [];
  for (const file of files) if (await unlessIgnored(format.inferSchema([file], context), context)) readable.push(file);
  if (readable.length === 0) throw new SqlError('UNABLE_TO_INFER_SCHEMA', 'None of the files can be read.');
  return format.inferSchema(readable, context);
}

function partitionFieldsOf(request: FileSetRequest, listed: readonly ListedFile[], env: Environment): Field[] {
  const { schema = [], partitionColumns } = request;
  if (partitionColumns && request.schema) return partitionColumns.flatMap((name) => findField(schema, name) ?? []);
  return inferPartitionFields(listed, env).map((field) => findField(schema, field.name) ?? field);
}

function dataFiles(listed: readonly ListedFile[], partitionFields: readonly Field[], env: Environment): DataFile[] {
  const readValues = partitionValueReader(partitionFields, env);
  return listed.flatMap((file) => {
    const partitionValues = readValues(file);
    const { path, size, modified, changed, tag } = file;
    return partitionValues === undefined || size === 0 ? [] : [{ path, size, modified, changed, tag, partitionValues }];
  });
}

function findField(fields: readonly Field[], name: string): Field | undefined {
  return fields.find((field) => field.name.toLowerCase() === name.toLowerCase());
}
