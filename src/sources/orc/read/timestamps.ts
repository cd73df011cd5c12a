import { checkedTimestamp } from '../../../types/datetime/micros.ts';
import { MICROS_PER_SECOND } from '../../../types/datetime/units.ts';
import { fromLocalMicros, toLocalMicros } from '../../../types/datetime/zones/local-time.ts';
import { checkTimeZone, machineTimeZone } from '../../../types/datetime/zones/zone-ids.ts';
import { addExact, type Exact, multiplyExact } from '../../../types/exact.ts';
import { FIRST_ZONED_MICROS, rebaseLocalMicros, rebaseMicros, standardOffset } from '../../spark-files/calendar.ts';
import { EPOCH_SECONDS, NANOS_PER_MILLI, StreamKind } from '../metadata/constants.ts';
import type { TypeNode } from '../metadata/type-tree.ts';
import type { Longs } from './longs.ts';
import { type ColumnDecoder, exactColumn } from './rows.ts';
import type { StripeStreams } from './stripe-streams.ts';

const NANOS_PER_MICRO = 1000;
/** The three low bits of the stored nanoseconds say how many zeros were dropped. */
const NANO_FACTORS = [1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];

interface Clock {
  /** The instant that stored seconds count from, in seconds since 1970. */
  readonly epoch: number;
  readonly convert: (instant: Exact) => Exact;
}

/** With `isLocal`, gives what the writer's clock showed. */
export function timestampDecoder(node: TypeNode, stripe: StripeStreams, isLocal: boolean): ColumnDecoder {
  const secondRuns = stripe.integers(node, StreamKind.data, 'signed');
  const nanoRuns = stripe.integers(node, StreamKind.secondary, 'unsigned');
  const { epoch, convert } = node.kind === 'instant' ? instantClock(stripe) : wallClock(stripe, isLocal);
  return (rows) => {
    const storedSeconds = secondRuns.read(rows.presentCount);
    const storedNanos = nanoRuns.read(rows.presentCount);
    return exactColumn(rows, (index) => {
      const nanos = nanosAt(storedNanos, index);
      const seconds = storedSeconds.number(index) + epoch;
      const wholeSeconds = seconds < 0 && nanos >= NANOS_PER_MILLI ? seconds - 1 : seconds;
      const micros = addExact(multiplyExact(wholeSeconds, MICROS_PER_SECOND), Math.floor(nanos / NANOS_PER_MICRO));
      return convert(checkedTimestamp(micros));
    });
  };
}

/** Negative in some files, for times before 1970. */
function nanosAt({ low, high }: Longs, index: number): number {
  return ((low[index] >>> 3) | (high[index] << 29)) * NANO_FACTORS[low[index] & 7];
}

function instantClock({ traits }: StripeStreams): Clock {
  const zone = machineTimeZone();
  const convert = (instant: Exact): Exact =>
    traits.isProleptic || instant >= FIRST_ZONED_MICROS ? instant : rebaseMicros(instant, zone);
  return { epoch: EPOCH_SECONDS, convert };
}

/** ORC's plain timestamp is a reading of the writer's clock. Like Spark, we take it as one of this machine's clock. */
function wallClock({ traits, timeZone }: StripeStreams, isLocal: boolean): Clock {
  const machine = checkTimeZone(machineTimeZone());
  const writer = timeZone === '' ? machine : checkTimeZone(timeZone);
  const ancientOffset = standardOffset(writer.id);
  const convert = (instant: Exact): Exact => {
    const isModern = instant >= FIRST_ZONED_MICROS;
    if (isModern && !isLocal && writer.id === machine.id) return instant;
    const shown = isModern ? toLocalMicros(instant, writer) : addExact(instant, ancientOffset);
    const local = isModern || traits.isProleptic ? shown : rebaseLocalMicros(shown);
    return isLocal ? local : fromLocalMicros(local, machine);
  };
  return { epoch: EPOCH_SECONDS - writer.offsetOfLocal(EPOCH_SECONDS), convert };
}
