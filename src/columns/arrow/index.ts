// apache-arrow is slow to load, so import this folder only with `import()`, when it is first needed.
export { sqlTypeOf } from './arrow-types.ts';
export { columnFromArrow, tableFromArrow } from './from-arrow.ts';
export { tableToArrow, vectorToArrow } from './to-arrow.ts';
