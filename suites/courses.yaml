# Grammars that university courses on bottom-up parsing work through. The figures were computed from
# the definitions, by a program other than lrcheck.
suite: Course examples
cases:
  - name: 1. two As
    grammar: |
      S -> A A
      A -> a A | b
    class: lr0
    is: [lr0-strict, ll1]
    is_not: [operator-precedence]
    states: {lr0: 7, slr1: 7, lalr1: 7, lr1: 10}
    accept:
      - {input: aabb, analysis: [3, 2, 2, 3, 1]}
      - {input: abb, analysis: [3, 2, 3, 1]}

  - name: 2. two lists with one end
    grammar: |
      S -> d A | a B
      A -> b A | c
      B -> b B | c
    class: lr0
    is: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 12, slr1: 12, lalr1: 12, lr1: 12}
    accept:
      - {input: dbbc, analysis: [4, 3, 3, 1]}

  - name: 3. a start rule that ends in $
    grammar: |
      0. S' ::= S $
      1. S ::= a Z
      2. S ::= b
      3. Z ::= a
      4. Z ::= b S
    class: lr0
    is: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 8, slr1: 8, lalr1: 8, lr1: 8}
    accept:
      - {input: a b a b b, analysis: [2, 4, 1, 4, 1]}

  - name: 4. canonical states that double
    grammar: |
      S -> a X a | b X
      X -> c | S c
    class: lr0
    is: [lr0-strict, ll1]
    is_not: [operator-precedence]
    states: {lr0: 10, slr1: 10, lalr1: 10, lr1: 21}
    accept:
      - {input: a b c c a, analysis: [3, 2, 4, 1]}

  - name: 5. conjunction and negation
    grammar: |
      S -> ( E )
      E -> E && V | V
      V -> ! ( E ) | a
    class: lr0
    is: [lr0-strict, operator-precedence]
    is_not: [ll1]
    states: {lr0: 13, slr1: 13, lalr1: 13, lr1: 13}
    accept:
      - {input: "( ! ( a && a ) )", analysis: [5, 3, 5, 2, 4, 3, 1]}

  - name: 6. expressions over a and b
    grammar: |
      E -> E + T | T
      T -> T * F | F
      F -> ( E ) | a | b
    class: slr1
    is: [operator-precedence]
    is_not: [lr0-strict, ll1]
    states: {lr0: 13, slr1: 13, lalr1: 13, lr1: 24}
    accept:
      - {input: (a)*b, analysis: [6, 4, 2, 5, 4, 7, 3, 2], parses: 1}

  - name: 7. two items in one kernel
    grammar: |
      S -> B | C
      B -> a B | b
      C -> a C | c
    class: lr0
    is: [lr0-strict, operator-precedence]
    is_not: [ll1]
    states: {lr0: 9, slr1: 9, lalr1: 9, lr1: 9}

  - name: 8. LR(0) by one definition only
    grammar: |
      E -> E * B | E + B | B
      B -> 0 | 1
    class: lr0
    is: [operator-precedence]
    is_not: [lr0-strict, ll1]
    states: {lr0: 9, slr1: 9, lalr1: 9, lr1: 9}
    accept:
      - {input: 1 + 1, analysis: [5, 3, 5, 2]}

  - name: 9. the start rule counted as 1
    grammar: |
      S -> E $
      E -> E + T | T
      T -> id | ( E )
    class: lr0
    is: [operator-precedence]
    is_not: [lr0-strict, ll1]
    states: {lr0: 9, slr1: 9, lalr1: 9, lr1: 16}
    first_rule: 1
    accept:
      - {input: id + id, analysis: [4, 3, 4, 2]}

  - name: 10. right recursion
    grammar: |
      S -> E
      E -> 1 E | 1
    class: slr1
    is: [operator-precedence]
    is_not: [lr0-strict, ll1]
    states: {lr0: 5, slr1: 5, lalr1: 5, lr1: 5}

  - name: 11. LALR(1) and not SLR(1)
    grammar: |
      S -> A | x b
      A -> a A b | B
      B -> x
    class: lalr1
    is_not: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 10, slr1: 10, lalr1: 10, lr1: 14}
    conflicts: {slr1: {shift_reduce: 1, reduce_reduce: 0}}
    follow: {A: [b, $], B: [b, $]}

  - name: 12. an operator between two terms
    grammar: |
      E -> T Op T
      T -> a | b
      Op -> +
    class: lr0
    is: [lr0-strict, ll1]
    is_not: [operator-precedence]
    states: {lr0: 8, slr1: 8, lalr1: 8, lr1: 10}

  - name: 13. unambiguous, and LR(k) for no k
    grammar: |
      S -> x S x | x
    class: none
    is_not: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 5, slr1: 5, lalr1: 5, lr1: 8}
    conflicts: {lalr1: {shift_reduce: 1, reduce_reduce: 0}}

  - name: 14. the handles of abbcde
    grammar: |
      S -> a A B e
      A -> A b c | b
      B -> d
    class: lr0
    is: [lr0-strict]
    is_not: [ll1, operator-precedence]
    states: {lr0: 10, slr1: 10, lalr1: 10, lr1: 10}
    accept:
      - {input: abbcde, analysis: [3, 2, 4, 1], tree: (S a (A (A b) b c) (B d) e)}

  - name: 15. operator precedence
    grammar: |
      E -> E + T | T
      T -> T * F | F
      F -> id
    class: slr1
    is: [operator-precedence]
    is_not: [lr0-strict, ll1]
    states: {lr0: 9, slr1: 9, lalr1: 9, lr1: 9}
    leading: {E: ["+", "*", id], T: ["*", id], F: [id]}
    trailing: {E: ["+", "*", id], T: ["*", id], F: [id]}
    accept:
      - {input: id+id*id, analysis: [5, 4, 2, 5, 4, 5, 3, 1]}

  - name: 16. regular expressions, typed compactly
    grammar: |
      E→E+T|T
      T→TF|F
      F→F*|a|b
    class: slr1
    is_not: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 10, slr1: 10, lalr1: 10, lr1: 10}

  - name: 17. ambiguous sums and products
    grammar: |
      E -> E + E | E * E | id
    class: none
    is_not: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 7, slr1: 7, lalr1: 7, lr1: 7}
    conflicts: {lalr1: {shift_reduce: 4, reduce_reduce: 0}}
    ambiguous: true
    accept:
      - {input: id+id*id, parses: 2}

  - name: 17. the same, with precedence
    grammar: |
      %left +
      %left *
      E -> E + E | E * E | id
    class: none
    conflicts: {lalr1: 0, operator-precedence: 0}
    accept:
      - {input: id+id*id, analysis: [3, 3, 3, 2, 1]}

  - name: 18. no operator grammar
    grammar: |
      E -> E A E | ( E ) | id
      A -> + | * | -
    class: none
    is_not: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 11, slr1: 11, lalr1: 11, lr1: 17}
    conflicts: {lalr1: {shift_reduce: 3, reduce_reduce: 0}}

  - name: 19. the dangling else
    grammar: |
      S -> if e then S | if e then S else S | x
    class: none
    is_not: [lr0-strict, ll1, operator-precedence]
    states: {lr0: 9, slr1: 9, lalr1: 9, lr1: 16}
    conflicts: {lalr1: {shift_reduce: 1, reduce_reduce: 0}}
    judge: lalr1
    ambiguous: true
    accept:
      - {input: if e then if e then x else x, parses: 2, analysis: [3, 3, 2, 1]}

  - name: 20. the dangling else, closed by end
    grammar: |
      S -> if e then S end | if e then S else S end | x
    class: lr0
    is: [lr0-strict, operator-precedence]
    is_not: [ll1]
    states: {lr0: 11, slr1: 11, lalr1: 11, lr1: 29}
    reject:
      - {input: if e then x, at: 5, expected: [end, else]}

  - name: 21. the dangling else, matched and unmatched
    grammar: |
      S -> M | U
      M -> if e then M else M | x
      U -> if e then S | if e then M else U
    class: slr1
    is: [operator-precedence]
    is_not: [lr0-strict, ll1]
    states: {lr0: 13, slr1: 13, lalr1: 13, lr1: 20}
    ambiguous: false
    same_language_as: 19. the dangling else
