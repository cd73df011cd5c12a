import { type IdSource, literal, reference } from '../../plan/build.ts';
import type { Attribute, ColumnId, Expression } from '../../plan/expression.ts';
import { INT } from '../../types/data-type.ts';
import type { DecodeStep, StageId } from '../physical-plan.ts';

/** The distinct strings of one column of a join table. */
export interface Dictionary {
  readonly table: StageId;
  readonly ordinal: number;
  readonly tableRows: number;
  /** The stage that builds it. */
  readonly stage: StageId;
  /** Whether the codes are in the order of their strings. */
  readonly isOrdered: boolean;
}

export interface CodeUse {
  readonly dictionary: Dictionary;
  readonly purpose: 'grouping' | 'order';
  readonly rows: number;
}

/** For each column that a stage stores: its dictionary, where it holds codes. */
export type Coding = readonly (Dictionary | undefined)[];

/** The string columns of one pipeline that have a code beside them. The strings themselves stay available. */
export class Codes {
  private readonly byColumn = new Map<ColumnId, { code: Attribute; dictionary: Dictionary }>();
  private readonly ids: IdSource;

  constructor(ids: IdSource) {
    this.ids = ids;
  }

  /** Puts codes in place of the coded attributes, and gives the steps that make those available again. */
  introduce(attributes: readonly Attribute[], coding: Coding): { attributes: Attribute[]; decoding: DecodeStep[] } {
    const decoding: DecodeStep[] = [];
    const replaced = attributes.map((attribute, position) => {
      const dictionary = coding[position];
      if (dictionary === undefined) return attribute;
      const code = this.ids.attribute(`code of ${attribute.name}`, INT);
      this.byColumn.set(attribute.id, { code, dictionary });
      decoding.push({ kind: 'decode', stage: dictionary.stage, ordinal: dictionary.ordinal, code, attribute });
      return code;
    });
    return { attributes: replaced, decoding };
  }

  /** Says that `attribute` now has the value of `expression`. */
  assign(attribute: Attribute, expression: Expression): void {
    const coded = expression.kind === 'column' ? this.byColumn.get(expression.id) : undefined;
    if (coded === undefined) this.byColumn.delete(attribute.id);
    else this.byColumn.set(attribute.id, coded);
  }

  forgetAll(): void {
    this.byColumn.clear();
  }

  dictionaryOf(expression: Expression): Dictionary | undefined {
    return expression.kind === 'column' ? this.byColumn.get(expression.id)?.dictionary : undefined;
  }

  /** Takes a coded column, or a NULL. */
  codeOf(expression: Expression): Expression {
    const coded = expression.kind === 'column' ? this.byColumn.get(expression.id) : undefined;
    return coded === undefined ? literal(null, INT) : reference(coded.code);
  }
}

/** The dictionary of values that meet in one column, if they all have the same. */
export function commonDictionary(dictionaries: Coding): Dictionary | undefined {
  return dictionaries.every((dictionary) => dictionary === dictionaries[0]) ? dictionaries[0] : undefined;
}
