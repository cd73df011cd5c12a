import { createHash } from 'node:crypto';
import type { DataFile, FileSet } from '../../plan/file-set.ts';
import type { FileFormat, ReadRequest, Split, SplitReader } from '../../sources/format.ts';
import { booleanSetting } from '../../types/environment.ts';
import { CachingReader } from './caching-reader.ts';
import type { ColumnCache } from './column-cache.ts';
import { ColumnSubsetReader } from './column-subset-reader.ts';

/** File systems keep time in ticks, so a file that has only just changed may do so again with no sign of it. */
const SETTLING_MS = 20;

/** Settings that cannot change what is read from a file. */
const IRRELEVANT_SETTING = /^(?!spark\.)|^spark\.sql\.(optimizer|codegen|shuffle|adaptive)\./;

const digests = new WeakMap<FileSet | DataFile, string>();

/** The format's reader, under a layer of cache where the scan is to use one. */
export function fileReader(files: FileSet, format: FileFormat, request: ReadRequest, cache: ColumnCache): SplitReader {
  const owner = files.cachedTable;
  if (owner === undefined && !booleanSetting(files.env, 'firesteel.cache.auto', true))
    return format.createReader(request);
  const reading = readingOf(files, request);
  const decoder = new ColumnSubsetReader(format, request);
  let filtering: SplitReader | undefined;
  const areApart = request.ordinals.length > 0 && format.readsColumnsApart?.(request);
  return new CachingReader<Split>(
    {
      groups: areApart ? request.ordinals.map((ordinal) => [ordinal]) : [request.ordinals],
      nameOf: ({ file, start }, ordinals) => ({
        path: file.path,
        changed: file.changed ?? file.modified,
        key: `${reading} ${start} ${ordinals} ${contentsOf(file)}`,
        owner,
      }),
      mayKeep: ({ file }) => file.changed === undefined || Math.abs(Date.now() - file.changed) >= SETTLING_MS,
      decode: (split, ordinals) => decoder.read(split, ordinals),
      decodeFiltered(split) {
        filtering ??= format.createReader(request);
        return filtering.read(split);
      },
      close() {
        decoder.close();
        filtering?.close();
      },
    },
    cache,
  );
}

/** Sums up how a scan turns bytes into values. */
function readingOf(files: FileSet, { schema, options, env }: ReadRequest): string {
  return digestOf(files, () => {
    const settings = Object.entries(env.settings).filter(([name]) => !IRRELEVANT_SETTING.test(name));
    return [files.format, files.cachedTable, schema, options, env.timeZone, env.ansi, settings.sort()];
  });
}

/** Sums up the file's version, and whatever its format has added, such as which rows count as deleted. */
function contentsOf(file: DataFile): string {
  return digestOf(file, () => ({ ...file, partitionValues: undefined }));
}

function digestOf(subject: FileSet | DataFile, facts: () => object): string {
  const digest = digests.get(subject) ?? createHash('sha1').update(JSON.stringify(facts())).digest('base64');
  digests.set(subject, digest);
  return digest;
}
