"""A textbook parser generator that speaks the adapter protocol, with faults that can be planted.

    planted_generator.py [FAULT... | --list]

Without a fault it is sound. FAULTS names each, with a table in which it shows.
"""

import json
import sys
from collections import defaultdict

FAULTS = {
    "nullable-one-pass": "lalr1",
    "nullable-three-passes": "slr1",
    "first-stops-at-nullable": "lr1",
    "first-skips-two-at-most": "lr1",
    "first-three-passes": "lr1",
    "follow-two-passes": "slr1",
    "follow-ignores-nullable-tail": "slr1",
    "follow-leaks-past-symbol": "slr1",
    "closure-three-deep": "lr0",
    "closure-keeps-first-lookahead": "lr1",
    "closure-leaks-lookahead": "lr1",
    "kernel-forgets-dots": "lr0",
    "kernel-forgets-third-item": "lalr1",
    "dot-has-three-bits": "lalr1",
    "lookaheads-have-32-bits": "lalr1",
    "lalr-is-slr": "lalr1",
    "lalr-is-canonical": "lalr1",
    "not-quite-lalr": "lalr1",
    "reads-one-step": "lalr1",
    "includes-needs-last-symbol": "lalr1",
    "cycle-shares-no-set": "lalr1",
    "empty-rules-pool-lookaheads": "lalr1",
    "merges-all-cores": "lr1",
    "merges-when-lookaheads-meet": "lr1",
    "merges-when-all-items-meet": "lr1",
    "merges-equal-unions": "lr1",
    "merges-by-first-item": "lr1",
    "misses-reduce-reduce": "lalr1",
    "misses-conflict-on-end": "lalr1",
    "misses-accept-conflict": "lr0",
    "misses-conflict-of-empty-rule": "slr1",
    "misses-shift-in-same-rule": "lalr1",
    "misses-shift-beside-long-rule": "lalr1",
    "misses-rivals-of-one-head": "lr1",
    "misses-three-reductions": "slr1",
    "misses-shift-beside-two-reductions": "lalr1",
    "compares-only-neighbours": "lalr1",
    "accepts-early": "lalr1",
    "stack-of-sixteen": "lalr1",
    "omits-second-unit-rule": "lalr1",
    "starts-at-first-rule": "lalr1",
    "head-keeps-first-run-of-rules": "lalr1",
    "ll-follow-only-for-empty-body": "ll1",
    "ll-misses-two-nullables": "ll1",
}
END = "$"
planted = set(sys.argv[1:])


def repeat(step, fault, passes):
    """Until nothing changes; with the fault, only so many times."""
    while step() and not (fault in planted and (passes := passes - 1) == 0):
        pass


def grow(members, more):
    size = len(members)
    members |= more
    return len(members) > size


class Grammar:
    def __init__(self, g):
        self.start = g["rules"][0]["head"] if "starts-at-first-rule" in planted else g["start"]
        self.terminals = [*g["terminals"], END]
        self.rules = [("", (self.start,))] + [(r["head"], tuple(r["body"])) for r in g["rules"]]
        self.of = {}
        for number, (head, _) in enumerate(self.rules):
            own = self.of.setdefault(head, [])
            if not ("head-keeps-first-run-of-rules" in planted and own and own[-1] != number - 1):
                own.append(number)
        self.nullable = set()
        self.firsts = defaultdict(set, {t: {t} for t in self.terminals})
        self.follow = defaultdict(set, {"": {END}})
        if "nullable-one-pass" in planted:
            self.add_nullable()
        else:
            repeat(self.add_nullable, "nullable-three-passes", 3)
        repeat(self.add_first, "first-three-passes", 3)
        repeat(self.add_follow, "follow-two-passes", 2)

    def vanishes(self, symbols):
        return self.nullable.issuperset(symbols)

    def first(self, symbols, after=frozenset()):
        found = set()
        for place, symbol in enumerate(symbols):
            found |= self.firsts[symbol]
            if symbol not in self.nullable or ("first-skips-two-at-most" in planted and place == 2):
                return found
        return found | after

    def add_nullable(self):
        return any([grow(self.nullable, {h}) for h, body in self.rules if self.vanishes(body)])

    def add_first(self):
        seen = 1 if "first-stops-at-nullable" in planted else None
        return any([grow(self.firsts[h], self.first(body[:seen])) for h, body in self.rules])

    def add_follow(self):
        grew = False
        for head, body in self.rules:
            for place, symbol in enumerate(body):
                rest = body[place + 1 :]
                cut = rest and "follow-ignores-nullable-tail" in planted
                more = self.first(rest, set() if cut else self.follow[head])
                if "follow-leaks-past-symbol" in planted and rest and rest[-1] in self.nullable:
                    more |= self.follow[head]
                grew |= grow(self.follow[symbol], more)
        return grew

    def closure(self, kernel, canonical):
        """Items are (rule, dot), each with its lookaheads."""
        items = {item: set(lookaheads) for item, lookaheads in kernel.items()}
        work = [(item, 0) for item in items]
        for (rule, dot), depth in work:
            rest = self.rules[rule][1][dot:]
            too_deep = "closure-three-deep" in planted and depth > 2
            if not rest or rest[0] not in self.of or too_deep:
                continue
            wanted = self.first(rest[1:], items[rule, dot]) if canonical else set()
            if "closure-leaks-lookahead" in planted and rest[1:] and rest[1] in self.nullable:
                wanted |= items[rule, dot]
            for inner in self.of[rest[0]]:
                new = (inner, 0) not in items
                grew = grow(items.setdefault((inner, 0), set()), wanted)
                if new or (grew and "closure-keeps-first-lookahead" not in planted):
                    work.append(((inner, 0), depth + 1))
        return items


