#!/usr/bin/python3
"""The reference beside libmarpa on a million tokens of arithmetic, and at its budget.

Both are whole processes that read the same file and end with one parse tree. The bar: three times
libmarpa's speed, in a third of its memory.
"""

import sys
import tempfile
from pathlib import Path

from common import LRCHECK, ROOT, Arguments, median_run, print_table, run

TOKENS = 1_000_000
ARITHMETIC = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n"
HOPELESS = [
    ("S -> S S | a", 700),
    ("S -> S S | a", 100_000),
    ("S -> S S S | a | ε", 100_000),
    ("S -> a S a | a", 100_001),
    ("S -> S A | a\nA -> a | B\nB -> a", 1_000_000),
]


def parse_command(folder: Path, grammar: str, text: str) -> Arguments:
    (folder / "grammar.cfg").write_text(grammar, encoding="utf-8")
    (folder / "input.txt").write_text(text + "\n")
    inputs = ["--inputs", str(folder / "input.txt")]
    return [LRCHECK, "parse", folder / "grammar.cfg", "--tables", "reference", *inputs]


def beside_marpa(folder: Path) -> bool:
    text = "id * ( id + id ) + " * (TOKENS // 8) + "id"
    ours = median_run(parse_command(folder, ARITHMETIC, text), statuses=[0])
    peer: Arguments = ["perl", ROOT / "bench" / "marpa_arithmetic.pl", folder / "input.txt"]
    marpa = median_run(peer, runs=3, statuses=[0])
    speed, memory = marpa.cpu / ours.cpu, marpa.megabytes / ours.megabytes
    print_table(
        ["a million tokens", "processor time", "memory"],
        [
            ["lrcheck", f"{ours.cpu:.2f} s", f"{ours.megabytes:.0f} MB"],
            ["libmarpa", f"{marpa.cpu:.2f} s", f"{marpa.megabytes:.0f} MB"],
            ["ratio (bar: 3)", f"{speed:.1f}", f"{memory:.1f}"],
        ],
    )
    return min(speed, memory) >= 3


def at_the_budget(folder: Path) -> None:
    rows = []
    for grammar, length in HOPELESS:
        cost = run(parse_command(folder, grammar, "a " * length))
        name = grammar.replace("\n", "; ").replace("|", "\\|")
        verdict = "accepted, count unknown" if cost.status == 0 else f"status {cost.status}"
        rows.append([name, length, verdict, f"{cost.cpu:.1f} s", f"{cost.megabytes:.0f} MB"])
    print_table(["past the budget", "tokens", "result", "processor time", "memory"], rows)


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        meets_bar = beside_marpa(Path(folder))
        at_the_budget(Path(folder))
    return 0 if meets_bar else 1


if __name__ == "__main__":
    sys.exit(main())
