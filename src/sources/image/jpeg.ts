import jpeg from 'jpeg-js';
import { checkPixelCount, MAX_MEGAPIXELS, type Pixels } from './pixels.ts';

const MARKER = 0xff;
/** Baseline, extended and progressive. */
const FRAME_MARKERS = new Set([0xc0, 0xc1, 0xc2]);
const RGBA_BYTES = 4;

export function decodeJpeg(file: Buffer): Pixels {
  const frame = frameHeader(file);
  checkPixelCount(frame.readUInt16BE(3), frame.readUInt16BE(1));
  const channels = frame[5] === 1 ? 1 : 3;
  const options = { useTArray: true, maxResolutionInMP: MAX_MEGAPIXELS, maxMemoryUsageInMB: 1024 } as const;
  const { width, height, data: rgba } = jpeg.decode(file, options);
  const data = new Uint8Array(width * height * channels);
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let index = 0; index < channels; index++)
      data[pixel * channels + index] = rgba[pixel * RGBA_BYTES + 2 - index];
  }
  return { width, height, channels, data };
}

/** The precision, the height, the width and the number of components. */
function frameHeader(file: Buffer): Buffer {
  let at = 2;
  while (!FRAME_MARKERS.has(file.readUInt8(at + 1))) at += file[at + 1] === MARKER ? 1 : 2 + file.readUInt16BE(at + 2);
  return file.subarray(at + 4);
}
