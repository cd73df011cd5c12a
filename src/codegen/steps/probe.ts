import { layoutOf } from '../../columns/column.ts';
import { conjuncts } from '../../plan/build.ts';
import { isIntegerKey } from '../../planner/key-filters.ts';
import type { KeyFilterStep, ProbeStep } from '../../planner/physical-plan.ts';
import { BOOLEAN, isFloating } from '../../types/data-type.ts';
import { asValue, readColumn } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { skipRowUnless } from '../expressions/control-flow.ts';
import { comparisonCode } from '../inline/comparison.ts';
import { compileKey, hashKeys } from '../keys.ts';
import {
  ALWAYS,
  anyNull,
  both,
  type Code,
  choose,
  either,
  isNarrow,
  NEVER,
  not,
  type Operand,
  valueOperand,
} from '../operand.ts';
import type { Origin } from '../origins.ts';
import { spendFuel } from './fan-out.ts';
import { firstInRange, rangeCursor } from './range-search.ts';

// The shapes of a join table and of its key sets are in `runtime/joins`.

interface Probe {
  readonly step: ProbeStep;
  readonly table: Code;
  readonly keys: readonly Operand[];
  /** Holds where the table is indexed by its key set, so that every row of a chain has the key. */
  readonly isDirect: Code;
  /** The code for the candidate after a row. */
  after(row: Code): Code;
  readonly firstCandidate: Code;
}

export function compileProbe(out: Emitter, step: ProbeStep): void {
  out.comment(`${step.mode} join`);
  const table = tableOf(out, step.stage);
  const keys = step.keys.map((key) => compileKey(out, key));
  const canBeDirect = keys.length === 1 && !step.nullSafe[0] && isIntegerKey(keys[0].type);
  const isDirect = canBeDirect ? out.hoist('isDirect', `${table}.isDirect`) : NEVER;
  const cursor = step.range && rangeCursor(out, table);
  const firstCandidate = findChain(out, step, table, keys, isDirect, cursor);
  const chain = out.hoist('chain', `${table}.next`);
  const nextInChain = (row: Code): Code => `${chain} === null ? -1 : ${chain}[${row}]`;
  const after = cursor
    ? (row: Code): Code => `${cursor} !== null ? ${cursor}.next() : ${nextInChain(row)}`
    : nextInChain;
  const probe = { step, table, keys, isDirect, after, firstCandidate };
  switch (step.mode) {
    case 'inner':
      flagMatch(out, probe, openMatches(out, probe));
      break;
    case 'outer':
    case 'single':
      openMatchesOrPadding(out, probe);
      break;
    case 'flagOnly':
      flagAllMatches(out, probe);
      break;
    default:
      testForMatch(out, probe);
  }
}

export function compileKeyFilter(out: Emitter, { stage, keyIndex, column }: KeyFilterStep): void {
  out.comment('keys that a later join needs');
  const keySet = out.hoist('keySet', `${tableOf(out, stage)}.keySets[${keyIndex}]`);
  out.lineIf(isAbsent(out, keySet, out.column(column)), 'continue;');
}

/** The condition that a key is NULL or not in a key set. It never holds where there is no set. */
function isAbsent(out: Emitter, keySet: Code, key: Operand): Code {
  const { isInRange, offset, bits } = keySetPosition(out, keySet, key);
  return both(
    `${keySet} !== null`,
    either(key.isNull, not(isInRange), `(${bits}[${offset} >> 5] & (1 << ${offset})) === 0`),
  );
}

function tableOf(out: Emitter, stage: number): Code {
  return out.constant('table', stage, (slot) => `task.inputs.get(${slot})`);
}

function keySetPosition(out: Emitter, keySet: Code, key: Operand): { isInRange: Code; offset: Code; bits: Code } {
  const number = asValue(out, key);
  const member = (name: string, absent: Code): Code =>
    out.hoist(name, `${keySet} === null ? ${absent} : ${keySet}.${name}`);
  const distance = out.define('distance', choose(isNarrow(number), `${number.value} - ${member('min', '0')}`, '-1'));
  const offset = layoutOf(key.type) === 'int32' ? distance : out.define('offset', `${distance} | 0`);
  return {
    isInRange: `(${distance} >= 0 && ${distance} < ${member('span', '0')})`,
    offset,
    bits: member('bits', 'null'),
  };
}

function findChain(
  out: Emitter,
  step: ProbeStep,
  table: Code,
  keys: readonly Operand[],
  isDirect: Code,
  cursor: Code | undefined,
): Code {
  const heads = out.hoist('heads', `${table}.heads`);
  const first = out.variable('candidate', '-1');
  const lookUpDirectly = (): void => {
    const { isInRange, offset, bits } = keySetPosition(out, out.hoist('keySet', `${table}.keySets[0]`), keys[0]);
    out.when(isInRange, () => {
      const word = out.define('word', `${bits}[${offset} >> 5]`);
      out.when(`(${word} & (1 << ${offset})) !== 0`, () => {
        const ranks = out.hoist('ranks', `${table}.ranks`);
        const rank = out.define('rank', `${ranks}[${offset} >> 5] + countBits(${word} & ~(-1 << ${offset}))`);
        out.line(`${first} = ${heads} === null ? ${rank} : ${heads}[${rank}];`);
      });
    });
  };
  const lookUpByHash = (): void => {
    // With several keys, their sets turn most rows away before a hash is worked out.
    const absences = keys.flatMap((key, index) => {
      const isUseful = keys.length > 1 && !step.nullSafe[index] && isIntegerKey(key.type);
      return isUseful ? [isAbsent(out, out.hoist('keySet', `${table}.keySets[${index}]`), key)] : [];
    });
    out.when(not(either(...absences)), () => {
      out.line(
        `${first} = ${heads}[${hashKeys(out, keys)} & ${out.hoist('mask', `${heads} === null ? 0 : ${heads}.length - 1`)}];`,
      );
    });
  };
  const cannotMatch = anyNull(keys.filter((_, index) => !step.nullSafe[index]));
  const lookUpChain = (): void => out.when(isDirect, lookUpDirectly, lookUpByHash);
  out.when(not(cannotMatch), () => {
    const { range } = step;
    if (cursor === undefined || range === undefined) return lookUpChain();
    const searchRanges = (): void => out.line(`${first} = ${firstInRange(out, cursor, hashKeys(out, keys), range)};`);
    out.when(`${cursor} !== null`, searchRanges, lookUpChain);
  });
  return first;
}

