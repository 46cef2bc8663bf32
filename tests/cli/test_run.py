"""`run`: every expectation can fail, and says where and why."""

import json
import os
import pty
import subprocess
import textwrap
import unittest

import yaml
from harness import CORPUS, LRCHECK, ROOT, CliTest, needs_corpus
from junitparser import Error, Failure, JUnitXml, Skipped

EXPR = "E -> E + T | T; T -> T * F | F; F -> ( E ) | id"
SUMS = "E -> E + E | id"


def suite(*cases):
    """Each case is a grammar and further lines. The first case's further lines start at line 4."""
    text = "cases:\n"
    for number, (grammar, more) in enumerate(cases, 1):
        text += f"  - name: case {number}\n    grammar: {json.dumps(grammar)}\n"
        text += textwrap.indent(more, "    ") + "\n"
    return text


class Shipped(CliTest):
    def test_suites_pass_and_fit_the_schemas(self):
        result = self.json("run", ROOT / "suites")
        self.assert_schema(result, "run")
        self.assertGreaterEqual(result["summary"]["passed"], 21 + 14)
        self.assertEqual(result["summary"]["skipped"], 0)
        for path in (ROOT / "suites").glob("*.yaml"):
            self.assert_schema(yaml.safe_load(path.read_text()), "suite")

    @needs_corpus
    def test_textbook_classes_come_out_as_recorded(self):
        header, *rows = (CORPUS / "textbook.tsv").read_text().splitlines()
        cases = []
        for row in rows:
            fields = dict(zip(header.split("\t"), row.split("\t")))
            name, rules = fields.pop("name"), yaml.safe_load(fields.pop("rules"))
            heads = {rule[0] for rule in rules}
            case = {"name": name, "grammar": ""}
            for head, *body in rules:
                words = [word if word in heads else f'"{word}"' for word in body]
                case["grammar"] += f"{head} -> {' '.join(words) or 'ε'}\n"
            case["is"] = [kind for kind, holds in fields.items() if holds == "true"]
            case["is_not"] = [kind for kind, holds in fields.items() if holds == "false"]
            if "-lr2-" in name:
                case["class"] = "lr2"
            cases.append(case)
        self.write("textbook.yaml", yaml.safe_dump({"cases": cases}))
        self.assertEqual(self.json("run", "textbook.yaml")["summary"]["passed"], len(rows))


