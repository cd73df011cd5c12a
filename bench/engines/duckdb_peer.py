"""DuckDB inside this process, so it pays for no wire. Like Firesteel, it may remember Parquet footers."""
import os
import sys
import time

import duckdb
from peer_protocol import serve

launched_at = time.time()
connection = duckdb.connect(config={"threads": int(sys.argv[1])})
connection.execute("SET parquet_metadata_cache = true; SET enable_progress_bar = false")
serve(f"DuckDB {duckdb.__version__}", os.getpid(), launched_at, lambda sql: connection.execute(sql).fetchall())
