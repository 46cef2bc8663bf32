#!/usr/bin/env python3
"""Building LR tables and parsing with them, beside Bison on the same machine.

Times are processor time of whole processes. Needs the targets `lrcheck` and `lr_driver`.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from common import BUILD, CORPUS, LRCHECK, ROOT, Arguments, Cost, median_run, print_table

BENCHMARK_SET = ["postgres16.y", "mysql.y", "ruby.y", "php-8.2.y", "c11-ansi-c.y"]
POSTGRES = CORPUS / "yacc" / "postgres16.y"
PARSED = ["json/json.y", "minic/minic.y", "sql/sql.y"]
RUNS = 9
INPUTS = 1000


def milliseconds(cost: Cost) -> str:
    return f"{cost.cpu * 1000:.1f} ms"


def output_of(command: Arguments, given: str = "") -> str:
    return subprocess.run(command, input=given, capture_output=True, text=True, check=True).stdout


def bison(grammar: Path, lr_type: str) -> Cost:
    return median_run(["bison", "-Wnone", "-fsyntax-only", f"-Flr.type={lr_type}", grammar], 3)


def compare_tables(_: Path) -> None:
    rows = []
    for table, lr_type in [("lalr1", "lalr"), ("ielr1", "ielr")]:
        for name in BENCHMARK_SET:
            grammar = CORPUS / "yacc" / name
            ours = median_run([LRCHECK, "check", "--tables", table, grammar], RUNS)
            theirs = bison(grammar, lr_type)
            ratio = f"{theirs.cpu / ours.cpu:.1f}"
            rows.append([table, name, milliseconds(ours), milliseconds(theirs), ratio])
    print_table(["table", "grammar", "lrcheck", "Bison", "times as fast"], rows)


def write_postgres_suite(folder: Path) -> Path:
    report = json.loads(output_of([LRCHECK, "generate", POSTGRES, "--json", "-"]))
    inputs = [sentence["input"] for sentence in report["sentences"]][:INPUTS]
    if len(inputs) < INPUTS:
        sys.exit(f"only {len(inputs)} sentences of {POSTGRES}")
    case = {"name": "postgres", "file": str(POSTGRES), "accept": inputs}
    suite = folder / "postgres.yaml"
    suite.write_text(json.dumps({"cases": [case]}, indent=1))
    return suite


def compare_postgres(folder: Path) -> None:
    peer = bison(POSTGRES, "ielr")
    works: dict[str, Arguments] = {
        "check --tables lr1": ["check", "--tables", "lr1", POSTGRES],
        "check": ["check", POSTGRES],
        f"run, {INPUTS} inputs": ["run", write_postgres_suite(folder)],
    }
    rows = []
    for name, arguments in works.items():
        cost = median_run([LRCHECK, *arguments], 3, (0,))
        share = f"{cost.cpu / peer.cpu:.2f}"
        rows.append([name, milliseconds(cost), f"{cost.megabytes:.0f} MB", share])
    share = f"share of Bison's IELR time ({milliseconds(peer)})"
    print_table([POSTGRES.name, "time", "memory", share], rows)


def compare_drivers(folder: Path) -> None:
    """The driver writes down the analysis. Bison's parser is timed doing so, and doing nothing."""
    arithmetic = folder / "arithmetic.cfg"
    arithmetic.write_text("E -> E + T | E - T | T\nT -> T * F | T / F | F\nF -> ( E ) | id\n")
    rows = []
    for grammar in [arithmetic, *(ROOT / "grammars" / name for name in PARSED)]:
        ours = float(output_of([BUILD / "bench" / "lr_driver", grammar, folder]))
        output_of(["bison", "-o", folder / "peer.c", folder / "peer.y"])
        row = [grammar.name, f"{ours:.1f} ns"]
        for action in ["*written++ = rule", ""]:
            peer = folder / "peer"
            output_of(["cc", "-O2", f"-DNOTE(rule)={action}", "-o", peer, folder / "peer.c"])
            theirs = float(output_of([peer], (folder / "tokens.txt").read_text()))
            row += [f"{theirs:.1f} ns", f"{theirs / ours:.2f}"]
        rows.append(row)
    ratio = "times as fast"
    print_table(["a token", "lrcheck", "Bison", ratio, "Bison, no actions", ratio], rows)


def main() -> None:
    parts = {"tables": compare_tables, "postgres": compare_postgres, "driver": compare_drivers}
    chosen = sys.argv[1:] or list(parts)
    if not set(chosen) <= set(parts):
        sys.exit(f"usage: tables.py [{' | '.join(parts)}]...")
    if set(chosen) != {"driver"} and not POSTGRES.is_file():
        sys.exit(f"no {POSTGRES}; LRCHECK_CORPUS names the corpus")
    with tempfile.TemporaryDirectory(prefix="lrcheck-bench-") as folder:
        for name in chosen:
            parts[name](Path(folder))


if __name__ == "__main__":
    main()
