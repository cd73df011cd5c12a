/** A piece of a template of `to_char` or `to_timestamp`. */
export type TemplatePiece = string | TemplateField;

export interface TemplateField {
  /** In upper case. */
  readonly code: string;
  /** Its letter case is the one that a name gets. */
  readonly written: string;
  /** FM: without padding. */
  readonly isTight: boolean;
  /** `TH` or `th`, for an ordinal's ending. */
  readonly suffix?: string;
}

/** Longer codes come before those that they start with. */
const CODES =
  `A.M. P.M. A.D. B.C. AM PM AD BC CC DAY DDD DD DY D FF1 FF2 FF3 FF4 FF5 FF6 FX HH24 HH12 HH IDDD ID IW IYYY IYY
  IY I J MI MM MONTH MON MS OF Q RM SSSSS SSSS SS TZH TZM TZ US WW W Y,YYY YYYY YYY YY Y`.split(/\s+/);

const SPELLINGS = [...['Month', 'Mon', 'Day', 'Dy'], ...CODES.flatMap((code) => [code, code.toLowerCase()])]
  .sort((left, right) => right.length - left.length)
  .map((spelling) => spelling.replaceAll('.', '\\.'));

const PIECE = new RegExp(`"((?:[^"\\\\]|\\\\.)*)"?|\\\\(")|(FM|fm|TM|tm)?(${SPELLINGS.join('|')})(TH|th)?|.`, 'gsu');

export function parseTemplate(template: string): TemplatePiece[] {
  return [...template.matchAll(PIECE)].map(([text, quoted, quote, prefix, written, suffix]) => {
    if (written === undefined) return quoted?.replace(/\\(.)/gs, '$1') ?? quote ?? text;
    return { code: written.toUpperCase(), written, isTight: prefix !== undefined, suffix };
  });
}
