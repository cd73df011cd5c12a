-- Integers beyond 2^53 leave the fast path in every operator, and must stay exact.
CREATE TEMP VIEW amounts AS SELECT * FROM VALUES
  (1, 9007199254740991L, 99999999999999999999.99), (1, 9007199254740993L, 0.01), (2, -9007199254740993L, -12345678901234567890.12),
  (2, 5L, NULL), (3, NULL, 1.50), (1, 9007199254740993L, 99999999999999999999.99), (4, 9007199254740992L, 90071992547409.93) AS t(k, n, d);
SELECT k, sum(n), min(n), max(n), avg(n), sum(d), min(d), max(d), avg(d) FROM amounts GROUP BY k;
SELECT n, count(*) FROM amounts GROUP BY n;
SELECT d, count(*) FROM amounts GROUP BY d;
SELECT n, d FROM amounts ORDER BY n DESC, d;
SELECT d FROM amounts ORDER BY d NULLS LAST LIMIT 3;
SELECT a.k, b.k, a.n FROM amounts a JOIN amounts b ON a.n = b.n;
SELECT n + 1, n - 2, n * 3, n div 7, n % 10, -n, d + n, d * 2, d - 0.001, d / 3 FROM amounts;
SELECT n FROM amounts WHERE n > 9007199254740992L OR n IN (5, -9007199254740993L);
SELECT CAST(n AS DOUBLE), CAST(n AS DECIMAL(25, 3)), try_cast(n AS INT), try_cast(d AS BIGINT), CAST(d AS DOUBLE) FROM amounts;
SELECT n * 2000 FROM amounts;
SELECT sum(n * 1000) FROM amounts WHERE n > 0;
SELECT try_sum(n * 1000) FROM amounts WHERE n > 0;
SELECT k, n, sum(n) OVER (PARTITION BY k ORDER BY n) FROM amounts;
SELECT id FROM range(9007199254740990, 9007199254740995);
SELECT id * -1, id % -2, CAST(id * -1 AS DOUBLE), CAST(-id div 5 AS DOUBLE) FROM range(2);
SELECT sum(id * 1000000000), sum(CAST(id AS DECIMAL(20, 2)) * 123456789012.5) FROM range(100000);
SET spark.sql.ansi.enabled=false;
SELECT n * 2000, k * 2147483647, k div 0, d * 99999999999999999999.99, CAST(n AS INT) FROM amounts;
SELECT sum(n * 1000) FROM amounts WHERE n > 0;
