"""How often `lrcheck diff` finds a witness to a one-line edit of a corpus grammar, and how fast.

Bison decides whether an edit changed the table, and its parsers check every witness.
"""

import argparse
import json
import random
import statistics
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from bison_parser import BisonParser, same_tables
from common import LRCHECK, corpus_grammars, print_table, run
from grammar_edits import EDITS, Yacc, read_yacc


@dataclass
class Version:
    file: Path
    parser: BisonParser
    seconds: float


@dataclass
class Trial:
    name: str
    edit: str
    verdict: str
    changes_table: bool
    witnesses: int
    false_witnesses: int
    seconds: float
    bison_seconds: float


def through_bison(grammar: Yacc, file: Path) -> Version | None:
    file.write_text(grammar.text())
    parser = file.with_suffix(".c")
    cost = run(["bison", "-Wnone", "-o", parser, file])
    if cost.status != 0:
        return None
    version = Version(file, BisonParser(parser), cost.cpu)
    parser.unlink()
    return version


def kind_by_bison(old: Version, new: Version, tokens: list[str]) -> str | None:
    was, now = old.parser.parse(tokens), new.parser.parse(tokens)
    if was == now:
        return None
    return "lost" if now is None else "gained" if was is None else "reparsed"


def try_edit(old: Version, new: Version, edit: str) -> Trial:
    report = new.file.with_suffix(".json")
    cost = run([LRCHECK, "diff", old.file, new.file, "--json", report])
    if cost.status not in (0, 1):
        sys.exit(f"status {cost.status} from lrcheck diff {old.file} {new.file}")
    result = json.loads(report.read_text())
    found = result["differences"]
    false = sum(kind_by_bison(old, new, each["input"]) != each["kind"] for each in found)
    return Trial(
        name=new.file.stem,
        edit=edit,
        verdict=result["verdict"],
        changes_table=bool(found) or not same_tables(old.parser, new.parser),
        witnesses=len(found),
        false_witnesses=false,
        seconds=cost.cpu,
        bison_seconds=old.seconds + new.seconds,
    )


def try_grammar(path: Path, folder: Path, rounds: int, seed: int) -> list[Trial]:
    grammar = read_yacc(path.read_text(errors="replace"))
    old = through_bison(grammar, folder / path.name)
    if old is None:
        sys.exit(f"Bison refuses {folder / path.name}")
    draw = random.Random(f"{seed} {path.name}")
    trials = []
    for number, edit in enumerate(EDITS * rounds):
        edited = edit(grammar, draw)
        new = edited and through_bison(edited, folder / f"{path.stem}.{number}.y")
        if new:
            trials.append(try_edit(old, new, edit.__name__.replace("_", " ")))
    return trials


def summary(label: str, trials: list[Trial]) -> list[object]:
    changing = [trial for trial in trials if trial.changes_table]
    found = sum(trial.witnesses > 0 for trial in changing)
    return [
        label,
        len(trials),
        len(changing),
        f"{found} ({found / max(len(changing), 1):.1%})",
        sum(trial.verdict == "equivalent" for trial in changing),
        sum(trial.false_witnesses for trial in trials),
        f"{statistics.median(trial.seconds for trial in trials):.3f}",
        f"{statistics.median(trial.bison_seconds for trial in trials):.3f}",
        f"{max(trial.seconds / trial.bison_seconds for trial in trials):.2f}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("grammars", nargs="*", type=Path, help="default: the whole corpus")
    parser.add_argument("--every", type=int, default=1, help="take every Nth grammar")
    parser.add_argument("--rounds", type=int, default=1, help="edits of each sort to a grammar")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the edited files")
    options = parser.parse_args()

    trials = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for path in (options.grammars or corpus_grammars())[:: options.every]:
            trials += try_grammar(path, folder, options.rounds, options.seed)

    edits = dict.fromkeys(trial.edit for trial in trials)
    print_table(
        ["edit", "tried", "change the table", "with a witness", "proved harmless"]
        + ["false witnesses", "median s", "Bison's median s", "worst ratio"],
        [summary(edit, [trial for trial in trials if trial.edit == edit]) for edit in edits]
        + [summary("all", trials)],
    )
    for trial in trials:
        if trial.false_witnesses or (trial.changes_table and not trial.witnesses):
            print(f"{trial.name} ({trial.edit}): {trial.verdict}, {trial.false_witnesses} false")
        elif trial.seconds > trial.bison_seconds:
            print(f"{trial.name} ({trial.edit}): {trial.seconds:.2f} s, slower than Bison")
    sys.exit(any(trial.false_witnesses for trial in trials))


if __name__ == "__main__":
    main()
