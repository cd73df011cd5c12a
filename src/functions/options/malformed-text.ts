import { SqlError } from '../../errors/sql-error.ts';
import type { DataType } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import type { Row, Value } from '../../types/value.ts';
import type { FormatOptions } from './format-options.ts';
import { corruptColumnName, failsFast } from './parse-mode.ts';

/** What `from_json`, `from_csv` and `from_xml` give for text that does not fit their schema. */
export class MalformedText {
  /** The struct's field that gets such text, or -1. */
  readonly corruptOrdinal: number;
  private readonly functionName: string;
  private readonly failsFast: boolean;

  /** Refuses a mode or a corrupt-record field that cannot work. */
  constructor(functionName: string, type: DataType, options: FormatOptions, env: Environment) {
    this.failsFast = failsFast(options, functionName);
    const fields = type.kind === 'struct' ? type.fields : [];
    const name = corruptColumnName(options, env);
    this.corruptOrdinal = fields.findIndex((field) => field.name === name);
    if (this.corruptOrdinal >= 0 && fields[this.corruptOrdinal].type.kind !== 'string') {
      throw new SqlError('INVALID_CORRUPT_RECORD_TYPE', `The field \`${name}\`, for malformed text, must be a STRING.`);
    }
    this.functionName = functionName;
  }

  /** `partial` is as much as could be read. */
  resultFor(text: string, partial: Value, fault: string, subclass = 'WITHOUT_SUGGESTION'): Value {
    if (!this.failsFast) return this.withText(partial, text);
    throw new SqlError(
      `MALFORMED_RECORD_IN_PARSING.${subclass}`,
      `\`${this.functionName}\` cannot read its text: ${fault}.`,
      {
        hint: 'The mode PERMISSIVE gives NULLs for such text.',
      },
    );
  }

  withText(value: Value, text: string | null): Value {
    return this.corruptOrdinal < 0 ? value : (value as Row).with(this.corruptOrdinal, text);
  }
}
