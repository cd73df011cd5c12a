export { batchUdf } from './batch-udf.ts';
export { loadUdf } from './load-udf.ts';
export { scalarUdf } from './scalar-udf.ts';
