import { SqlError } from '../../errors/sql-error.ts';
import { didYouMean } from '../../errors/suggestions.ts';
import { type DataType, STRING, type StringType } from '../data-type.ts';
import { findLocale, type IcuLocale, listLocales } from './locales.ts';

export const DEFAULT_COLLATION = 'UTF8_BINARY';

/** Stands for the collation of a string that was made from strings of different ones. It cannot be compared. */
export const INDETERMINATE_COLLATION = 'null';

/** What a collation's name says. */
export interface CollationTraits {
  readonly family: 'binary' | 'lowerCase' | 'icu';
  /** Absent for the UTF8 collations. */
  readonly locale?: IcuLocale;
  readonly ignoresCase: boolean;
  readonly ignoresAccents: boolean;
  readonly ignoresTrailingSpaces: boolean;
}

const BUILT_IN_PREFIX = /^system\.builtin\./i;
const UTF8_NAME = /^UTF8_(BINARY|LCASE)(_RTRIM)?$/;
const SPECIFIERS = /(_(CI|CS|AI|AS|RTRIM))*$/;
const ICU_SUFFIXES = ['', '_AI', '_CI', '_CI_AI'];

/** The name that types carry, from one as a user wrote it. */
export function normalizeCollationName(written: string): string {
  const traits = readName(written.replace(BUILT_IN_PREFIX, ''));
  if (traits !== undefined) return nameOf(traits);
  throw new SqlError('COLLATION_INVALID_NAME', `There is no collation \`${written}\`.`, {
    hint: didYouMean(written, listCollationNames()) ?? 'SELECT * FROM collations() lists them.',
  });
}

/** Takes a normalized name. Types leave the default unnamed. */
export function stringTypeOf(collation: string | undefined): StringType {
  return collation === undefined || collation === DEFAULT_COLLATION ? STRING : { kind: 'string', collation };
}

export function collationOf(type: DataType): string | undefined {
  return type.kind === 'string' ? type.collation : undefined;
}

/** Takes a normalized name, or nothing for the default. */
export function traitsOf(collation: string = DEFAULT_COLLATION): CollationTraits {
  const traits = readName(collation);
  if (traits !== undefined) return traits;
  throw new SqlError('INDETERMINATE_COLLATION', 'This needs a collation, but its strings have several.', {
    hint: 'Choose one with COLLATE.',
  });
}

export function listCollationNames(): string[] {
  const icuNames = listLocales().flatMap(({ name }) => ICU_SUFFIXES.map((suffix) => name + suffix));
  return [DEFAULT_COLLATION, 'UTF8_LCASE', ...icuNames].flatMap((name) => [name, `${name}_RTRIM`]);
}

function readName(written: string): CollationTraits | undefined {
  const name = written.toUpperCase();
  const utf8 = UTF8_NAME.exec(name);
  if (utf8 === null) return readIcuName(name);
  const ignoresCase = utf8[1] === 'LCASE';
  const ignoresTrailingSpaces = utf8[2] !== undefined;
  return { family: ignoresCase ? 'lowerCase' : 'binary', ignoresCase, ignoresAccents: false, ignoresTrailingSpaces };
}

function readIcuName(name: string): CollationTraits | undefined {
  const localeEnd = name.search(SPECIFIERS);
  const locale = findLocale(name.slice(0, localeEnd));
  const specifiers = name.slice(localeEnd).split('_').slice(1);
  // The first letter says what a specifier is about: case, accents or trimming. Each may be given once.
  const subjects = new Set(specifiers.map((specifier) => specifier[0]));
  if (locale === undefined || subjects.size < specifiers.length) return undefined;
  return {
    family: 'icu',
    locale,
    ignoresCase: specifiers.includes('CI'),
    ignoresAccents: specifiers.includes('AI'),
    ignoresTrailingSpaces: specifiers.includes('RTRIM'),
  };
}

function nameOf({ locale, ignoresCase, ignoresAccents, ignoresTrailingSpaces }: CollationTraits): string {
  const trimming = ignoresTrailingSpaces ? '_RTRIM' : '';
  if (locale === undefined) return (ignoresCase ? 'UTF8_LCASE' : DEFAULT_COLLATION) + trimming;
  return locale.name + (ignoresCase ? '_CI' : '') + (ignoresAccents ? '_AI' : '') + trimming;
}
