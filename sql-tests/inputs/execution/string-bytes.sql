CREATE TEMPORARY VIEW texts AS SELECT * FROM VALUES
  (1, 'https://Shop.example.com/a/b?x=1', 'Timeout'), (2, '', NULL), (3, NULL, 'k'), (4, 'aaaa', 'aa'),
  (5, 'Straße/über/€/😀', 'é'), (6, '/', ''), (7, 'read TİMEOUT at 4 K', NULL), (8, 'é read TIMEOUT @[`{', 'z'), (9, 'tİ', 'x')
  AS t(id, s, other);
SELECT id, length(s), octet_length(s), lower(s), upper(s), instr(s, '/'), instr(s, '€'), instr(s, 'TIME') FROM texts;
SELECT id, split_part(s, '/', 1), split_part(s, '/', 3), split_part(s, '/', -1), split_part(s, '/', -9), split_part(s, 'aa', -2), split_part(s, '€', 2) FROM texts;
SELECT id, substring_index(s, '/', 2), substring_index(s, '/', -2), substring_index(s, 'aa', 2), substring_index(s, 'aa', -2), substring_index(s, 'aa', -9), substring_index(s, '€', 1) FROM texts;
SELECT id, s ILIKE '%timeout%', s ILIKE '%4 k', s ILIKE 'HTTPS%shop%', s ILIKE 'ti%', s ILIKE 'AAAA', s ILIKE '%`{', s ILIKE '%@{%', s ILIKE '%ÜBER%' FROM texts;
SELECT id, s LIKE '_', s LIKE '%/_/%', s LIKE 'Stra_e%', s LIKE '%__', s LIKE 't_', s ILIKE '%T_MEOUT%', s LIKE 'aaaa' ESCAPE '_' FROM texts;
SELECT s, s LIKE 'a\_b', s LIKE 'a_b', s LIKE '%\%', s LIKE 'a#_%' ESCAPE '#', s LIKE 'a%%b' ESCAPE '%' FROM VALUES ('a_b'), ('a%b'), ('aéb'), ('5%') AS t(s);
SELECT id, coalesce(other, lower(s), 'none'), CASE WHEN id < 3 THEN upper(s) WHEN id < 6 THEN other WHEN id = 6 THEN 'six' END, other = substring(s, 1, 2) FROM texts;
SELECT id, lower(s) < upper(s), length(upper(split_part(lower(s), '/', 1))) FROM texts;
SELECT CASE WHEN id % 2 = 0 THEN 'even' ELSE lower(other) END AS k, count(*) FROM texts GROUP BY k;
SELECT length(s), upper(s), count(*) FROM (SELECT s FROM texts GROUP BY ROLLUP(s)) GROUP BY 1, 2;
SELECT id, transform(split(s, '/'), part -> upper(part)) FROM texts;
CREATE TABLE string_bytes_codes USING parquet AS
  SELECT id, element_at(array('12', 'x-7', NULL, '40', 'Bot/3'), CAST(id % 5 AS INT) + 1) AS s FROM range(0, 5000, 1, 1);
SELECT sum(CASE WHEN id % 5 IN (0, 3) THEN CAST(s AS INT) END), count_if(s RLIKE '(?i)bot/[0-9]'), sum(length(coalesce(reverse(s), 'missing'))) FROM string_bytes_codes;
SELECT sum(CAST(s AS INT)) FROM string_bytes_codes;
SELECT regexp_extract(s, '([0-9]+)', 1) AS digits, id % 2, count(*), max(concat_ws('+', s, 'z')), sum(try_cast(s AS DOUBLE)) FROM string_bytes_codes GROUP BY 1, 2;
SELECT concat_ws('+', s, 'z'), count(*) FROM (SELECT s FROM string_bytes_codes GROUP BY CUBE(s, id % 2)) GROUP BY 1;
DROP TABLE string_bytes_codes;
