-- Tables long enough for the sieves to run, with NULLs, NaN, wide integers and keys at the ends of their types.
-- Spark skips cached batches by bounds that leave NaN out, so that is turned off.
SET spark.sql.inMemoryColumnarStorage.partitionPruning = false;
CACHE TABLE sieved AS SELECT
  id,
  CASE WHEN id % 11 = 0 THEN NULL ELSE CAST(id * 7919 % 1000 - 500 AS INT) END AS small,
  CASE WHEN id % 97 = 0 THEN 9223372036854775807 - id WHEN id % 89 = 0 THEN 4294967296 + id % 50 ELSE id % 300 END AS big,
  CASE id % 5 WHEN 0 THEN 2147483647 WHEN 1 THEN -2147483648 ELSE CAST(id AS INT) END AS edge,
  CASE id % 13 WHEN 0 THEN CAST('NaN' AS DOUBLE) WHEN 1 THEN NULL WHEN 2 THEN -0.0D ELSE id / 100 - 10 END AS ratio,
  CAST(id / 8 AS DECIMAL(10, 2)) AS price,
  date_add(DATE '2020-01-01', CAST(id DIV 10 AS INT)) AS day,
  CASE WHEN id % 7 = 0 THEN NULL ELSE element_at(array('red', 'green', '', 'bleu clair'), CAST(id % 4 + 1 AS INT)) END AS colour
FROM range(3001);
CREATE TEMP VIEW few AS SELECT * FROM VALUES (3, 3L), (-499, 40L), (31, 299L), (NULL, NULL), (32, 3L) AS t(small, big);

SELECT count(*), sum(id) FROM sieved WHERE small > 400;
SELECT count(*), sum(id) FROM sieved WHERE small BETWEEN -20 AND 20 AND id < 2000;
SELECT count(*), sum(id) FROM sieved WHERE small IN (-481, 419) OR small = 3;
SELECT count(*), sum(id) FROM sieved WHERE big >= 295;
SELECT count(*), sum(id) FROM sieved WHERE big > 9223372036854774807;
SELECT count(*), sum(id) FROM sieved WHERE edge >= 2147483647;
SELECT count(*), sum(id) FROM sieved WHERE edge <= -2147483648;
SELECT count(*), sum(id) FROM sieved WHERE ratio > 19;
SELECT count(*), sum(id) FROM sieved WHERE ratio = 0;
SELECT count(*), sum(id) FROM sieved WHERE ratio >= CAST('NaN' AS DOUBLE);
SELECT count(*), sum(id) FROM sieved WHERE ratio <= CAST('NaN' AS DOUBLE) AND ratio > 18;
SELECT count(*), sum(id) FROM sieved WHERE price < 1.5 AND day >= DATE '2020-01-02';
SELECT count(*), sum(id) FROM sieved WHERE day > DATE '2030-01-01';
SELECT count(*), sum(id) FROM sieved WHERE colour = '';
SELECT count(*), sum(id) FROM sieved WHERE colour IN ('red', NULL, 'blue') OR (colour = 'green' AND small > 0);
SELECT count(*), sum(id) FROM sieved WHERE colour = 'red' OR small > 490;
SELECT count(*), sum(id) FROM sieved JOIN few USING (small);
SELECT count(*), sum(id) FROM sieved JOIN few USING (big);
SELECT count(*), sum(id) FROM sieved JOIN few ON sieved.small <=> few.small;
SELECT count(*), sum(id) FROM sieved ANTI JOIN few USING (big);
SELECT count(*), sum(id) FROM sieved SEMI JOIN VALUES (2147483647), (2147483640) AS t(edge) USING (edge);
SELECT count(*), sum(id) FROM sieved SEMI JOIN VALUES (-2147483648), (-2147483640) AS t(edge) USING (edge);
SELECT count(*), count(few.big) FROM sieved FULL JOIN few USING (small) WHERE id IS NULL OR id < 5;
SELECT count(*) FROM sieved WHERE 10 / (id - 2000) > 0 AND id < 5;
UNCACHE TABLE sieved;
