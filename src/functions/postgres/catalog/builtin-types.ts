/** One of Postgres's own types, with the facts that pg_type gives about it. */
export interface BuiltinType {
  readonly name: string;
  readonly oid: number;
  /** 0 where there are no arrays of it. */
  readonly arrayOid: number;
  /** In bytes, or negative where that varies. */
  readonly size: number;
  /** Postgres's letter: `N` for numbers, `S` for strings, `P` for pseudo-types, and so on. */
  readonly category: string;
  /** What `format_type` calls it. */
  readonly sqlName: string;
}

type Facts = readonly [oid: number, arrayOid: number, size: number, category: string, sqlName?: string];

const FACTS = {
  bool: [16, 1000, 1, 'B', 'boolean'],
  bytea: [17, 1001, -1, 'U'],
  char: [18, 1002, 1, 'Z', '"char"'],
  name: [19, 1003, 64, 'S'],
  int8: [20, 1016, 8, 'N', 'bigint'],
  int2: [21, 1005, 2, 'N', 'smallint'],
  int2vector: [22, 1006, -1, 'A'],
  int4: [23, 1007, 4, 'N', 'integer'],
  regproc: [24, 1008, 4, 'N'],
  text: [25, 1009, -1, 'S'],
  oid: [26, 1028, 4, 'N'],
  tid: [27, 1010, 6, 'U'],
  xid: [28, 1011, 4, 'U'],
  cid: [29, 1012, 4, 'U'],
  oidvector: [30, 1013, -1, 'A'],
  json: [114, 199, -1, 'U'],
  xml: [142, 143, -1, 'U'],
  pg_node_tree: [194, 0, -1, 'Z'],
  cidr: [650, 651, -1, 'I'],
  float4: [700, 1021, 4, 'N', 'real'],
  float8: [701, 1022, 8, 'N', 'double precision'],
  unknown: [705, 0, -2, 'X'],
  money: [790, 791, 8, 'N'],
  inet: [869, 1041, -1, 'I'],
  aclitem: [1033, 1034, 12, 'U'],
  bpchar: [1042, 1014, -1, 'S', 'character'],
  varchar: [1043, 1015, -1, 'S', 'character varying'],
  date: [1082, 1182, 4, 'D'],
  time: [1083, 1183, 8, 'D', 'time without time zone'],
  timestamp: [1114, 1115, 8, 'D', 'timestamp without time zone'],
  timestamptz: [1184, 1185, 8, 'D', 'timestamp with time zone'],
  interval: [1186, 1187, 16, 'T'],
  timetz: [1266, 1270, 12, 'D', 'time with time zone'],
  bit: [1560, 1561, -1, 'V'],
  varbit: [1562, 1563, -1, 'V', 'bit varying'],
  numeric: [1700, 1231, -1, 'N'],
  regprocedure: [2202, 2207, 4, 'N'],
  regoper: [2203, 2208, 4, 'N'],
  regoperator: [2204, 2209, 4, 'N'],
  regclass: [2205, 2210, 4, 'N'],
  regtype: [2206, 2211, 4, 'N'],
  record: [2249, 2287, -1, 'P'],
  cstring: [2275, 1263, -2, 'P'],
  any: [2276, 0, 4, 'P', '"any"'],
  anyarray: [2277, 0, -1, 'P'],
  void: [2278, 0, 4, 'P'],
  trigger: [2279, 0, 4, 'P'],
  internal: [2281, 0, 8, 'P'],
  anyelement: [2283, 0, 4, 'P'],
  uuid: [2950, 2951, 16, 'U'],
  pg_lsn: [3220, 3221, 8, 'U'],
  jsonb: [3802, 3807, -1, 'U'],
  regnamespace: [4089, 4090, 4, 'N'],
  regrole: [4096, 4097, 4, 'N'],
} satisfies Record<string, Facts>;

export type BuiltinTypeName = keyof typeof FACTS;

export const BUILTIN_TYPES: readonly BuiltinType[] = (Object.keys(FACTS) as BuiltinTypeName[]).map(builtinType);

export function builtinType(name: BuiltinTypeName): BuiltinType {
  const [oid, arrayOid, size, category, sqlName = name]: Facts = FACTS[name];
  return { name, oid, arrayOid, size, category, sqlName };
}

/** Takes the name in pg_type, where `_int4` is an array of `int4`. */
export function typeOidOf(name: string): number | undefined {
  const isArray = name.startsWith('_');
  const element = isArray ? name.slice(1) : name;
  return Object.hasOwn(FACTS, element) ? FACTS[element as BuiltinTypeName][isArray ? 1 : 0] || undefined : undefined;
}

/** The type with this OID, or that of the elements where the OID is an array's. */
export function baseTypeOf(oid: number): BuiltinType | undefined {
  return oid === 0 ? undefined : BUILTIN_TYPES.find((type) => type.oid === oid || type.arrayOid === oid);
}

/** Postgres counts the length word of a value in its type modifiers. */
export const MODIFIER_OFFSET = 4;

/** What stands in brackets after the type's name: a length, a precision, or a precision and a scale. */
export function modifierParts({ name }: BuiltinType, modifier: number): number[] {
  if (modifier < 0) return [];
  if (name === 'numeric') return [(modifier - MODIFIER_OFFSET) >> 16, (modifier - MODIFIER_OFFSET) & 0xffff];
  if (name === 'bpchar' || name === 'varchar') return [modifier - MODIFIER_OFFSET];
  return /^(time|bit|varbit)/.test(name) ? [modifier] : [];
}

/** As in `character varying(10)[]` and `time(3) without time zone`. */
export function formatType(oid: number, modifier: number | null = null): string {
  const type = baseTypeOf(oid);
  if (type === undefined) return oid === 0 ? '-' : '???';
  const parts = modifierParts(type, modifier ?? -1);
  const brackets = parts.length === 0 ? '' : `(${parts.join(',')})`;
  // A plain `character` would be read back as character(1).
  const name = type.name === 'bpchar' && modifier === -1 ? type.name : type.sqlName;
  return name.replace(/( with.*)?$/, `${brackets}$1`) + (type.oid === oid ? '' : '[]');
}

const OTHER_SPELLINGS: Readonly<Record<string, string>> = {
  int: 'int4',
  float: 'float8',
  dec: 'numeric',
  decimal: 'numeric',
  char: 'bpchar',
};

/** The OID of a type as SQL writes it, such as `pg_catalog.int4` or `character varying(10)[]`. */
export function parseTypeName(text: string): number | undefined {
  const written = text
    .toLowerCase()
    .replace(/\([\d\s,]*\)|\[\d*\]|pg_catalog\./g, ' ')
    .trim()
    .replace(/\s+/g, ' ');
  const standard = BUILTIN_TYPES.find(({ sqlName }) => sqlName === written)?.name;
  const name = standard ?? OTHER_SPELLINGS[written] ?? written.replace(/^"(.*)"$/, '$1');
  return typeOidOf(text.includes('[') ? `_${name}` : name);
}
