"""`lrcheck check --explain` beside `bison -Wcounterexamples`, on corpus grammars with conflicts.

The bar: every conflict has an example, more are proved ambiguous than by Bison, and that takes a
twentieth of Bison's time. Times are processor seconds, of the whole process.
"""

import argparse
import csv
import json
import re
import sys
import tempfile
from dataclasses import asdict, dataclass
from pathlib import Path

from common import CORPUS, LRCHECK, corpus_grammars, print_table, run

BISON_HEADER = re.compile(r"conflict on (tokens?) (.*) \[-Wcounterexamples\]")


@dataclass
class Tally:
    examples: int
    ambiguous: int
    seconds: float
    capped: bool = False


def conflicted_grammars() -> list[Path]:
    with open(CORPUS / "yacc-answers.tsv", newline="", encoding="utf-8") as answers:
        rows = csv.DictReader(answers, delimiter="\t")
        names = {row["file"] for row in rows if (row["lalr1_sr"], row["lalr1_rr"]) != ("0", "0")}
    return [grammar for grammar in corpus_grammars() if grammar.name in names]


def run_bison(grammar: Path, cap: int, scratch: Path) -> Tally:
    """An example counts once for each token that it names, also where a conflict has several."""
    log = scratch / "bison.log"
    command = ["bison", "-Wcounterexamples", "-o", str(scratch / "parser.c"), str(grammar)]
    cost = run(["prlimit", f"--cpu={cap}", *command], timeout=100 * cap, output=log)
    tally = Tally(0, 0, cost.cpu, capped=cost.status < 0)
    tokens = 0
    for line in log.read_text(errors="replace").splitlines():
        if header := BISON_HEADER.search(line):
            tokens = len(header[2].split(", ")) if header[1] == "tokens" else 1
            tally.examples += tokens
        elif line.startswith("  Example:"):
            tally.ambiguous += tokens
            tokens = 0
    return tally


def cached_bison(grammar: Path, cap: int, scratch: Path, cache: Path | None) -> Tally:
    if cache is None:
        return run_bison(grammar, cap, scratch)
    entry = cache / f"{grammar.stem}-{cap}s.json"
    if not entry.exists():
        cache.mkdir(parents=True, exist_ok=True)
        entry.write_text(json.dumps(asdict(run_bison(grammar, cap, scratch))))
    return Tally(**json.loads(entry.read_text()))


def run_lrcheck(grammar: Path, scratch: Path) -> tuple[int, Tally]:
    """The number of conflicts, and what was said of them."""
    report = scratch / "check.json"
    cost = run([LRCHECK, "check", grammar, "--explain", "--json", report])
    if cost.status not in (0, 1):
        sys.exit(f"status {cost.status} from lrcheck on {grammar}")
    conflicts = json.loads(report.read_text(encoding="utf-8"))["conflicts"]
    examples = [conflict.get("example") or {} for conflict in conflicts]
    given = sum(example.get("input") is not None for example in examples)
    ambiguous = sum(example.get("ambiguous") is True for example in examples)
    return len(conflicts), Tally(given, ambiguous, cost.cpu)


def total(tallies: list[Tally]) -> Tally:
    return Tally(
        sum(tally.examples for tally in tallies),
        sum(tally.ambiguous for tally in tallies),
        sum(tally.seconds for tally in tallies),
    )


def row(name: str, conflicts: int, ours: Tally, bison: Tally) -> list[object]:
    theirs = f"{bison.seconds:.2f}" + (" (cut short)" if bison.capped else "")
    return [name, conflicts, ours.examples, ours.ambiguous, f"{ours.seconds:.2f}",
            bison.examples, bison.ambiguous, theirs]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cap", type=int, default=20, help="Bison's seconds for each grammar")
    parser.add_argument("--every", type=int, default=1, help="take every Nth grammar")
    parser.add_argument("--cache", type=Path, help="a folder that keeps Bison's results")
    options = parser.parse_args()

    grammars = conflicted_grammars()[:: options.every]
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        bisons = [cached_bison(each, options.cap, scratch, options.cache) for each in grammars]
        runs = [run_lrcheck(each, scratch) for each in grammars]

    rows = [row(each.name, *ours, bison) for each, ours, bison in zip(grammars, runs, bisons)]
    conflicts = sum(count for count, _ in runs)
    ours, bison = total([tally for _, tally in runs]), total(bisons)
    rows.append(row(f"all {len(grammars)}", conflicts, ours, bison))
    print_table(["grammar", "conflicts", "examples", "ambiguous", "seconds",
                 "Bison: examples", "ambiguous", "seconds"], rows)
    print(f"Bison took {bison.seconds / ours.seconds:.0f} times as long, "
          f"and was cut short on {sum(tally.capped for tally in bisons)} grammars.")
    met = (ours.examples == conflicts and ours.ambiguous > bison.ambiguous
           and 20 * ours.seconds <= bison.seconds)
    print("The bar is met." if met else "The bar is NOT met.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
