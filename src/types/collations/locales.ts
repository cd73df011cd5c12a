export interface IcuLocale {
  /** As a collation's name spells it: `sr_Cyrl_SRB`. */
  readonly name: string;
  /** For `Intl`: `sr-Cyrl-RS`. Absent for UNICODE, the root locale. */
  readonly tag?: string;
}

/** The locales for which Spark has collations. It writes a country with three letters. */
const LOCALE_NAMES = `
  af am ar ar_SAU as az be bg bn bo br bs bs_Cyrl ca ceb chr cs cy da de de_AUT dsb dz ee el en en_USA eo es et
  fa fa_AFG ff ff_Adlm fi fil fo fr fr_CAN fy ga gl gu ha haw he he_ISR hi hr hsb hu hy id id_IDN ig is it ja ka
  kk kl km kn ko kok ku ky lb lij lkt ln lo lt lv mk ml mn mr ms mt my nb nb_NOR ne nl nn no nso om or pa pa_Guru
  pa_Guru_IND pl ps pt ro ru sa se si sk sl smn sq sr sr_Cyrl sr_Cyrl_BIH sr_Cyrl_MNE sr_Cyrl_SRB sr_Latn
  sr_Latn_BIH sr_Latn_SRB st sv sw ta te th tk tn to tr ug uk ur uz vi wae wo xh yi yo zh zh_Hans zh_Hans_CHN
  zh_Hans_SGP zh_Hant zh_Hant_HKG zh_Hant_MAC zh_Hant_TWN zu`;

let localesByName: ReadonlyMap<string, IcuLocale> | undefined;

export function listLocales(): IcuLocale[] {
  const names = LOCALE_NAMES.trim().split(/\s+/);
  return [{ name: 'UNICODE' }, ...names.map((name) => ({ name, tag: tagOf(name) }))];
}

/** Takes a name in upper case. */
export function findLocale(name: string): IcuLocale | undefined {
  localesByName ??= new Map(listLocales().map((locale) => [locale.name.toUpperCase(), locale]));
  return localesByName.get(name);
}

// Most two-letter codes are the start of the three-letter one.
const IRREGULAR_COUNTRIES: Readonly<Record<string, string>> = {
  AUT: 'AT',
  BIH: 'BA',
  ISR: 'IL',
  MAC: 'MO',
  MNE: 'ME',
  SRB: 'RS',
  CHN: 'CN',
};

function tagOf(name: string): string {
  return name
    .replace(/[A-Z]{3}$/, (country) => IRREGULAR_COUNTRIES[country] ?? country.slice(0, 2))
    .replaceAll('_', '-');
}
