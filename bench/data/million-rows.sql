COPY (FROM sales(1000000)) TO 'sales.parquet';
COPY (FROM sales(1000000)) TO 'for_postgres.csv';