/** Opens a loop whose body runs for each matching row of the table, and returns that row's name. */
function openMatches(out: Emitter, probe: Probe): Code {
  const match = openCandidates(out, probe);
  skipUnlessMatch(out, probe, match);
  return match;
}

function openCandidates(out: Emitter, { after, firstCandidate }: Probe): Code {
  const match = out.name('match');
  out.open(`for (let ${match} = ${firstCandidate}; ${match} >= 0; ${match} = ${after(match)})`);
  return match;
}

function skipUnlessMatch(out: Emitter, probe: Probe, row: Code): void {
  skipUnlessKeysMatch(out, probe, row);
  skipRowUnless(out, probe.step.residual);
}

function skipUnlessKeysMatch(out: Emitter, probe: Probe, row: Code): void {
  const { step, keys } = probe;
  spendFuel(out);
  bindTableColumns(out, probe, row, NEVER);
  out.when(keys.length === 0 ? NEVER : not(probe.isDirect), () => {
    for (const [index, key] of keys.entries()) {
      const stored = readTableColumn(out, probe, index, row, NEVER);
      const equal = comparisonCode(out, '=', key, stored);
      const hasNull = step.nullSafe[index] ? either(key.isNull, stored.isNull) : NEVER;
      out.lineIf(not(choose(hasNull, both(key.isNull, stored.isNull), equal)), 'continue;');
    }
  });
}

function readTableColumn(out: Emitter, { step, table }: Probe, ordinal: number, row: Code, absent: Code): Operand {
  return readColumn(out, `${table}.batch.columns[${ordinal}]`, step.tableAttributes[ordinal].type, row, absent);
}

function bindTableColumns(out: Emitter, probe: Probe, row: Code, absent: Code): void {
  const rowCount = (): Code => out.hoist('rowCount', `${probe.table}.batch.length`);
  const origin: Origin = {
    index: () => choose(absent, rowCount(), row),
    size: () => `(${rowCount()} + 1)`,
    identity: () => probe.table,
  };
  for (const [ordinal, attribute] of probe.step.tableAttributes.entries()) {
    // A matched key equals the probing one, which is at hand. A double may differ in the sign of its zero.
    const isAtHand = absent === NEVER && ordinal < probe.keys.length && !isFloating(attribute.type);
    out.bind(attribute.id, () => (isAtHand ? probe.keys[ordinal] : readTableColumn(out, probe, ordinal, row, absent)));
    out.origins.set(attribute, [origin]);
  }
}

function flagsOf(out: Emitter, { table }: Probe): Code {
  return out.hoist('matched', `${table}.matched`);
}

function flagMatch(out: Emitter, probe: Probe, row: Code): void {
  if (probe.step.flagsMatches) out.line(`${flagsOf(out, probe)}[${row}] = 1;`);
}

/** One more round after the chain gives the padded row, so that the steps that follow are written only once. */
function openMatchesOrPadding(out: Emitter, probe: Probe): void {
  const { firstCandidate: next, after, step } = probe;
  const isUnmatched = out.variable('isUnmatched', ALWAYS);
  out.open(`while (${next} >= 0 || ${isUnmatched})`);
  const isPadding = out.define('isPadding', `${next} < 0`);
  const match = out.define('match', choose(isPadding, '0', next));
  out.when(not(isPadding), () => {
    out.line(`${next} = ${after(match)};`);
    skipUnlessMatch(out, probe, match);
    flagMatch(out, probe, match);
    if (step.mode === 'single') out.lineIf(not(isUnmatched), 'throw tooManySubqueryRows();');
  });
  out.line(`${isUnmatched} = false;`);
  bindTableColumns(out, probe, match, isPadding);
}

function flagAllMatches(out: Emitter, probe: Probe): void {
  const match = openCandidates(out, probe);
  skipUnlessKeysMatch(out, probe, match);
  // With equal keys alone, whoever flagged this row flags the rest of the chain too.
  const isSettled = conjuncts(probe.step.residual).length === 0;
  out.lineIf(`${flagsOf(out, probe)}[${match}] !== 0`, isSettled ? 'break;' : 'continue;');
  skipRowUnless(out, probe.step.residual);
  flagMatch(out, probe, match);
  out.close();
}

function testForMatch(out: Emitter, probe: Probe): void {
  const { mode, mark } = probe.step;
  const found = out.variable('found', NEVER);
  openMatches(out, probe);
  out.line(`${found} = true;`);
  out.line('break;');
  out.close();
  if (mark !== undefined) out.bindAll([mark], [valueOperand(BOOLEAN, found)]);
  else out.lineIf(mode === 'semi' ? not(found) : found, 'continue;');
}
