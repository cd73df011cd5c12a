SET TIME ZONE 'Asia/Kathmandu';
CREATE TEMPORARY VIEW moments AS SELECT * FROM VALUES
  (TIMESTAMP '2021-01-03 23:59:59.5'), (TIMESTAMP '2024-12-30 00:00:00'), (TIMESTAMP '1969-12-31 12:34:56.789'),
  (TIMESTAMP '-0100-03-01 01:02:03'), (TIMESTAMP '9999-12-31 23:00:00'), (NULL) AS t(ts);
SELECT year(ts), quarter(ts), month(ts), day(ts), dayofyear(ts), dayofweek(ts), weekday(ts), weekofyear(ts) FROM moments;
SELECT hour(ts), minute(ts), second(ts), dayname(ts), monthname(ts), unix_millis(ts), unix_timestamp(ts) FROM moments;
SELECT extract(YEAROFWEEK FROM ts), extract(dow_iso FROM ts), date_part('secs', ts), datepart('w', ts) FROM moments;
SELECT extract(HOUR FROM INTERVAL '-2 05:06' DAY TO MINUTE), extract(YEAR FROM INTERVAL '3-4' YEAR TO MONTH);
SELECT extract(DAY FROM make_interval(0, 0, 1, 1, 49)), extract(SECOND FROM make_interval(0, 0, 0, 0, 0, 0, 61.5));
SELECT extract(MONTH FROM INTERVAL 3 DAYS);
SELECT extract(FORTNIGHT FROM DATE '2024-01-01');
SELECT make_date(2024, 2, 29), make_timestamp(2016, 12, 31, 23, 59, 60), make_timestamp(2024, 1, 1, 0, 0, 0.5, 'PST');
SELECT make_date(2023, 2, 29);
SELECT make_timestamp(2024, 1, 1, 0, 0, 60.5);
SELECT try_make_timestamp(2024, 1, 1, 24, 0, 0), make_timestamp_ntz(2024, 1, 1, 0, 0, 0), make_timestamp(DATE '2024-01-01');
SELECT from_utc_timestamp('2024-07-01', 'Europe/London'), to_utc_timestamp('2024-07-01', '-3:30');
SELECT convert_timezone('UTC', TIMESTAMP_NTZ '2024-07-01 00:00:00'), current_timezone();
SELECT from_utc_timestamp('2024-07-01', 'Mars/Olympus');
SELECT timestamp_seconds(1.25), timestamp_millis(-1), timestamp_micros(1), date_from_unix_date(-1), unix_date(DATE '1971-01-01');
