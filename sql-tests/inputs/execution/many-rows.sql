-- Enough rows that several workers take part, and their results have to be merged.
CREATE TEMP VIEW facts AS SELECT id, CAST(id * 7919 % 50021 AS INT) AS k, CASE WHEN id % 11 <> 0 THEN id % 97 END AS small,
  CAST(id * 31 % 1009 AS STRING) AS s, id / 8 AS x FROM range(140000);
CREATE TEMP VIEW few AS SELECT id * 3 AS k, id * 1000000007 AS sparse, CAST(id AS STRING) AS s FROM range(5000);
SELECT count(*), sum(n), sum(total), min(low), max(high) FROM
  (SELECT k, count(*) n, sum(id) total, min(x) low, max(small) high FROM facts GROUP BY k);
SELECT count(*), sum(n * length(s)), count(small) FROM (SELECT s, small, count(*) n FROM facts GROUP BY s, small);
SELECT id % 3, count(DISTINCT k), count(DISTINCT s), max(s), sum(small) FILTER (WHERE k > 9) FROM facts GROUP BY 1;
SELECT id, k FROM facts ORDER BY k DESC, id LIMIT 4 OFFSET 2;
SELECT sum(place * id % 1000) FROM (SELECT id, row_number() OVER (ORDER BY s DESC, small NULLS LAST, id) place FROM facts);
SELECT sum(running), max(r) FROM (SELECT sum(k) OVER w running, rank() OVER w r FROM facts WINDOW w AS (PARTITION BY small ORDER BY k));
SELECT id FROM facts WHERE small = 5 LIMIT 3 OFFSET 1200;
SELECT count(*), sum(f.id) FROM facts f JOIN few ON f.k = few.k;
SELECT count(*), sum(f.id) FROM facts f JOIN few ON f.id * 1000000007 = few.sparse;
SELECT count(*), count(f.id), count(few.k) FROM few LEFT JOIN facts f ON f.s = few.s AND f.k < 300;
SELECT count(*), count(f.id), count(few.k) FROM few RIGHT JOIN facts f ON f.small = few.k;
SELECT count(*), count(f.id), count(few.k) FROM few FULL JOIN facts f ON f.small = few.k AND f.s > few.s;
SELECT count(*), sum(k) FROM few WHERE EXISTS (SELECT 1 FROM facts f WHERE f.k = few.k AND f.small > few.k % 100);
SELECT count(*), sum(k) FROM few WHERE NOT EXISTS (SELECT 1 FROM facts f WHERE f.s = few.s);
SELECT count_if(k IN (SELECT small FROM facts)), count(k IN (SELECT small FROM facts)) FROM few;
SELECT count(*), sum(n) FROM (SELECT * FROM few WHERE k % 100 = 0) f JOIN (SELECT k, count(*) n FROM facts GROUP BY k) g ON f.k = g.k;
SELECT count(*), sum(a.k - b.k * 2) FROM few a, few b WHERE a.k < 900 AND b.k < a.k;
SELECT count(*) FROM (SELECT * FROM range(100000) a, range(100000) b LIMIT 5);
