CREATE TEMPORARY VIEW readings AS SELECT * FROM VALUES
  ('north', 1, 4, 2.50, 'elm'), ('north', 2, 9, 3.75, 'ash'), ('north', 3, NULL, 7.00, 'oak'), ('north', 4, 9, 1.75, 'ash'),
  ('south', 5, NULL, NULL, NULL), ('south', 6, 21, 0.50, 'fir'), ('west', 7, NULL, NULL, NULL) AS t(site, id, x, y, tree);
SELECT site, var_pop(x), variance(x), stddev_pop(x), std(x), skewness(x), kurtosis(y) FROM readings GROUP BY site;
SELECT site, covar_pop(x, y), covar_samp(x, y), corr(x, y), regr_slope(y, x), regr_intercept(y, x) FROM readings GROUP BY site;
SELECT regr_r2(y, x), regr_sxx(y, x), regr_syy(y, x), regr_sxy(y, x), regr_count(y, x), regr_avgx(y, x), regr_avgy(y, x) FROM readings;
SELECT regr_r2(1, id), regr_r2(id, 1), regr_slope(id, 1) FROM readings;
SELECT corr(1, id) FROM readings;
SELECT site, median(x), percentile(y, array(0, 0.4, 1)), percentile(x, 0.25, id) FROM readings GROUP BY site;
SELECT percentile_cont(0.3) WITHIN GROUP (ORDER BY y DESC), percentile_disc(0.3) WITHIN GROUP (ORDER BY y) FROM readings;
SELECT median(make_dt_interval(x)), median(make_ym_interval(0, id)) FROM readings;
SELECT percentile(x, 1.5) FROM readings;
SELECT percentile(x, 0.5, -id) FROM readings;
SELECT percentile_cont(0.5) FROM readings;
SELECT approx_percentile(y, array(0.2, 0.9)), percentile_approx(date_from_unix_date(id), 0.5, 100) FROM readings;
SELECT histogram_numeric(y, 3), approx_count_distinct(tree) FROM readings;
SELECT approx_count_distinct(id), approx_count_distinct(id % 700), approx_count_distinct(id, 0.02) FROM range(50000);
SELECT histogram_numeric(id, 4), approx_percentile(hash(id), 0.37, 100) FROM range(0, 3000, 1, 1);
