"""Write sql-tests/results from real Spark's answers to sql-tests/inputs, or check that they still are its answers.

Run it as `npm run spark-answers -- [--check] [INPUT.sql ...]`. It needs Java, and starts Spark once for all files.
"""
import argparse
import contextlib
import os
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
INPUTS = ROOT / "sql-tests" / "inputs"
RESULTS = ROOT / "sql-tests" / "results"
SUITE = ROOT / os.environ.get("FIRESTEEL_SUITES", "../shared") / "spark-suite"

if not SUITE.is_dir():
    sys.exit(f"{SUITE} is missing. Set FIRESTEEL_SUITES to the folder that holds spark-suite.")
sys.path.insert(0, str(SUITE))

import golden
import score
from real_spark import Spark


def result_of(source: Path) -> Path:
    return RESULTS / f"{source.resolve().relative_to(INPUTS)}.out"


def statements_of(source: Path) -> list[str]:
    pieces = re.split(r"(?m);[ \t]*$", source.read_text())
    without_comments = (re.sub(r"(?m)^--.*\n?", "", piece).strip() for piece in pieces)
    return [statement for statement in without_comments if statement]


def write(sources: list[Path]) -> None:
    initial = score.objects(Spark())
    for source in sources:
        session = Spark()
        golden.write(result_of(source), [session.answer(statement) for statement in statements_of(source)])
        print("wrote", result_of(source).relative_to(ROOT))
        janitor = Spark()
        for drop in sorted(score.objects(janitor) - initial, reverse=True):
            with contextlib.suppress(golden.SqlError):
                janitor.run(drop)


def check(sources: list[Path]) -> int:
    outcomes = list(score.replay(Spark, [result_of(source) for source in sources], fixtures=False))
    failures = [(path, block, failure) for path, block, failure in outcomes if failure]
    for path, block, failure in failures:
        print(f"{path.relative_to(ROOT)}\n{block.sql}\n=> {failure}\n")
    print(f"{len(outcomes) - len(failures)} passed, {len(failures)} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("inputs", nargs="*", type=Path, default=sorted(INPUTS.rglob("*.sql")))
    parser.add_argument("--check", action="store_true", help="change nothing, and fail where an answer differs")
    arguments = parser.parse_args()
    sys.exit((check if arguments.check else write)(arguments.inputs))
