COPY (
  SELECT id, list_transform(range(1 + uniform(id, 'length', 16)), lambda place: uniform(id * 16 + place, 'x', 1000)) AS xs
  FROM range(5000000) ids(id)
) TO 'arrays.parquet';
