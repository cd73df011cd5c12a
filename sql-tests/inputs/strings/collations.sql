-- Names
SELECT collation('a'), collation('a' COLLATE utf8_lcase_rtrim), collation('a' COLLATE SR_LATN_SRB_AI_CI), collation('a' COLLATE system.builtin.unicode_cs_as);
SELECT CAST('a' AS STRING COLLATE de_ci), CAST('a' AS STRING COLLATE utf8_binary), collate('a', 'Unicode');
SELECT 'a' COLLATE klingon;
SELECT CAST('a' AS STRING COLLATE unicode_ci_cs);
SELECT 1 COLLATE unicode;
SELECT name, language, country, accent_sensitivity, case_sensitivity, pad_attribute FROM collations() WHERE name LIKE 'fr_CAN_CI%';

-- Order, groups and joins
CREATE TEMPORARY VIEW words AS SELECT * FROM VALUES
  (1, 'a'), (2, 'A'), (3, 'á'), (4, 'a\u0301'), (5, 'a '), (6, 'Ä'), (7, 'z'), (8, 'ß'), (9, 'ss'), (10, 'SS'), (11, 'æ'), (12, 'ae'),
  (13, 'ø'), (14, 'o'), (15, 'ﬁ'), (16, 'fi'), (17, 'ı'), (18, 'I'), (19, 'İ'), (20, 'i'), (21, 'ς'), (22, 'Σ'), (23, 'か'), (24, 'カ'),
  (25, 'a\u200b'), (26, 'Ａ'), (27, 'å'), (28, 'ế'), (29, 'E'), (30, '١'), (31, '1') AS t(id, word);
SELECT id FROM words ORDER BY word COLLATE unicode, id;
SELECT id FROM words ORDER BY word COLLATE sv_ci, id;
SELECT sort_array(collect_list(id)) FROM words GROUP BY word COLLATE utf8_lcase_rtrim HAVING count(*) > 1;
SELECT sort_array(collect_list(id)) FROM words GROUP BY word COLLATE unicode HAVING count(*) > 1;
SELECT sort_array(collect_list(id)) FROM words GROUP BY word COLLATE unicode_ci HAVING count(*) > 1;
SELECT sort_array(collect_list(id)) FROM words WHERE word <> 'ß' GROUP BY word COLLATE unicode_ai HAVING count(*) > 1;
SELECT sort_array(collect_list(id)) FROM words GROUP BY word COLLATE unicode_ci_ai_rtrim HAVING count(*) > 1;
SELECT sort_array(collect_list(id)) FROM words GROUP BY word COLLATE tr_ci HAVING count(*) > 1;
SELECT sort_array(collect_list(id)) FROM words GROUP BY word COLLATE sv_ci_ai HAVING count(*) > 1;
SELECT count(*) FROM words l JOIN words r ON l.word COLLATE unicode_ci_ai = r.word;
SELECT count(DISTINCT word COLLATE utf8_lcase), count(DISTINCT array(word COLLATE unicode_ci)) FROM words;
SELECT id FROM words WHERE word COLLATE unicode_ci IN ('A', 'FI');
SELECT id FROM words WHERE word COLLATE utf8_lcase IN (SELECT word FROM words WHERE id = 9);
SELECT count(*) FROM (SELECT word COLLATE utf8_lcase FROM words INTERSECT SELECT ('A' COLLATE utf8_lcase));
SELECT id, count(*) OVER (PARTITION BY word COLLATE unicode_ci_ai) FROM words WHERE id BETWEEN 8 AND 14;

-- Precedence
CREATE TEMPORARY VIEW pair AS SELECT 'Ab' COLLATE utf8_lcase AS folded, 'aB' COLLATE unicode AS icu, 'ab' AS plain;
SELECT folded = 'ab', folded = upper('ab'), folded IN ('x', 'AB'), folded = icu COLLATE unicode, folded || 1 FROM pair;
SELECT if(true, folded, 'x'), coalesce(NULL, folded, 'x'), CASE WHEN false THEN 'x' ELSE folded END, greatest(folded, 'AA') FROM pair;
SELECT array(folded) = array('AB'), struct(folded) = struct('AB'), array_contains(array('AB'), folded), map(folded, 1)['AB'] FROM pair;
SELECT array_union(array(folded), array('AB', 'c')), array_join(array(folded, 'c'), '-') FROM pair;
SELECT folded || icu, collation(folded || plain), collation(folded || icu || 'x' COLLATE de), length(folded || icu) FROM pair;
SELECT md5(folded), soundex(folded), repeat(folded, 2), lpad(folded, 3), split(folded, 'B') FROM pair;
SELECT folded = plain FROM pair;
SELECT upper(folded || icu) FROM pair;
SELECT 'a' COLLATE unicode = 'a' COLLATE utf8_lcase;
SELECT folded FROM pair UNION SELECT plain FROM pair;
