CREATE TEMPORARY VIEW searches AS SELECT * FROM VALUES
  ('Fire and FIRE', 'fire'), ('café CAFE', 'CAFÉ'), ('cafe\u0301 x', 'e'), ('İo i\u0307o', 'i\u0307'), ('İo', 'i'), ('Straße', 'SS'),
  ('ΟΔΟΣ', 'ς'), ('ab  ', 'B '), ('ab', ''), ('', 'a'), ('😀a😀A', '😀A') AS t(text, sought);

SELECT text, sought, contains(c, sought), startswith(c, sought), endswith(c, sought), instr(c, sought), locate(sought, c, 3),
  replace(c, sought, '_'), substring_index(c, sought, -1), split_part(c, sought, 2), '[' || trim(sought FROM c) || ']'
FROM (SELECT text, text COLLATE utf8_lcase AS c, sought COLLATE utf8_lcase AS sought FROM searches);
SELECT text, sought, contains(c, sought), startswith(c, sought), endswith(c, sought), instr(c, sought), locate(sought, c, 3),
  replace(c, sought, '_'), substring_index(c, sought, -1), split_part(c, sought, 2), '[' || trim(sought FROM c) || ']'
FROM (SELECT text, text COLLATE unicode_ci_ai AS c, sought COLLATE unicode_ci_ai AS sought FROM searches);
SELECT text, sought, contains(c, sought), endswith(c, sought), instr(c, sought), replace(c, sought, '_'), '[' || rtrim(sought, c) || ']'
FROM (SELECT text, text COLLATE unicode_ci_rtrim AS c, sought COLLATE unicode_ci_rtrim AS sought FROM searches);

SELECT '[' || rtrim('b', 'ab  ' COLLATE utf8_binary_rtrim) || ']', find_in_set('B ' COLLATE utf8_lcase_rtrim, 'a,b');
SELECT translate('AbÁİ' COLLATE utf8_lcase, 'aİ', '12'), translate('AbÁ' COLLATE unicode_ci_ai, 'a', '1');
SELECT upper('i' COLLATE tr), lower('I' COLLATE tr), initcap('ab-cd eF' COLLATE utf8_lcase), initcap('istanbul''da iş' COLLATE tr);
SELECT 'Éa' COLLATE utf8_lcase LIKE 'é_', 'Éa' COLLATE utf8_lcase RLIKE '^é', regexp_replace('aA' COLLATE utf8_lcase, 'a', '-');
SELECT str_to_map('aX1yBx2' COLLATE utf8_lcase, 'Y', 'x'), str_to_map('a=1.b=2' COLLATE unicode, '.', '=');
SELECT contains('a' COLLATE unicode_ai, 'a');
SELECT 'a' COLLATE unicode LIKE 'a';

-- Defaults of tables and views
CREATE TABLE collated_notes (title STRING, code STRING COLLATE utf8_binary, tags ARRAY<STRING>) USING parquet DEFAULT COLLATION utf8_lcase;
INSERT INTO collated_notes VALUES ('Fire', 'Fire', array('Hot')), ('FIRE', 'FIRE', array('HOT'));
SELECT * FROM collated_notes WHERE title = 'fire' AND array_contains(tags, 'hot');
SELECT count(DISTINCT title), count(DISTINCT code) FROM collated_notes;
CREATE TABLE collated_copy USING parquet DEFAULT COLLATION unicode_ci AS SELECT 'a' AS fresh, code FROM collated_notes;
SELECT * FROM collated_copy;
CREATE VIEW collated_view DEFAULT COLLATION unicode_ci AS
SELECT 'a' = 'A' AS same, CAST(1 AS STRING) AS one, CAST(1 AS STRING COLLATE utf8_binary) AS plain, hex(10) AS digit, chr(65) AS letter, code FROM collated_notes;
SELECT * FROM collated_view;
DROP VIEW collated_view;
DROP TABLE collated_copy;
DROP TABLE collated_notes;

SELECT map('a' COLLATE utf8_lcase, 1, 'b', NULL);
SELECT str_to_map('a:1' COLLATE utf8_binary_rtrim);
SELECT 'a' RLIKE 'a' COLLATE utf8_binary_rtrim;
