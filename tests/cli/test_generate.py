"""`lrcheck generate`."""

import itertools
import math
import unittest
from collections import Counter

from harness import CORPUS, CliTest, needs_corpus

EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n"
COMPARISONS = "%nonassoc <\n%left +\nE -> E < E | E + E | n\n"
AWKWARD = r"""%token NUM "a number" null
%%
list: %empty | list item '\n' | list error '\n';
item: NUM | '#' null | '\'' ' ' '"' | '[' item ']' | '*' ':' ',' '{' '\\';
"""


class GenerateTest(CliTest):
    def lines(self, grammar, *arguments):
        path = self.write("g.cfg", grammar)
        return self.lrcheck("generate", path, *arguments).stdout.splitlines()

    def test_covers_every_rule_by_default(self):
        self.assertEqual(self.lines(EXPRESSIONS), ["id", "id + id", "id * id", "( id )"])

    def test_lists_by_length(self):
        self.assertEqual(self.lines("S -> a S b | ε", "--max-length", 5), ["", "a b", "a a b b"])
        brackets = "S -> S S | ( S ) | ε"
        self.assertEqual(len(self.lines(brackets, "--length", 12)), math.comb(12, 6) // 7)
        self.assertEqual(len(self.lines(brackets, "--by", "length")), 20)

    def test_leaves_out_what_precedence_rejects(self):
        allowed = [
            "n " + " ".join(f"{operator} n" for operator in operators)
            for operators in itertools.product("<+", repeat=3)
            if operators.count("<") < 2
        ]
        self.assertCountEqual(self.lines(COMPARISONS, "--length", 7), allowed)
        drawn = Counter(self.lines(COMPARISONS, "--by", "random", "--length", 7, "--count", 800))
        self.assertCountEqual(drawn, allowed)
        self.assertTrue(all(150 < times < 250 for times in drawn.values()), drawn)

    def test_the_seed_names_the_result(self):
        def drawn(seed):
            return self.lines(EXPRESSIONS, "--by", "random", "--near-misses", 5, "--seed", seed)

        self.assertEqual(drawn(1), drawn(1))
        self.assertNotEqual(drawn(1), drawn(2))

    def test_parse_agrees_with_every_line(self):
        grammar = self.write("g.y", AWKWARD)
        flags = ["generate", grammar, "--near-misses", 30]
        made = self.json(*flags, "--format", "lines", "--out", "inputs.txt")
        self.assert_schema(made, "generate")
        parsed = self.json("parse", grammar, "--inputs", "inputs.txt", status=1)["results"]
        self.assertEqual(len(made["near_misses"]), 30)
        for ours, theirs in zip(made["sentences"] + made["near_misses"], parsed, strict=True):
            self.assertEqual(ours["tokens"], theirs["tokens"])
            self.assertEqual(ours.get("error_at"), theirs["parsers"]["lalr1"].get("error_at"))
        last = made["near_misses"][-1]
        table = self.lrcheck(*flags).stdout.splitlines()
        self.assertEqual(table[-1], f"reject\t{last['error_at']}\t{last['input']}")

    def test_run_passes_the_suite_until_the_grammar_changes(self):
        grammar = self.write("grammars/g.y", AWKWARD)
        flags = ["--near-misses", 30, "--format", "suite", "--out", "suites/g.yaml"]
        self.lrcheck("generate", grammar, *flags)
        self.lrcheck("run", "suites/g.yaml")
        self.write(grammar, AWKWARD.replace("'#' null", "null '#'"))
        self.lrcheck("run", "suites/g.yaml", status=1)

    def test_the_suite_reads_a_piped_grammar_as_the_command_did(self):
        flags = ["--start", "T", "--terminals", "ab,c", "--judge", "slr1", "--format", "suite"]
        done = self.lrcheck("generate", "-", *flags, input="  S -> Tc\nT -> abT | c\n")
        self.assertIn("ab c", done.stdout)
        self.lrcheck("run", self.write("s.yaml", done.stdout))

    def test_names_the_rule_that_the_judge_never_uses(self):
        made = self.json("generate", self.write("g.y", "%%\ns: a | b;\na: 'x';\nb: 'x';\n"))
        missed = [(each["rule"], each["impossible"]) for each in made["missed_rules"]]
        self.assertEqual(missed, [(2, True), (4, True)])

    def test_says_where_it_falls_short(self):
        def warning(grammar, *arguments):
            return self.lrcheck("generate", self.write("g.cfg", grammar), *arguments).stderr

        self.assertIn("no sentence of 4 tokens", warning(EXPRESSIONS, "--length", 4))
        self.assertIn("--max-chart", warning(EXPRESSIONS, "--max-length", 30, "--max-chart", 5000))
        self.assertIn("near misses", warning("S -> a S | ε", "--near-misses", 1))
        doubling = "".join(f"A{i} -> A{i + 1} A{i + 1}\n" for i in range(99)) + "A99 -> x\n"
        self.assertIn("too long to write out", warning(doubling))
        ambiguous = "E -> E + E | E * E | a | b"
        flags = ["--by", "random", "--length", 61, "--max-search", 2000]
        self.assertIn("too often", warning(ambiguous, *flags))

    def test_refuses_flags_that_contradict(self):
        grammar = self.write("g.cfg", EXPRESSIONS)
        for flags in (
            ["--by", "coverage", "--length", 3],
            ["--length", 3, "--max-length", 4],
            ["--min-length", 5, "--max-length", 4],
            ["--out", grammar],
            ["--out", "-", "--json", "-"],
        ):
            self.assertEqual(self.lrcheck("generate", grammar, *flags, status=2).stdout, "")
        self.assertEqual(self.read(grammar), EXPRESSIONS)

    @needs_corpus
    def test_covers_the_c_grammar(self):
        made = self.json("generate", CORPUS / "yacc" / "c11-ansi-c.y")
        used = {rule for sentence in made["sentences"] for rule in sentence["analysis"]}
        self.assertEqual(used, {rule["number"] for rule in made["grammar"]["rules"]})


if __name__ == "__main__":
    unittest.main()
