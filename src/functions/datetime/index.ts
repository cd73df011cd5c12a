import type { FunctionDefinition } from '../definition.ts';
import { ARITHMETIC_BY_UNIT } from './arithmetic/by-unit.ts';
import { DATE_ARITHMETIC } from './arithmetic/dates.ts';
import { DATETIME_OPERATORS } from './arithmetic/operators.ts';
import { FIELD_CONSTRUCTORS } from './constructors/from-fields.ts';
import { MAKE_TIMESTAMP } from './constructors/make-timestamp.ts';
import { EPOCH_FUNCTIONS } from './conversion/epoch.ts';
import { FORMATTING_FUNCTIONS } from './conversion/formatting.ts';
import { PARSING_FUNCTIONS } from './conversion/parsing.ts';
import { ZONE_FUNCTIONS } from './conversion/zones.ts';
import { CURRENT_FUNCTIONS } from './current.ts';
import { CLOCK_FIELDS } from './fields/clock-fields.ts';
import { DATE_FIELDS } from './fields/date-fields.ts';
import { EXTRACT_FUNCTIONS } from './fields/extract.ts';
import { TRUNCATION } from './fields/truncation.ts';
import { INTERVAL_CONSTRUCTORS } from './intervals/constructors.ts';
import { INTERVAL_OPERATORS } from './intervals/operators.ts';
import { INTERVAL_SCALING } from './intervals/scaling.ts';
import { TIME_FUNCTIONS } from './time-of-day.ts';

export const DATETIME_FUNCTIONS: readonly FunctionDefinition[] = [
  ...ARITHMETIC_BY_UNIT,
  ...DATE_ARITHMETIC,
  ...DATETIME_OPERATORS,
  ...FIELD_CONSTRUCTORS,
  ...MAKE_TIMESTAMP,
  ...EPOCH_FUNCTIONS,
  ...FORMATTING_FUNCTIONS,
  ...PARSING_FUNCTIONS,
  ...ZONE_FUNCTIONS,
  ...CURRENT_FUNCTIONS,
  ...CLOCK_FIELDS,
  ...DATE_FIELDS,
  ...EXTRACT_FUNCTIONS,
  ...TRUNCATION,
  ...INTERVAL_CONSTRUCTORS,
  ...INTERVAL_OPERATORS,
  ...INTERVAL_SCALING,
  ...TIME_FUNCTIONS,
];
