#!/usr/bin/env python3
"""Times the grammar readers beside a whole run of Bison, and how readers and scanners grow."""

import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from common import BUILD, CORPUS, ROOT, median_run, print_table


def seconds(*files: Path) -> float:
    return float(subprocess.check_output([BUILD / "bench" / "reading", *files]))


def arrow_chain(rules: int) -> str:
    return "".join(f"N{i} -> tok{i} N{i + 1}\n" for i in range(rules - 1)) + f"N{rules - 1} -> x\n"


def yacc_chain(rules: int) -> str:
    chain = "".join(f"n{i}: 'a' n{i + 1} {{ $$ = $2; }};\n" for i in range(rules - 1))
    return f"%%\n{chain}n{rules - 1}: ;\n"


def growth(name: str, size: int, text: Callable[[int], str], *others: Path) -> list[object]:
    """`others` are the grammar that scans the text, and its lexer."""
    times = []
    with tempfile.TemporaryDirectory() as folder:
        for count in (size // 10, size):
            path = Path(folder) / "text"
            path.write_text(text(count))
            times.append(seconds(*others[:1], path, *others[1:]))
    return [name, f"{size:,}", f"{times[1] * 1000:.1f}", f"{times[1] / times[0]:.1f}"]


def main() -> None:
    postgres = CORPUS / "yacc" / "postgres16.y"
    if postgres.exists():
        ours = seconds(postgres)
        bison = median_run(["bison", "-fsyntax-only", postgres], runs=3).cpu
        print_table(
            ["grammar", "reading, ms", "share of `bison -fsyntax-only`"],
            [[postgres.name, f"{ours * 1000:.1f}", f"{ours / bison:.1%}"]],
        )
    sums = ROOT / "grammars" / "expr.cfg"
    json = [ROOT / "grammars" / "json" / name for name in ("json.y", "lexer.yaml")]
    print_table(
        ["work", "rules or tokens", "ms", "times the cost of a tenth"],
        [
            growth("arrow notation", 20_000, arrow_chain),
            growth("yacc", 20_000, yacc_chain),
            growth("spaced input", 1_000_000, lambda n: "id + " * (n // 2), sums),
            growth("compact input", 1_000_000, lambda n: "(id+id)*id+" * (n // 8), sums),
            growth("JSON lexer", 1_000_000, lambda n: '"key": 12.5,\n' * (n // 4), *json),
        ],
    )


if __name__ == "__main__":
    main()
