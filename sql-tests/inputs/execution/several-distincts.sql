CREATE TEMPORARY VIEW visits AS SELECT * FROM VALUES
  ('no', 1, 'a', 2.5D, 10L, 1.50), ('no', 1, 'b', -0.0D, 9007199254740993L, NULL), ('no', NULL, NULL, 0.0D, 5L, 2.25),
  ('pe', 2, 'a', double('NaN'), NULL, 1.50), ('pe', 3, 'a', double('NaN'), -4L, 1.50), (NULL, NULL, NULL, NULL, NULL, NULL)
  AS t(land, person, page, score, bytes, price);
SELECT land, count(DISTINCT person), count(*), sum(person), avg(person), min(page), sum(price) FROM visits GROUP BY land;
SELECT land, count(DISTINCT person), count(DISTINCT page), count(DISTINCT person, page), count(DISTINCT score), count(*) FROM visits GROUP BY land;
SELECT land, sum(DISTINCT price), avg(DISTINCT person), sum(bytes), avg(price), count(page), max(score) FROM visits GROUP BY land;
SELECT count(DISTINCT page) FILTER (WHERE person = 1), count(DISTINCT page), count(*) FILTER (WHERE bytes > 0), sum(person) FILTER (WHERE page = 'z') FROM visits;
SELECT count(DISTINCT person % 2) FILTER (WHERE person > 1), count(DISTINCT 1), count(DISTINCT land) FROM visits;
SELECT count(DISTINCT person), count(DISTINCT page), count(*), sum(person), avg(person) FROM visits WHERE bytes = 77;
SELECT count(DISTINCT person), count(*), sum(bytes) FROM visits WHERE bytes = 77;
SELECT land, page, count(DISTINCT page), count(DISTINCT person), count_if(bytes > 0) FROM visits GROUP BY ROLLUP(land, page);
SELECT count(DISTINCT array(person, 1)), count(DISTINCT upper(page) COLLATE UTF8_LCASE), count_if(DISTINCT bytes > 0), count_if(NULL) FROM visits;
SELECT id % 3, count(DISTINCT id % 1000), count(DISTINCT CAST(id % 77 AS STRING)), sum(id), count(*) FROM range(200000) GROUP BY 1;
