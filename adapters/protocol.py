"""What the built-in adapters share: requests as values, and the loop that answers them.

An adapter that meets something unexpected simply raises. lrcheck takes its death for a crash of
the tool, and shrinks the grammar that caused it.
"""

import json
import subprocess
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

Answer = dict[str, Any]
Analysis = list[int]


@dataclass
class Rule:
    number: int
    head: str
    body: list[str]
    prec: str | None = None


@dataclass
class Level:
    associativity: str
    terminals: list[str]


class Request:
    def __init__(self, message: dict[str, Any]) -> None:
        grammar = message["grammar"]
        self.table: str = message["table"]
        self.inputs: list[list[str]] = message["inputs"]
        self.start: str = grammar["start"]
        self.terminals: list[str] = grammar["terminals"]
        self.nonterminals: list[str] = grammar["nonterminals"]
        self.rules = [Rule(**rule) for rule in grammar["rules"]]
        self.levels = [Level(**level) for level in grammar.get("precedence", [])]

    def precedence_of(self, rule: Rule) -> str | None:
        """The terminal whose precedence Bison gives the rule, if that has any.

        Tools differ in their default, so an adapter names this terminal in every rule.
        """
        last = rule.prec or next((s for s in reversed(rule.body) if s in self.terminals), None)
        return last if any(last in level.terminals for level in self.levels) else None

    def require_associativity(self) -> None:
        if any(level.associativity == "precedence" for level in self.levels):
            raise Unsupported("it has no %precedence")


class Unsupported(Exception):
    """The tool makes no promise about this grammar."""


class ToolError(Exception):
    """A program failed on input that it should take."""


def swapped(symbols: Sequence[str]) -> str:
    """For tools that want terminals in capitals, and nonterminals in small letters."""
    return " ".join(symbols).swapcase()


def run(*command: str, text: str = "", statuses: Sequence[int] = (0,)) -> tuple[str, str]:
    """The output and the errors of a program. lrcheck's time-out covers it."""
    done = subprocess.run(command, input=text, capture_output=True, text=True, errors="replace")
    if done.returncode not in statuses:
        print(done.stderr, file=sys.stderr)
        raise ToolError(f"{command[0]} ended with status {done.returncode}")
    return done.stdout, done.stderr


def parsed(analyses: Sequence[Analysis | None]) -> Answer:
    """The answer where there is no conflict. None stands for a rejected input."""
    results = [{"accepted": rules is not None, "analysis": rules} for rules in analyses]
    return {"conflicts": False, "results": results}


class Adapter:
    def version(self) -> str:
        raise NotImplementedError

    def source(self, request: Request) -> str:
        """The grammar in the tool's own syntax, with how to run the tool on it."""
        raise NotImplementedError

    def prepare(self, request: Request, place: int) -> Callable[[], Answer] | None:
        """Runs the generator on one grammar of a batch. None: it reports conflicts."""
        raise NotImplementedError

    def finish_batch(self) -> None:
        """Comes between preparing all grammars of a batch and asking for their answers."""

    def answer(self, requests: Sequence[Request]) -> list[Answer]:
        pending: list[Callable[[], Answer]] = []
        for place, request in enumerate(requests):
            try:
                pending.append(self.prepare(request, place) or {"conflicts": True}.copy)
            except Unsupported as why:
                pending.append({"unsupported": str(why)}.copy)
        self.finish_batch()
        return [answer() for answer in pending]

    def main(self) -> None:
        if sys.argv[1:] == ["--version"]:
            print(self.version())
        elif sys.argv[1:] == ["--source"]:
            print(self.source(Request(json.load(sys.stdin))), end="")
        else:
            for line in sys.stdin:
                message = json.loads(line)
                batch = isinstance(message, list)
                answers = self.answer([Request(one) for one in (message if batch else [message])])
                print(json.dumps(answers if batch else answers[0]), flush=True)
