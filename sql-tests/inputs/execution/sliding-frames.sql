CREATE TEMPORARY VIEW readings AS SELECT id, id % 3 AS part, id DIV 5 * 2 + id DIV 70 * 30 AS moment, nullif(id * 37 % 101, id % 50) AS n,
  CAST(id * 53 % 97 AS STRING) AS s, id * 31 % 17 / 10 AS ratio, CAST(id * 7 % 13 / 4 AS DECIMAL(6, 2)) AS price FROM range(600);
SELECT sum(hash(id, a)), sum(hash(id, b)), sum(hash(id, c)), sum(hash(id, d)), sum(hash(id, e)), sum(hash(id, f)), sum(hash(id, g)) FROM (
  SELECT id, sum(n) OVER w AS a, count(n) OVER w AS b, min(s) OVER w AS c, max(ratio) OVER w AS d, avg(price) OVER w AS e, sum(ratio) OVER w AS f,
    count_if(n > 50) OVER w AS g
  FROM readings WINDOW w AS (PARTITION BY part ORDER BY id ROWS BETWEEN 11 PRECEDING AND 4 FOLLOWING));
SELECT sum(hash(id, a)), sum(hash(id, b)), sum(hash(id, c)), sum(hash(id, d)) FROM (
  SELECT id, sum(n) OVER (ORDER BY moment RANGE BETWEEN 9 PRECEDING AND 1 PRECEDING) AS a,
    max(n) OVER (PARTITION BY part ORDER BY moment DESC RANGE BETWEEN 2 FOLLOWING AND 20 FOLLOWING) AS b,
    avg(n) OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) AS c,
    count(*) OVER (ORDER BY moment RANGE BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) AS d
  FROM readings);
SELECT part, min(s), max(s), min(concat('é', s)), first(s), any_value(n, true) FROM (SELECT /*+ COALESCE(1) */ * FROM readings) GROUP BY part;
SELECT min(s), max(s) FROM VALUES ('b'), ('ab'), ('a'), ('aé'), (NULL), ('\uFFFD'), ('😀'), ('z'), ('a') AS t(s);
SELECT sum(hash(k, id, place)) FROM (SELECT id, k, row_number() OVER (PARTITION BY k ORDER BY id DESC) AS place FROM (SELECT id, md5(CAST(id % 9001 AS STRING)) AS k FROM range(250000)));
