import { type DataType, mapLeafTypes } from '../data-type.ts';
import { DEFAULT_COLLATION } from './names.ts';

/** Holds a view's DEFAULT COLLATION among the settings that its text is analyzed under. */
export const DEFAULT_COLLATION_SETTING = 'firesteel.defaultCollation';

/** Gives the collation to each STRING that names none. CHAR and VARCHAR keep theirs, as in Spark. */
export function withDefaultCollation(type: DataType, collation: string | undefined): DataType {
  if (collation === undefined || collation === DEFAULT_COLLATION) return type;
  return mapLeafTypes(type, (leaf) =>
    leaf.kind === 'string' && leaf.bound === undefined && !leaf.staysBinary
      ? { ...leaf, collation: leaf.collation ?? collation }
      : leaf,
  );
}
