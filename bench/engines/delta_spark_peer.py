"""Real Spark with delta-spark, in local mode. The second argument says whether its tables are small or large."""
import os
import sys
import time
from pathlib import Path

from peer_protocol import serve

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "conformance" / "delta"))

from delta_spark import SMALL_TABLES, start_spark

# The JVM inherits the standard output, on which VACUUM reports, so the answers move to a descriptor of their own.
sys.stdout = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)

launched_at = time.time()
spark = start_spark(int(sys.argv[1]), SMALL_TABLES if sys.argv[2] == "small" else {})
serve(f"Spark {spark.version}", os.getpid(), launched_at, lambda sql: spark.sql(sql).collect())
