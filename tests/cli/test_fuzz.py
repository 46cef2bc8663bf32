"""`lrcheck fuzz` against planted faults, misbehaving children and the real tools."""

import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import time
import unittest
import xml.etree.ElementTree as ElementTree
from importlib.util import find_spec
from pathlib import Path

from harness import LRCHECK, ROOT, CliTest
from planted_generator import FAULTS

HERE = Path(__file__).resolve().parent

# The sound generator, but for grammars with an empty rule it first does something else.
MISCHIEF = """
import json, os, subprocess, sys, tempfile, time
sys.path.insert(0, {here!r})
from planted_generator import answer
print(os.getpid(), file=open("pids", "a"), flush=True)
def hang():
    tempfile.mkstemp()
    print(subprocess.Popen(["sleep", "600"]).pid, file=open("pids", "a"), flush=True)
    open("hanging", "w")
    time.sleep(600)
for count, line in enumerate(sys.stdin):
    request = json.loads(line)
    reply = answer(request)
    if any(not rule["body"] for rule in request["grammar"]["rules"]):
        {mischief}
    print(json.dumps(reply), flush=True)
"""


def planted(*faults):
    return shlex.join([sys.executable, "-B", str(HERE / "planted_generator.py"), *faults])


def rules_of(finding):
    return sorted(" ".join([r["head"], "->", *r["body"]]) for r in finding["grammar"]["rules"])


def installed(tool):
    return find_spec(tool) if tool in ("ply", "lark") else shutil.which(tool)


class FuzzTest(CliTest):
    def setUp(self):
        super().setUp()
        (self.dir / "tmp").mkdir()
        self.env = {**os.environ, "TMPDIR": str(self.dir / "tmp")}

    def fuzz(self, *flags, status=1):
        result = self.json("fuzz", "--out=out", *flags, status=status, env=self.env)
        self.assert_nothing_left()
        return result

    def assert_nothing_left(self):
        self.assertEqual(list((self.dir / "tmp").iterdir()), [])
        for pid in self.read("pids").split() if (self.dir / "pids").exists() else []:
            stat = Path(f"/proc/{pid}/stat")
            self.wait_for(lambda: not stat.exists() or ") Z" in stat.read_text())

    def wait_for(self, condition):
        deadline = time.monotonic() + 120
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)

    def mischief(self, statement):
        self.write("generator.py", MISCHIEF.format(here=str(HERE), mischief=statement))
        return f"--command={shlex.quote(sys.executable)} -B generator.py"


class PlantedFaults(FuzzTest):
    def test_each_is_found_and_shrunk(self):
        for fault in list(FAULTS)[:: 5 if os.environ.get("LRCHECK_SANITIZED") else 1]:
            with self.subTest(fault):
                flags = ["--command", planted(fault), "--table", FAULTS[fault], "--fail-fast"]
                (finding,) = self.fuzz(*flags)["findings"]
                self.assertLessEqual(len(finding["grammar"]["rules"]), 8)
                self.lrcheck("run", finding["reproducer"])

    def test_the_sound_generator_is_never_blamed(self):
        tables = "--table=lr0,slr1,lalr1,ielr1,lr1,ll1"
        result = self.fuzz("--command", planted(), tables, status=0)
        self.assertEqual((result["grammars"], result["skipped"]), (500, 0))
        self.assertFalse((self.dir / "out").exists())

    def test_a_finding_replays_until_it_is_fixed(self):
        result = self.fuzz("--command", planted("accepts-early"), "--grammars=30")
        self.assert_schema(result, "fuzz")
        (finding,) = result["findings"]
        self.assertEqual((finding["kind"], finding["symptom"]), ("verdict", "false-acceptance"))
        self.assertGreater(finding["grammars"], 1)
        self.assertEqual(json.loads(self.read(finding["source"]))["inputs"], [finding["input"]])
        replay = ["--replay", finding["reproducer"]]
        again = self.fuzz(*replay, "--command", planted("accepts-early"))
        self.assertEqual(again["findings"][0]["grammar"], finding["grammar"])
        self.fuzz(*replay, "--command", planted(), status=0)
        self.assertIn("never taken", self.lrcheck("fuzz", *replay, status=2).stderr)


