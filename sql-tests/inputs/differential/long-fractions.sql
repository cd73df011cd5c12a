-- A checked cast of a long decimal to a type below BIGINT goes by way of a double, which can round it up.
CREATE TEMP VIEW nearly AS SELECT CAST(text AS DECIMAL(38, 27)) AS d FROM VALUES
  ('9.999999999999999999999999999'), ('-9.999999999999999999999999999'), ('127.999999999999999999999'), ('-128.5'),
  ('2147483647.99999999999999999'), ('2147483647.5'), ('0.25') AS t(text);
SELECT d, try_cast(d AS TINYINT), try_cast(d AS SMALLINT), try_cast(d AS INT), try_cast(d AS BIGINT) FROM nearly;
SELECT CAST(d AS INT) FROM nearly WHERE d < 200;
SELECT CAST(d AS TINYINT) FROM nearly WHERE d < 200;
SET spark.sql.ansi.enabled = false;
SELECT d, CAST(d AS TINYINT), CAST(d AS INT), try_cast(d AS INT) FROM nearly;