class Expectations(CliTest):
    def failure(self, grammar, more, *shown):
        self.write("s.yaml", suite((grammar, more)))
        output = self.lrcheck("run", "s.yaml", status=1).stdout
        for text in ["s.yaml:4:", "0 passed, 1 failed", *shown]:
            self.assertIn(text, output)

    def test_each_key_fails_on_a_wrong_value(self):
        for more, *shown in [
            ("class: LR(0)", "expected: lr0", "found:    slr1", "E -> T •", "T -> T • * F"),
            ("class: LALR", "found:    slr1", "is: [lalr1]"),
            ("class: none", "found:    slr1"),
            ("is: [ll1]", "first/first"),
            ("is_not: [CLR(1)]", "the grammar is lr1"),
            ("states: {lr1: 23}", "22 states", "Bison counts one more"),
            ("conflicts: {lr0: {shift_reduce: 1}}", "2 shift/reduce conflicts"),
            ("conflicts: {lr0: {reduce_reduce: 1}}", "0 reduce/reduce conflicts"),
            ("conflicts: {ll1: 0}", "4 conflicts"),
            ("first: {E: [id]}", "not listed: ("),
            ("first: {E: ['(', id, ε]}", "not in the set: ε"),
            ("follow: {E: [+, ')']}", "not listed: $"),
            ("leading: {T: [id, '(']}", "not listed: *"),
            ("trailing: {F: [id, '(']}", "not listed: )"),
            ("ambiguous: true", "unambiguous"),
            ("accept: [id + * id]", "id + * id\n", "     ^\n", "expected ( or id"),
            ("accept: [id + x]", "`x` is no terminal"),
            ("reject: [id]", "(E (T (F id)))"),
            ("accept: [{input: id, analysis: [6, 4, 1]}]", "found:    6 4 2", "at step 3"),
            ("accept: [{input: id, analysis: [6, 4, 2, 0]}]", "the parse is over"),
            ("accept: [{input: id, tree: (E (T id))}]", "no rule T -> id"),
            ("accept: [{input: id + id, tree: (E (T (F id)))}]", "another tree"),
            ("accept: [{input: id, parses: 2}]", "found:    1"),
            ("reject: [{input: id +, at: 2}]", "found:    token 3"),
            ("reject: [{input: id +, expected: [id]}]", "not listed: ("),
            ("same_language_as: E -> E + id | id", "only this grammar accepts"),
            ("min_coverage: 60%\naccept: [id]", "50%: 3 of 6", "try `id + id`"),
        ]:
            with self.subTest(more):
                self.failure(EXPR, more, *shown)

    def test_an_unexpected_conflict_comes_with_an_example(self):
        self.failure(SUMS, "is: [lalr1]", "shift/reduce", "ambiguous")
        self.write("s.yaml", suite((SUMS, "accept: [id]")))
        self.assertIn("does not mention the conflicts", self.lrcheck("run", "s.yaml").stdout)

    def test_the_reference_allows_any_tree_and_a_table_only_its_own(self):
        left = "accept: [{input: id+id+id, tree: 'E(E(E(id) + E(id)) + E(id))'}]"
        right = "accept: [{input: id+id+id, tree: '[E [E id] + [E [E id] + [E id]]]'}]"
        self.write("s.yaml", suite((SUMS, left), (SUMS, right), ("%left +\n" + SUMS, left)))
        self.lrcheck("run", "s.yaml")
        self.failure(SUMS, left + "\njudge: lalr1", "another tree")

    def test_what_is_undecided_never_passes(self):
        for claim in ["true", "false"]:
            self.write("s.yaml", suite(("S -> x S x | x", f"ambiguous: {claim}")))
            summary = self.json("run", "s.yaml", status=1)["summary"]
            self.assertEqual((summary["passed"], summary["skipped"]), (0, 1))

    def test_inputs_are_the_text_as_typed(self):
        grammar = "S -> null | no | 010 | 1.0 | ε"
        more = 'terminals: [null, no, 010, 1.0]\naccept: [null, no, 010, 1.0, ""]\nreject: [8, 1]'
        self.write("s.yaml", suite((grammar, more)))
        self.lrcheck("run", "s.yaml")

    def test_anchors_merge_keys_and_a_tree_as_lists(self):
        tree = "[E, [T, [F, '(', [E, [T, [F, id]]], ')']]]"
        case = f"  - <<: *d\n    accept: [{{input: (id), tree: {tree}}}]\n"
        self.write("s.yaml", f"defaults: &d {{grammar: {EXPR}}}\ncases:\n{case}")
        self.lrcheck("run", "s.yaml")
        self.write("s.yaml", self.read("s.yaml").replace("cases:", "casse: &c"))
        self.assertIn("did you mean `cases`", self.lrcheck("run", "s.yaml", status=2).stderr)

    def test_skip_and_filter(self):
        self.write("s.yaml", suite((EXPR, "class: lr0\nskip: later"), (EXPR, ""), (EXPR, "")))
        self.assertIn("2 passed, 0 failed, 1 skipped", self.lrcheck("run", "s.yaml").stdout)
        self.assertIn("1 passed, 0 failed, 0", self.lrcheck("run", ".", "--filter", "e 2").stdout)
        self.assertIn("2 passed", self.lrcheck("run", ".", "--filter", "s/*[23]").stdout)

    def test_results_do_not_depend_on_jobs(self):
        outputs = {
            self.lrcheck("run", ROOT / "suites" / "courses.yaml", "--jobs", n).stdout
            for n in (1, 5)
        }
        self.assertEqual(len(outputs), 1)


