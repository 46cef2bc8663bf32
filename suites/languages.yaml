# Whole yacc files, tested on source text. States and conflicts are those of GNU Bison 3.8.2, without
# its state after the end of input.
suite: Languages
cases:
  - name: JSON
    file: ../grammars/json/json.y
    lexer: ../grammars/json/lexer.yaml
    is: [lalr1]
    states: {lalr1: 28, lr1: 60}
    accept_files: [../grammars/json/good/*.json]
    reject_files: [../grammars/json/bad/*.json]
    accept:
      - "null"
      - {input: "[1]", analysis: [6, 4, 17, 16, 3, 1]}
    reject:
      - {input: "", at: 1}
      - {input: '{"a" 1}', at: 3, expected: [":"]}
      - {input: "[True]", at: 2}
    min_coverage: 100

  - name: a language after C
    file: ../grammars/minic/minic.y
    lexer: ../grammars/minic/lexer.yaml
    is_not: [lr1]
    states: {lalr1: 143, lr1: 549}
    conflicts:
      lalr1: {shift_reduce: 1, reduce_reduce: 0}
      lr1: {shift_reduce: 2, reduce_reduce: 0}
    accept_files: [../grammars/minic/good/*.mc]
    reject_files: [../grammars/minic/bad/*.mc]
    accept:
      - int integer, iffy;
      - void f() { a = b+++c; }
    reject:
      - {input: "int a = 1 == 2 == 3;", at: 7}  # %nonassoc
      - {input: "int a = 1 @ 2;", at: 5}

  - name: a subset of SQL
    file: ../grammars/sql/sql.y
    lexer: ../grammars/sql/lexer.yaml
    states: {lalr1: 193, lr1: 997}
    conflicts:
      lalr1: {shift_reduce: 0, reduce_reduce: 0}
    accept_files: [../grammars/sql/good/*.sql]
    reject_files: [../grammars/sql/bad/*.sql]
    accept:
      - sElEcT selection FROM "from";
    reject:
      - {input: "DELETE book;", at: 2, expected: [FROM]}
