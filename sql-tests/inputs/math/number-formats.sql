CREATE TEMPORARY VIEW amounts AS SELECT * FROM VALUES (0.0), (-0.5), (42.0), (-1234.25), (123456.0) AS t(d);
SELECT d, to_char(d, '9,999.99') a, to_char(d, 'S0000.00') b, to_char(d, '$9999D99MI') c, to_varchar(d, '9999.99PR') e, to_char(d, 'S9999') f FROM amounts;
SELECT s, try_to_number(s, '9,999.99') a, try_to_number(s, 'S000') b, try_to_number(s, '$99.9MI') c, try_to_number(s, '999PR') e
FROM VALUES ('1,234.5'), ('1234'), ('-042'), ('42'), ('$4.2-'), ('<42>'), ('') AS t(s);
SELECT to_char(X'4665', 'hex'), to_char(DATE'2024-02-09', 'd/M');
SELECT to_number('4x', '99');
SELECT to_number('4', '9,,9');
SELECT to_char(4, '9$');
SELECT to_char(4, 'S9S');
SELECT d, format_number(d, 0), format_number(d, 1), format_number(double(d), 3), format_number(d, '#.#'), format_number(d, '0.0%;(0)'), format_number(d, '0.00E0'), format_number(d, -1) FROM amounts;
