"""How fast `fuzz` is, and how well it finds faults.

    fuzz.py [self] [share] [power]

self: grammars a second against lrcheck's own tables, on one core. The bar is 5,000.
share: lrcheck's part of the processor time of a campaign against each tool. The bar is a fifth.
power: for each planted fault and several seeds, the grammars needed and the rules left.
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from common import LRCHECK, ROOT, median_run, print_table

TOOLS = ["bison", "byacc", "lemon", "menhir", "ply", "lark", "jison"]
SEEDS = 3
PLANTED = ROOT / "tests" / "cli" / "planted_generator.py"


def campaign(*flags: str) -> tuple[dict[str, Any] | None, float, float]:
    """The result, if there is one, and the seconds of lrcheck and of all its children."""
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder) / "result.json"
        command = [str(LRCHECK), "fuzz", "--jobs=1", f"--out={folder}", f"--json={report}", *flags]
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        # Until a process is reaped, Linux shows its own time apart from its children's.
        os.waitid(os.P_PID, child.pid, os.WEXITED | os.WNOWAIT)
        fields = Path(f"/proc/{child.pid}/stat").read_text().rpartition(")")[2].split()
        child.wait()
        user, system, their_user, their_system = (
            int(ticks) / os.sysconf("SC_CLK_TCK") for ticks in fields[11:15]
        )
        result = json.loads(report.read_text()) if report.exists() else None
        return result, user + system, their_user + their_system


def own_tables() -> None:
    rows = []
    for count in (5_000, 50_000):
        command = [str(LRCHECK), "fuzz", "--target=self", "--jobs=1", f"--grammars={count}"]
        cost = median_run(command, runs=3, statuses=(0,))
        rows.append([count, f"{cost.cpu:.2f}", f"{count / cost.cpu:,.0f}", f"{cost.megabytes:.0f}"])
    print_table(["grammars", "seconds", "grammars a second", "MB"], rows)


def shares() -> None:
    rows = []
    for tool in TOOLS:
        result, ours, theirs = campaign(f"--target={tool}", "--timeout=2m")
        if result is None:
            rows.append([tool, "not installed", "", ""])
            continue
        name = f"{tool} {result['target']['version']}"
        rows.append([name, f"{theirs:.1f}", f"{ours:.2f}", f"{ours / (ours + theirs):.1%}"])
    print_table(["500 grammars on", "its seconds", "lrcheck's seconds", "lrcheck's share"], rows)


def power() -> None:
    generator = [sys.executable, "-B", str(PLANTED)]
    faults = json.loads(subprocess.check_output([*generator, "--list"]))
    rows = []
    for fault, table in faults.items():
        flags = [f"--command={shlex.join([*generator, fault])}", f"--table={table}", "--fail-fast"]
        needed, rules = [], []
        for seed in range(SEEDS):
            result = campaign(*flags, f"--seed={seed}")[0]
            found = result["findings"] if result else []
            needed.append(str(result["grammars"]) if result and found else "missed")
            rules.append(str(len(found[0]["grammar"]["rules"])) if found else "-")
        rows.append([fault, table, ", ".join(needed), ", ".join(rules)])
    print_table(["fault", "table", "grammars needed", "rules left"], rows)


if __name__ == "__main__":
    parts = {"self": own_tables, "share": shares, "power": power}
    for name in sys.argv[1:] or parts:
        parts[name]()
