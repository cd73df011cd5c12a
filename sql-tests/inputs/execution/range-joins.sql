-- Joins on inequalities, with tables long enough to get an index of ranges.
CREATE TEMP VIEW points AS SELECT id, CAST(id % 3 AS INT) AS lane,
  CASE WHEN id % 17 = 0 THEN NULL WHEN id % 41 = 0 THEN 9223372036854775807 - id ELSE id * 37 % 1000 END AS at,
  CASE id % 19 WHEN 0 THEN CAST('NaN' AS DOUBLE) WHEN 1 THEN CAST('-Infinity' AS DOUBLE) WHEN 2 THEN -0.0D ELSE id / 7 - 20 END AS level
FROM range(400);
CREATE TEMP VIEW spans AS SELECT id AS span, CAST(id % 3 AS INT) AS lane,
  CASE WHEN id % 23 = 0 THEN NULL ELSE id * 53 % 1000 END AS low,
  CASE WHEN id % 29 = 0 THEN NULL WHEN id % 31 = 0 THEN 9223372036854775600 ELSE id * 53 % 1000 + id % 12 - 2 END AS high,
  CASE id % 37 WHEN 0 THEN CAST('NaN' AS DOUBLE) ELSE id / 5 - 30 END AS floor
FROM range(300);

SELECT count(*), sum(id * span) FROM points JOIN spans ON at BETWEEN low AND high;
SELECT count(*), sum(id * span) FROM spans JOIN points ON at > low AND high > at;
SELECT /*+ BROADCAST(points) */ count(*), sum(id * span) FROM points JOIN spans ON at >= low AND at < high;
SELECT count(*), sum(id * span) FROM points p JOIN spans s ON p.lane = s.lane AND at BETWEEN low AND high;
SELECT count(*), sum(id * span) FROM points p JOIN spans s ON nullif(p.lane, 1) <=> nullif(s.lane, 1) AND at <= high;
SELECT count(*), count(id), count(span) FROM points FULL JOIN spans ON at BETWEEN low AND high;
SELECT count(*), sum(id) FROM points SEMI JOIN spans ON at BETWEEN low AND high;
SELECT count(*), sum(id) FROM points ANTI JOIN spans ON at BETWEEN low AND high;
SELECT count(*), sum(a.span - b.span) FROM spans a JOIN spans b ON a.low < b.high AND b.low < a.high AND a.span <> b.span;
SELECT count(*), sum(id * span) FROM points JOIN spans ON level >= floor AND level <= floor + 0.5;
SELECT count(*), sum(id * span) FROM points JOIN spans ON level < floor;
SELECT count(*), sum(id * span) FROM points JOIN spans ON (at < 1000 OR low < 0) AND low BETWEEN at - 2 AND at + 1000;
SELECT count(*) FROM points JOIN spans ON low BETWEEN at - 2 AND at + 1000;
SELECT /*+ MERGE(spans) */ count(*) FROM points JOIN spans ON at = low;
