CREATE SCHEMA shop;
SET search_path TO shop;

CREATE TABLE customers (id integer NOT NULL, name varchar(40), email text, city text, born date, vip boolean, tags text[], profile jsonb);
INSERT INTO customers VALUES
  (1, 'Ada Lovelace', 'ada@example.com', 'London', '1985-12-10', true, '{books,math}', '{"plan": "gold", "age": 38, "address": {"zip": "N1"}, "langs": ["en", "fr"]}'),
  (2, 'émile Zola', 'emile@example.org', 'Paris', '1990-04-02', false, '{books}', '{"plan": "free", "age": 33, "langs": ["fr"]}'),
  (3, 'Grace O''Neil', NULL, 'New York', '1976-02-29', NULL, '{}', '{"plan": null}'),
  (4, ' Kenji  Sato ', 'KENJI@example.com', NULL, '2000-01-31', true, NULL, NULL),
  (5, 'Noor_100%', 'noor@mail.example', 'London', NULL, false, '{math,"board games",NULL}', '{"plan": "gold", "age": 51, "langs": []}'),
  (6, NULL, '', 'Paris', '1969-12-31', false, '{tea}', '{}');

CREATE TABLE products (id bigint, title text, category text, price numeric(8, 2), weight double precision, code char(4));
INSERT INTO products VALUES
  (10, 'Blue Teapot', 'kitchen', 24.50, 0.85, 'TP'), (11, 'Desk Lamp', 'office', 39.99, 1.5, 'DL1'),
  (12, 'Notebook', 'office', 3.25, 0.125, 'NB'), (13, 'Chess Set', 'games', 55.00, 2.5, 'CH20'),
  (14, 'Mystery Box', NULL, NULL, NULL, NULL);

CREATE TABLE orders (id integer, customer_id integer, product_id bigint, quantity smallint, total numeric(12, 2), discount double precision, status text, created_at timestamp, shipped_at timestamptz);
INSERT INTO orders
SELECT n, 1 + n * 7 % 5, 10 + n * 3 % 4, 1 + n % 6, (n * 3779 % 20000) / 100.0,
  CASE WHEN n % 4 <> 0 THEN n % 7 / 20.0 END,
  (ARRAY['new', 'paid', 'paid', 'shipped', 'returned'])[1 + n * n % 7],
  timestamp '2023-12-28 22:15:30.25' + n * interval '4 days 7 hours 11 minutes 7.125 seconds',
  CASE WHEN n % 5 <> 0 THEN timestamptz '2023-12-30 08:00:00+00' + n * interval '4 days 9 hours 5 minutes' END
FROM generate_series(1, 24) AS n;

CREATE TABLE readings (at timestamptz, host text, cpu double precision, requests bigint);
INSERT INTO readings
SELECT timestamptz '2024-03-10 06:30:00+00' + n * interval '217 seconds', 'web-' || n % 2, n * 37 % 100 / 8.0, 1000 + n * n * 13
FROM generate_series(0, 19) AS n;

CREATE VIEW order_totals AS SELECT customer_id, count(*) AS orders, sum(quantity) / 2 AS pairs, max(total) AS "Largest" FROM orders GROUP BY 1;
