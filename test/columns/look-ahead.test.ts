import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LookAhead } from '../../src/columns/bytes/look-ahead.ts';

const word = (maxLength: number) => fc.string({ unit: fc.constantFrom(...'abcB é'), minLength: 1, maxLength });

function columnOf(strings: string[]) {
  const offsets = [0];
  for (const text of strings) offsets.push(offsets.at(-1) + Buffer.byteLength(text));
  return { bytes: Buffer.from(strings.join('')), offsets };
}

test('looking ahead never rules out a string that has the needle', () => {
  const columns = fc.array(word(90), { maxLength: 300, size: 'max' });
  const property = fc.property(
    fc.tuple(columns, columns),
    fc.tuple(word(6), word(3)),
    fc.boolean(),
    (texts, needles, jumps) => {
      const searches = needles.map((needle) => new LookAhead([...Buffer.from(needle)]));
      for (const strings of texts) {
        const { bytes, offsets } = columnOf(strings);
        for (const search of searches) search.over(bytes);
        for (const index of strings.keys()) {
          const row = jumps && index % 50 > 40 ? (index * 7) % strings.length : index;
          for (const [which, search] of searches.entries()) {
            const isRuledOut = !search.mayContain(offsets[row], offsets[row + 1]);
            const hasNeedle = strings[row].toLowerCase().includes(needles[which].toLowerCase());
            if (isRuledOut && hasNeedle) expect.fail(`row ${row} was ruled out`);
          }
        }
      }
    },
  );
  fc.assert(property, { seed: 9, numRuns: 60 });
});

test('it rules out nearly all strings that lack the needle', () => {
  const strings = Array.from({ length: 2000 }, (_, row) =>
    row === 1500 ? 'a lost parcel' : `delivered on day ${row}`,
  );
  const { bytes, offsets } = columnOf(strings);
  const search = new LookAhead([...Buffer.from('parcel')]).over(bytes);
  const left = [...strings.keys()].filter((row) => search.mayContain(offsets[row], offsets[row + 1]));
  expect(left).toContain(1500);
  expect(left.length).toBeLessThan(20);
});
