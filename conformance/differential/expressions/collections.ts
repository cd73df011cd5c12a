import type { Kind } from '../data/kinds.ts';
import { type FormsByKind, forms } from './form.ts';

// In these, E stands for the kind of an element and A for that of the array.
const ARRAYS = forms`
  array({E}, {E}, {E})
  {array_distinct|array_compact|reverse|sort_array|array_sort}({A})
  sort_array({A}, false)
  {concat|array_union|array_intersect|array_except}({A}, {A})
  {array_append|array_prepend|array_remove}({A}, {E})
  array_insert({A}, {~int}, {E})
  array_repeat({E}, {~int})
  slice({A}, {~int}, {0|1|2|10})
  flatten(array({A}, {A}))
  filter({A}, x -> {bool x=E})
  filter({A}, (x, i) -> {bool x=E i=int})
  transform({A}, x -> {E x=E})
  transform({strings}, (x, i) -> {E x=string i=int})
  zip_with({A}, {ints}, (x, y) -> {E x=E y=int})
`;

const ELEMENTS = forms`
  !{A}[{0|1}]
  !element_at({A}, {1|2|-1})
  try_element_at({A}, {~int})
  get({A}, {int})
  {array_min|array_max}({A})
`;

const TESTS = forms`
  array_contains({A}, {E})
  arrays_overlap({A}, {A})
  {exists|forall}({A}, x -> {bool x=E})
`;

function arrayForms(array: Kind, element: Kind): FormsByKind {
  const fill = (list: readonly string[]): string[] =>
    list.map((form) => form.replace(/\bA\b/g, array).replace(/\bE\b/g, element));
  return {
    [array]: fill(ARRAYS),
    [element]: fill(ELEMENTS),
    bool: fill(TESTS),
    long: fill(['array_position({A}, {E})']),
  };
}

export const COLLECTION_FORMS: readonly FormsByKind[] = [
  arrayForms('ints', 'int'),
  arrayForms('strings', 'string'),
  arrayForms('doubles', 'double'),
  {
    int: forms`
      {size|cardinality|array_size}({array})
      size({map})
      {map}[{string}]
      element_at({map}, {'a'|'b'|''})
    `,
    long: forms`
      {struct}.n
      aggregate({ints}, 0L, (total, x) -> total + coalesce(x, {0|1}))
      !aggregate({ints}, CAST({long} AS BIGINT), (total, x) -> CAST({long total=long x=int} AS BIGINT))
    `,
    string: ['{struct}.s', "array_join({strings}, {string}{|, '?'})"],
    bool: ['map_contains_key({map}, {string})'],
    ints: ['sequence(CAST({~int} AS INT), {~int})', 'map_values({map})', 'map_entries({map}).value'],
    strings: ['map_keys({map})'],
    map: forms`
      map('a', {int}, 'b', {int})
      map(coalesce({string}, 'k'), {int})
      map_concat({map}, map('new', {int}))
      map_from_arrays(array('b', 'a'), array({int}, {int}))
      map_from_entries(map_entries({map}))
      map_filter({map}, (k, v) -> {bool k=string v=int})
      transform_values({map}, (k, v) -> {int k=string v=int})
      transform_keys({map}, (k, v) -> concat(k, {'x'|'😀'}))
      map_zip_with({map}, {map}, (k, v, w) -> {int k=string v=int w=int})
    `,
    struct: ["named_struct('n', {long}, 's', {string})"],
  },
];