def core_of(kernel):
    items = sorted(kernel)
    if "kernel-forgets-dots" in planted:
        return tuple(rule for rule, _ in items)
    if "dot-has-three-bits" in planted:
        return tuple((rule, dot % 8) for rule, dot in items)
    return tuple(items[:2] if "kernel-forgets-third-item" in planted else items)


def may_merge(old, new):
    if "merges-when-lookaheads-meet" in planted:
        return any(old[item] & new[item] for item in old)
    if "merges-when-all-items-meet" in planted:
        return all(old[item] & new[item] for item in old)
    if "merges-equal-unions" in planted:
        return set().union(*old.values()) == set().union(*new.values())
    if "merges-by-first-item" in planted:
        return old[min(old)] == new[min(new)]
    return old == new or "merges-all-cores" in planted


def automaton(g, canonical):
    """The items and the moves of each state."""
    kernels = [{(0, 0): {END} if canonical else set()}]
    founders = [None]  # The kernels as they were before any merging.
    by_core, states, moves, work = defaultdict(list), {}, defaultdict(dict), [0]
    for state in work:
        states[state] = g.closure(kernels[state], canonical)
        successors = defaultdict(dict)
        for (rule, dot), lookaheads in states[state].items():
            for symbol in g.rules[rule][1][dot : dot + 1]:
                successors[symbol][rule, dot + 1] = set(lookaheads)
        for symbol, kernel in successors.items():
            alike = by_core[core_of(kernel)]
            known = [moves[state][symbol]] if symbol in moves[state] else []
            known = known or [s for s in alike if not canonical or may_merge(founders[s], kernel)]
            if not known:
                alike.append(len(kernels))
                work.append(len(kernels))
                founders.append(kernel)
                kernels.append({item: set(lookaheads) for item, lookaheads in kernel.items()})
            elif canonical and any([grow(kernels[known[0]][i], kernel[i]) for i in kernel]):
                work.append(known[0])
            moves[state][symbol] = known[0] if known else alike[-1]
    return states, moves


def close_sets(sets, edges):
    if "cycle-shares-no-set" not in planted:
        repeat(lambda: any([grow(sets[x], sets[y]) for x in list(edges) for y in edges[x]]), "", 0)
        return
    seen = set()

    def visit(x):
        seen.add(x)
        for y in edges.get(x, []):
            if y not in seen:
                visit(y)
            sets[x] |= sets[y]

    for x in list(edges):
        if x not in seen:
            visit(x)


def lalr_lookaheads(g, moves):
    """After DeRemer and Pennello."""

    def node(state, symbol):
        return moves[state].get(symbol) if "not-quite-lalr" in planted else (state, symbol)

    sets, reads, includes, lookback = (defaultdict(kind) for kind in (set, list, list, list))
    sets[node(0, g.start)].add(END)
    for state, head in [(s, x) for s in list(moves) for x in moves[s] if x in g.of]:
        target = moves[state][head]
        for symbol in moves[target]:
            if symbol not in g.of:
                sets[node(state, head)].add(symbol)
            elif symbol in g.nullable and "reads-one-step" in planted:
                sets[node(state, head)] |= set(moves[moves[target][symbol]]) - set(g.of)
            elif symbol in g.nullable:
                reads[node(state, head)].append(node(target, symbol))
        for rule in g.of[head]:
            at, body = state, g.rules[rule][1]
            for place, symbol in enumerate(body):
                rest = body[place + 1 :]
                if symbol in g.of and g.vanishes(rest):
                    if not (rest and "includes-needs-last-symbol" in planted):
                        includes[node(at, symbol)].append(node(state, head))
                at = moves[at].get(symbol, at)
            pooled = not body and "empty-rules-pool-lookaheads" in planted
            lookback[at, "empty" if pooled else rule].append(node(state, head))
    close_sets(sets, reads)
    close_sets(sets, includes)
    return lambda state, rule: set().union(
        *(sets[x] for x in lookback[state, rule] or lookback[state, "empty"])
    )


