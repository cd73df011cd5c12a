-- Random values that depend only on a key and a salt, so that every run makes the same data on any number of threads.
CREATE MACRO fraction(key, salt) AS (hash(xor(hash(key), hash(salt))) >> 11) / 2 ** 53;
CREATE MACRO uniform(key, salt, count) AS floor(fraction(key, salt) * count)::INT;
-- Each power of ten is as likely as the next, as in Zipf's law.
CREATE MACRO skewed(key, salt, count) AS floor((count + 1) ** fraction(key, salt))::INT - 1;
CREATE MACRO pick(key, salt, choices) AS choices[1 + skewed(key, salt, len(choices))];
CREATE MACRO word(key, salt) AS pick(key, salt, [
  'order', 'cart', 'payment', 'search', 'account', 'shipping', 'catalog', 'review', 'coupon', 'invoice', 'profile',
  'basket', 'refund', 'stock', 'garden', 'kitchen', 'winter', 'travel', 'camera', 'bicycle', 'lantern', 'café'
]);
CREATE MACRO hex_digits(key, salt) AS printf('%016x', hash(xor(hash(key), hash(salt))));
CREATE MACRO country(key) AS pick(key, 'country', [
  'US', 'IN', 'DE', 'BR', 'GB', 'JP', 'FR', 'CA', 'MX', 'ES', 'IT', 'AU', 'NL', 'PL', 'SE', 'KE', 'NZ', 'IS'
]);

CREATE MACRO sales(count) AS TABLE
SELECT
  id,
  skewed(id, 'customer', 200000) AS customer_id,
  country(id) AS country,
  word(id, 'category') AS category,
  1 + uniform(id, 'quantity', 20) AS quantity,
  (uniform(id, 'price', 100000) * 0.01)::DECIMAL(9, 2) AS price,
  uniform(id, 'weight', 1000000) / 1000 AS weight,
  uniform(id, 'gift', 10) = 0 AS is_gift,
  DATE '2023-01-01' + uniform(id, 'day', 730) AS shipped_on,
  TIMESTAMP '2023-01-01' + to_seconds(uniform(id, 'time', 730 * 86400)) AS ordered_at,
  CASE WHEN uniform(id, 'has note', 5) > 0 THEN word(id, 1) || ' ' || word(id, 2) || ', ' || word(id, 3) END AS note
FROM range(count) ids(id);
