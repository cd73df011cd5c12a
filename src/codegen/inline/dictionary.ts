import type { BytesColumn } from '../../columns/column.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import type { Emitter } from '../emitter.ts';
import { both, type Code, choose, not, type Operand, valueOperand } from '../operand.ts';
import type { Origin } from '../origins.ts';

const UNKNOWN = 0;
const FAILS = 1;
const HOLDS = 2;

/** What one condition gave for each entry of the dictionary last seen. */
class Verdicts {
  private dictionary: Int32Array | undefined;
  private verdicts = new Uint8Array(0);

  forColumn({ codes, offsets }: BytesColumn): Uint8Array | null {
    if (codes === null) return null;
    if (offsets !== this.dictionary) {
      this.dictionary = offsets;
      this.verdicts = new Uint8Array(offsets.length);
    }
    return this.verdicts;
  }
}

/** A condition that depends on one string alone, worked out once for each entry of a dictionary. */
export function rememberedByCode(out: Emitter, subject: Operand, writeCondition: () => Code): Operand {
  const { isNull } = subject;
  const origin = subject.form === 'bytes' ? subject.origin : undefined;
  if (origin === undefined)
    return valueOperand(BOOLEAN, out.define('holds', both(not(isNull), writeCondition())), isNull);

  const verdicts = out.constant('verdicts', new Verdicts(), (slot) => `${slot}.forColumn(${origin.column})`);
  const verdict = out.variable(
    'verdict',
    `${isNull} ? ${FAILS} : ${verdicts} === null ? ${UNKNOWN} : ${verdicts}[${origin.entry}]`,
  );
  out.when(`${verdict} === ${UNKNOWN}`, () => {
    out.line(`${verdict} = ${writeCondition()} ? ${HOLDS} : ${FAILS};`);
    out.lineIf(`${verdicts} !== null`, `${verdicts}[${origin.entry}] = ${verdict};`);
  });
  return valueOperand(BOOLEAN, out.define('holds', `${verdict} === ${HOLDS}`), isNull);
}

/** A string is settled by its code. NULL takes the number after the last code. */
export function dictionaryOrigin(out: Emitter, columnCode: Code, row: Code): Origin {
  const buffer = (name: string): Code => out.hoist(name, `${out.hoist('column', columnCode)}.${name}`);
  const size = (): Code => out.hoist('size', `${buffer('codes')} === null ? Infinity : ${buffer('offsets')}.length`);
  const isNull = (): Code => `(${buffer('nulls')} !== null && ${buffer('nulls')}[${row}] !== 0)`;
  return {
    size,
    identity: () => buffer('offsets'),
    index: () => choose(isNull(), `${size()} - 1`, `${buffer('codes')}[${row}]`),
  };
}