def is_missed(g, items, terminal, shifts, rules):
    """Of a cell with several actions."""
    heads, bodies = zip(*(g.rules[rule] for rule in rules))
    shifters = [rule for rule, dot in items if g.rules[rule][1][dot : dot + 1] == (terminal,)]
    shapes = {
        "misses-reduce-reduce": not shifts,
        "misses-conflict-on-end": terminal == END,
        "misses-accept-conflict": 0 in rules,
        "misses-conflict-of-empty-rule": not all(bodies),
        "misses-shift-in-same-rule": rules == shifters,
        "misses-shift-beside-long-rule": len(rules) == 1 and len(bodies[0]) >= 6,
        "misses-rivals-of-one-head": not shifts and len(set(heads)) == 1,
        "misses-three-reductions": not shifts and len(rules) == 3,
        "misses-shift-beside-two-reductions": shifts and len(rules) == 2,
    }
    return any(shapes.get(fault) for fault in planted)


def lr_parser(g, table):
    """None where the table has a conflict."""
    if table == "lalr1" and "lalr-is-slr" in planted:
        table = "slr1"
    canonical = table in ("lr1", "ielr1") or "lalr-is-canonical" in planted
    states, moves = automaton(g, canonical)
    lookaheads = {
        "lr0": lambda state, rule: g.terminals,
        "slr1": lambda state, rule: g.follow[g.rules[rule][0]],
    }.get(table)
    if not lookaheads:
        lookaheads = (lambda s, r: states[s][r, len(g.rules[r][1])]) if canonical else None
        lookaheads = lookaheads or lalr_lookaheads(g, moves)
    reductions, conflicts = defaultdict(list), set()
    for state, items in states.items():
        complete = sorted(rule for rule, dot in items if dot == len(g.rules[rule][1]))
        for place, rule in enumerate(complete):
            for terminal in lookaheads(state, rule) if rule else [END]:
                if "lookaheads-have-32-bits" in planted and terminal in g.terminals[32:-1]:
                    continue
                rules = reductions[state, terminal]
                rules.append(rule)
                rivals = rules[:-1]
                if "compares-only-neighbours" in planted:
                    rivals = [r for r in rivals if r == complete[place - 1]]
                if rivals or terminal in moves[state]:
                    conflicts.add((state, terminal))
    if not all(is_missed(g, states[s], t, t in moves[s], reductions[s, t]) for s, t in conflicts):
        return None

    def parse(tokens):
        stack, analysis, tokens = [0], [], [END, *reversed(tokens)]
        while len(analysis) < 100_000 and not ("stack-of-sixteen" in planted and len(stack) > 16):
            state, terminal = stack[-1], tokens[-1]
            rules = reductions.get((state, terminal))
            if terminal in moves[state]:
                stack.append(moves[state][tokens.pop()])
            elif rules == [0]:
                return analysis
            elif not rules:
                return analysis if "accepts-early" in planted and (0, 1) in states[state] else None
            else:
                head, body = g.rules[rules[0]]
                del stack[len(stack) - len(body) :]
                if not stack or head not in moves[stack[-1]]:
                    break
                stack.append(moves[stack[-1]][head])
                units = [b for b in (body, g.rules[(analysis or [0])[-1]][1]) if len(b) == 1]
                if "omits-second-unit-rule" in planted and [b[0] in g.of for b in units] == [1, 1]:
                    continue
                analysis.append(rules[0])
        return None

    return parse


def ll_parser(g):
    table = {}
    for number, (head, body) in enumerate(g.rules):
        cut = body and "ll-follow-only-for-empty-body" in planted
        for terminal in g.first(body, set() if cut else g.follow[head]):
            other = table.setdefault((head, terminal), number)
            both_vanish = g.vanishes(body + g.rules[other][1])
            if other != number and not (both_vanish and "ll-misses-two-nullables" in planted):
                return None

    def parse(tokens):
        stack, analysis, tokens = [END, g.start], [], [END, *reversed(tokens)]
        while stack and len(analysis) < 100_000:
            top = stack.pop()
            if top == tokens[-1]:
                tokens.pop()
            elif (top, tokens[-1]) in table:
                analysis.append(table[top, tokens[-1]])
                stack += reversed(g.rules[analysis[-1]][1])
            else:
                return None
        return None if tokens else analysis

    return parse


def answer(request):
    g, table = Grammar(request["grammar"]), request["table"]
    parse = ll_parser(g) if table == "ll1" else lr_parser(g, table)
    if not parse:
        return {"conflicts": True}
    results = [{"accepted": a is not None, "analysis": a} for a in map(parse, request["inputs"])]
    return {"conflicts": False, "results": results}


if __name__ == "__main__":
    if planted == {"--list"}:
        sys.exit(print(json.dumps(FAULTS)))
    if not planted <= set(FAULTS):
        sys.exit(f"unknown faults: {planted - set(FAULTS)}")
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)
