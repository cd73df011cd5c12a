-- ORDER BY and its kin, LIMIT and OFFSET.
CREATE TEMP VIEW sales AS SELECT * FROM VALUES
  (1, 'north', 'tea', 10, DATE '2024-01-05'), (2, 'north', 'rice', 25, DATE '2024-01-09'),
  (3, 'south', 'tea', 5, DATE '2024-02-11'), (4, 'south', 'tea', NULL, DATE '2024-02-12'),
  (5, NULL, 'salt', 40, DATE '2025-03-01') AS t(id, region, item, amount, day);

SELECT item FROM sales ORDER BY amount DESC NULLS FIRST;
SELECT -id AS id FROM sales ORDER BY id;
SELECT -id AS id FROM sales ORDER BY sales.id;
SELECT item, id FROM sales ORDER BY 1 DESC, 2;
SELECT item, id FROM sales ORDER BY ALL DESC;
SELECT item FROM sales GROUP BY item ORDER BY sum(amount);
SELECT count(*) FROM sales GROUP BY item ORDER BY item;
SELECT id FROM sales UNION SELECT 0 ORDER BY id DESC LIMIT 2 OFFSET 1;
SELECT id FROM sales ORDER BY id OFFSET 3;
SELECT id FROM sales DISTRIBUTE BY region SORT BY amount;
SELECT item FROM sales CLUSTER BY item;
SELECT count(*) FROM sales TABLESAMPLE (100 PERCENT);
SELECT count(*) FROM sales TABLESAMPLE (2 ROWS);
SELECT DISTINCT item FROM sales ORDER BY id;
SELECT id FROM sales ORDER BY 2;
SELECT id FROM sales ORDER BY count(*);
SELECT id FROM sales ORDER BY map(id, id);
SELECT id FROM sales LIMIT -1;
SELECT id FROM sales LIMIT id;
SELECT id FROM sales ORDER BY id IN (SELECT 1);
SELECT amount FROM sales s ORDER BY (SELECT max(id) FROM range(3) WHERE id < s.amount);
SELECT -id AS pair FROM (SELECT id, array(amount) AS pair FROM sales) ORDER BY pair[0];
