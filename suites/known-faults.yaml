# Small grammars that other parser generators and grammar tools once got wrong, with the right answers.
suite: Faults of other tools
cases:
  # After a report to jison (number 205).
  - name: two empty rules with different lookaheads
    grammar: |
      S -> A c | B d
      A -> ε | a
      B -> ε | b
    class: slr1
    is: [ll1]
    is_not: [lr0-strict, operator-precedence]
    states: {lr0: 8, slr1: 8, lalr1: 8, lr1: 8}

  # After a report to jison (number 342).
  - name: SLR(1), so LALR(1) too
    grammar: |
      S -> A a b | B b
      A -> a
      B -> a
    class: slr1
    is_not: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 8, slr1: 8, lalr1: 8, lr1: 8}

  # After a report to lalrpop (number 768).
  - name: a state that must be split
    grammar: |
      S -> A a | B a
      A -> c C | c D b
      B -> d D | d C b
      C -> e
      D -> e
    class: lr1
    is: [operator-precedence]
    is_not: [lr0-strict, ll1]
    states: {lr0: 15, slr1: 15, lalr1: 15, lr1: 16}
    conflicts: {lalr1: {shift_reduce: 0, reduce_reduce: 2}}

  # After a report to toolbox (number 25).
  - name: a conflict behind a passed-on lookahead
    grammar: |
      S -> A a | B b
      A -> a A b | a b
      B -> a B b b | a b b
    class: none
    is_not: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 14, slr1: 14, lalr1: 14, lr1: 18}
    conflicts: {lalr1: {shift_reduce: 1, reduce_reduce: 0}}

  # After a report to booze-tools (number 30).
  - name: hidden left recursion
    grammar: |
      S -> a | A S b
      A -> ε
    class: none
    is_not: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 6, slr1: 6, lalr1: 6, lr1: 10}
    conflicts: {lalr1: {shift_reduce: 2, reduce_reduce: 0}}

  # After a report to lalrpop (number 736).
  - name: the tokens expected at an error
    grammar: |
      S -> A
      A -> ε | A B a
      B -> b E c C e | b E c C D e | E
      C -> ε | C D d
      D -> E g A | f E g A
      E -> h
    class: slr1
    is_not: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 22, slr1: 22, lalr1: 22, lr1: 26}
    reject:
      - {input: h, at: 2, expected: [a]}

  # After a report to grammophone (number 26).
  - name: LALR(1) beyond the usual shortcut
    grammar: |
      S -> a e d | a A c | b A d | b e c
      A -> B
      B -> e
    class: lalr1
    is_not: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 13, slr1: 13, lalr1: 13, lr1: 14}

  # After a report to syntax (number 138).
  - name: sets of a nullable left recursion
    grammar: |
      S -> A B C
      A -> a
      B -> B b C | ε
      C -> c A
    class: lr0
    is: [lr0-strict]
    is_not: [ll1, operator-precedence]
    states: {lr0: 10, slr1: 10, lalr1: 10, lr1: 13}
    first: {B: [b, ε]}
    follow: {B: [b, c]}

  # After a report to syntax (number 97).
  - name: two nullable alternatives
    grammar: |
      S -> A a
      A -> B | C
      B -> ε
      C -> ε
    class: none
    is_not: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 6, slr1: 6, lalr1: 6, lr1: 6}
    conflicts: {lalr1: {shift_reduce: 0, reduce_reduce: 1}}

  # After a report to dotlr (number 22).
  - name: a run of nullable symbols
    grammar: |
      S -> A
      A -> B C D
      B -> a B | ε
      C -> b C | ε
      D -> c D | ε
    class: slr1
    is: [ll1]
    is_not: [lr0-strict, operator-precedence]
    states: {lr0: 12, slr1: 12, lalr1: 12, lr1: 12}
    follow: {B: [b, c, $]}

  # After a report to FsLexYacc (number 39).
  - name: an operator that does not associate
    grammar: |
      S -> a | S b S
    class: none
    is_not: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 5, slr1: 5, lalr1: 5, lr1: 5}
    conflicts: {lalr1: {shift_reduce: 1, reduce_reduce: 0}}

  - name: an operator that does not associate, declared so
    grammar: |
      %nonassoc b
      S -> a | S b S
    conflicts: {lalr1: 0}
    accept: [a b a]
    reject:
      - {input: a b a b a, at: 4}

  # After a report to grmtools (number 290).
  - name: resolved conflicts that reduce for ever
    grammar: |
      S -> A
      B -> a | ε
      A -> B | B A
    class: none
    is_not: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 6, slr1: 6, lalr1: 6, lr1: 6}
    conflicts: {lalr1: {shift_reduce: 2, reduce_reduce: 1}}
    judge: lalr1
    reject: [a]

  # After a report to lark (number 115).
  - name: a cycle of unit rules
    grammar: |
      S -> A
      A -> B
      B -> C
      C -> A | a
    class: none
    is: [operator-precedence]
    is_not: [lr0-strict, ll1]
    states: {lr0: 6, slr1: 6, lalr1: 6, lr1: 6}
    conflicts: {lalr1: {shift_reduce: 0, reduce_reduce: 1}}
    accept:
      - {input: a, parses: infinite}

  # After a report to nearley (number 293).
  - name: infinitely many trees
    grammar: |
      S -> S S S | a | ε
    class: none
    is_not: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 5, slr1: 5, lalr1: 5, lr1: 5}
    conflicts: {lalr1: {shift_reduce: 5, reduce_reduce: 2}}
    accept:
      - {input: a, parses: infinite}
      - {input: "", parses: infinite}
