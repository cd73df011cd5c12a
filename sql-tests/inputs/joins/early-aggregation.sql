CREATE TEMP VIEW slot AS SELECT id AS n FROM range(12);
CREATE TEMP VIEW fact AS SELECT a.id AS k, CAST(nullif(b.id % 7, 3) AS INT) AS v, CAST(b.id / 8 AS DECIMAL(9, 2)) AS d FROM range(10) a, range(20000) b;
SELECT n % 4 AS g, count(*), count(v), sum(v), avg(v), sum(d), min(d), max(v) FROM fact JOIN slot ON k = n GROUP BY 1;
SELECT n, count(v), sum(d), avg(v) FROM slot LEFT JOIN fact ON k = n GROUP BY n;
SELECT n, count(*), sum(coalesce(v, 1)) FROM slot LEFT JOIN fact ON k = n GROUP BY n;
SELECT count(*), sum(v) FROM fact JOIN (SELECT n FROM slot UNION ALL SELECT n FROM slot) ON k = n;
SELECT count(*), sum(v) FROM fact JOIN slot ON k = n + 100;
SELECT k % 2 AS odd, k % 3 AS third, grouping_id(), count(*), avg(v), sum(d) FROM fact GROUP BY ROLLUP (k % 2, k % 3);
