import { Scratch } from '../columns/bytes/scratch.ts';
import { ByteSource } from '../columns/bytes/source.ts';
import { layoutOf, storedChildTypes } from '../columns/column.ts';
import type { DataType } from '../types/data-type.ts';
import { encodeUtf8 } from '../types/utf8.ts';
import type { Emitter } from './emitter.ts';
import {
  type BytesOperand,
  type Code,
  choose,
  either,
  isNarrow,
  NEVER,
  type Operand,
  placeholderOf,
  type StoredOperand,
  type ValueOperand,
  valueOperand,
} from './operand.ts';

/** Marks the running function as one that has met a `bigint`. See `compile.ts`. */
export const MARK_WIDENED: Code = 'task.widened = true;';

/** Reads one row of a column. `absent` makes it NULL, as for the padded side of an outer join. */
export function readColumn(out: Emitter, columnCode: Code, type: DataType, row: Code, absent: Code = NEVER): Operand {
  const column = out.hoist('column', columnCode);
  const buffer = (name: string): Code => out.hoist(name, `${column}.${name}`);
  const nulls = buffer('nulls');
  const isNull = out.define('isNull', either(absent, `(${nulls} !== null && ${nulls}[${row}] !== 0)`));
  switch (layoutOf(type)) {
    case 'boolean':
      return valueOperand(type, out.define('value', `${buffer('values')}[${row}] !== 0`), isNull);
    case 'int32':
    case 'float64':
      return valueOperand(type, out.define('value', `${buffer('values')}[${row}]`), isNull);
    case 'exact': {
      const value = out.variable('value', `${buffer('values')}[${row}]`);
      out.lineIf(
        `${buffer('limbs')} !== null && ${value} !== ${value}`,
        `{ ${value} = readLimbs(${buffer('limbs')}, ${row}); ${MARK_WIDENED} }`,
      );
      return valueOperand(type, value, isNull);
    }
    case 'bytes': {
      const entry = out.define('entry', `${buffer('codes')} === null ? ${row} : ${buffer('codes')}[${row}]`);
      const start = out.define('start', choose(isNull, '0', `${buffer('offsets')}[${entry}]`));
      const end = out.define('end', choose(isNull, '0', `${buffer('offsets')}[${entry} + 1]`));
      const source = out.hoist('source', `new ByteSource(${column}.bytes)`);
      return { form: 'bytes', type, isNull, source, start, end, origin: { column, entry }, columnSource: source };
    }
    case 'list':
    case 'struct':
      return { form: 'stored', type, isNull, column, row };
  }
}

export function readField(out: Emitter, struct: StoredOperand, ordinal: number): Operand {
  const type = storedChildTypes(struct.type)[ordinal];
  return readColumn(out, `${struct.column}.children[${ordinal}]`, type, struct.row, struct.isNull);
}

/** An array's elements or a map's entries, read from the column where they are still in one. */
export interface Elements {
  /** 0 for NULL. */
  readonly length: Code;
  /** `absent` makes a stored element NULL. */
  at(index: Code, absent?: Code): Operand;
}

export function elementsOf(out: Emitter, list: Operand): Elements {
  const [type] = storedChildTypes(list.type);
  if (list.form !== 'stored') {
    const { value, isNull } = asValue(out, list);
    return {
      length: out.define('length', choose(isNull, '0', `${value}.length`)),
      at: (index) => unboxed(out, type, `${value}[${index}]`),
    };
  }
  const offsets = out.hoist('offsets', `${list.column}.offsets`);
  const first = out.define('first', `${offsets}[${list.row}]`);
  return {
    length: out.define('length', choose(list.isNull, '0', `${offsets}[${list.row} + 1] - ${first}`)),
    at: (index, absent) =>
      readColumn(out, `${list.column}.child`, type, out.define('at', `${first} + ${index}`), absent),
  };
}

/** Decodes the operand, where it is not a JavaScript value yet. */
export function asValue(out: Emitter, operand: Operand): ValueOperand {
  if (operand.form === 'value') return operand;
  return out.remember(operand, () => {
    const value = out.define('decoded', choose(operand.isNull, 'null', decodingOf(out, operand)));
    return valueOperand(operand.type, value, operand.isNull);
  });
}

