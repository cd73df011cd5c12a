import { listCollationNames, traitsOf } from '../../types/collations/names.ts';
import { STRING, structType } from '../../types/data-type.ts';
import type { Row } from '../../types/value.ts';
import { generator } from '../definition.ts';

const COLUMNS = [
  'CATALOG',
  'SCHEMA',
  'NAME',
  'LANGUAGE',
  'COUNTRY',
  'ACCENT_SENSITIVITY',
  'CASE_SENSITIVITY',
  'PAD_ATTRIBUTE',
  'ICU_VERSION',
];

function describeCollations(): Row[] {
  const languages = new Intl.DisplayNames('en', { type: 'language' });
  const countries = new Intl.DisplayNames('en', { type: 'region' });
  return listCollationNames()
    .sort()
    .map((name) => {
      const { locale, ignoresAccents, ignoresCase, ignoresTrailingSpaces } = traitsOf(name);
      const { language, region } =
        locale?.tag === undefined ? ({} as Partial<Intl.Locale>) : new Intl.Locale(locale.tag);
      return [
        'SYSTEM',
        'BUILTIN',
        name,
        (language && languages.of(language)) ?? null,
        (region && countries.of(region)) ?? null,
        ignoresAccents ? 'ACCENT_INSENSITIVE' : 'ACCENT_SENSITIVE',
        ignoresCase ? 'CASE_INSENSITIVE' : 'CASE_SENSITIVE',
        ignoresTrailingSpaces ? 'RTRIM' : 'NO_PAD',
        locale === undefined ? null : `${process.versions.icu}.0.0`,
      ];
    });
}

export const collations = generator({
  name: 'collations',
  summary: 'A row for each collation, with its locale and what it ignores.',
  example: ["SELECT name FROM collations() WHERE name LIKE 'UTF8%RTRIM'", 'UTF8_BINARY_RTRIM\nUTF8_LCASE_RTRIM'],
  parameters: {},
  returns: structType(COLUMNS.map((name) => ({ name, type: STRING }))),
  prepare: () => describeCollations,
});
