"""`--shard` and `merge`, under GNU Parallel."""

import json
import re
import shutil
import subprocess
import unittest

from harness import LRCHECK, ROOT, CliTest

BROKEN = """cases:
  - {name: wrong, grammar: "E -> E + E | id", class: lr0, accept: ["id ? id", id + id + id]}
  - {name: misspelt, grammar: "S -> a", clas: lr0}
  - {name: undecided, grammar: "S -> x S x | x", ambiguous: false}
  - {name: skipped, grammar: "S -> a", skip: later}
"""
REPORTS = {"--json": "json", "--junit": "xml", "--html": "html", "--lcov": "info"}


def without_times(text):
    return re.sub(r'"seconds": [0-9.e+-]+|time="[0-9.]+"|[0-9.]+ ?m?s\b', "", text)


class Shards(CliTest):
    def shard(self, count, *arguments):
        for index in range(1, count + 1):
            self.lrcheck(*arguments, "--shard", f"{index}/{count}", "--json", f"{index}.json")

    def reports(self, stem, *arguments):
        flags = [word for flag, kind in REPORTS.items() for word in (flag, f"{stem}.{kind}")]
        done = self.lrcheck(*arguments, *flags, status=2)
        files = [without_times(self.read(f"{stem}.{kind}")) for kind in REPORTS.values()]
        return [done.stdout, done.stderr, *files]

    @unittest.skipUnless(shutil.which("parallel"), "GNU Parallel is absent")
    def test_merging_gives_the_reports_of_one_run(self):
        paths = [self.write("broken.yaml", BROKEN), str(ROOT / "suites")]
        command = [LRCHECK, "run", *paths, "--shard", "{}/3", "--json", "part-{}.json"]
        subprocess.run(
            ["parallel", "-q", *command, ":::", "1", "2", "3"], cwd=self.dir, capture_output=True
        )
        merged = self.reports("merged", "merge", "part-3.json", "part-1.json", "part-2.json")
        for ours, theirs in zip(merged, self.reports("whole", "run", *paths)):
            self.assertEqual(ours.splitlines(), theirs.splitlines())

    def test_more_shards_than_cases(self):
        self.write("s.yaml", "cases: [{grammar: S -> a}]")
        self.shard(2, "run", "s.yaml")
        self.assertEqual(self.json("merge", "1.json", "2.json")["summary"]["passed"], 1)

    def test_only_all_parts_of_one_run_are_merged(self):
        self.write("s.yaml", "cases: [{grammar: S -> a}, {grammar: S -> b}]")
        self.write("t.yaml", "cases: [{grammar: S -> c}, {grammar: S -> d}]")
        self.shard(2, "run", "s.yaml")
        self.lrcheck("run", "t.yaml", "--shard", "2/2", "--json", "other.json")
        self.lrcheck("run", "s.yaml", "--shard", "2/3", "--json", "third.json")
        self.lrcheck("check", ROOT / "grammars" / "expr.cfg", "--json", "check.json")
        second = json.loads(self.read("2.json"))
        self.write("cut.json", self.read("2.json")[:200])
        self.write("later.json", json.dumps({**second, "format": 2}))
        self.write("odd.json", json.dumps({**second, "suites": [{"cases": 3}]}))
        self.write("deep.json", "[" * 100_000)
        for files, shown in [
            ([], "missing 1 shard: 2/2"),
            (["2.json", "1.json"], "repeated shard 1/2"),
            (["other.json"], "different runs"),
            (["third.json"], "shard 2/3"),
            (["check.json"], "not the JSON of"),
            (["cut.json"], "not whole JSON"),
            (["later.json"], "a later lrcheck"),
            (["odd.json"], "cannot merge"),
            (["deep.json"], "too deeply"),
        ]:
            with self.subTest(shown):
                done = self.lrcheck("merge", "1.json", *files, "--junit", "r.xml", status=2)
                self.assertIn(shown, done.stderr)
                self.assertFalse((self.dir / "r.xml").exists())


if __name__ == "__main__":
    unittest.main()
