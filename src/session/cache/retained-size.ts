const BYTES_PER_OBJECT = 32;
const BYTES_PER_FIELD = 16;

/** About how many bytes some plain data keeps alive. Counting stops once it has passed `limit`. */
export function retainedSize(root: object, limit: number): number {
  const seen = new Set<object>([root]);
  let size = 0;
  // A set's iterator also gives what is added on the way.
  for (const object of seen) {
    size += BYTES_PER_OBJECT + (ArrayBuffer.isView(object) ? object.byteLength : 0);
    for (const field of fieldsOf(object)) {
      size += BYTES_PER_FIELD + (typeof field === 'string' ? field.length : 0);
      if (size > limit) return size;
      if (typeof field === 'object' && field !== null) seen.add(field);
    }
  }
  return size;
}

function fieldsOf(object: object): Iterable<unknown> {
  if (ArrayBuffer.isView(object)) return [];
  if (Array.isArray(object)) return object;
  return object instanceof Map || object instanceof Set ? object.values() : Object.values(object);
}
