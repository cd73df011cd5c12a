import { localName, textOf } from '../text/xml-node.ts';
import {
  asBoolean,
  asNodes,
  asNumber,
  asString,
  type Focus,
  invalidPath,
  type PathExpression,
  type PathValue,
} from './values.ts';

type Entry = readonly [min: number, max: number, run: (args: PathValue[], focus: Focus) => PathValue];

/** The core functions of XPath 1.0. As in Spark, namespaces, languages and identifiers are not resolved. */
const LIBRARY = new Map<string, Entry>([
  ['last', [0, 0, (_, focus) => focus.size]],
  ['position', [0, 0, (_, focus) => focus.position]],
  ['count', [1, 1, ([nodes]) => asNodes(nodes).length]],
  ['id', [1, 1, () => []]],
  ['name', ofValueOrFocus(nameOf)],
  ['local-name', ofValueOrFocus((nodes) => localName(nameOf(nodes)))],
  ['namespace-uri', ofValueOrFocus(() => '')],
  ['string', ofValueOrFocus(asString)],
  ['string-length', ofValueOrFocus((value) => asString(value).length)],
  ['normalize-space', ofValueOrFocus((value) => (asString(value).match(/[^ \t\r\n]+/g) ?? []).join(' '))],
  ['concat', [2, Infinity, (args) => args.map(asString).join('')]],
  ['starts-with', ofStrings(2, (text, start) => text.startsWith(start))],
  ['contains', ofStrings(2, (text, part) => text.includes(part))],
  ['substring-before', ofStrings(2, (text, part) => text.slice(0, Math.max(0, text.indexOf(part))))],
  ['substring-after', ofStrings(2, substringAfter)],
  ['substring', [2, 3, substring]],
  ['translate', ofStrings(3, translate)],
  ['boolean', [1, 1, ([value]) => asBoolean(value)]],
  ['not', [1, 1, ([value]) => !asBoolean(value)]],
  ['true', [0, 0, () => true]],
  ['false', [0, 0, () => false]],
  ['lang', [1, 1, () => false]],
  ['number', ofValueOrFocus(asNumber)],
  ['sum', [1, 1, ([nodes]) => asNodes(nodes).reduce((sum, node) => sum + asNumber(textOf(node)), 0)]],
  ['floor', [1, 1, ([value]) => Math.floor(asNumber(value))]],
  ['ceiling', [1, 1, ([value]) => Math.ceil(asNumber(value))]],
  ['round', [1, 1, ([value]) => Math.round(asNumber(value))]],
]);

export function libraryCall(name: string, args: readonly PathExpression[]): PathExpression {
  const entry = LIBRARY.get(name);
  if (entry === undefined) throw invalidPath(`there is no function "${name}"`);
  const [min, max, run] = entry;
  if (args.length < min || args.length > max) throw invalidPath(`"${name}" has the wrong number of arguments`);
  return (focus) => {
    const values = args.map((arg) => arg(focus));
    return run(values, focus);
  };
}

function ofValueOrFocus(run: (value: PathValue) => PathValue): Entry {
  return [0, 1, (args, { node }) => run(args[0] ?? [node])];
}

function ofStrings(count: number, run: (...texts: string[]) => PathValue): Entry {
  return [count, count, (args) => run(...args.map(asString))];
}

function nameOf(nodes: PathValue): string {
  return asNodes(nodes)[0]?.name ?? '';
}

function substringAfter(text: string, part: string): string {
  return text.includes(part) ? text.slice(text.indexOf(part) + part.length) : '';
}

function substring([text, start, length]: PathValue[]): string {
  const first = Math.round(asNumber(start));
  const end = length === undefined ? Infinity : first + Math.round(asNumber(length));
  return first < end ? asString(text).substring(first - 1, end - 1) : '';
}

function translate(text: string, from: string, to: string): string {
  return text.replace(/./gs, (unit) => (from.includes(unit) ? to.charAt(from.indexOf(unit)) : unit));
}
