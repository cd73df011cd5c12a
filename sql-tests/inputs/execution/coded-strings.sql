-- Many rows grouped by the strings of small joined tables, which travel as numbers.
CACHE TABLE sales AS SELECT id, CAST(id % 9 AS INT) AS product, CAST(id % 4 AS INT) AS shop, id % 3 AS term FROM range(24000);
CREATE TEMP VIEW products AS SELECT * FROM VALUES
  (0, 'tea', 'drinks'), (1, 'Tea', 'drinks'), (2, '', 'food'), (3, NULL, 'food'), (4, 'éclair', NULL),
  (5, '😀', 'toys'), (6, '～', 'toys'), (7, 'tea', 'food'), (11, 'unsold', 'toys') AS t(product, name, kind);
CREATE TEMP VIEW shops AS SELECT * FROM VALUES (0, 'north'), (1, 'south'), (2, 'north') AS t(shop, area);

SELECT name, area, count(*), min(kind) FROM sales JOIN products USING (product) JOIN shops USING (shop)
GROUP BY name, area ORDER BY name DESC NULLS FIRST, area;
SELECT kind, name, area, grouping_id(), sum(id) FROM sales JOIN products USING (product) LEFT JOIN shops USING (shop)
GROUP BY ROLLUP (kind, name, area) HAVING max(id * 2) > 0 AND (name IS NULL OR name LIKE '%ea');
SELECT kind, term, count(*) FROM sales FULL JOIN products USING (product) GROUP BY kind, term;
SELECT area, term, count(*) FROM sales LEFT JOIN (SELECT * FROM shops WHERE length(area) > 9) USING (shop) GROUP BY ALL;
SELECT kind, name, term, rank() OVER (PARTITION BY kind ORDER BY name, term), lag(name) OVER (PARTITION BY term ORDER BY name, kind)
FROM (SELECT kind, name, term, count(*) AS n FROM sales JOIN products USING (product) GROUP BY ALL) WHERE n > 0;
WITH totals AS (SELECT name, area, count(*) AS n FROM sales JOIN products USING (product) JOIN shops USING (shop) GROUP BY ALL)
SELECT a.name, a.area, b.area, a.n - b.n FROM totals a JOIN totals b ON a.name = b.name AND a.area < b.area;
SELECT label, term, count(*) FROM (
  SELECT name AS label, term FROM sales JOIN products USING (product)
  UNION ALL SELECT area, term FROM sales JOIN shops USING (shop)
) GROUP BY ALL;
SELECT name, term, count(*) FROM sales s JOIN products p ON s.product = p.product AND length(p.name) > s.term GROUP BY ALL;
UNCACHE TABLE sales;
