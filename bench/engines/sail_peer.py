"""Sail's server in a process of its own, so that its launch time and memory leave out PySpark's."""
import os
import socket
import subprocess
import sys
import time
from importlib.metadata import version

from peer_protocol import serve
from pyspark.sql.connect.session import SparkSession

HOST = "127.0.0.1"


def free_port():
    with socket.create_server((HOST, 0)) as probe:
        return probe.getsockname()[1]


def wait_until_listening(server, port):
    while server.poll() is None:
        with socket.socket() as probe:
            if probe.connect_ex((HOST, port)) == 0:
                return
        time.sleep(0.002)
    sys.exit("Sail did not start.")


def rows_of(table):
    return zip(*(column.to_pylist() for column in table.columns))


threads, port = sys.argv[1], free_port()
settings = {"SAIL_EXECUTION__DEFAULT_PARALLELISM": threads, "TOKIO_WORKER_THREADS": threads, "RUST_LOG": "error"}
launched_at = time.time()
server = subprocess.Popen(
    ["sail", "spark", "server", "--ip", HOST, "--port", str(port)], env=os.environ | settings, stdout=sys.stderr
)
try:
    wait_until_listening(server, port)
    spark = SparkSession.builder.remote(f"sc://{HOST}:{port}").create()
    serve(f"Sail {version('pysail')}", server.pid, launched_at, lambda sql: spark.sql(sql).toArrow(), rows_of)
    spark.stop()
finally:
    server.kill()
    server.wait()
