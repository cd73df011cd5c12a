-- After an empty match, the search goes on from the next UTF-16 unit, even inside a pair. A lone half becomes `?`.
CREATE TEMP VIEW texts AS SELECT * FROM VALUES ('😀'), ('a😀b'), ('𝒳𝒳') AS v(s);
SELECT s, regexp_replace(s, 'b*', '-') AS dashes, regexp_replace(s, 'b*', '') AS rejoined, regexp_replace(s, '', '<$0>') AS every FROM texts;
SELECT s, regexp_replace(s, '.', '-') AS whole, regexp_replace(s, '.?', '-') AS optional, regexp_replace(s, '$', '-') AS last FROM texts;
SELECT s, regexp_count(s, 'b*') AS n, regexp_extract_all(s, '(b*)') AS parts FROM texts;
SELECT s, split(s, 'b*') AS pieces, split(s, '') AS characters, split(s, 'x?', 3) AS limited FROM texts;
SELECT hex(regexp_replace(CAST(X'61FF62' AS STRING), 'b', 'c')) AS replaced, hex(split(CAST(X'61FF2C62' AS STRING), ',')[0]) AS piece;
