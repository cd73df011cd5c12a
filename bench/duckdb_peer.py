"""DuckDB over a folder of Parquet files: reads one JSON string of SQL a line, and answers with the milliseconds it took."""
import json
import sys
import time
from pathlib import Path

import duckdb

folder, threads = Path(sys.argv[1]), int(sys.argv[2])
connection = duckdb.connect(config={"threads": threads})
for file in folder.glob("*.parquet"):
    connection.read_parquet(str(file)).create_view(file.stem)
print(duckdb.__version__, flush=True)

for line in sys.stdin:
    started = time.perf_counter()
    connection.execute(json.loads(line)).fetchall()
    print((time.perf_counter() - started) * 1000, flush=True)
