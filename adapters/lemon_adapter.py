"""Lemon's LALR(1) parsers.

Lemon refuses a start symbol that stands in a body, so the grammar gets a new one.
"""

from pathlib import Path

from c_parsers import CAdapter
from protocol import Request, ToolError, run, swapped

RUNNABLE = """%name yyParse
%token_prefix YYT_
%stack_size 5000
%include { static int yyfailed, yyaccepted; }
%syntax_error { yyfailed = 1; }
%parse_failure { yyfailed = 1; }
%stack_overflow { abort(); }
%parse_accept { yyaccepted = 1; }
"""

DRIVER = """
static int yytry(void) {
  void *parser = yyParseAlloc(malloc);
  int token;
  yyfailed = yyaccepted = 0;
  do {
    token = next_token();
    yyParse(parser, yytokens[token], 0);
  } while (token && !yyfailed);
  yyParseFree(parser, free);
  return yyaccepted && !yyfailed;
}
"""


class Lemon(CAdapter):
    def version(self) -> str:
        return run("lemon", "-x")[0].split()[-1]

    def grammar(self, request: Request, runnable: bool) -> str:
        lines = [f"%{level.associativity} {swapped(level.terminals)}." for level in request.levels]
        lines.append(f"top ::= {swapped([request.start])}.")
        for rule in request.rules:
            prec = request.precedence_of(rule)
            lines.append(
                f"{swapped([rule.head])} ::= {swapped(rule.body)}."
                + (f" [{swapped([prec])}]" if prec else "")
                + (f" {{ note({rule.number}); }}" if runnable else "")
            )
        return "\n".join(lines) + "\n"

    def source(self, request: Request) -> str:
        return "// lemon FILE\n" + self.grammar(request, False)

    def generate(self, request: Request) -> str | None:
        request.require_associativity()
        Path("grammar.y").write_text(RUNNABLE + self.grammar(request, True))
        Path("grammar.c").unlink(missing_ok=True)
        messages = "".join(run("lemon", "-q", "-l", "grammar.y", statuses=(0, 1)))
        if "parsing conflict" in messages:
            return None
        # Precedence may leave a rule unused. Lemon calls that an error, and writes the parser.
        if any("can not be reduced" not in line for line in messages.splitlines() if line):
            raise ToolError(messages)
        tokens = "".join(f", YYT_{swapped([terminal])}" for terminal in request.terminals)
        code = Path("grammar.c").read_text()
        return f"{code}\nstatic const int yytokens[] = {{0{tokens}}};{DRIVER}"


if __name__ == "__main__":
    Lemon().main()
