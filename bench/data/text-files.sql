-- About 1 GB each.
COPY (FROM sales(11000000)) TO 'sales_csv.csv';
COPY (FROM sales(4700000)) TO 'sales_json.jsonl';
