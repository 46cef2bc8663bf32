"""The cost of grading: classes of made-up students, five questions each.

Each student renumbers the key's table, and most then make a mistake. The peer is `cat`, reading the
same files.
"""

import csv
import random
import shutil
import subprocess
import tempfile
from pathlib import Path

from common import LRCHECK, median_run, print_table, weighed_run

ASSIGNMENT = """\
grammar: |
  E -> E + T | T
  T -> T * F | F
  F -> ( E ) | id
questions:
  - {id: q1, ask: grammar, is: [lalr1]}
  - {id: q2, ask: table, table: slr1}
  - {id: q3, ask: trace, table: slr1, input: id + id * id}
  - {id: q4, ask: items}
  - {id: q5, ask: follow}
"""
GRAMMARS = [
    "{0} -> {0} + {1} | {1}\n{1} -> {1} * {2} | {2}\n{2} -> ( {0} ) | id",
    "{0} -> {1} + {0} | {1}\n{1} -> {2} * {1} | {2}\n{2} -> ( {0} ) | id",
    "{0} -> {1} {2}\n{2} -> + {1} {2} | * {1} {2} | ε\n{1} -> ( {0} ) | id",
    "{0} -> {0} + {0} | {0} * {0} | ( {0} ) | id",
    "{0} -> {0} + {1} | {1}\n{1} -> {1} * {2} | {2}\n{2} -> ( {1} ) | id",
]


def table_answer(key: list[list[str]], chance: random.Random) -> str:
    names = [str(number) for number in chance.sample(range(len(key) - 1), len(key) - 1)]

    def renamed(cell: str) -> str:
        number = cell.removeprefix("s")
        return cell.removesuffix(number) + names[int(number)] if number.isdigit() else cell

    rows = [key[0]] + [[renamed(cell) for cell in row] for row in key[1:]]
    for _ in range(chance.choice([0, 1, 1, 3])):
        chance.choice(rows[1:])[chance.randrange(1, 6)] = "s" + chance.choice(names)
    if chance.random() < 0.5:
        return "\n".join(",".join(row) for row in rows)
    return "\n".join("".join(cell.ljust(7) for cell in row) for row in rows)


def without_a_line(text: str, chance: random.Random) -> str:
    lines = text.splitlines()
    if chance.random() < 0.5:
        del lines[chance.randrange(1, len(lines))]
    return "\n".join(lines)


def make_class(folder: Path, key: Path, students: int) -> None:
    chance = random.Random(students)
    table = list(csv.reader((key / "q2.csv").read_text().splitlines()))
    others = {name: (key / name).read_text() for name in ["q3.csv", "q4.txt", "q5.txt"]}
    for number in range(students):
        answers = {name: without_a_line(text, chance) for name, text in others.items()}
        answers["q1.txt"] = chance.choice(GRAMMARS).format(*chance.sample("ABCDEFGHKLMN", 3))
        answers["q2.txt"] = table_answer(table, chance)
        student = folder / f"s{number:05}"
        student.mkdir(parents=True)
        for name, text in answers.items():
            (student / name).write_text(text + "\n")


def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as name:
        top = Path(name)
        (top / "assignment.yaml").write_text(ASSIGNMENT)
        grade: list[str | Path] = [LRCHECK, "grade", top / "assignment.yaml"]
        subprocess.run([*grade, "--key", top / "key"], check=True, capture_output=True)
        for students in [100, 1000, 10_000]:
            folder = top / "class"
            make_class(folder, top / "key", students)
            runs = 3 if students < 10_000 else 1
            command = [*grade, folder, "--jobs", "1", "--csv", top / "book.csv"]
            cost = median_run(command, runs)
            alone = weighed_run(command)
            with_json = weighed_run([*command, "--json", top / "result.json"])
            peer = median_run(["find", folder, "-type", "f", "-exec", "cat", "{}", "+"], runs)
            rows.append(
                [
                    students,
                    f"{1000 * cost.cpu / students:.2f}",
                    f"{cost.cpu / peer.cpu:.0f}",
                    f"{alone.megabytes:.0f}",
                    f"{with_json.megabytes:.0f}",
                ]
            )
            shutil.rmtree(folder)
    print_table(["students", "ms each (bar: 10)", "times cat", "MB", "MB with --json"], rows)


if __name__ == "__main__":
    main()
