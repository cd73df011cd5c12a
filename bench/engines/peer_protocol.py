"""Speaks to peers.ts in lines of JSON: a greeting, then an answer for each string of SQL, until the input ends."""
import json
import sys
import time
from decimal import Decimal


def serve(name, pid, launched_at, run, to_rows=lambda rows: rows):
    """Only `run` is timed. `to_rows` turns its result into rows of Python values."""
    send({"name": name, "pid": pid, "launchedAt": launched_at * 1000})
    for line in sys.stdin:
        sql = json.loads(line)
        try:
            started = time.perf_counter()
            result = run(sql)
            ms = (time.perf_counter() - started) * 1000
            send({"ms": ms, "rows": [[text(cell) for cell in row] for row in to_rows(result)]})
        except Exception as error:
            send({"error": str(error)})


def text(cell):
    if cell is None:
        return "NULL"
    return format(cell, "f") if isinstance(cell, Decimal) else str(cell)


def send(message):
    print(json.dumps(message), flush=True)
