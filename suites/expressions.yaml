suite: Expressions
cases:
  - name: sums and products
    file: ../grammars/expr.cfg
    class: slr1
    is: [operator-precedence]
    is_not: [lr0, ll1]
    states: {lr0: 12, lr1: 22}
    conflicts: {lr0: {shift_reduce: 2, reduce_reduce: 0}}
    follow: {E: ["+", ")", "$"]}
    min_coverage: 1
    accept:
      - id + id
      - {input: id * id, analysis: [6, 4, 6, 3, 2], parses: 1}
      - {input: ( id ), tree: '(E (T (F "(" (E (T (F id))) ")")))'}
    reject:
      - {input: id +, at: 3, expected: ["(", id]}

  - name: without left recursion
    grammar: |
      E  -> T E'
      E' -> + T E' | ε
      T  -> F T'
      T' -> * F T' | ε
      F  -> ( E ) | id
    is: [ll1]
    judge: ll1
    first: {E: ["(", id], E': ["+", ε]}
    same_language_as: sums and products
    accept:
      - {input: id + id, analysis: [1, 4, 8, 6, 2, 4, 8, 6, 3]}

  - name: two tokens of lookahead
    grammar: |
      S -> A x y | B x z
      A -> a
      B -> a
    class: lr2
    accept: [a x y, a x z]
    reject:
      - {input: a x, at: 3, expected: [y, z]}
