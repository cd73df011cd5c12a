import { type FormsByKind, forms } from './form.ts';

export const STRING_FORMS: FormsByKind = {
  string: forms`
    {upper|lower|initcap|reverse|trim|ltrim|rtrim|soundex}({string})
    {upper|lower|initcap|reverse|trim}({@string})
    concat({string}, {string}, {string})
    ({string} || {exact})
    concat_ws({string}, {string}, {strings}, {string})
    substring({string}, {int})
    substr({string}, {int}, {int})
    substring({@string}, {~int}, {~int})
    {left|right}({string}, {int})
    {lpad|rpad}({string}, {~int}, {string})
    {lpad|rpad}({string}, {0|4|9})
    repeat({string}, {~int})
    trim({BOTH|LEADING|TRAILING} {string} FROM {string})
    {replace|translate}({string}, {string}, {string})
    overlay({string} PLACING {string} FROM {~int}{| FOR 0| FOR 2})
    substring_index({string}, {' '|','|'a'|''}, {@short})
    !!split_part({string}, {' '|','|'a'|''}, {~int})
    regexp_replace({string}, {'[a-c]+'|'\\s'|'^.'|'.$'|'\\d'|'\\W'|'b*'}, {''|'-'|'<$0>'})
    regexp_extract({string}, {'(\\d+)(.?)'|'(.)(.)'|'([a-z])(b)?'}, {0|1|2})
    regexp_substr({string}, {'[a-z]+'|'\\d\\d'|'.'})
    ?elt({~int}, {string}, {string})
    {hex|bin}({long})
    {hex|md5|sha1|base64|url_encode}({string})
    {hex|md5|base64}({binary})
    sha2({string}, {256|512})
    !conv({@long}, 10, {2|16|36|-10})
    format_number({exact}, {0|2|5})
    format_string('%s/%5d/%-4s', {string}, {int}, {bool})
    typeof({any})
    mask({string})
    btrim({string}, {string})
    !!to_char({~decimal}, {'S999.99'|'990D00MI'|'$99.99PR'})
    to_json({strings})
    to_csv({struct})
    to_json({struct})
    to_json({map})
    get_json_object(to_json({struct}), {'$.n'|'$.s'|'$'})
  `,
  int: forms`
    {length|octet_length|bit_length|ascii}({string})
    length({binary})
    {instr|levenshtein|find_in_set}({string}, {string})
    locate({string}, {string}, {int})
    {regexp_count|regexp_instr}({string}, {'a'|'\\d+'|'.'})
  `,
  long: ['crc32({binary})'],
  decimal: [`try_to_number({string}, {'999'|'S9.9'|'9999999999'})`],
  struct: ["from_json(to_json({struct}), 'n BIGINT, s STRING')"],
  bool: forms`
    ({string} {LIKE|NOT LIKE|ILIKE} {'a%'|'%b'|'%a%'|'_'|'__%'|'a_b'|'%'|''|'a\\%b'|'%😀%'|'A%c'})
    ({string} LIKE {@string})
    ({string} {|NOT }LIKE {ANY|ALL} ('%a%', {'_%'|NULL}))
    ({string} RLIKE {'^a'|'\\d'|'^.$'|'[A-Z]'|'^\\s*$'})
    {contains|startswith|endswith}({string}, {string})
  `,
  binary: forms`
    concat({binary}, {binary})
    substring({binary}, {~int}, {~int})
    encode({string}, {'UTF-8'|'UTF-16BE'})
    unhex(hex({long}))
    unbase64(base64({binary}))
  `,
  strings: forms`
    split({string}, {','|' '|''|'[ab]'}{|, 2|, -1})
    regexp_extract_all({string}, {'(\\d)'|'([a-z]+)'|'(.)'})
  `,
};