function decodingOf(out: Emitter, operand: BytesOperand | StoredOperand): Code {
  if (operand.form === 'bytes') {
    const { type, source, start, end } = operand;
    return type.kind === 'binary' ? `copyOfBytes(${source}.bytes, ${start}, ${end})` : textCode(operand);
  }
  const read = out.hoist('read', `columnReader(${operand.column}, ${out.constant('type', operand.type)})`);
  return `${read}(${operand.row})`;
}

export function textCode({ source, start, end }: BytesOperand): Code {
  return `${source}.text(${start}, ${end})`;
}

/** The operand as `types/value.ts` describes it: `null` for NULL. */
export function boxed(out: Emitter, operand: Operand): Code {
  return choose(operand.isNull, 'null', asValue(out, operand).value);
}

/** The reverse of `boxed`. */
export function unboxed(out: Emitter, type: DataType, code: Code): ValueOperand {
  const result = out.define('result', code);
  const isNull = out.define('isNull', `${result} === null`);
  const placeholder = placeholderOf(type);
  return valueOperand(
    type,
    placeholder === 'null' ? result : out.define('value', choose(isNull, placeholder, result)),
    isNull,
  );
}

/** Whether `asBytes` costs nothing inside the loop. */
export function hasBytes(operand: Operand): boolean {
  return (
    operand.form === 'bytes' ||
    (operand.form === 'value' && (operand.text !== undefined || operand.type.kind === 'binary'))
  );
}

export function asBytes(out: Emitter, operand: Operand): BytesOperand {
  if (operand.form === 'bytes') return operand;
  const { type, isNull, value, text } = asValue(out, operand);
  if (text !== undefined) {
    const source = out.constant('literalBytes', new ByteSource(encodeUtf8(text)));
    return { form: 'bytes', type, isNull, source, start: '0', end: out.hoist('length', `${source}.bytes.length`) };
  }
  const scratch = out.constant('scratch', new Scratch());
  const written = `${scratch}.${type.kind === 'binary' ? 'setBytes' : 'setText'}(${value})`;
  return scratchOperand(out, operand, scratch, out.define('length', choose(isNull, '0', written)));
}

/** What has just been written to a Scratch. */
export function scratchOperand(
  out: Emitter,
  { type, isNull }: Pick<Operand, 'type' | 'isNull'>,
  scratch: Code,
  length: Code,
): BytesOperand {
  return { form: 'bytes', type, isNull, source: out.define('source', `${scratch}.source`), start: '0', end: length };
}

/** Sets one row of a ColumnBuilder. */
export function writeColumn(out: Emitter, builder: Code, row: Code, operand: Operand): void {
  out.when(
    operand.isNull,
    () => out.line(`${builder}.setNull(${row});`),
    () => writePresent(out, builder, row, operand),
  );
}

function writePresent(out: Emitter, builder: Code, row: Code, operand: Operand): void {
  if (operand.form === 'bytes') {
    out.line(`${builder}.setRange(${row}, ${operand.source}, ${operand.start}, ${operand.end});`);
    return;
  }
  if (operand.type.kind === 'array' && storedChildTypes(operand.type.element).length === 0) {
    writeElements(out, builder, row, operand);
    return;
  }
  const present = asValue(out, operand);
  const { value, type } = present;
  const layout = layoutOf(type);
  if (layout === 'boolean') out.line(`${builder}.values[${row}] = ${value} ? 1 : 0;`);
  else if (type.kind === 'string') out.line(`${builder}.setText(${row}, ${value});`);
  else if (placeholderOf(type) === 'null') out.line(`${builder}.set(${row}, ${value});`);
  else {
    out.when(
      isNarrow(present),
      () => out.line(`${builder}.values[${row}] = ${value};`),
      () => out.line(`${builder}.setWide(${row}, ${value});`),
    );
  }
}

function writeElements(out: Emitter, builder: Code, row: Code, array: Operand): void {
  const elements = elementsOf(out, array);
  const first = out.define('firstElement', `${builder}.setLength(${row}, ${elements.length})`);
  const child = out.hoist('builder', `${builder}.child`);
  const index = out.name('index');
  out.block(`for (let ${index} = 0; ${index} < ${elements.length}; ${index}++)`, () => {
    writeColumn(out, child, `${first} + ${index}`, elements.at(index));
  });
}
