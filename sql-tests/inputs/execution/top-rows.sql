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
