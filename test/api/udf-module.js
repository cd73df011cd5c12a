import { vectorFromArray } from 'apache-arrow';

const FACTOR = 2;

export const twice = { args: ['INT'], returns: 'INT', fn: (x) => FACTOR * x };

export const halves = {
  args: ['DOUBLE'],
  returns: 'DOUBLE',
  batch: true,
  fn: (numbers) => vectorFromArray(Array.from(numbers, (x) => (x === null ? null : x / FACTOR))),
};
