/** Each level reads the one before it twice, so the plan doubles with each. */
function doublingQuery(levels: number): string {
  const steps = Array.from(
    { length: levels },
    (_, at) => `v${at + 1} AS (SELECT x + x AS x FROM v${at} UNION ALL SELECT x FROM v${at})`,
  );
  return `WITH v0 AS (SELECT 1 AS x), ${steps.join(', ')} SELECT count(*) FROM v${levels}`;
}

/** Queries that would run for days, by what keeps them busy. One needs `RUNAWAY_UDFS`. */
export const RUNAWAYS: Readonly<Record<string, string>> = {
  planning: doublingQuery(40),
  'constant folding': `SELECT '${'a'.repeat(60)}' RLIKE '(a+)+b'`,
  'a cross join': 'SELECT max(a.id ^ b.id ^ c.id) FROM range(100000) a, range(100000) b, range(100000) c',
  'a pattern that backtracks': "SELECT max(repeat('a', 60 + int(id % 2)) RLIKE '(a+)+b') FROM range(1000000)",
  'nested lambdas': `SELECT exists(sequence(id, 99999), a -> exists(sequence(id, 99999), b ->
    exists(sequence(id, 9999), c -> a + b + c < 0))) FROM range(1)`,
  'a UDF that loops': 'SELECT forever(id) FROM range(3)',
};

/** Relative to the repository. */
export const RUNAWAY_UDFS = 'conformance/support/runaway-udfs.js';