class Campaigns(FuzzTest):
    def test_jobs_and_shards_change_nothing(self):
        flags = ["--command", planted("accepts-early", "misses-reduce-reduce"), "--grammars=40"]
        whole = self.fuzz(*flags, "--html=whole.html", "--junit=whole.xml")
        self.assertEqual({f["kind"] for f in whole["findings"]}, {"conflicts", "verdict"})
        saved = self.read("out/finding-1.txt")
        self.assertEqual(self.fuzz(*flags, "--jobs=3"), whole)
        for i in (1, 2):
            self.write(f"{i}.json", json.dumps(self.fuzz(*flags, f"--shard={i}/2")))
        shutil.rmtree(self.dir / "out")
        merged = self.json("merge", "2.json", "1.json", "--html=m.html", "--junit=m.xml", status=1)
        self.assertEqual(merged, whole)
        self.assertEqual(self.read("m.html"), self.read("whole.html"))
        self.assertEqual(self.read("m.xml"), self.read("whole.xml"))
        self.assertEqual(self.read("out/finding-1.txt"), saved)
        self.assertEqual(len(ElementTree.parse(self.dir / "m.xml").findall(".//failure")), 2)

    def test_own_tables_hold(self):
        for flags in ([], ["--precedence"], ["--table=lr2"]):
            result = self.fuzz("--target=self", "--grammars=600", *flags, status=0)
            self.assertEqual(result["mix"]["precedence"] > 0, "--precedence" in flags)

    def test_time_ends_a_campaign_without_a_count(self):
        result = self.fuzz("--target=self", "--time=1s", "--jobs=1", status=0)
        self.assertEqual(result["end"], "finished")

    def test_a_signal_keeps_what_was_found(self):
        command = self.mischief("reply['conflicts'] = True; count >= 12 and hang()")
        for number in (signal.SIGINT, signal.SIGTERM):
            (self.dir / "hanging").unlink(missing_ok=True)
            flags = ["fuzz", command, "--timeout=10m", "--out=out", "--json=-"]
            with subprocess.Popen(
                [LRCHECK, *flags], cwd=self.dir, env=self.env, stdout=subprocess.PIPE
            ) as child:
                self.wait_for((self.dir / "hanging").exists)
                child.send_signal(number)
                result = json.load(child.stdout)
            self.assertEqual((child.returncode, result["end"]), (130, "interrupted"))
            self.lrcheck("run", result["findings"][0]["reproducer"])
            self.assert_nothing_left()

    def test_files_of_an_earlier_run_are_named_and_kept(self):
        for name in ("finding-1.yaml", "finding-2.yaml", "notes.txt"):
            self.write(f"out/{name}", "old")
        flags = ["--command", planted("accepts-early"), "--fail-fast", "--out=out"]
        summary = self.lrcheck("fuzz", *flags, status=1).stdout
        self.assertRegex(summary, "Not from this run.*: out/finding-2.yaml\n")
        self.assertEqual(self.read("out/finding-2.yaml"), "old")

    def test_a_folder_that_cannot_be_made_loses_no_report(self):
        self.write("out", "a file")
        result = self.fuzz("--command", planted("accepts-early"), "--fail-fast", status=2)
        self.assertEqual(len(result["findings"]), 1)


class BadChildren(FuzzTest):
    def test_breakdowns_are_findings(self):
        for statement, kind, symptom in [
            ("raise KeyError('<b>\\x1b[2J')", "crash", "crash"),
            ("reply = {'conflicts': 'no'}", "crash", "nonsense"),
            ("print('[' * 100000)", "crash", "nonsense"),
            ("while True: print('x' * 100000, end='')", "crash", "flood"),
            ("hang()", "timeout", "timeout"),
        ]:
            with self.subTest(statement):
                flags = ["--fail-fast", "--timeout=4s", "--html=page.html"]
                (finding,) = self.fuzz(self.mischief(statement), *flags)["findings"]
                self.assertEqual((finding["kind"], finding["symptom"]), (kind, symptom))
                self.assertEqual(rules_of(finding), ["S ->"])
                self.assertNotRegex(self.read("page.html"), "<b>|\x1b")

    def test_a_surplus_line_is_nonsense_and_no_fault_of_the_table(self):
        for pause in (0, 0.05):
            command = self.mischief(f"print(json.dumps(reply), flush=True); time.sleep({pause})")
            (finding,) = self.fuzz(command, "--grammars=8")["findings"]
            self.assertEqual((finding["symptom"], rules_of(finding)), ("nonsense", ["S ->"]))
            self.fuzz(command, "--replay", finding["reproducer"])

    def test_parting_words_are_no_surplus(self):
        command = planted("accepts-early") + "; echo done"
        (finding,) = self.fuzz("--command", command, "--fail-fast")["findings"]
        self.assertEqual(finding["symptom"], "false-acceptance")

    def test_a_fault_that_needs_earlier_requests_says_so(self):
        stateful = self.mischief("reply['conflicts'] |= count > 0")
        for command in (stateful, "--command=head -n1 | " + planted()):
            (finding,) = self.fuzz(command, "--fail-fast")["findings"]
            self.assertEqual(finding["state"], "unrepeatable")
            self.assertIn("earlier requests", self.read("out/finding-1.txt").splitlines()[0])

    def test_a_crash_on_an_input_is_traced_to_it(self):
        command = self.mischief("assert all(len(tokens) < 3 for tokens in request['inputs'])")
        (finding,) = self.fuzz(command, "--fail-fast")["findings"]
        self.assertEqual([len(tokens) for tokens in finding["inputs"]], [3])

    def test_one_that_cannot_answer_is_an_error(self):
        cases = {"no-such-program": "not found", "yes hello": "`hello`", "true": "status 0"}
        for command, words in cases.items():
            self.assertIn(words, self.lrcheck("fuzz", "--command", command, status=2).stderr)

    def test_skips_are_counted_and_never_a_pass(self):
        result = self.fuzz(self.mischief("reply = {'unsupported': 'ε'}"), "--grammars=20", status=0)
        self.assertEqual(result["skip_reasons"], {"ε": result["skipped"]})
        self.assertEqual(result["mix"]["empty-rule"], 0)
        self.assertEqual(len(self.read("pids").split()), 1)
        refuser = """while read -r line; do echo '{"unsupported": "no"}'; done"""
        self.assertEqual(self.fuzz("--command", refuser, "--grammars=5", status=2)["skipped"], 5)

    def test_bad_usage(self):
        for flags, words in [
            ([], "either --target"),
            (["--target=yak"], "bison"),
            (["--target=lark", "--table=lr1"], "its tables are lalr1"),
            (["--target=self", "--table=operator-precedence"], "LR tables and ll1"),
            (["--target=self", "--time=soon"], "30s"),
        ]:
            self.assertIn(words, self.lrcheck("fuzz", *flags, status=2).stderr)


