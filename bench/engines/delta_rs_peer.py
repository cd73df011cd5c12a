"""delta-rs inside this process. It evaluates Python expressions over the names below, and answers with any list of rows."""
import os
import sys
import time

os.environ["TOKIO_WORKER_THREADS"] = sys.argv[1]

import deltalake
import pyarrow
import pyarrow.parquet
from peer_protocol import serve


def arrow(sql: str, location: str | None = None) -> pyarrow.Table:
    """Runs DataFusion's SQL, in which `t` is the table at the location."""
    builder = deltalake.QueryBuilder()
    if location is not None:
        builder = builder.register("t", deltalake.DeltaTable(location))
    return pyarrow.table(builder.execute(sql).read_all())


def query(sql: str, location: str) -> list[tuple]:
    return [tuple(row.values()) for row in arrow(sql, location).to_pylist()]


NAMES = {
    "arrow": arrow,
    "patient": deltalake.CommitProperties(max_commit_retries=10_000),
    "query": query,
    "read_parquet": pyarrow.parquet.read_table,
    "table": deltalake.DeltaTable,
    "write": deltalake.write_deltalake,
}


def to_rows(result) -> list[tuple]:
    return [row for row in result if isinstance(row, tuple)] if isinstance(result, list) else []


serve(f"delta-rs {deltalake.__version__}", os.getpid(), time.time(), lambda code: eval(code, NAMES), to_rows)
