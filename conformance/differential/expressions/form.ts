import type { Kind } from '../data/kinds.ts';

/**
 * A form is SQL with holes:
 *
 *     {int}  {number}   an expression of that kind, or of a kind drawn from that family
 *     {T}               an expression of the form's own kind
 *     {U}               an expression of one ordered kind, the same throughout the form
 *     {@double}         a column or literal, and nothing computed
 *     {~int}            a tame column or literal
 *     {bool x=int}      an expression that may use the lambda variable x
 *     {a|b|c}           one of these texts
 *
 * A form that starts with `!` fails on edge values in ANSI mode, and one with `!!` in both modes.
 * There it mostly gets tame arguments. One that starts with `?` fails in ANSI mode on those too, and is rare there.
 */
export type Form = string;

export type FormsByKind = Partial<Record<Kind, readonly Form[]>>;

/** One form a line. */
export function forms(lines: TemplateStringsArray): Form[] {
  return lines.raw[0].trim().split(/\s*\n\s*/);
}

export function forKinds(kinds: readonly Kind[], list: readonly Form[]): FormsByKind {
  return Object.fromEntries(kinds.map((kind) => [kind, list]));
}
