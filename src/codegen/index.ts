export { evaluateConstant } from './evaluate-constant.ts';
export { generatedCode } from './generated-code.ts';
