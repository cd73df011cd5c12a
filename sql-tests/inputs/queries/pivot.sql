-- PIVOT and UNPIVOT.
CREATE TEMP VIEW sales AS SELECT * FROM VALUES
  (1, 'north', 'tea', 10, DATE '2024-01-05'), (2, 'north', 'rice', 25, DATE '2024-01-09'),
  (3, 'south', 'tea', 5, DATE '2024-02-11'), (4, 'south', 'tea', NULL, DATE '2024-02-12'),
  (5, NULL, 'salt', 40, DATE '2025-03-01') AS t(id, region, item, amount, day);

SELECT * FROM (SELECT region, item, amount FROM sales) PIVOT (sum(amount) FOR item IN ('tea', 'rice' AS grain));
SELECT * FROM (SELECT region, item, amount FROM sales) PIVOT (count(amount) n, max(amount) FOR item IN ('tea'));
SELECT * FROM (SELECT region, item, id FROM sales) PIVOT (min(id) FOR (region, item) IN (('north', 'tea')));
SELECT * FROM sales PIVOT (sum(amount) FOR item IN (region));
SELECT * FROM (SELECT item, id, amount FROM sales) UNPIVOT (value FOR measure IN (id, amount AS sold));
SELECT * FROM (SELECT id, amount FROM sales WHERE id = 4) UNPIVOT INCLUDE NULLS (value FOR measure IN (amount));
SELECT * FROM VALUES (1, 2, 3, 4) t(a, b, c, d) UNPIVOT ((x, y) FOR pair IN ((a, b), (c, d)));
SELECT * FROM sales UNPIVOT (value FOR measure IN (id, day));
