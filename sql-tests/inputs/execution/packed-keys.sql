-- Groups of several integer keys, in runs from several threads and branches, which are merged in place.
CACHE TABLE readings AS SELECT
  id,
  CASE WHEN id % 101 = 0 THEN NULL ELSE CAST(id % 7 - 3 AS INT) END AS near,
  CASE WHEN id % 103 = 0 THEN NULL ELSE id % 9001 * 1000003 END AS far,
  CASE WHEN id % 2 = 0 THEN 9223372036854775807 - id % 3 ELSE id % 5 END AS wide,
  4000000000000000 + id AS amount
FROM range(45000);
CREATE TEMP VIEW labels AS SELECT * FROM VALUES (-3, 'low', 2001), (0, 'even', NULL), (3, NULL, 1999) AS t(near, label, since);

SELECT count(*), sum(n * n), sum(near * n), count(far) FROM (SELECT near, far, count(*) AS n FROM readings GROUP BY near, far);
SELECT near, wide, count(*), min(id), sum(id) FROM readings WHERE near < -1 OR near IS NULL GROUP BY near, wide;
SELECT count(*), sum(CAST(total AS DECIMAL(38))), max(total)
FROM (SELECT id % 15001 AS k, sum(amount) AS total FROM readings GROUP BY k);
SELECT count(*), sum(n), max(n) FROM (
  SELECT near, far, count(*) AS n
  FROM (SELECT near, far FROM readings UNION ALL SELECT near + 10, far FROM readings UNION ALL SELECT CAST(id AS INT) - 5, NULL FROM range(20))
  GROUP BY near, far
);
SELECT since, wide % 2, count(*) FROM readings LEFT JOIN labels USING (near) GROUP BY ALL;
-- Work on a table's strings moves below an inner join, but not below one that pads the table with NULLs.
SELECT upper(label), sum(CASE WHEN label = 'low' THEN id END), count_if(label IS NULL) FROM readings JOIN labels USING (near) GROUP BY 1;
SELECT coalesce(label, 'none'), sum(CASE WHEN label IS NULL THEN id END) FROM readings LEFT JOIN labels USING (near) GROUP BY 1;
UNCACHE TABLE readings;
