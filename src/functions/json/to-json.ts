import { STRING } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { isNested } from '../coercion/cast-rules.ts';
import { scalar } from '../definition.ts';
import { optionsOfCall } from '../options/call-options.ts';
import { booleanOption, type FormatOptions } from '../options/format-options.ts';
import { optional } from '../parameters.ts';
import { jsonFormatter } from './text/json-writer.ts';
import { prettyJson } from './text/pretty-json.ts';

export const toJson = scalar<FormatOptions>({
  name: 'to_json',
  summary: 'Writes a struct, an array, a map or a VARIANT as JSON.',
  example: ["SELECT to_json(named_struct('x', 3, 'tags', array('up')))", '{"x":3,"tags":["up"]}'],
  parameters: { expr: 'any', options: optional('any') },
  label: ([value]) => `to_json(${value})`,
  bind: (call) => {
    const [value, written] = call.args;
    const options = optionsOfCall(call, written);
    const { kind } = value.type;
    if (isNested(value.type) || kind === 'variant' || kind === 'void') return { type: STRING, args: [value], options };
    const sentence = `\`to_json\` takes a struct, an array, a map or a VARIANT, not ${typeSql(value.type)}.`;
    throw dataTypeMismatch('INVALID_JSON_SCHEMA', sentence);
  },
  prepare: ({ argTypes, options, env }) => {
    const format = jsonFormatter(argTypes[0], options, env);
    return booleanOption(options, 'pretty', false) ? (value: Value) => prettyJson(format(value)) : format;
  },
});
