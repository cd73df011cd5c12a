-- Keys that are equal without being stored alike, and keys that are NULL.
CREATE TEMP VIEW odd AS SELECT * FROM VALUES
  (double('NaN'), array(1, NULL), named_struct('a', 1, 'b', 'x'), true, 'é', X'00ff'),
  (double('NaN'), array(1, NULL), named_struct('a', 1, 'b', 'x'), false, 'z', X'00ff'),
  (-0.0D, array(), named_struct('a', NULL, 'b', ''), NULL, '', X''),
  (0.0D, NULL, NULL, true, NULL, NULL),
  (NULL, array(1), named_struct('a', NULL, 'b', NULL), NULL, '😀', X'01') AS t(x, a, s, b, text, bytes);
SELECT x, count(*) FROM odd GROUP BY x;
SELECT a, count(*) FROM odd GROUP BY a;
SELECT s, count(*) FROM odd GROUP BY s;
SELECT b, hex(bytes), count(*) FROM odd GROUP BY b, bytes;
SELECT count(*) FROM odd l JOIN odd r ON l.x = r.x;
SELECT count(*) FROM odd l JOIN odd r ON l.a = r.a AND l.s = r.s;
SELECT count(*) FROM odd l JOIN odd r ON l.b <=> r.b;
SELECT l.text, r.text FROM odd l FULL JOIN odd r ON l.text = r.text AND l.b;
SELECT l.a, r.a, r.s.b, r.text FROM odd l LEFT JOIN (SELECT * FROM odd WHERE length(text) > 9) r ON l.text = r.text;
SELECT x, text FROM odd ORDER BY x DESC, text;
SELECT a, text FROM odd ORDER BY a NULLS LAST, text DESC;
SELECT min(x), max(x), min(text), max(text), max(a), min(s), max(b) FROM odd WHERE x <> 0;
SELECT text, text LIKE '%', text LIKE 'é%', text LIKE '%z%', text < 'é', substring(text, 1, 1), text IN ('z', NULL) FROM odd;
SELECT count(*), sum(x), max(text) FROM odd WHERE length(text) > 9;
