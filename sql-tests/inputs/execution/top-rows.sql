CREATE TEMPORARY VIEW scores AS SELECT id, CAST(id * 7919 % 1009 AS INT) AS few, nullif(id * 7919 % 100003, id) AS many,
  CASE WHEN id % 30011 = 30000 THEN double('NaN') WHEN id % 40009 = 40000 THEN NULL ELSE id * 31 % 5003 / 7 END AS ratio,
  CASE WHEN id % 25013 = 25000 THEN 9007199254740993 + id ELSE id % 977 END AS wide FROM range(1, 100000);
SELECT id, few FROM scores ORDER BY few DESC, id DESC LIMIT 4;
SELECT id, few FROM scores ORDER BY few, id DESC LIMIT 3 OFFSET 98;
SELECT id, many FROM scores ORDER BY many NULLS LAST LIMIT 3;
SELECT id, ratio FROM scores ORDER BY ratio DESC, id DESC LIMIT 5;
SELECT id, ratio FROM scores ORDER BY ratio, id DESC LIMIT 5;
SELECT id, wide FROM scores ORDER BY wide DESC, id DESC LIMIT 5;
SELECT id FROM scores ORDER BY CASE WHEN id > 99990 THEN -id END NULLS LAST LIMIT 2;
SELECT percentile(many, array(0, 0.25, 0.5, 0.999, 1)), median(few), percentile_disc(0.3) WITHIN GROUP (ORDER BY many DESC) FROM scores;
SELECT * FROM (SELECT id % 3 AS part, id, row_number() OVER (PARTITION BY id % 3 ORDER BY few DESC, id) AS place FROM scores) WHERE place <= 2;
SELECT part, place, count(*), sum(id) FROM (SELECT nullif(id % 3, 1) AS part, id, rank() OVER (PARTITION BY nullif(id % 3, 1) ORDER BY few) AS place FROM scores) WHERE 70 > place GROUP BY 1, 2;
SELECT dense, place, count(*) FROM (SELECT dense_rank() OVER (ORDER BY ratio DESC) AS dense, rank() OVER (ORDER BY ratio DESC) AS place FROM scores) WHERE dense = 3 GROUP BY 1, 2;
SELECT * FROM (SELECT id, row_number() OVER (ORDER BY id DESC) AS place, lead(id, 2) OVER (ORDER BY id DESC) AS later FROM scores) WHERE place = 1;
SELECT * FROM (SELECT id, rank() OVER (ORDER BY id) AS place, row_number() OVER (ORDER BY id DESC) AS back FROM scores) WHERE place < 3 OR back = 1;
SELECT * FROM (SELECT id, rank() OVER (ORDER BY id) AS place, row_number() OVER (ORDER BY id DESC) AS back FROM scores) WHERE back < 3 AND place > 5;
SELECT count(*) FROM (SELECT row_number() OVER (PARTITION BY CAST(few AS STRING) ORDER BY id) AS place FROM scores) WHERE place < 1;
