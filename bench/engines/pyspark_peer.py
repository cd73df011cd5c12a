"""PySpark's own client of the Spark Connect server whose address follows the number of threads."""
import os
import sys
import time

from peer_protocol import serve
from pyspark import __version__
from pyspark.sql.connect.session import SparkSession

launched_at = time.time()
spark = SparkSession.builder.remote(sys.argv[2]).create()
spark.conf.set("spark.sql.session.timeZone", "UTC")
serve(f"PySpark {__version__}", os.getpid(), launched_at, lambda sql: spark.sql(sql).collect())
spark.stop()
