import type { Expression } from '../../plan/expression.ts';
import { type DataType, STRING } from '../../types/data-type.ts';
import { unexpectedInputType } from '../binding/errors.ts';
import { unifyCollations } from '../coercion/collation.ts';
import { implicitCast } from '../coercion/index.ts';
import { checkSearchable } from '../collations/text-search.ts';
import type { Binding, CallSite } from '../definition.ts';

export function isBinary({ type }: { readonly type: DataType }): boolean {
  return type.kind === 'binary';
}

/** For a function whose result has the type of its first argument. */
export function sameTypeAsFirst({ args }: CallSite): Binding {
  return { type: args[0].type };
}

/** The arguments at these places, as they are if all are binary, and otherwise as strings of one collation. */
export function binariesOrStrings(call: CallSite, places: readonly number[]): readonly Expression[] {
  if (places.every((place) => isBinary(call.args[place]))) {
    return places.map((place) => call.args[place]);
  }
  return asStrings(call, places);
}

export function asStrings(call: CallSite, places: readonly number[]): readonly Expression[] {
  const strings = places.map((place) => {
    const string = implicitCast(call.args[place], STRING, call.env);
    if (string === undefined) throw unexpectedInputType(call, place, 'a string');
    return string;
  });
  return unifyCollations(strings, call.env);
}

/** For a function that searches its first argument. Without `type`, the result is a string like that argument. */
export function bindSearch(type?: DataType): (call: CallSite) => Binding {
  return (call) => {
    checkSearchable(call);
    return { type: type ?? call.args[0].type };
  };
}
