"""One-line edits of a yacc grammar without actions."""

import random
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace

COMMENT = r"/\*.*?\*/|//[^\n]*"
WORD = re.compile(COMMENT + r"""|('(?:[^'\\]|\\.)+'|"(?:[^"\\]|\\.)*"|[%\w.$-]+|\S)""", re.S)
LEVELS = ("%left", "%right", "%nonassoc", "%precedence")

Words = tuple[str, ...]


@dataclass(frozen=True)
class Yacc:
    declarations: tuple[Words, ...]
    rules: tuple[Words, ...]  # The head, then the body with its %prec.

    def text(self) -> str:
        lines = [" ".join(words) for words in self.declarations] + ["%%"]
        lines += [f"{head} : {' '.join(body)} ;" for head, *body in self.rules]
        return "\n".join(lines) + "\n"

    def levels(self) -> list[int]:
        return [i for i, words in enumerate(self.declarations) if words[0] in LEVELS]


def read_yacc(text: str) -> Yacc:
    words = [word for word in WORD.findall(text) if word] + ["%%"]
    split = words.index("%%")
    declarations: list[Words] = []
    for word in words[:split]:
        if word.startswith("%"):
            declarations.append(())
        declarations[-1] += (word,)
    rules: list[Words] = []
    for i in range(split + 1, words.index("%%", split + 1)):
        if words[i + 1] == ":":
            rules.append((words[i],))
        elif words[i] == "|":
            rules.append(rules[-1][:1])
        elif words[i] not in (":", ";", "%empty"):
            rules[-1] += (words[i],)
    if all(words[0] != "%start" for words in declarations):
        declarations.append(("%start", rules[0][0]))
    return Yacc(tuple(declarations), tuple(rules))


def spliced(items: tuple[Words, ...], at: int, *others: Words) -> tuple[Words, ...]:
    return items[:at] + others + items[at + 1 :]


def drop_alternative(grammar: Yacc, draw: random.Random) -> Yacc | None:
    rules = grammar.rules
    alternatives = Counter(rule[0] for rule in rules)
    places = [i for i, rule in enumerate(rules) if alternatives[rule[0]] > 1]
    return replace(grammar, rules=spliced(rules, draw.choice(places))) if places else None


def add_alternative(grammar: Yacc, draw: random.Random) -> Yacc | None:
    """A sibling of some rule, with a symbol more, a symbol less or another symbol."""
    at = draw.randrange(len(grammar.rules))
    rule = grammar.rules[at]
    head, *body = rule[: rule.index("%prec")] if "%prec" in rule else rule
    symbols = [word for other in grammar.rules for word in other if word != "%prec"]
    spot = draw.randint(0, len(body))
    body[spot : spot + draw.randint(0, 1)] = draw.sample(symbols, draw.randint(0, 1))
    if (head, *body) in grammar.rules:
        return None
    return replace(grammar, rules=spliced(grammar.rules, at, rule, (head, *body)))


def flip_associativity(grammar: Yacc, draw: random.Random) -> Yacc | None:
    if not grammar.levels():
        return None
    at = draw.choice(grammar.levels())
    was, *tokens = grammar.declarations[at]
    now = draw.choice([word for word in LEVELS[:3] if word != was])
    return replace(grammar, declarations=spliced(grammar.declarations, at, (now, *tokens)))


def swap_levels(grammar: Yacc, draw: random.Random) -> Yacc | None:
    levels = grammar.levels()
    if len(levels) < 2:
        return None
    first = draw.randrange(len(levels) - 1)
    a, b = levels[first], levels[first + 1]
    lines = grammar.declarations
    return replace(grammar, declarations=spliced(spliced(lines, a, lines[b]), b, lines[a]))


def drop_prec(grammar: Yacc, draw: random.Random) -> Yacc | None:
    places = [i for i, rule in enumerate(grammar.rules) if "%prec" in rule]
    if not places:
        return None
    at = draw.choice(places)
    rule = grammar.rules[at]
    mark = rule.index("%prec")
    return replace(grammar, rules=spliced(grammar.rules, at, rule[:mark] + rule[mark + 2 :]))


EDITS: list[Callable[[Yacc, random.Random], Yacc | None]] = [
    drop_alternative,
    add_alternative,
    flip_associativity,
    swap_levels,
    drop_prec,
]
