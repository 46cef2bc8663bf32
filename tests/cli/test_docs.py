"""The manual's examples run, and its links and limits are true.

In a `console` block each `$ ` line is run in a copy of the tree's samples, and what follows it must
be its output, where a line `...` stands for any lines. A `yaml` block that starts with
`# <name>.yaml` is saved under that name first.
"""

import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from harness import LRCHECK, ROOT, CliTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def pattern_of(shown):
    lines = [line.rstrip() for line in shown.strip("\n").splitlines()]
    return "".join(
        r"(.*\n)*?" if line.strip() == "..." else re.escape(line) + "\n" for line in lines
    )


class Manual(CliTest):
    def run_example(self, folder, command, shown):
        path = f"{Path(LRCHECK).parent}{os.pathsep}{os.environ['PATH']}"
        done = subprocess.run(
            ["bash", "-c", command],
            cwd=folder,
            env={**os.environ, "PATH": path},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        output = "".join(line.rstrip() + "\n" for line in done.stdout.strip("\n").splitlines())
        self.assertTrue(
            re.fullmatch(pattern_of(shown), output), f"shown:\n{shown}\nfound:\n{output}"
        )
        if done.returncode > 1:
            self.assertIn("error", shown, output)

    def test_examples(self):
        commands = 0
        for page in PAGES:
            folder = self.dir / page.stem
            for samples in ["suites", "grammars", "adapters"]:
                shutil.copytree(ROOT / samples, folder / samples)
            for language, block in BLOCK.findall(page.read_text()):
                if language == "yaml" and (named := re.match(r"# (\S+\.yaml)\n", block)):
                    self.write(folder / named[1], block)
                if language != "console":
                    continue
                for example in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
                    command, _, shown = example.partition("\n")
                    commands += 1
                    with self.subTest(page=page.name, command=command):
                        self.run_example(folder, command, shown)
        self.assertGreater(commands, len(PAGES))

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!https?:)([^)#\s]+)", BLOCK.sub("", page.read_text())):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")

    def test_the_limits_are_those_of_the_program(self):
        page = (ROOT / "docs" / "limits.md").read_text()
        listed = self.lrcheck("check", "--help").stdout.partition("Limits")[2]
        for flag, text in re.findall(
            r"(--max-[a-z-]+) N(.*?)(?=--max-|Example)", listed, re.DOTALL
        ):
            for default in re.findall(r": (\d+) ", text):
                self.assertRegex(page, f"`{flag}`.*\\| {int(default):,} ")


if __name__ == "__main__":
    unittest.main()
