import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import { FILE_FACTS, type FileFact } from '../../functions/diagnostics/input-file.ts';
import { type IdSource, literal, passThrough, reference } from '../../plan/build.ts';
import type { Attribute, Expression } from '../../plan/expression.ts';
import { someExpression, transformUp } from '../../plan/expression-tree.ts';
import { withFileColumn } from '../../plan/file-column.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { expressionsOf, inputsOf, mapExpressions, mapInputs, outputOf } from '../../plan/plan-tree.ts';
import { extended, selected } from '../build/plans.ts';
import type { Rule } from '../rule.ts';

/** Replaces a call such as `input_file_name()` with a column that the scan below adds, as it does a partition's. */
export const supplyFileFacts: Rule = {
  name: 'supplyFileFacts',
  required: true,
  order: 'bottomUp',
  rewrite: (plan, { ids }) => FILE_FACTS.reduce((node, fact) => supply(node, fact, ids), plan),
};

function supply(node: LogicalPlan, fact: FileFact, ids: IdSource): LogicalPlan {
  const isCall = (expression: Expression): boolean => expression.kind === 'call' && expression.name === fact.name;
  if (!expressionsOf(node).some((expression) => someExpression(expression, isCall))) return node;
  if (!inputsOf(node).some(readsFiles)) return node;
  const column = ids.attribute(fact.name, fact.type);
  const supplied = mapExpressions(throughInputs(node, fact, column, ids), (expression) =>
    transformUp(expression, (part) => (isCall(part) ? reference(column) : part)),
  );
  return selected(supplied, outputOf(node));
}

/** Whether the rows are still those of files. Grouping and sorting lose track of that, as in Spark. */
function readsFiles(plan: LogicalPlan): boolean {
  if (plan.kind === 'scan' || plan.kind === 'sharedScan') return true;
  return !['aggregate', 'sort', 'window'].includes(plan.kind) && rowSources(plan).some(readsFiles);
}

function rowSources(plan: LogicalPlan): LogicalPlan[] {
  if (plan.kind === 'with') return [plan.body];
  return plan.kind === 'join' && ['semi', 'anti', 'mark'].includes(plan.joinType) ? [plan.left] : inputsOf(plan);
}

function throughInputs(plan: LogicalPlan, fact: FileFact, column: Attribute, ids: IdSource): LogicalPlan {
  const sources = rowSources(plan).filter(readsFiles);
  if (sources.length > 1) {
    throw new SqlError(
      'MULTI_SOURCES_UNSUPPORTED_FOR_EXPRESSION',
      `\`${fact.name}\` cannot tell which table is meant.`,
    );
  }
  return mapInputs(plan, (input) => (input === sources[0] ? withColumn(input, fact, column, ids) : input));
}

function withColumn(plan: LogicalPlan, fact: FileFact, column: Attribute, ids: IdSource): LogicalPlan {
  switch (plan.kind) {
    case 'scan':
      return withFileColumn(plan, column, fact.of);
    case 'project':
      return { ...plan, input: withColumn(plan.input, fact, column, ids), items: [...plan.items, passThrough(column)] };
    case 'union': {
      const inputs = plan.inputs.map((input) => branchWithColumn(input, fact, ids));
      return { ...plan, inputs, output: [...plan.output, column] };
    }
    case 'sharedScan':
    case 'recursion':
      throw notImplemented(`${fact.name} outside the common table expression that reads the files`);
    default:
      return throughInputs(plan, fact, column, ids);
  }
}

function branchWithColumn(branch: LogicalPlan, fact: FileFact, ids: IdSource): LogicalPlan {
  const column = ids.attribute(fact.name, fact.type);
  if (readsFiles(branch)) return selected(withColumn(branch, fact, column, ids), [...outputOf(branch), column]);
  return extended(branch, [{ attribute: column, expression: literal(fact.unknown, fact.type) }]);
}
