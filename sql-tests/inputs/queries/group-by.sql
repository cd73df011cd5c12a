-- GROUP BY, HAVING, and which names win in each.
CREATE TEMP VIEW sales AS SELECT * FROM VALUES
  (1, 'north', 'tea', 10, DATE '2024-01-05'), (2, 'north', 'rice', 25, DATE '2024-01-09'),
  (3, 'south', 'tea', 5, DATE '2024-02-11'), (4, 'south', 'tea', NULL, DATE '2024-02-12'),
  (5, NULL, 'salt', 40, DATE '2025-03-01') AS t(id, region, item, amount, day);

SELECT region, count(*), sum(amount) FROM sales GROUP BY region;
SELECT upper(item) AS what, max(amount) FROM sales GROUP BY what;
SELECT year(day), item, count(amount) FROM sales GROUP BY 1, 2;
SELECT region, id % 2, sum(amount) + 1 FROM sales GROUP BY ALL;
SELECT 1 + id % 2 FROM sales GROUP BY id % 2 + 1;
SELECT sum(amount) AS total, total * 2 FROM sales;
SELECT count(*) FILTER (WHERE amount > 9), count(DISTINCT item) FROM sales;
SELECT item, sum(amount) AS amount FROM sales GROUP BY item HAVING amount > 20;
SELECT item, sum(amount) AS amount FROM sales GROUP BY item HAVING max(amount) = 10;
SELECT year(day) AS day FROM sales GROUP BY year(day) HAVING year(day) > 2024;
SELECT count(*) FROM sales GROUP BY region HAVING region = 'north';
SELECT item FROM sales GROUP BY item HAVING EXISTS (SELECT 1 FROM range(11) WHERE id = max(amount));
SELECT 'many' FROM sales HAVING count(*) > 3;
SELECT item, count(*) FROM sales;
SELECT item FROM sales GROUP BY region;
SELECT item FROM sales GROUP BY 2;
SELECT count(*) FROM sales GROUP BY 1;
SELECT item FROM sales GROUP BY item HAVING amount > 1;
SELECT sum(max(amount)) FROM sales;
SELECT id FROM sales WHERE sum(amount) > 1;
SELECT id + count(*) FROM sales GROUP BY ALL;
SELECT amount + 1 + id, id > amount FROM sales GROUP BY id + amount + 1, amount < id;
SELECT id IN (SELECT id FROM range(3)), count(*) FROM sales GROUP BY id IN (SELECT id FROM range(3));
SELECT s.item, count(*) FROM (SELECT struct(item) AS s FROM sales) GROUP BY s;
SELECT transform(array(1), x -> x + sum(amount)) AS totals FROM sales;
SELECT sum(CAST(day AS TIMESTAMP)) FROM sales;
SELECT item, sum(amount) FROM sales GROUP BY item HAVING sum(amount) > 1 ORDER BY max(id);
SELECT item, sum(amount) FROM sales GROUP BY item HAVING count(*) > 1 ORDER BY max(id);
SET spark.sql.legacy.parser.havingWithoutGroupByAsWhere=true;
SELECT id FROM sales HAVING amount > 20;
