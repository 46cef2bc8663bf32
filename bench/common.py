"""What the benchmarks share: finding things, timing whole processes, printing a table."""

import os
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ.get("LRCHECK_BUILD", ROOT / "build"))
LRCHECK = BUILD / "lrcheck"
CORPUS = Path(os.environ.get("LRCHECK_CORPUS", ROOT.parent / "shared" / "corpus"))

Arguments = Sequence[str | Path]


@dataclass
class Cost:
    wall: float
    cpu: float
    megabytes: float
    status: int
    timed_out: bool = False


def corpus_grammars() -> list[Path]:
    grammars = sorted((CORPUS / "yacc").glob("*.y"))
    if not grammars:
        sys.exit(f"no grammars in {CORPUS / 'yacc'}; LRCHECK_CORPUS names the corpus")
    return grammars


def run(command: Arguments, timeout: float = 600, output: Path | None = None) -> Cost:
    """One run of a whole process. Both of its streams go to `output`."""
    with open(output or os.devnull, "wb") as sink:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=sink, stderr=sink, process_group=0)
        timer = threading.Timer(timeout, os.killpg, [child.pid, signal.SIGKILL])
        timer.start()
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - start
        timer.cancel()
    child.returncode = os.waitstatus_to_exitcode(status)
    cpu = usage.ru_utime + usage.ru_stime
    return Cost(wall, cpu, usage.ru_maxrss / 1024, child.returncode, wall >= timeout)


def weighed_run(command: Arguments, timeout: float = 600) -> Cost:
    """For a small program's memory: `run` never reports less than this script's own size."""
    with tempfile.NamedTemporaryFile("r") as report:
        cost = run(["/usr/bin/time", "-q", "-f", "%M", "-o", report.name, *command], timeout)
        cost.megabytes = int(report.read() or 0) / 1024
    return cost


def median_run(command: Arguments, runs: int = 5, statuses: Sequence[int] = (0, 1)) -> Cost:
    """The median of several runs. A run that ends otherwise than expected stops the benchmark."""
    costs = [run(command) for _ in range(runs)]
    for cost in costs:
        if cost.status not in statuses:
            sys.exit(f"status {cost.status} from {' '.join(map(str, command))}")
    return Cost(
        statistics.median(cost.wall for cost in costs),
        statistics.median(cost.cpu for cost in costs),
        statistics.median(cost.megabytes for cost in costs),
        costs[0].status,
    )


def print_table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """As Markdown, ready for docs/figures.md."""
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)
