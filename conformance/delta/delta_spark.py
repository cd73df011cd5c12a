"""Starts real Spark with delta-spark, whose jars Maven fetches the first time."""
import os
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
JARS = ROOT / ".cache" / "java"
ARTIFACTS = ["delta-spark_4.1_2.13", "delta-storage"]
VERSION = "4.1.0"


def jar_of(artifact: str) -> str:
    jar = JARS / f"{artifact}-{VERSION}.jar"
    if not jar.exists():
        fetch = ["mvn", "--quiet", "--batch-mode", "dependency:copy", f"-Dartifact=io.delta:{artifact}:{VERSION}"]
        with_maven = [ROOT / "conformance" / "with-debian.sh", "maven default-jdk-headless"]
        subprocess.run([*with_maven, *fetch, f"-DoutputDirectory={JARS}"], check=True, stdout=2)
    return str(jar)


# For many short statements, which compiling and shuffling would only slow down.
SMALL_TABLES = {
    "spark.driver.memory": "2g",
    "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
    "spark.sql.adaptive.enabled": "false",
    "spark.sql.codegen.wholeStage": "false",
}


def start_spark(threads: int, settings: dict[str, str]):
    from pyspark.sql import SparkSession
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    with_delta = {
        "spark.driver.extraClassPath": os.pathsep.join(map(jar_of, ARTIFACTS)),
        "spark.driver.memory": "8g",
        "spark.databricks.delta.snapshotPartitions": threads,
        "spark.sql.artifact.isolation.enabled": "false",
        "spark.sql.catalog.spark_catalog": "org.apache.spark.sql.delta.catalog.DeltaCatalog",
        "spark.sql.extensions": "io.delta.sql.DeltaSparkSessionExtension",
        "spark.sql.session.timeZone": "UTC",
        "spark.sql.shuffle.partitions": threads,
        "spark.sql.sources.parallelPartitionDiscovery.parallelism": threads,
        "spark.sql.warehouse.dir": tempfile.mkdtemp(),
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
    }
    spark = SparkSession.builder.master(f"local[{threads}]").config(map=with_delta | settings).getOrCreate()
    spark.sparkContext.setLogLevel("OFF")
    return spark
