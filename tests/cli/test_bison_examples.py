"""The example grammars of Debian's bison package, against Bison's own report on each."""

import gzip
import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from harness import CliTest

EXAMPLES = sorted(Path("/usr/share/doc/bison/examples").rglob("*.y*"))
TYPES = {"lalr1": "lalr", "ielr1": "ielr", "lr1": "canonical-lr"}


@unittest.skipUnless(EXAMPLES and shutil.which("bison"), "Bison or its examples are absent")
class BisonExamples(CliTest):
    def figures_from_bison(self, name, lr_type):
        # The report is written before m4, which takes most of Bison's time, would make the parser.
        command = ["bison", "-Wnone", "-v", "--report-file=report", f"-Flr.type={lr_type}", name]
        (self.dir / "report").unlink(missing_ok=True)
        environment = {**os.environ, "M4": "true", "LC_ALL": "C"}
        subprocess.run(command, cwd=self.dir, env=environment, capture_output=True, timeout=60)
        report = self.read("report")
        return {
            "states": len(re.findall(r"^State \d+$", report, re.MULTILINE)) - 1,
            "shift_reduce": sum(map(int, re.findall(r"(\d+) shift/reduce", report))),
            "reduce_reduce": sum(map(int, re.findall(r"(\d+) reduce/reduce", report))),
        }

    def test_states_and_conflicts_are_bisons(self):
        for path in EXAMPLES:
            data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
            name = self.write(path.name.removesuffix(".gz"), data)
            tables = self.json("check", "--tables", ",".join(TYPES), name, status=None)["tables"]
            for table, lr_type in TYPES.items():
                with self.subTest(grammar=str(path), table=table):
                    expected = self.figures_from_bison(name, lr_type)
                    self.assertEqual({key: tables[table][key] for key in expected}, expected)


if __name__ == "__main__":
    unittest.main()
