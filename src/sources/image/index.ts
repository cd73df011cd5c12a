import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import { booleanOption } from '../../functions/options/format-options.ts';
import { fileUrl } from '../../plan/file-facts.ts';
import type { DataFile } from '../../plan/file-set.ts';
import { BINARY, INT, STRING, structType } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import { fileContent, rowPerFileFormat } from '../binary/whole-files.ts';
import type { FormatContext } from '../format.ts';
import type { Pixels } from './pixels.ts';

const IMAGE = structType([
  { name: 'origin', type: STRING },
  ...['height', 'width', 'nChannels', 'mode'].map((name) => ({ name, type: INT })),
  { name: 'data', type: BINARY },
]);

/** OpenCV's numbers for images of a byte a channel. */
const MODES = { 1: 0, 3: 16, 4: 24 };
/** GIF, BMP and TIFF, which Spark reads too. */
const OTHER_SIGNATURES = /^(GIF8[79]a|BM.{4}\0{4}|II\*\0|MM\0\*)/s;

export const imageFormat = rowPerFileFormat(
  'image',
  [{ name: 'image', type: IMAGE, of: imageValue }],
  async (file, request) =>
    !booleanOption(request.options, 'dropInvalid', false) || (await readPixels(file, request)) !== undefined,
);

/** As in Spark, a file that is no valid image has -1 for each number. */
async function imageValue(file: DataFile, context: FormatContext): Promise<Value> {
  const pixels = await readPixels(file, context);
  if (pixels === undefined) return [fileUrl(file), -1, -1, -1, -1, new Uint8Array(0)];
  return [fileUrl(file), pixels.height, pixels.width, pixels.channels, MODES[pixels.channels], pixels.data];
}

async function readPixels(file: DataFile, context: FormatContext): Promise<Pixels | undefined> {
  const bytes = Buffer.from((await fileContent(file, context)).buffer);
  const decode = await decoderFor(bytes.toString('latin1', 0, 10));
  try {
    return decode?.(bytes);
  } catch (thrown) {
    if (thrown instanceof SqlError) throw thrown;
    return undefined;
  }
}

async function decoderFor(signature: string): Promise<((file: Buffer) => Pixels) | undefined> {
  if (signature.startsWith('\x89PNG')) return (await import('./png.ts')).decodePng;
  if (signature.startsWith('\xff\xd8\xff')) return (await import('./jpeg.ts')).decodeJpeg;
  if (OTHER_SIGNATURES.test(signature)) throw notImplemented('images other than PNG and JPEG');
  return undefined;
}
