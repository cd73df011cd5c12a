import { asValue } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { type Code, choose, isNarrow, not, type Operand } from '../operand.ts';

// The shapes that this code reads are in `runtime/aggregation/packed-index.ts`.

/** Each key is a digit, and NULL takes the one after its range. Gives -1 where a key lies outside its range. */
export function packKeys(out: Emitter, table: Code, keys: readonly Operand[]): Code {
  const packed = out.variable('packed', '0');
  const label = out.name('packing');
  out.block(`${label}:`, () => {
    for (const [ordinal, operand] of keys.entries()) {
      const key = asValue(out, operand);
      const lowest = out.hoist('lowest', `${table}.packed.lowest[${ordinal}]`);
      const span = out.hoist('span', `${table}.packed.spans[${ordinal}]`);
      const digit = out.variable('digit', span);
      out.when(not(key.isNull), () => {
        out.line(`${digit} = ${choose(isNarrow(key), `${key.value} - ${lowest}`, '-1')};`);
        out.lineIf(`${digit} < 0 || ${digit} >= ${span}`, `{ ${packed} = -1; break ${label}; }`);
      });
      out.line(`${packed} = ${ordinal === 0 ? digit : `${packed} * (${span} + 1) + ${digit}`};`);
    }
  });
  return packed;
}

/** Sets `group` to the packed key's group, or to -1. Gives the place at which the search ended. */
export function findPlace(out: Emitter, table: Code, packed: Code, group: Code): Code {
  const direct = directGroups(out, table);
  const place = out.variable('place', `${packed} | 0`);
  const searchSlots = (): void => {
    const slots = out.define('slots', `${packedIndex(out, table)}.slots`);
    const mask = out.define('mask', `${slots}.length - 1`);
    out.block(
      `for (${place} = (hashPacked(${place}, (${packed} * 2 ** -32) | 0) << 1) & ${mask}; ; ${place} = (${place} + 2) & ${mask})`,
      () => {
        out.line(`${group} = (${slots}[${place} + 1] | 0) - 1;`);
        out.lineIf(`${group} < 0 || ${slots}[${place}] === ${packed}`, 'break;');
      },
    );
  };
  out.when(`${direct} !== null`, () => out.line(`${group} = ${direct}[${place}] - 1;`), searchSlots);
  return place;
}

export function rememberPlace(out: Emitter, table: Code, place: Code, packed: Code, group: Code): void {
  const direct = directGroups(out, table);
  const fillSlot = (): void => {
    out.line(`${packedIndex(out, table)}.slots[${place}] = ${packed};`);
    out.line(`${packedIndex(out, table)}.fillSlot(${place}, ${group});`);
  };
  out.when(`${direct} !== null`, () => out.line(`${direct}[${place}] = ${group} + 1;`), fillSlot);
}

function packedIndex(out: Emitter, table: Code): Code {
  return out.hoist('packedIndex', `${table}.packed`);
}

function directGroups(out: Emitter, table: Code): Code {
  return out.hoist('directGroups', `${packedIndex(out, table)}.direct`);
}
