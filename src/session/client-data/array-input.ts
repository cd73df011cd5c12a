import { castImplementation } from '../../functions/cast/index.ts';
import { arrayType, type DataType, decimalType, MAX_DECIMAL_PRECISION, STRING } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { parseDecimal } from '../../types/number-text.ts';
import type { Value } from '../../types/value.ts';
import type { StatementParameter } from '../session-api.ts';
import type { Decoded } from './slots.ts';

export function arrayParameter(elements: readonly Decoded[], declared: DataType, env: Environment): StatementParameter {
  const type = declared.kind === 'decimal' ? decimalTypeFor(elements) : declared;
  const cast = castImplementation(STRING, type, 'ansi', env) as (text: string) => Value;
  return { type: arrayType(type), value: elements.map((item) => ('text' in item ? cast(item.text) : item.value)) };
}

/** No element is rounded to the scale that the statement happened to suggest. */
function decimalTypeFor(elements: readonly Decoded[]): DataType {
  const scales = elements.map((element) => ('text' in element ? (parseDecimal(element.text)?.scale ?? 0) : 0));
  const scale = scales.reduce((most, next) => Math.max(most, next), 0);
  return decimalType(MAX_DECIMAL_PRECISION, Math.min(scale, MAX_DECIMAL_PRECISION));
}
