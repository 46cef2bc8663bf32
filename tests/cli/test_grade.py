"""`lrcheck grade`: submissions, reports, and what a submission must not be able to do."""

import csv
import json
import os
import shutil
import unittest
import xml.etree.ElementTree as ElementTree

from harness import ROOT, CliTest

HOMEWORK = ROOT / "suites" / "homework"
SAMPLE = [HOMEWORK / "assignment.yaml", HOMEWORK / "submissions"]
SMALL = """\
assignment: Quiz
grammar: S -> a S | b
questions:
  - {id: q1, ask: class, points: 2}
  - {id: q2, ask: first, points: 3, visibility: hidden}
"""
RIGHT = "q1: LR(0)\nq2: {S: [a, b]}\n"
TABLE = ",a,b,$,S\n0,s2,s3,,1\n1,,,acc\n2,s2,s3,,4\n3,,,r2\n4,,,r1\n"
TRACE = "0,ab$,s2\n0a2,b$,s3\n0a2b3,$,r2\n0a2S4,$,r1\n0S1,$,acc\n"


def marks(student):
    return {question["id"]: question for question in student["questions"]}


class GradeTest(CliTest):
    def grade(self, *arguments, assignment=SMALL):
        self.write("quiz.yaml", assignment)
        result = self.json("grade", "quiz.yaml", *arguments)
        return {student["name"]: student for student in result["students"]}

    def scores(self, *arguments):
        return {name: student["score"] for name, student in self.grade(*arguments).items()}

    def test_the_sample(self):
        result = self.json("grade", *SAMPLE)
        self.assert_schema(result, "grade")
        ada, ben, cleo, dev = result["students"]
        self.assertEqual((ada["score"], ada["max_score"]), (100, 100))
        self.assertEqual(marks(ben)["q1"]["counterexample"], ["b"])
        for question, words in [
            ("q2", "closure is left unfinished"),
            ("q3", "lr0 given for slr1"),
            ("q5", "leftmost"),
            ("q6", "not SLR(1)"),
        ]:
            self.assertIn(words, marks(ben)[question]["feedback"])
        # One slip costs a tenth of the table, and nothing of the trace that follows it.
        self.assertEqual(cleo["score"], 99)
        self.assertIn("your own table", marks(cleo)["q4"]["feedback"])
        self.assertEqual([marks(dev)[q]["status"] for q in ("q2", "q3")], ["missing", "unreadable"])

    def test_the_sample_follows_its_schema(self):
        try:
            import yaml
        except ImportError:
            self.skipTest("PyYAML is absent")
        self.assert_schema(yaml.safe_load(SAMPLE[0].read_text(encoding="utf-8")), "assignment")

    def test_the_key_is_right_and_the_template_is_blank(self):
        self.lrcheck("grade", SAMPLE[0], "--key", "key", "--template", "blank")
        self.assertEqual(self.json("grade", SAMPLE[0], "key")["students"][0]["score"], 100)
        blank = self.json("grade", SAMPLE[0], "blank")["students"][0]
        self.assertEqual({question["status"] for question in blank["questions"]}, {"missing"})

    def test_what_show_prints_is_right(self):
        self.write("g.cfg", "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n")
        tables = ["lr0", "lalr1", "lr1", "lr2", "ll1", "operator-precedence"]
        questions = "".join(f"- {{id: {name}, ask: table, table: {name}}}\n" for name in tables)
        for form in ["text", "csv", "markdown"]:
            for name in tables:
                shown = self.lrcheck("show", "g.cfg", "--table", name, "--format", form)
                self.write(f"class/{form}/{name}.txt", shown.stdout)
        students = self.grade("class", assignment="file: g.cfg\nquestions:\n" + questions)
        for form, student in students.items():
            for question in student["questions"]:
                self.assertEqual(question["feedback"], "Correct.", (form, question["id"]))

    def test_folders_and_yaml_files(self):
        self.write("class/Zoë B/Q1.TXT", "lr0".encode("utf-16"))
        self.write("class/Zoë B/work/hw_q2.txt", "FIRST(S)\u00a0= {a, b}\r\n")
        self.write("class/al.yaml", RIGHT)
        self.write("class/bo/answers.yml", "q1: slr1\n")
        self.write("class/.DS_Store", b"\0\0")
        self.assertEqual(self.scores("class"), {"Zoë B": 5, "al": 5, "bo": 1.5})
        self.assertEqual(self.scores("class/Zoë B/"), {"Zoë B": 5})
        self.assertEqual(self.scores("class/bo", "class/al.yaml"), {"al": 5, "bo": 1.5})
        (self.dir / "nothing").mkdir()
        self.assertEqual(self.scores("nothing", "--student", "cy"), {"cy": 0})
        self.lrcheck("grade", "quiz.yaml", "nothing", status=2)

    def test_canvas_and_moodle(self):
        self.write("canvas/doejane_LATE_11_501_q1.txt", "slr1")
        self.write("canvas/doejane_LATE_11_1502_q1-1.txt", "lr0")
        self.write("canvas/doejane_12_503_answers.yaml", RIGHT)
        students = self.grade("canvas")
        self.assertEqual(
            [(name, one["score"], one["late"]) for name, one in students.items()],
            [("doejane (11)", 2, True), ("doejane (12)", 5, False)],
        )
        self.write("moodle/Jo van Dam_7_assignsubmission_file/q1.txt", "lr0")
        self.write("moodle/Li Wu_8_assignsubmission_file_q2.txt", "S: a b")
        self.assertEqual(self.scores("moodle"), {"Jo van Dam": 2, "Li Wu": 3})

    def test_a_bad_file_marks_one_answer(self):
        self.write("secret.txt", "lr0")
        self.write("class/greek/q2.txt", "S: a b ε".encode("cp1253"))
        self.write("class/binary/q1.txt", b"%PDF-1.4\0\1\2")
        self.write("class/huge/q1.txt", "x" * 5_000_000)
        self.write("class/empty/q1.txt", "")
        self.write("class/star.yaml", "q1: [*, lr0]\nq2:\n  S: a b\n")
        for name in ["binary", "huge", "empty", "link", "pipe"]:
            self.write(f"class/{name}/q2.txt", "S: a b")
        (self.dir / "class/link/q1.txt").symlink_to("../../secret.txt")
        os.mkfifo(self.dir / "class/pipe/q1.txt")
        levels = [f"a{i}: &a{i} [{', '.join([f'*a{i - 1}'] * 9)}]" for i in range(1, 12)]
        self.write("class/bomb.yaml", "\n".join(["a0: &a0 x", *levels, "q1: *a11", "q2: S = a b"]))
        self.write("outside.yaml", RIGHT)
        (self.dir / "class/copy.yaml").symlink_to("../outside.yaml")
        students = self.grade("class")
        self.assertIn("UTF-8", marks(students["greek"])["q2"]["feedback"])
        for name, status, cause, score in [
            ("binary", "unreadable", "PDF", 3),
            ("huge", "unreadable", "--max-file-size", 3),
            ("empty", "missing", "empty", 3),
            ("link", "unreadable", "link", 3),
            ("pipe", "unreadable", "regular", 3),
            ("star", "unreadable", "star.yaml:1", 3),
            ("bomb", "unreadable", "bomb.yaml", 3),
            ("copy", "unreadable", "link", 0),
        ]:
            mark = marks(students[name])["q1"]
            self.assertEqual((mark["status"], students[name]["score"]), (status, score), name)
            self.assertIn(cause, mark["feedback"])
            self.assertEqual(mark["review"], status == "unreadable")

    def test_a_trace_may_follow_the_students_own_table(self):
        quiz = (
            "grammar: S -> a S | b\ntable: slr1\n%squestions:\n"
            "- {id: t, ask: table}\n- {id: r, ask: trace, input: ab, points: 10}\n"
        )
        self.write("class/follows/t.csv", TABLE.replace("3,,,r2", "3,,,acc"))
        self.write("class/follows/r.csv", "0,ab$,s2\n0a2,b$,s3\n0a2b3,$,acc\n")
        self.write("class/lucky/t.csv", TABLE)
        self.write("class/lucky/r.csv", "0,ab$,s2\n0a2,b$,s3\n0a2b3,$,acc\n")
        self.write("class/quits/t.csv", TABLE.replace("0,s2", "0,"))
        self.write("class/quits/r.csv", "0,ab$,error\n")
        self.write("class/right/t.csv", TABLE.replace("0,s2", "0,"))
        self.write("class/right/r.csv", TRACE)
        for setting, follows in [("", 10), ("own_table_credit: 0\n", 4)]:
            students = self.grade("class", assignment=quiz % setting)
            scores = {name: marks(student)["r"]["score"] for name, student in students.items()}
            self.assertLessEqual(scores.pop("quits"), 4)
            self.assertEqual(scores, {"follows": follows, "lucky": 4, "right": 10})

    def test_reports_of_a_class(self):
        self.write("class/=1+1.yaml", RIGHT)
        self.write("class/<b>ö.yaml", "q1: slr1\nq2: 'S: <script>'\n")
        outputs = ["--csv", "book.csv", "--html", "pages", "--gradescope", "gs", "--junit", "j.xml"]
        self.grade("class", *outputs)
        with open(self.dir / "book.csv", encoding="utf-8-sig", newline="") as book:
            rows = [(row["name"], row["score"], row["review"]) for row in csv.DictReader(book)]
        self.assertEqual(rows, [("<b>ö", "1.5", "q2"), ("'=1+1", "5", "")])
        self.assertEqual(len(ElementTree.parse(self.dir / "j.xml").findall(".//testcase")), 4)
        self.assertEqual(len(list((self.dir / "gs").glob("*.json"))), 2)
        overview = self.read("pages/index.html")
        self.assertIn("&lt;script&gt;", overview)
        self.assertNotIn("<b>", overview)
        pages = sorted((self.dir / "pages/students").iterdir())
        self.assertEqual(["=1+1" in page.read_text() for page in pages].count(True), 1)
        self.assertFalse(any("FIRST" in page.read_text() for page in pages))

    def test_reports_of_one_student(self):
        arguments = ["--gradescope", "results.json", "--html", "page.html"]
        self.lrcheck("grade", SAMPLE[0], SAMPLE[1] / "dev", *arguments)
        results = json.loads(self.read("results.json"))
        self.assertEqual({results["output_format"], results["test_output_format"]}, {"text"})
        self.assertEqual(results["score"], sum(test["score"] for test in results["tests"]))
        self.assertEqual(results["tests"][5]["visibility"], "after_due_date")
        self.assertEqual([test["status"] for test in results["tests"][3:5]], ["failed", "passed"])
        page = self.read("page.html")
        self.assertIn("FOLLOW(M) =", page)
        self.assertNotIn("FIRST(M)", page)

    def test_jobs_and_shards_give_the_same_reports(self):
        shutil.copytree(SAMPLE[1], self.dir / "class")

        def outputs(folder):
            names = {"json": "r.json", "csv": "r.csv", "html": "pages", "gradescope": "gs"}
            return [f"--{flag}={folder}/{name}" for flag, name in names.items()]

        def files(folder):
            paths = (self.dir / folder).rglob("*.*")
            return {path.relative_to(self.dir / folder): path.read_bytes() for path in paths}

        self.lrcheck("grade", SAMPLE[0], "class", "--jobs", 1, *outputs("whole"))
        for index in (1, 2, 3):
            shard = ["--shard", f"{index}/3", "--json", f"{index}.json", "--jobs", 2]
            self.lrcheck("grade", SAMPLE[0], "class", *shard)
        self.lrcheck("merge", "3.json", "1.json", "2.json", *outputs("merged"))
        self.assertEqual(files("merged"), files("whole"))

    def test_all_faults_of_an_assignment_are_located(self):
        self.write("bad.yaml", "grammar: S -> a\nquestions:\n- {id: a, ask: x}\n- {id: b, x: y}")
        errors = self.lrcheck("grade", "bad.yaml", "--key", "key", status=2).stderr
        self.assertIn("bad.yaml:3:16", errors)
        self.assertIn("bad.yaml:4:11", errors)
        self.assertFalse((self.dir / "key").exists())


if __name__ == "__main__":
    unittest.main()
