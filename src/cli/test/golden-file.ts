/** One statement of a golden file, with Spark's answer. */
export interface Block {
  readonly sql: string;
  /** Such as `struct<id:int>`. */
  readonly schema: string;
  readonly output: string;
  /** Runs, but does not count. */
  readonly isSetup?: boolean;
}

export const NO_SCHEMA = 'struct<>';

const BLOCK = /^( setup)?\n(.*?)^-- !query schema\n(.*?)^-- !query output(?:\n(.*))?$/ms;
const THROWN = /^(?:[a-z\d]+\.)+\w*(?:Exception|Error)\w*(?:\n|$)/;

export function parseGolden(text: string): Block[] {
  const sections = text.split(/^-- !query(?=(?: setup)?\n)/m).slice(1);
  return sections.map((section, index) => {
    const match = BLOCK.exec(section);
    if (match === null) throw new Error(`Statement ${index + 1} lacks its "-- !query schema" or "-- !query output".`);
    const [, setup, sql, schema, output = ''] = match;
    return { sql: sql.trim(), schema: schema.trim(), output: output.trimEnd(), isSetup: setup !== undefined };
  });
}

export function formatGolden(blocks: readonly Block[]): string {
  const texts = blocks.map(
    ({ sql, schema, output, isSetup }) =>
      `-- !query${isSetup ? ' setup' : ''}\n${sql}\n-- !query schema\n${schema}\n-- !query output\n${output}\n`,
  );
  return texts.join('\n\n');
}

/** In an input file, a statement ends with a semicolon at the end of a line. Lines that start with `--` are dropped. */
export function parseInput(text: string): string[] {
  const statements = text.split(/;[ \t]*$/m).map((statement) => statement.replace(/^--.*\r?\n?/gm, '').trim());
  return statements.filter((statement) => statement !== '');
}

export function expectsError({ schema, output }: Block): boolean {
  return schema === NO_SCHEMA && THROWN.test(output);
}

/** Absent where Spark has no name for the error. */
export function expectedErrorClass({ output }: Block): string | undefined {
  return /"errorClass" : "([A-Z][\w.]*)"/.exec(output)?.[1];
}

/** A column's name is the text of its expression, which may hold commas and brackets, so this is a best effort. */
export function schemaColumns(schema: string): { name: string; type: string }[] {
  const fields = [''];
  let depth = 0;
  for (const token of schema.slice('struct<'.length, -1).match(/(?:array|map|struct)<| [<=>]+ |./gs) ?? []) {
    if (/^(\(|\w+<)$/.test(token)) depth++;
    if (token === ')' || token === '>') depth--;
    if (token === ',' && depth === 0) fields.push('');
    else fields[fields.length - 1] += token;
  }
  return fields.map((field) => {
    const [name, ...type] = field.split(':');
    return { name, type: type.join(':') };
  });
}
