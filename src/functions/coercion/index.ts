export { canUpCast } from './cast-rules.ts';
export { castTo, explicitCast } from './cast-to.ts';
export { castToCommonType, tightestType, widerType, widerTypeWithoutStrings } from './common-type.ts';
export { bindCase, bindIn, bindJunction } from './conditions.ts';
export { implicitCast } from './implicit-cast.ts';
export { storeAssign } from './store-assignment.ts';
