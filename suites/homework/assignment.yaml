# A question of every kind. The students under submissions/ are made up.
assignment: Homework 3
questions:
  - id: q1
    title: A grammar for n a's and then n b's
    ask: grammar
    grammar: S -> a S b | ε
    is: [lalr1]
    points: 10
  - {id: q2, title: LR(0) item sets, ask: items, table: lr0, file: pairs.cfg, points: 10}
  - {id: q3, title: SLR(1) table, ask: table, table: slr1, file: pairs.cfg, points: 10}
  - {id: q4, title: Trace of a b b, ask: trace, table: slr1, input: a b b, file: pairs.cfg, points: 5}
  - {id: q5, title: Analysis, ask: analysis, input: id + id * id, file: expr.cfg, points: 5}
  - id: q6
    title: Lowest class
    ask: class
    grammar: |
      S -> A | x b
      A -> a A b | B
      B -> x
    points: 5
    visibility: after_due_date
  - id: q7
    title: The dangling else
    ask: conflicts
    table: lalr1
    grammar: S -> if e then S | if e then S else S | x
    points: 5
  - {id: q8, title: FIRST sets, ask: first, file: list.cfg, points: 5}
  - {id: q9, title: FOLLOW sets, ask: follow, file: list.cfg, points: 5, show_answer: true}
  - {id: q10, title: LL(1) table, ask: table, table: ll1, file: list.cfg, points: 10}
  - {id: q11, title: LEADING sets, ask: leading, file: expr.cfg, points: 5}
  - {id: q12, title: TRAILING sets, ask: trailing, file: expr.cfg, points: 5}
  - {id: q13, title: Precedence relations, ask: table, table: operator-precedence, file: expr.cfg, points: 10}
  - {id: q14, title: Precedence functions, ask: precedence-functions, file: expr.cfg, points: 10}
