-- Groups found without hashing: by a dense key's value, by dictionary codes, or by the row of a join table.
CREATE TABLE shortcut_sales USING parquet AS SELECT id, CASE WHEN id % 13 <> 0 THEN CAST(id % 3000 - 40 AS INT) END AS shop,
  CASE id % 5 WHEN 0 THEN 'red' WHEN 1 THEN 'green' WHEN 2 THEN '' WHEN 3 THEN 'blue' END AS colour,
  CASE WHEN id % 7 > 0 THEN concat('size ', id % 7 div 3) END AS size FROM range(60000);
INSERT INTO shortcut_sales VALUES (1, 5, 'blue', 'size 9'), (2, NULL, 'red', NULL), (3, 2959, 'mauve', 'size 0');
CREATE TEMP VIEW shops AS SELECT * FROM VALUES (5, 'north', 1), (6, 'north', 2), (7, NULL, 3), (-40, 'south', NULL) AS t(shop, area, floors);
SELECT count(*), count(shop), sum(n * coalesce(shop, 7)), sum(total) FROM (SELECT shop, count(*) n, sum(id) total FROM shortcut_sales GROUP BY shop);
SELECT count(*), sum(n * shop) FROM (SELECT shop, count(*) n FROM (SELECT shop FROM shortcut_sales UNION ALL SELECT shop * 1000 FROM shortcut_sales) GROUP BY shop);
SELECT colour, size, count(*), sum(id), avg(id), count(id) FILTER (WHERE shop > 9), sum(id) FILTER (WHERE shop > 9) FROM shortcut_sales GROUP BY colour, size;
SELECT length(colour) > 3 AS is_long, count(*) FROM shortcut_sales GROUP BY 1;
SELECT area, colour, count(*) FROM shortcut_sales s JOIN shops ON s.shop = shops.shop GROUP BY area, colour;
SELECT area, floors % 2 AS odd, count(*) FROM shortcut_sales s LEFT JOIN shops ON s.shop = shops.shop GROUP BY 1, 2;
SELECT colour, size, count(*) FROM shortcut_sales WHERE colour IN ('red', 'mauve') GROUP BY ROLLUP (colour, size);
DROP TABLE shortcut_sales;
CREATE TEMP VIEW paints AS SELECT id, CASE id % 4 WHEN 0 THEN 'red' WHEN 1 THEN '' WHEN 2 THEN 'blue' END AS colour, string(id) AS label FROM range(50000);
CACHE TABLE paints;
SELECT colour, count(*), max(label), count_if(colour LIKE '%e%') FROM paints GROUP BY colour;
SELECT colour, label FROM paints WHERE id % 9999 = 0 ORDER BY colour DESC, label;
UNCACHE TABLE paints;
