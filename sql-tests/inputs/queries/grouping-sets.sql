-- ROLLUP, CUBE and GROUPING SETS.
CREATE TEMP VIEW sales AS SELECT * FROM VALUES
  (1, 'north', 'tea', 10, DATE '2024-01-05'), (2, 'north', 'rice', 25, DATE '2024-01-09'),
  (3, 'south', 'tea', 5, DATE '2024-02-11'), (4, 'south', 'tea', NULL, DATE '2024-02-12'),
  (5, NULL, 'salt', 40, DATE '2025-03-01') AS t(id, region, item, amount, day);

SELECT region, item, sum(amount), grouping(region), grouping_id() FROM sales GROUP BY ROLLUP(region, item);
SELECT region, item, count(item) FROM sales GROUP BY region, item WITH CUBE;
SELECT region, year(day), count(*) FROM sales GROUP BY GROUPING SETS ((region), (year(day)), ());
SELECT item, count(*) FROM sales GROUP BY GROUPING SETS ((item), (item));
SELECT region, item, id, count(*) FROM sales WHERE id < 3 GROUP BY region, ROLLUP((item, id));
SELECT item, sum(amount) FROM sales GROUP BY ROLLUP(item) HAVING grouping(item) = 1;
SELECT item FROM sales GROUP BY ROLLUP(item) ORDER BY grouping(item) DESC, item;
SELECT item, count(*) FROM sales WHERE false GROUP BY ROLLUP(item);
SELECT grouping(item) FROM sales GROUP BY item;
SELECT grouping(id) FROM sales GROUP BY CUBE(item);
SELECT grouping_id(item, region) FROM sales GROUP BY CUBE(region, item);
