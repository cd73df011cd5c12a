-- The width of the range times the count passes the largest double.
SELECT n, width_bucket(1.6E9D, 1.7976931348623157E308D, 0.1D, n) FROM VALUES (1L), (2L), (7L) AS t(n);
SELECT n, width_bucket(1.0E308D, 0.0D, 1.7976931348623157E308D, n) FROM VALUES (1L), (2L), (7L) AS t(n);
SELECT width_bucket(1.0E308D, -1.7976931348623157E308D, 1.7976931348623157E308D, 3);
