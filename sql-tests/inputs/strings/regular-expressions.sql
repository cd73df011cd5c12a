-- Constructs that Java and JavaScript write differently, or only Java has
SELECT pattern, regexp_extract_all('Ab-ab_AB 12é.É]aab', pattern, 0)
FROM VALUES
  (r'(?i)ab'), (r'a(?i)b'), (r'(?i:A)b'), (r'(?i)a(?-i)B'), (r'(?i)é'), (r'(?iu)é'), (r'(?i)[a-b]+'), (r'(?i)[^a]+'),
  (r'a++b'), (r'a++a'), (r'(?>a|aa)b'), (r'(a)?+(a)\2*b'), (r'(?:(a)|b)+'), (r'a{1,2}+b'), (r'a+?'), (r'a{2}'),
  (r'\p{Alpha}+'), (r'\p{IsAlphabetic}+'), (r'\p{Lu}'), (r'\pL+'), (r'\P{L}+'), (r'\p{Punct}'), (r'\p{IsLatin}+'),
  (r'\p{javaLowerCase}+'), (r'(?i)\p{Lower}+'), (r'\w+'), (r'(?U)\w+'), (r'[\W\d]+'), (r'[^\W\d]+'), (r'\h'),
  (r'[a-z&&[^b]]+'), (r'[a[A-B]]+'), (r'[^a[b]]+'), (r'[\p{L}&&\P{Lu}]+'), (r'[]a]+'), (r'[b-]+'), (r'[\w-]+'), (r']'),
  (r'\Q.É]\E'), (r'\Q.'), (r'[\Q]-\E]'), (r'\x41\u0062'), (r'\x{e9}'), (r'\0101'), (r'\-\w'), (r'(?x) a b # both'),
  (r'\Aa|\AA'), (r'b\z'), (r'\bab'), (r'\B[b2]'), (r'(?<=-)\w'), (r'(?<!a)b'), (r'(?<x>a)\k<x>'), (r'(?i)(b)-a\1'), (r'(a)\11?')
AS t(pattern);

SELECT pattern, regexp_count('a\r\nb\n\u0085c\n', pattern)
FROM VALUES (r'$'), (r'(?m)$'), (r'(?m)^'), (r'(?md)^'), (r'\Z'), (r'.'), (r'(?s).'), (r'(?d).'), (r'\R'), (r'\s'), (r'\v'), (r'c$')
AS t(pattern);

SELECT 'a😀b' RLIKE '^a.b$', regexp('ab', '^b'), regexp_like(12, '2'), 'a' NOT RLIKE NULL, 'é' RLIKE r'\bé\b';
SELECT regexp_extract('ab', '(x)?(b)'), regexp_extract('ab', 'x', 5), regexp_extract('aab', '(?>a+)(b)');
SELECT regexp_substr('ab', 'x*'), regexp_instr('😀ab', 'b'), regexp_instr('ab', 'x'), regexp_count('ab', '');
SELECT regexp_extract('ab', '(a)', 2);
SELECT 'a' RLIKE '(a';
SELECT 'a' RLIKE 'a{';
SELECT 'a' RLIKE '*a';
SELECT 'a' RLIKE '[b-a]';
SELECT 'a' RLIKE r'\y';
SELECT 'a' RLIKE r'\p{Nothing}';

-- Replacements
SELECT regexp_replace('ab', '(a)(?<rest>b)', r'$2$1 $0 $10 \$1 \\ $' || '{rest}'), regexp_replace('ab', '', '-'), regexp_replace('ab', 'a*', '-');
SELECT regexp_replace('aaa', '^a', 'x', 2), regexp_replace('😀aaa', 'a', 'x', 3), regexp_replace('aaa', 'a', 'x', 4), regexp_replace('', '^', 'x'), regexp_replace('a', 'b', '$');
SELECT regexp_replace('a', 'a', '$1');
SELECT regexp_replace('a', 'a', 'x', 0);

-- Splitting
SELECT split(',a,,b,', ','), split('a,b,c', ',', 2), split('a,b,', ',', 0), split('', ','), split('a1b', '([0-9])');
SELECT split('a😀c', ''), split('abc', '', 2), split('abc', '', 9), split('', ''), split('aBcD', '(?=[A-Z])'), split('ab', '.?'), split('ab', 'x*');
SELECT str_to_map('a:1,b,c:2:3'), str_to_map('a=1;b=2', '[;]', '='), str_to_map('');
SELECT str_to_map('a:1,a:2');
