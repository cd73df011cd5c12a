CREATE TEMP VIEW scores AS SELECT * FROM VALUES
  (1, 'a', 10), (2, 'a', 10), (3, 'a', NULL), (4, 'a', 13), (5, 'a', 20), (6, 'b', NULL), (7, NULL, 4), (8, NULL, 6) AS t(id, team, n);
SELECT id, sum(n) OVER (PARTITION BY team ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING) AS near,
  count(n) OVER (ORDER BY id ROWS BETWEEN 2 FOLLOWING AND UNBOUNDED FOLLOWING) AS ahead,
  max(n) OVER (ORDER BY id ROWS BETWEEN 3 PRECEDING AND 2 PRECEDING) AS behind FROM scores;
SELECT id, count(*) OVER (ORDER BY n RANGE BETWEEN 3 PRECEDING AND 2 FOLLOWING) AS up,
  count(*) OVER (ORDER BY n DESC RANGE BETWEEN 3 PRECEDING AND CURRENT ROW) AS down,
  count(*) OVER (ORDER BY n NULLS LAST RANGE BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING) AS later FROM scores;
SELECT id, rank() OVER w, dense_rank() OVER w, percent_rank() OVER w, cume_dist() OVER w, avg(n) OVER w
  FROM scores WINDOW w AS (PARTITION BY team ORDER BY n);
SELECT id, ntile(3) OVER w, row_number() OVER w, lag(n) OVER w, lead(n, 2, -id) OVER w, nth_value(n, 3) OVER w
  FROM scores WINDOW w AS (ORDER BY id);
SELECT id, lag(n) IGNORE NULLS OVER w, lead(n, 2) IGNORE NULLS OVER w, nth_value(n, 3) IGNORE NULLS OVER w
  FROM scores WINDOW w AS (ORDER BY id);
SELECT ntile(0) OVER (ORDER BY id) FROM scores;
