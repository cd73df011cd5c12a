import { isUtf8 } from 'node:buffer';
import { SqlError } from '../../../errors/sql-error.ts';
import { castImplementation } from '../../../functions/cast/index.ts';
import { isNested } from '../../../functions/coercion/cast-rules.ts';
import { jsonTextReader } from '../../../functions/conversion/from-json-text.ts';
import { type DataType, type Field, STRING } from '../../../types/data-type.ts';
import type { Environment } from '../../../types/environment.ts';
import type { Row, Value } from '../../../types/value.ts';
import { readBinary } from '../binary-input.ts';
import { readElements } from '../decode.ts';
import { type Decoded, parameterSlot } from '../slots.ts';
import { readText } from '../text-input.ts';
import { badCopyData, type CopyRecord } from './records.ts';

/** Reads the records of one COPY in turn. An error names the row and the column. */
export function rowDecoder(
  columns: readonly Field[],
  isBinary: boolean,
  env: Environment,
): (record: CopyRecord) => Row {
  const decoders = columns.map(({ type }) => fieldDecoder(type, isBinary, env));
  let rowNumber = 0;

  function decodeField(bytes: Buffer | null, index: number): Value {
    try {
      return bytes === null ? null : decoders[index](bytes);
    } catch (thrown) {
      if (!(thrown instanceof SqlError)) throw thrown;
      throw new SqlError(thrown.errorClass, `Row ${rowNumber}, column ${columns[index].name}: ${thrown.sentence}`);
    }
  }

  return (record) => {
    rowNumber++;
    if (record.length === columns.length) return record.map(decodeField);
    throw badCopyData(`Row ${rowNumber} has ${record.length} fields, for ${columns.length} columns.`);
  };
}

function fieldDecoder(type: DataType, isBinary: boolean, env: Environment): (bytes: Buffer) => Value {
  const slot = parameterSlot(undefined, type);
  if (type.kind === 'array' && slot.wireType.isArray) {
    const finishElement = finisher(type.element, env);
    return (bytes) => readElements(bytes, isBinary, slot, type.element).map(finishElement);
  }
  if (isNested(type) || type.kind === 'variant') {
    const read = jsonTextReader(type, env);
    return (bytes) => read(checkedText(bytes));
  }
  if (type.kind === 'string') return checkedText;
  const finish = finisher(type, env);
  return (bytes) => finish(isBinary ? readBinary(bytes, slot.wireType.name, type) : readText(checkedText(bytes), type));
}

function finisher(type: DataType, env: Environment): (decoded: Decoded) => Value {
  const cast = castImplementation(STRING, type, 'ansi', env) as (text: string) => Value;
  return (decoded) => ('text' in decoded ? cast(decoded.text) : decoded.value);
}

function checkedText(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  throw new SqlError('INVALID_UTF8_STRING', 'The text is not UTF-8.');
}