class RealTools(FuzzTest):
    def test_a_missing_tool_names_its_package(self):
        done = self.lrcheck("fuzz", "--target=menhir", status=2, env={"PATH": str(self.dir)})
        self.assertIn("apt-get install menhir", done.stderr)

    def test_each_agrees_on_a_textbook_grammar(self):
        case = "- {grammar: '%s', accept: [id + id * id, ( id )], reject: [id +, id id, '']}\n"
        layered = "E -> E + T | T\n\n  T -> T * F | F\n\n  F -> ( E ) | id"
        grammars = [layered, "E -> E + E | E * E | ( E ) | id"]
        self.write("suite.yaml", "cases:\n" + "".join(case % grammar for grammar in grammars))
        for tool in ("bison", "byacc", "lemon", "menhir", "ply", "lark", "jison"):
            with self.subTest(tool):
                if not installed(tool):
                    self.skipTest(f"{tool} is not installed")
                flags = ["--target", tool, "--replay=suite.yaml", "--timeout=5m"]
                result = self.fuzz(*flags, status=0)
                self.assertEqual((result["grammars"], result["inputs"]), (2, 5))

    @unittest.skipUnless(installed("bison"), "bison is not installed")
    def test_a_batch_of_parsers_is_compiled_as_one(self):
        flags = ["--grammars=10", "--precedence", "--timeout=5m"]
        self.assertGreater(self.fuzz("--target=bison", *flags, status=0)["inputs"], 50)

    @unittest.skipUnless(installed("jison"), "jison is not installed")
    def test_jisons_false_conflict_is_found_unaided(self):
        result = self.fuzz("--target=jison", "--fail-fast", "--timeout=5m", status=None)
        if result["target"]["version"] != "0.4.17":
            self.skipTest("the fault is that of jison 0.4.17")
        (finding,) = result["findings"]
        self.assertEqual((finding["symptom"], len(rules_of(finding))), ("false-conflict", 3))
        env = {**os.environ, "NODE_PATH": "/usr/share/nodejs"}
        command = ["jison", finding["source"]]
        alone = subprocess.run(command, cwd=self.dir, env=env, capture_output=True)
        self.assertIn(b"Conflict in grammar", alone.stdout + alone.stderr)
        self.fuzz("--replay", finding["reproducer"], "--timeout=5m")

    @unittest.skipUnless(installed("ply"), "ply is not installed")
    def test_the_adapter_in_the_manual_works(self):
        page = (ROOT / "docs" / "fuzzing.md").read_text(encoding="utf-8")
        (adapter,) = re.findall(r"```python\n(.*?)```", page, re.S)
        self.assertLessEqual(len(adapter.splitlines()), 30)
        command = shlex.join([sys.executable, self.write("adapter.py", adapter)])
        self.write("suite.yaml", "cases: {grammar: S -> a S b | ε, accept: a b, reject: a}")
        result = self.fuzz("--command", command, "--replay=suite.yaml", status=0)
        self.assertEqual(result["inputs"], 2)
        self.write("suite.yaml", "cases: {grammar: S -> S S | a}")
        self.fuzz("--command", command, "--replay=suite.yaml", status=0)


if __name__ == "__main__":
    unittest.main()
