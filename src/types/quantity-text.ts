const BYTE_UNITS = ['B', 'KB', 'MB', 'GB', 'TB'];

/** For people to read: `0.42 ms`, `318 ms`, `12.5 s`, `3 min 07 s`. */
export function durationText(milliseconds: number): string {
  if (milliseconds < 999.5) return `${shortNumber(milliseconds)} ms`;
  if (milliseconds < 59_950) return `${shortNumber(milliseconds / 1000)} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${String(seconds % 60).padStart(2, '0')} s`;
}

export function sizeText(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), BYTE_UNITS.length - 1);
  return `${power === 0 ? bytes : shortNumber(bytes / 1024 ** power)} ${BYTE_UNITS[power]}`;
}

/** `1 row`, `6,001,215 rows`. */
export function countText(count: number, noun: string): string {
  return `${groupedDigits(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function groupedDigits(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

function shortNumber(value: number): string {
  if (value >= 100) return value.toFixed(0);
  return value.toFixed(value >= 1 ? 1 : 2);
}
