"""Runs generated C parsers. All of a batch become one program, since compiling is what costs."""

import re
from collections.abc import Callable
from pathlib import Path

from protocol import Adapter, Analysis, Answer, Request, parsed, run

# A parser prints the rules that it reduces; `try_input` says whether it accepted.
PRELUDE = """
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static int tokens[100000], token_count, token_at;
static void note(int rule) { printf("%d ", rule); }
static int next_token(void) { return token_at < token_count ? tokens[token_at++] : 0; }
"""

MAIN = """
int main(void) {
  int parser;
  while (scanf("%d %d", &parser, &token_count) == 2) {
    for (token_at = 0; token_at < token_count; ++token_at) scanf("%d", &tokens[token_at]);
    token_at = 0;
    puts(parsers[parser]() ? "accepted" : "rejected");
  }
  return 0;
}
"""


class CAdapter(Adapter):
    def __init__(self) -> None:
        self.parsers: list[str] = []
        self.lines: list[str] = []
        self.analyses: list[Analysis | None] = []

    def generate(self, request: Request) -> str | None:
        """The parser's C, or None for conflicts.

        It defines `int yytry(void)`, which parses what `next_token` gives: terminals counted
        from 1, then 0. All its other names start with yy or YY too.
        """
        raise NotImplementedError

    def prepare(self, request: Request, place: int) -> Callable[[], Answer] | None:
        code = self.generate(request)
        if code is None:
            return None
        first = len(self.lines)
        for tokens in request.inputs:
            numbers = [request.terminals.index(token) + 1 for token in tokens]
            self.lines.append(" ".join(map(str, [len(self.parsers), len(tokens), *numbers])))
        if request.inputs:
            self.parsers.append(re.sub(r"\b(yy|YY)", rf"\g<1>{len(self.parsers)}_", code))
        return lambda: parsed(self.analyses[first : first + len(request.inputs)])

    def finish_batch(self) -> None:
        parsers, lines = self.parsers, self.lines
        self.parsers, self.lines = [], []
        if not parsers:
            return
        entries = ", ".join(f"yy{place}_try" for place in range(len(parsers)))
        table = f"static int (*const parsers[])(void) = {{{entries}}};"
        Path("parsers.c").write_text("\n".join([PRELUDE, *parsers, table, MAIN]))
        run("cc", "-O0", "-w", "-pipe", "-o", "parsers", "parsers.c")
        output, _ = run("./parsers", text="\n".join(lines))
        self.analyses = [
            [int(rule) for rule in words[:-1]] if words[-1] == "accepted" else None
            for words in map(str.split, output.splitlines())
        ]
