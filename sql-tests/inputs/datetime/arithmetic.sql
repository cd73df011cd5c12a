SET TIME ZONE 'America/New_York';
CREATE TEMPORARY VIEW moments AS SELECT * FROM VALUES
  (DATE '2024-01-31', TIMESTAMP '2024-03-09 02:30:00'),
  (DATE '1999-12-31', TIMESTAMP '2024-11-02 01:30:00'),
  (DATE '2400-02-29', TIMESTAMP '2400-07-01 23:59:59.999999'),
  (NULL, NULL) AS t(d, ts);
SELECT d + 1, d - 31, d + INTERVAL 1 MONTH, d - INTERVAL 2 DAYS, INTERVAL 5 HOURS + d, d - DATE '2000-01-01' FROM moments;
SELECT ts + INTERVAL 1 DAY, ts + INTERVAL 23 HOURS, ts + INTERVAL 25 HOURS, ts - INTERVAL 13 MONTHS, ts - d FROM moments;
SELECT CAST(ts AS TIMESTAMP_NTZ) + INTERVAL 1 DAY, ts + make_interval(0, 1, 0, 1, 1), d + make_interval(1) FROM moments;
SELECT add_months(d, -11), last_day(d), next_day(d, 'we'), datediff(ts, d), months_between(ts, d) FROM moments;
SELECT timestampadd(HOUR, 49, ts), timestampadd(WEEK, 1, ts), timestampadd(QUARTER, -1, d) FROM moments;
SELECT timestampdiff(MONTH, d, ts), timestampdiff(YEAR, ts, d), timestampdiff(MICROSECOND, d, ts) FROM moments;
SELECT trunc(d, 'week'), trunc(d, 'yy'), trunc(d, 'day'), date_trunc('quarter', ts), date_trunc('second', ts) FROM moments;
SELECT unix_seconds(date_trunc('hour', TIMESTAMP '2024-11-03 01:30:00-05:00'));
SELECT '2024-02-28' + INTERVAL 36 HOURS, DATE '2024-02-28' - NULL, NULL + INTERVAL 1 YEAR;
SELECT INTERVAL 1 YEAR - INTERVAL 1 MONTH, INTERVAL 1 DAY + INTERVAL 1 MINUTE, -INTERVAL 3 HOURS, abs(INTERVAL -3 MONTHS);
SELECT INTERVAL 5 MONTHS * 0.5, INTERVAL -5 MONTHS / 2, 2.5D * INTERVAL 1 DAY, INTERVAL 1 DAY div INTERVAL 5 HOURS;
SELECT make_interval(0, 3, 0, 3) / 2, make_interval(1) - make_interval(0, 1, 1), make_dt_interval(1, -1), make_ym_interval(1, -1);
SELECT INTERVAL 1 DAY / 0;
SELECT INTERVAL '178956970' YEAR + INTERVAL 1 YEAR;
SELECT INTERVAL 1 DAY + INTERVAL 1 YEAR;
SELECT DATE '2024-01-01' + 1L;
SELECT DATE '2024-01-01' + make_interval(0, 0, 0, 0, 1);
SELECT timestampadd(YEAR, 400000, TIMESTAMP '2024-01-01');
SELECT next_day(DATE '2024-01-01', 'someday');
SET spark.sql.legacy.interval.enabled = true;
SELECT INTERVAL 1 MONTH 2 DAYS, DATE '2024-03-30' - DATE '2024-01-31', TIMESTAMP '2024-03-11' - TIMESTAMP '2024-03-10';
