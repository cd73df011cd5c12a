export { batchUdf } from './batch-udf.ts';
export { loadUdf } from './load-udf.ts';
export { asBuiltin, UDF_CARRIERS, udfOf } from './many-rows.ts';
export { SandboxedCalls } from './sandbox/calls.ts';
export { isSandboxed, Sandbox, type SandboxedUdf } from './sandbox/sandbox.ts';
export { directUdf, scalarUdf, takesPlainValues } from './scalar-udf.ts';
