import { atPosition, SqlError } from '../../errors/sql-error.ts';
import { extractField, extractValue } from '../../functions/access/extract.ts';
import { bindCase, bindJunction, explicitCast } from '../../functions/coercion/index.ts';
import { datetimeLiteral, intervalLiteral } from '../../functions/datetime/literals.ts';
import { reserveHeap } from '../../functions/limits/heap-room.ts';
import type * as ast from '../../parser/ast/index.ts';
import { literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { DEFAULT_COLLATION_SETTING, withDefaultCollation } from '../../types/collations/default.ts';
import { type DataType, STRING } from '../../types/data-type.ts';
import { bindCall } from '../calls/call.ts';
import { nameParts } from '../names/object-name.ts';
import type { Scope } from '../names/scope.ts';
import { callBuiltin } from './builtin.ts';
import { bindColumn, bindQuotedColumn } from './column.ts';
import { bindParameter } from './parameter.ts';
import { bindInList, bindQuantifiedLike } from './predicates.ts';
import { bindRow } from './struct.ts';
import { bindExists, bindInSubquery, bindScalarSubquery } from './subquery.ts';
import { bindVariantPath } from './variant-path.ts';

const BYTES_PER_NODE = 200;

/** Resolves names and types. Aggregates and window calls stay where they were written, for the clause to extract. */
export function bindExpression(node: ast.Expression, scope: Scope): Expression {
  if (node.kind === 'literal') return bindLiteral(node, scope);
  // Some forms repeat an operand, so a short text can stand for a very large tree.
  reserveHeap(BYTES_PER_NODE);
  const bound = atPosition(node.position, () => bindNode(node, scope));
  const canRaise = bound.kind === 'call' || bound.kind === 'cast' || bound.kind === 'udf';
  return canRaise && scope.query.context.isClientText ? { ...bound, position: bound.position ?? node.position } : bound;
}

function bindLiteral(node: ast.Literal, scope: Scope): Expression {
  const type = writtenType(node.type, scope);
  return scope.query.context.literals?.bind(node, type) ?? bindQuotedColumn(node, scope) ?? literal(node.value, type);
}

function writtenType(type: DataType, { query }: Scope): DataType {
  return withDefaultCollation(type, query.context.env.settings[DEFAULT_COLLATION_SETTING]);
}

function bindNode(node: Exclude<ast.Expression, ast.Literal>, scope: Scope): Expression {
  const { context } = scope.query;
  const bind = (child: ast.Expression): Expression => bindExpression(child, scope);
  switch (node.kind) {
    case 'datetimeLiteral':
      return datetimeLiteral(node.keyword, node.text, context.env);
    case 'intervalLiteral':
      return intervalLiteral(node.form, context.env);
    case 'parameter':
      return bindParameter(node, context);
    case 'column':
      return bindColumn(node.parts, scope, node.mayNameRow);
    case 'identifierClause':
      return bindColumn(nameParts(node, scope), scope);
    case 'alias':
      return bind(node.operand);
    case 'multiAlias':
      bind(node.operand);
      throw misplaced(node.kind);
    case 'field':
      return extractField(bind(node.operand), node.name, context);
    case 'subscript':
      return extractValue(bind(node.operand), bind(node.index), context);
    case 'variantPath':
      return bindVariantPath(bind(node.operand), node.path, context);
    case 'call':
      return bindCall(node, scope);
    case 'and':
    case 'or':
      return bindJunction(node.kind, node.operands.map(bind), context);
    case 'case':
      return bindCaseNode(node, scope);
    case 'cast':
      return explicitCast(bind(node.operand), writtenType(node.type, scope), context.env, node.isTry);
    case 'collate':
      return callBuiltin('collate', [bind(node.operand), literal(node.collation.join('.'), STRING)], context);
    case 'row':
      return bindRow(node.items, scope);
    case 'inList':
      return bindInList(node, scope);
    case 'inSubquery':
      return bindInSubquery(node, scope);
    case 'exists':
      return bindExists(node, scope);
    case 'scalarSubquery':
      return bindScalarSubquery(node.query, scope);
    case 'quantifiedLike':
      return bindQuantifiedLike(node, scope);
    case 'isUnknown':
      return callBuiltin(node.negated ? 'isnotnull' : 'isnull', [bind(node.operand)], context);
    default:
      throw misplaced(node.kind);
  }
}

function bindCaseNode({ operand, branches, otherwise }: ast.Case, scope: Scope): Expression {
  const { context } = scope.query;
  const bind = (child: ast.Expression): Expression => bindExpression(child, scope);
  const bound = branches.map(({ when, result }) => ({
    when: operand ? callBuiltin('=', [bind(operand), bind(when)], context) : bind(when),
    result: bind(result),
  }));
  return bindCase(bound, otherwise && bind(otherwise), context);
}

function misplaced(
  kind: 'star' | 'columnPattern' | 'multiAlias' | 'namedArgument' | 'tableArgument' | 'lambda',
): SqlError {
  switch (kind) {
    case 'star':
    case 'columnPattern':
      return new SqlError('INVALID_USAGE_OF_STAR_OR_REGEX', 'One value is needed here, not a list of columns.');
    case 'multiAlias':
      return new SqlError('MULTI_ALIAS_WITHOUT_GENERATOR', 'Only a generator such as explode takes several aliases.');
    case 'lambda':
      return new SqlError(
        'INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION',
        'A lambda must be an argument of a higher-order function, such as transform.',
      );
    case 'namedArgument':
      return new SqlError('NAMED_PARAMETERS_NOT_SUPPORTED', 'A named argument is not allowed here.');
    case 'tableArgument':
      return new SqlError('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', 'A value is needed here, not a table.');
  }
}
