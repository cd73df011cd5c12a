import { SqlError } from '../../errors/sql-error.ts';

const STEP = /\.([^.[]+)|\['([^']*)'\]|\["([^"]*)"\]|\[(\d+)\]/gy;

/** The keys and array indexes of a path such as `$.a['b c'][0]`. */
export function parseVariantPath(path: string): (string | number)[] {
  const matches = [...path.slice(1).matchAll(STEP)];
  if (path !== `$${matches.map(([text]) => text).join('')}`) {
    throw new SqlError('INVALID_VARIANT_GET_PATH', `'${path}' is not a path into a VARIANT.`, {
      hint: "A path is $ followed by steps such as .name, ['name'] and [0].",
    });
  }
  return matches.map(([, dotted, single, double, index]) => dotted ?? single ?? double ?? Number(index));
}
