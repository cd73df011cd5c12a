CREATE TEMPORARY VIEW amounts AS SELECT d, double(d) x, int(d) i FROM VALUES (1.005), (-2.5), (0.125), (1250.0), (-999.995), (NULL) AS t(d);
SELECT d, round(d), round(d, 2), round(d, -2), bround(d), bround(d, 2), bround(d, -2), round(d, 9) FROM amounts;
SELECT x, round(x), round(x, 2), bround(x, 2), round(x, -2), round(float(x), 1), rint(x), round(i, -2), bround(i, -2) FROM amounts;
SELECT d, ceil(d), floor(d), ceiling(x), floor(x), ceil(i), ceil(d, 1), floor(d, -1), ceil(x, 2), floor(i, -3) FROM amounts;
SELECT round(1.5, NULL), round(double('inf')), ceil(1e300), round(12.5, -40);
SELECT round(125Y, -1);
SELECT round(d, i) FROM amounts;
SELECT ceil(d, i) FROM amounts;
