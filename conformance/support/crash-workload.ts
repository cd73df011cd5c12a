/** The rows of a table, as the number written by each statement. Absent where the table does not exist. */
export type Contents = Readonly<Record<number, number>> | undefined;

export type Random = () => number;

export interface Step {
  readonly sql: string;
  readonly after: Contents;
}

export interface TableDesign {
  readonly name: string;
  readonly folder: string;
  readonly clauses: string;
  /** Dropping an external table leaves its files, so it could not be created from a query again. */
  readonly isExternal: boolean;
  /** The share of its statements that replace or drop it. Where it is low, small files pile up and are merged. */
  readonly turnover: number;
}

/** Numbers from 0 up to 1, by Lehmer's generator. */
export function seededRandom(seed: number): Random {
  const modulus = 2 ** 31 - 1;
  let state = seed % modulus || 1;
  return () => {
    state = (state * 48_271) % modulus;
    return state / modulus;
  };
}

export function tableDesigns(warehouse: string, outside: string): TableDesign[] {
  const managed = (name: string, clauses: string, turnover: number): TableDesign => {
    return { name, folder: `${warehouse}/${name}`, clauses, isExternal: false, turnover };
  };
  const external = (name: string, clauses: string): TableDesign => {
    const folder = `${outside}/${name}`;
    return { name, folder, clauses: `${clauses} LOCATION '${folder}'`, isExternal: true, turnover: 0.5 };
  };
  return [
    managed('plain', '', 0.04),
    managed('parted', 'PARTITIONED BY (part) CLUSTERED BY (id) INTO 2 BUCKETS', 0.7),
    external('outside_plain', ''),
    external('outside_parted', 'PARTITIONED BY (part)'),
  ];
}

/** A random statement for a table with these contents. Its rows carry `write`, which no other statement has. */
export function nextStep(table: TableDesign, contents: Contents, write: number, random: Random): Step {
  const rowCount = 1 + Math.floor(random() ** 4 * 3000);
  const query = `SELECT ${write} AS write, id, CAST(id % 4 AS INT) AS part FROM range(${rowCount})`;
  const written = { [write]: rowCount };
  if (contents === undefined) return { sql: `CREATE TABLE ${table.name} ${table.clauses} AS ${query}`, after: written };
  if (random() >= table.turnover)
    return { sql: `INSERT INTO ${table.name} ${query}`, after: { ...contents, ...written } };
  if (random() < 0.5 && !table.isExternal) return { sql: `DROP TABLE ${table.name}`, after: undefined };
  return { sql: `INSERT OVERWRITE ${table.name} ${query}`, after: written };
}
