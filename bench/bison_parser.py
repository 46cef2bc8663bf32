"""Runs the tables in a C parser that Bison wrote, to check a witness without lrcheck."""

import re
from dataclasses import dataclass
from pathlib import Path

ARRAYS = ("pact", "defact", "pgoto", "defgoto", "table", "check", "r1", "r2")
MOST_REDUCTIONS = 100_000


@dataclass(frozen=True)
class Phrase:
    """A reduction: the rule as text, and the tokens that it covers."""

    rule: tuple[str, ...]
    first: int
    last: int


class BisonParser:
    def __init__(self, path: Path) -> None:
        text = path.read_text(errors="replace")

        def body(name: str) -> str:
            start = text.index("{", text.index(f" yy{name}[] ="))
            return text[start + 1 : text.index("\n};", start)]

        self.arrays = {a: [int(n) for n in re.findall(r"-?\d+", body(a))] for a in ARRAYS}
        defined = re.findall(r"#define YY(\w+) +\(?(-?\d+)\)?\n", text)
        self.constants = {name: int(value) for name, value in defined}
        quoted = re.findall(r'"((?:[^"\\]|\\.)*)"', body("tname"))
        self.names = [re.sub(r"\\(.)", r"\1", name) for name in quoted]
        self.numbers = {name: number for number, name in enumerate(self.names)}

    def _entry(self, base: int, key: int) -> int | None:
        at = base + key
        found = 0 <= at <= self.constants["LAST"] and self.arrays["check"][at] == key
        return self.arrays["table"][at] if found else None

    def action(self, state: int, token: int) -> int:
        """Above 0 the state to shift to, below 0 the rule to reduce by, and 0 for an error."""
        base = self.arrays["pact"][state]
        entry = None if base == self.constants["PACT_NINF"] else self._entry(base, token)
        if entry is None:
            return -self.arrays["defact"][state]
        return 0 if entry == self.constants["TABLE_NINF"] else entry

    def go(self, state: int, head: int) -> int:
        row = head - self.constants["NTOKENS"]
        entry = self._entry(self.arrays["pgoto"][row], state)
        return self.arrays["defgoto"][row] if entry is None else entry

    def parse(self, tokens: list[str]) -> list[Phrase] | None:
        """The reductions, or None where the input is rejected."""
        if any(token not in self.numbers for token in tokens):
            return None
        numbers = [self.numbers[token] for token in tokens]
        stack = [(0, "", 0)]  # A state, its symbol, and the tokens up to its end.
        phrases: list[Phrase] = []
        while stack[-1][0] != self.constants["FINAL"]:
            state, _, read = stack[-1]
            token = numbers[read] if read < len(numbers) else 0
            action = self.action(state, token)
            if action == 0 or len(phrases) > MOST_REDUCTIONS:
                return None
            if action > 0:
                stack.append((action, self.names[token], read + 1))
                continue
            head, kept = self.arrays["r1"][-action], len(stack) - self.arrays["r2"][-action]
            rule = (self.names[head], *(symbol for _, symbol, _ in stack[kept:]))
            del stack[kept:]
            phrases.append(Phrase(rule, stack[-1][2], read))
            stack.append((self.go(stack[-1][0], head), self.names[head], read))
        return phrases

    def moves(self) -> list[dict[str, int]]:
        """Each state's actions by token name. Shifts are all 1, so that numbering is ignored."""
        tokens = range(self.constants["NTOKENS"])
        return [
            {self.names[token]: min(self.action(state, token), 1) for token in tokens}
            for state in range(self.constants["NSTATES"])
        ]


def same_tables(old: BisonParser, new: BisonParser) -> bool:
    """Whether the two have the same rules, and the same states up to their order."""

    def rows(parser: BisonParser) -> list[list[tuple[str, int]]]:
        return sorted(sorted(row.items()) for row in parser.moves())

    return old.arrays["r2"] == new.arrays["r2"] and rows(old) == rows(new)