class BadInput(CliTest):
    def test_a_bad_case_is_located_and_the_others_run(self):
        for more, *shown in [
            ("acept: [id]", "s.yaml:4:5", "did you mean `accept`"),
            ("class: lr0\nclass: slr1", "s.yaml:5:5", "repeated key"),
            ("class: larl1", "s.yaml:4:12", "did you mean `lalr1`"),
            ("class: ll1", "s.yaml:4:12", "is: [ll1]"),
            ("file: g.y", "s.yaml:2:5", "both"),
            ("states: {lr0: many}", "s.yaml:4:19", "whole number"),
            ("first: {X: [a]}", "s.yaml:4:13", "no nonterminal `X`"),
            ("accept: [{input: id, at: 1}]", "s.yaml:4:26", "unknown key `at`"),
            ("accept:\n  - [ id ]", "s.yaml:5:9", "quotes"),
            ("accept:\n  - ! id", "s.yaml:5:9", "quotes"),
            ("accept:\n  - # id", "s.yaml:5:", "comment"),
            ("accept_files: none/*.c", "s.yaml:4:19", "no file matches"),
            ("same_language_as: gone.y", "s.yaml:4:23", "gone.y"),
            ("min_coverage: 1.5", "s.yaml:4:19", "80%"),
        ]:
            with self.subTest(more):
                self.write("s.yaml", suite((EXPR, more), (EXPR, "class: slr1")))
                done = self.lrcheck("run", "s.yaml", "--junit", "r.xml", status=2)
                self.assertIn("1 passed, 0 failed, 0 skipped, 1 error", done.stdout)
                for text in shown:
                    self.assertIn(text, done.stderr)
                self.assertIn(shown[0], self.read("r.xml"))

    def test_a_bad_file_is_reported_and_the_others_run(self):
        self.write("good.yaml", suite((EXPR, "")))
        for text, shown in [
            ("cases:\n  - grammar: 'S -> a\n", "bad.yaml:2:14"),
            ("cases:\n\t- grammar: S -> a\n", "tab"),
            ("case:\n  - grammar: S -> a\n", "did you mean `cases`"),
            ("version: 2\ncases: []\n", "version"),
            ("", "no cases"),
            ("cases:\n  - grammar: >\n      S -> a B\n      B -> b\n", "`grammar: |`"),
            ("cases:\n  - grammar: |\n      S -> a S\n", "bad.yaml:3:"),
        ]:
            with self.subTest(text):
                self.write("bad.yaml", text)
                done = self.lrcheck("run", ".", "--html", "r.html", status=2)
                self.assertIn(shown, done.stderr)
                self.assertIn("1 passed", done.stdout)
                self.assertIn("bad.yaml", self.read("r.html"))

    def test_a_run_without_cases_is_an_error(self):
        for arguments in [["."], ["gone.yaml"], [ROOT / "suites", "--filter", "no such case"]]:
            self.assertEqual(self.json("run", *arguments, status=2)["summary"]["errors"], 1)

    def test_a_suite_as_people_save_it(self):
        text = "cases:\n  - name: café\n    grammar: |\n      S -> a S | b\n    accept: [“a b”]"
        for encoding in ["utf-8-sig", "utf-16", "cp1252"]:
            saved = text.replace("\n", "\r\n").replace("  - ", "\xa0\xa0-\xa0").encode(encoding)
            self.write("mes tests é/s.yaml", saved)
            case = self.json("run", "mes tests é")["suites"][0]["cases"][0]
            self.assertEqual((case["name"], case["inputs"][0]["tokens"]), ("café", ["a", "b"]))


class Reports(CliTest):
    def test_junit_is_read_whatever_the_names(self):
        name = '"<a> & \\e[31m \\uFFFE ]]>"'
        cases = ["class: lr0", "class: slr1\n    is: [ll1]", "clas: x", "skip: later"]
        text = "".join(f"  - name: {name}\n    grammar: S -> a\n    {more}\n" for more in cases)
        self.write("s.yaml", "cases:\n" + text)
        done = self.lrcheck("run", "s.yaml", "--junit", "out/r.xml", status=2)
        self.assertNotIn("\x1b", done.stdout + done.stderr)
        (parsed,) = JUnitXml.fromfile(str(self.dir / "out/r.xml"))
        self.assertEqual(
            (parsed.tests, parsed.failures, parsed.errors, parsed.skipped), (4, 1, 1, 1)
        )
        self.assertEqual(len({case.name for case in parsed}), 4)
        outcomes = [outcome for case in parsed for outcome in case.result]
        self.assertEqual([type(each) for each in outcomes], [Failure, Error, Skipped])
        self.assertTrue(all(each.message and each.text for each in outcomes))

    def test_annotations_and_lcov_name_the_lines(self):
        self.write("g.y", "%%\ns: 'a'\n | 'b' | 'c'\n | 'd';\n")
        self.write("s.yaml", "cases:\n  - file: g.y\n    accept: [a, b, a, '%']\n")
        done = self.lrcheck("run", "s.yaml", "--format", "github", "--lcov", "c.info", status=1)
        self.assertIn(
            "::error file=s.yaml,line=3,col=23,title=g.y::`%25` is rejected%0A", done.stdout
        )
        record = self.read("c.info").split()
        for line in ["SF:g.y", "DA:2,2", "DA:3,1", "DA:4,0", "BRDA:3,0,1,0", "LH:2", "BRH:2"]:
            self.assertIn(line, record)
        listed = self.lrcheck("run", "s.yaml", "--coverage", status=1).stdout
        self.assertIn("g.y:4: no input uses rule 4", listed)

    def test_colour_only_on_a_terminal_and_without_no_color(self):
        self.write("s.yaml", suite((EXPR, "")))
        for no_color, coloured in [("", True), ("1", False)]:
            ours, theirs = pty.openpty()
            environment = {**os.environ, "TERM": "xterm", "NO_COLOR": no_color}
            subprocess.run([LRCHECK, "run", self.dir], stdout=theirs, env=environment, check=True)
            self.assertEqual(b"\x1b[" in os.read(ours, 4096), coloured)
            os.close(ours)
            os.close(theirs)
        self.assertNotIn("\x1b", self.lrcheck("run", "s.yaml").stdout)


if __name__ == "__main__":
    unittest.main()
