import { atPosition } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { BoundRelation } from '../names/bound-relation.ts';
import type { QueryContext } from '../query-context.ts';
import { bindOrdered } from '../select/order-by.ts';
import { bindSelect } from '../select/select.ts';
import { bindAliased } from './aliased.ts';
import { bindWith } from './common-tables.ts';
import { bindFunctionRows } from './function-rows.ts';
import { bindJoin } from './join.ts';
import { bindLateralView } from './lateral-view.ts';
import { bindLimit, bindOffset } from './limit.ts';
import { bindPipe } from './pipe.ts';
import { bindPivot } from './pivot.ts';
import { bindSample } from './sample.ts';
import { bindSetOperation } from './set-operation.ts';
import { bindTable } from './table.ts';
import { bindTableFunction } from './table-function.ts';
import { bindUnpivot } from './unpivot.ts';
import { bindValues } from './values.ts';

export function bindRelation(node: ast.Relation, query: QueryContext): BoundRelation {
  return atPosition(node.position, () => bindNode(node, query));
}

function bindNode(node: ast.Relation, query: QueryContext): BoundRelation {
  switch (node.kind) {
    case 'table':
      return bindTable(node, query);
    case 'values':
      return bindValues(node, query);
    case 'tableFunction':
      return bindTableFunction(node, query);
    case 'functionRows':
      return bindFunctionRows(node, query);
    case 'aliased':
      return bindAliased(node, query);
    case 'join':
      return bindJoin(node, query);
    case 'lateralView':
      return bindLateralView(node, query);
    case 'pivot':
      return bindPivot(node, query);
    case 'unpivot':
      return bindUnpivot(node, query);
    case 'sample':
      return bindSample(node, query);
    case 'select':
      return bindSelect(node, query);
    case 'setOperation':
      return bindSetOperation(node, query);
    case 'sort':
    case 'distribute':
      return bindOrdered(node, query);
    case 'limit':
      return bindLimit(node, query);
    case 'offset':
      return bindOffset(node, query);
    case 'with':
      return bindWith(node, query);
    case 'pipe':
      return bindPipe(node, query);
  }
}
