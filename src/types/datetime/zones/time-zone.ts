import { SECONDS_PER_HOUR } from '../units.ts';

/** Offsets are seconds east of UTC. Instants and wall-clock times are seconds since 1970-01-01 00:00. */
export interface TimeZone {
  /** As Java prints it: `Europe/Paris`, `+01:00`, `UTC`. */
  readonly id: string;
  /** Present where the offset never changes. */
  readonly fixedOffset: number | undefined;
  offsetAt(instant: number): number;
  /**
   * The offset that turns a wall-clock time into an instant. A time that clocks skipped or showed twice takes the
   * offset from before the change, unless `preferred` is valid for it.
   */
  offsetOfLocal(local: number, preferred?: number): number;
}

export class FixedZone implements TimeZone {
  readonly id: string;
  readonly fixedOffset: number;

  constructor(offset: number, id = offset === 0 ? 'Z' : formatOffset(offset)) {
    this.id = id;
    this.fixedOffset = offset;
  }

  offsetAt(): number {
    return this.fixedOffset;
  }

  offsetOfLocal(): number {
    return this.fixedOffset;
  }
}

export const UTC: TimeZone = new FixedZone(0, 'UTC');

export const MAX_OFFSET = 18 * SECONDS_PER_HOUR;

/** `+05:30`, with seconds only where there are some. */
export function formatOffset(offset: number): string {
  const size = Math.abs(offset);
  const parts = [Math.floor(size / SECONDS_PER_HOUR), Math.floor(size / 60) % 60];
  if (size % 60 !== 0) parts.push(size % 60);
  return (offset < 0 ? '-' : '+') + parts.map((part) => String(part).padStart(2, '0')).join(':');
}

/** Reads `+h`, `+hh`, `+hhmm`, `+hh:mm`, `+hhmmss` or `+hh:mm:ss`. */
export function parseOffset(text: string): number | undefined {
  const match = /^([+-])(?:(\d)|(\d\d)(?:(:?)([0-5]\d)(?:\4([0-5]\d))?)?)$/.exec(text);
  if (!match) return undefined;
  const size = Number(match[2] ?? match[3]) * SECONDS_PER_HOUR + Number(match[5] ?? 0) * 60 + Number(match[6] ?? 0);
  if (size > MAX_OFFSET) return undefined;
  return match[1] === '-' ? 0 - size : size;
}
