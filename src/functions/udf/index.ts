export { batchUdf } from './batch-udf.ts';
export { loadUdf } from './load-udf.ts';
export { asBuiltin, UDF_CARRIERS, udfOf } from './many-rows.ts';
export { scalarUdf } from './scalar-udf.ts';
