import { SqlError } from '../../errors/sql-error.ts';

/** The format of `to_char` and `to_number`, such as `S$999,099.99`. */
export interface NumberTemplate {
  /** Each is `S`, `MI`, `$`, or `<` for the opening half of `PR`. */
  readonly prefixes: readonly string[];
  /** The runs of 0 and 9 between the separators before the point. */
  readonly groups: readonly string[];
  readonly hasPoint: boolean;
  /** Each is `S`, `MI` or `PR`. */
  readonly suffixes: readonly string[];
  readonly wholeDigits: number;
  readonly scale: number;
}

const ALL_TOKENS = /^(?:[09,.$S]|MI|PR)*$/;
const LAYOUT = /^(MI)?(S)?(\$)?([09,]*)(\.)?([09]*)(S)?(MI)?(PR)?$/;
const SINGLE_TOKENS = ['.', 'S', 'MI', '$', 'PR'];

export function parseTemplate(written: string): NumberTemplate {
  const format = written.toUpperCase().replaceAll('G', ',').replaceAll('D', '.');
  const fault = findFault(format);
  const layout = LAYOUT.exec(format);
  if (fault !== undefined || layout === null) {
    const [subclass, reason] = fault ?? ['UNEXPECTED_TOKEN', 'its parts are out of order'];
    throw new SqlError(`INVALID_FORMAT.${subclass}`, `'${written}' is not a number format: ${reason}.`);
  }
  const [, minus, sign, currency, whole, point, fraction, ...suffixes] = layout;
  return {
    prefixes: [format.endsWith('PR') ? '<' : '', minus, sign, currency].filter(Boolean),
    groups: whole === '' ? [] : whole.split(','),
    hasPoint: point !== undefined,
    suffixes: suffixes.filter(Boolean),
    wholeDigits: whole.replaceAll(',', '').length,
    scale: fraction.length,
  };
}

function findFault(format: string): [subclass: string, reason: string] | undefined {
  if (format === '') return ['EMPTY', 'it is empty'];
  if (!/[09]/.test(format)) return ['WRONG_NUM_DIGIT', 'it has no 0 or 9'];
  if (/^[^$]*[09,].*\$/.test(format)) return ['CUR_MUST_BEFORE_DIGIT', '$ must come before the digits'];
  if (/^[^$]*\..*\$/.test(format)) return ['CUR_MUST_BEFORE_DEC', '$ must come before the point'];
  if (/(?<![09]),|,(?![09])/.test(format.split('.')[0])) {
    return ['CONT_THOUSANDS_SEPS', 'each separator needs digits on both sides'];
  }
  if (/\..*,/.test(format)) return ['THOUSANDS_SEPS_MUST_BEFORE_DEC', 'separators must come before the point'];
  const repeated = SINGLE_TOKENS.find((token) => format.indexOf(token) !== format.lastIndexOf(token));
  if (repeated !== undefined) return ['WRONG_NUM_TOKEN', `it has ${repeated} more than once`];
  return ALL_TOKENS.test(format) ? undefined : ['UNEXPECTED_TOKEN', 'it has an unknown character'];
}
