import type * as ast from '../../parser/ast/index.ts';
import type { Exact } from '../../types/exact.ts';
import { formatDecimal } from '../../types/number-text.ts';
import { typeName } from '../../types/type-names.ts';

/** The kinds of node that take a line of their own. All others are written within a line. */
const RELATIONS: Record<ast.Relation['kind'], true> = {
  table: true,
  values: true,
  tableFunction: true,
  functionRows: true,
  aliased: true,
  join: true,
  lateralView: true,
  pivot: true,
  unpivot: true,
  sample: true,
  select: true,
  setOperation: true,
  sort: true,
  distribute: true,
  limit: true,
  offset: true,
  with: true,
  pipe: true,
};

const LONGEST_LIST = 25;

/** A query as it was parsed: a tree of relations whose names are not yet resolved. */
export function explainSyntax(relation: ast.Relation): string {
  return linesOf(relation).join('\n');
}

function linesOf(relation: ast.Relation): string[] {
  const inputs: ast.Relation[] = [];
  const title = relation.kind[0].toUpperCase() + relation.kind.slice(1);
  const heading = [title, ...fieldTexts(relation, inputs)].join(' ');
  const below = inputs.flatMap((input, index) => {
    const [branch, stem] = index === inputs.length - 1 ? ['+- ', '   '] : [':- ', ':  '];
    return linesOf(input).map((line, depth) => (depth === 0 ? branch : stem) + line);
  });
  return [heading, ...below];
}

/** The fields that say something. Relations among them go to `inputs`. */
function fieldTexts(node: object, inputs: ast.Relation[]): string[] {
  return Object.entries(node).flatMap(([name, value]) => {
    if (name === 'kind' || name === 'position' || value === undefined || value === false) return [];
    const text = textOf(value, inputs);
    if (text === '' || text === '[]') return [];
    return value === true ? [name] : [`${name}=${text}`];
  });
}

function textOf(value: unknown, inputs: ast.Relation[]): string {
  if (Array.isArray(value)) return `[${listText(value, inputs)}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const node = value as ast.Expression | ast.ObjectName;
  if (node.kind in RELATIONS && 'position' in node) {
    inputs.push(value as ast.Relation);
    return '';
  }
  if (node.kind === 'column' || node.kind === 'name') return `'${node.parts.join('.')}`;
  if (node.kind === 'literal')
    return node.type.kind === 'decimal' ? formatDecimal(node.value as Exact, node.type.scale) : String(node.value);
  if (node.kind === 'cast') return `cast(${textOf(node.operand, inputs)} as ${typeName(node.type)})`;
  if (node.kind !== 'call') return `${node.kind ?? ''}(${fieldTexts(node, inputs).join(', ')})`;
  const { name, args, builtin: _, ...modifiers } = node;
  return [`${name.join('.')}(${listText(args, inputs)})`, ...fieldTexts(modifiers, inputs)].join(' ');
}

function listText(items: readonly unknown[], inputs: ast.Relation[]): string {
  const texts = items.map((item) => textOf(item, inputs)).filter((text) => text !== '');
  const rest = texts.length > LONGEST_LIST ? [`… ${texts.length - LONGEST_LIST} more`] : [];
  return [...texts.slice(0, LONGEST_LIST), ...rest].join(', ');
}
