const MILLISECONDS = { ms: 1, s: 1000, min: 60_000, h: 3_600_000, d: 86_400_000 };
/** Postgres's limit, and that of a timer. */
const LONGEST = 2 ** 31 - 1;

/** Reads a duration as Postgres's settings give it: `250`, `30s`, `5 min`. */
export function millisecondsOf(text: string): number | undefined {
  const [, amount, unit = 'ms'] = /^(\d+(?:\.\d+)?)\s*(ms|s|min|h|d)?$/.exec(text) ?? [];
  const milliseconds = Math.ceil(Number(amount) * MILLISECONDS[unit as keyof typeof MILLISECONDS]);
  return milliseconds <= LONGEST ? milliseconds : undefined;
}
