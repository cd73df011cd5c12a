"""Reads results of the HTTP API with pyarrow. The argument is the server's URL."""

import datetime
import io
import json
import sys
import urllib.request
from decimal import Decimal

import pyarrow.ipc
import pyarrow.parquet

ROWS = 200_000
SQL = f"""
    SELECT 9223372036854775807 - id AS big, 12345678901234567890.123 AS exact, concat('é', id) AS text,
      DATE '2025-06-02' AS day, TIMESTAMP '2025-06-02 06:23:00.000001' AS moment, array(id, NULL) AS list,
      map('k', 1.5D) AS pairs, named_struct('bytes', X'00ff', 'odd', id % 2 = 1) AS record, nullif(id, id) AS nothing
    FROM range({ROWS})
"""
LAST_ROW = {
    "big": 2**63 - ROWS,
    "exact": Decimal("12345678901234567890.123"),
    "text": f"é{ROWS - 1}",
    "day": datetime.date(2025, 6, 2),
    "moment": datetime.datetime(2025, 6, 2, 6, 23, 0, 1, datetime.timezone.utc),
    "list": [ROWS - 1, None],
    "pairs": [("k", 1.5)],
    "record": {"bytes": b"\x00\xff", "odd": True},
    "nothing": None,
}


def ask(media_type):
    headers = {"Content-Type": "application/json", "Accept": media_type}
    request = urllib.request.Request(f"{sys.argv[1]}/api/sql", json.dumps({"sql": SQL}).encode(), headers)
    return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request)


def check(name, table):
    table.validate(full=True)
    assert table.num_rows == ROWS, table.num_rows
    last = table.slice(ROWS - 1).to_pylist()
    assert last == [LAST_ROW], last
    print(name, "ok")


check("arrow", pyarrow.ipc.open_stream(ask("application/vnd.apache.arrow.stream")).read_all())
check("parquet", pyarrow.parquet.read_table(io.BytesIO(ask("application/vnd.apache.parquet").read())))
