import { SqlError } from '../../src/errors/sql-error.ts';
import type { Expression, Relation } from '../../src/parser/ast/index.ts';
import type { ParseOptions } from '../../src/parser/index.ts';

export const DEFAULTS: ParseOptions = { ansi: true, settings: {} };

export function withSetting(name: string, value = 'true'): ParseOptions {
  return { ansi: true, settings: { [name]: value } };
}

/** The error that `action` throws. Anything but a SqlError fails the test. */
export function errorOf(action: () => unknown): SqlError | undefined {
  try {
    action();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof SqlError) return thrown;
    throw thrown;
  }
}

/** The shape of an expression, in prefix notation. */
export function outlineExpression(node: Expression): string {
  const group = (head: string, operands: readonly Expression[]): string =>
    `(${[head, ...operands.map(outlineExpression)].join(' ')})`;
  switch (node.kind) {
    case 'literal':
      return String(node.value);
    case 'column':
      return node.parts.join('.');
    case 'call':
      return group(node.name.join('.'), node.args);
    case 'and':
    case 'or':
      return group(node.kind, node.operands);
    case 'alias':
      return group(`as:${node.name}`, [node.operand]);
    case 'lambda':
      return group(`${node.parameters.join(',')}->`, [node.body]);
    case 'row':
      return group('row', node.items);
    case 'inList':
      return group('in', [node.operand, ...node.values]);
    default:
      return 'operand' in node && node.operand ? group(node.kind, [node.operand]) : node.kind;
  }
}

/** The shape of a query, in prefix notation. */
export function outlineRelation(node: Relation): string {
  const group = (head: string, inputs: readonly Relation[]): string =>
    `(${[head, ...inputs.map(outlineRelation)].join(' ')})`;
  switch (node.kind) {
    case 'table':
      return node.name.kind === 'name' ? node.name.parts.join('.') : node.name.kind;
    case 'select':
      return group(`select[${node.items.map(outlineExpression).join(' ')}]`, node.from ? [node.from] : []);
    case 'setOperation':
      return group(node.all ? `${node.operator}All` : node.operator, node.inputs);
    case 'join':
      return group(node.type, [node.left, node.right]);
    case 'aliased':
      return group(`as:${node.alias ?? ''}`, [node.input]);
    case 'pipe':
      return group(`|>${node.operation.kind}`, [node.input]);
    default:
      return 'input' in node ? group(node.kind, [node.input]) : node.kind;
  }
}
