import { inflateSync } from 'node:zlib';
import { type DecodedPng, decode } from 'fast-png';
import { checkPixelCount, type Pixels } from './pixels.ts';

const SIGNATURE_BYTES = 8;
/** A length and a name before the data, and a checksum after it. */
const CHUNK_OVERHEAD = 12;
const PIXEL_CHUNKS = new Set(['IHDR', 'PLTE', 'tRNS', 'IDAT', 'IEND']);
const MAX_BYTES_PER_PIXEL = 8;
const OPAQUE = 255;

export function decodePng(file: Buffer): Pixels {
  const png = decode(withBoundedContent(file));
  const { width, height, depth, palette, transparency } = png;
  // As Java reads them: grey of a byte or more stays grey and loses its alpha, and less is a palette.
  const isGrey = palette === undefined && png.channels <= 2 && depth >= 8;
  const hasAlpha = png.channels === 4 || (palette ? palette[0].length === 4 : transparency !== undefined);
  const colourChannels = hasAlpha ? 4 : 3;
  const channels = isGrey ? 1 : colourChannels;
  const data = new Uint8Array(width * height * channels);
  const samples = new Array<number>(png.channels);
  for (let pixel = 0; pixel < width * height; pixel++) {
    readSamples(png, pixel, samples);
    const at = pixel * channels;
    if (isGrey) data[at] = samples[0];
    else {
      const [red, green, blue, alpha = OPAQUE] = palette ? palette[samples[0]] : colourOf(samples, png);
      data[at] = blue;
      data[at + 1] = green;
      data[at + 2] = red;
      if (hasAlpha) data[at + 3] = alpha;
    }
  }
  return { width, height, channels, data };
}

/** The library inflates without a limit, so it gets only the pixels, and only once they are known to fit the header. */
function withBoundedContent(file: Buffer): Uint8Array {
  const chunks: Buffer[] = [];
  const nameOf = (chunk: Buffer): string => chunk.toString('latin1', 4, 8);
  for (let at = SIGNATURE_BYTES; at + CHUNK_OVERHEAD <= file.length; ) {
    const chunk = file.subarray(at, at + file.readUInt32BE(at) + CHUNK_OVERHEAD);
    if (PIXEL_CHUNKS.has(nameOf(chunk))) chunks.push(chunk);
    at += chunk.length;
  }
  const header = chunks.findLast((chunk) => nameOf(chunk) === 'IHDR') ?? Buffer.alloc(0);
  const [width, height] = [header.readUInt32BE(8), header.readUInt32BE(12)];
  checkPixelCount(Math.max(width, 1), Math.max(height, 1));
  const compressed = chunks.filter((chunk) => nameOf(chunk) === 'IDAT').map((chunk) => chunk.subarray(8, -4));
  inflateSync(Buffer.concat(compressed), { maxOutputLength: (width + 1) * height * MAX_BYTES_PER_PIXEL });
  return new Uint8Array(Buffer.concat([file.subarray(0, SIGNATURE_BYTES), ...chunks]));
}

/** Samples of less than a byte are packed, and each row starts on a byte. */
function readSamples({ data, depth, channels, width }: DecodedPng, pixel: number, samples: number[]): void {
  if (depth >= 8) {
    for (let index = 0; index < channels; index++) samples[index] = data[pixel * channels + index];
    return;
  }
  const bit = (pixel % width) * depth;
  const byte = data[Math.floor(pixel / width) * Math.ceil((width * depth) / 8) + (bit >> 3)];
  samples[0] = (byte >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

function colourOf(samples: readonly number[], { depth, transparency }: DecodedPng): number[] {
  const scaled = samples.map((sample) => Math.round((sample * OPAQUE) / (2 ** depth - 1)));
  const colour = scaled.length === 1 ? [scaled[0], scaled[0], scaled[0]] : scaled;
  return transparency?.every((sample, index) => sample === samples[index]) ? [...colour, 0] : colour;
}
