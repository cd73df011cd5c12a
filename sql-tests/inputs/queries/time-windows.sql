-- Grouping by windows of time.
CREATE TEMP VIEW clicks AS SELECT who, CAST(at AS TIMESTAMP) AS at FROM VALUES
  ('ann', '2024-05-01 09:00:00'), ('ann', '2024-05-01 09:05:00'), ('ann', '2024-05-01 09:11:00'),
  ('bo', '2024-05-01 09:09:00'), ('bo', NULL) AS t(who, at);
SELECT window, count(*) FROM clicks GROUP BY window(at, '10 minutes');
SELECT who, window.start, count(*) FROM clicks GROUP BY who, window(at, '10 minutes', '5 minutes', '1 minute');
SELECT window_time(window) FROM (SELECT window(at, '1 hour') FROM clicks);
SELECT who, session_window, count(*) FROM clicks GROUP BY who, session_window(at, '5 minutes');
SELECT session_window.end FROM clicks GROUP BY session_window(at, IF(who = 'bo', '1 hour', '1 minute'));
SELECT count(*) FROM clicks GROUP BY window(at, '1 minute', '2 minutes');
SELECT count(*) FROM clicks GROUP BY window(at, 'a while');
