-- OVER: frames, named windows, and windows over aggregates.
CREATE TEMP VIEW sales AS SELECT * FROM VALUES
  (1, 'north', 'tea', 10, DATE '2024-01-05'), (2, 'north', 'rice', 25, DATE '2024-01-09'),
  (3, 'south', 'tea', 5, DATE '2024-02-11'), (4, 'south', 'tea', NULL, DATE '2024-02-12'),
  (5, NULL, 'salt', 40, DATE '2025-03-01') AS t(id, region, item, amount, day);

SELECT id, sum(amount) OVER (PARTITION BY region ORDER BY id), count(*) OVER () FROM sales;
SELECT id, rank() OVER w, lag(id) OVER w, lead(id, 2) OVER w FROM sales WINDOW w AS (ORDER BY amount DESC);
SELECT id, sum(amount) OVER (ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING) FROM sales;
SELECT id, count(*) OVER (ORDER BY amount DESC RANGE BETWEEN 15 PRECEDING AND CURRENT ROW) FROM sales;
SELECT id, count(*) OVER (ORDER BY day RANGE BETWEEN 4 PRECEDING AND 1 FOLLOWING) FROM sales;
SELECT d, count(*) OVER (ORDER BY d RANGE BETWEEN 1 PRECEDING AND 1 FOLLOWING) FROM VALUES (9.9), (9.0), (7.5) t(d);
SELECT item, sum(amount) / sum(sum(amount)) OVER () AS share FROM sales GROUP BY item;
SELECT item, row_number() OVER (ORDER BY item) AS n FROM sales GROUP BY item HAVING item > 'rice';
SELECT sum(rank() OVER (ORDER BY id)) OVER () AS total FROM sales;
SELECT rank() FROM sales;
SELECT sum(id) OVER w FROM sales;
SELECT upper(item) OVER () FROM sales;
SELECT count(DISTINCT id) OVER () FROM sales;
SELECT sum(id) OVER (ORDER BY id, item RANGE 1 PRECEDING) FROM sales;
SELECT sum(id) OVER (ORDER BY id ROWS BETWEEN 2 FOLLOWING AND 1 FOLLOWING) FROM sales;
