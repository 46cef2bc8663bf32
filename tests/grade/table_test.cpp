// Tables and item sets in the layouts that courses use, and the slips that they make.
#include "graded.hpp"
#include "support/text.hpp"

namespace lrcheck::grade {
namespace {

constexpr const char* kPairsLr0 = R"(
I   ACTION              GOTO
    a    b    $         A    S
0   S3   S4             2    1
1             Accept
2   S3   S4             5
3   S3   S4             6
4   r3   r3   r3
5   r1   r1   r1
6   r2   r2   r2
)";

std::string changed(std::string text,
                    std::initializer_list<std::pair<const char*, const char*>> edits) {
  for (const auto& [from, to] : edits) text = replace_all(text, from, to);
  return text;
}

TEST(GradeTable, ReadsTheLayoutsOfCourses) {
  Graded graded("ask: table, table: lr0", kPairs);
  graded.expect_right({
      kPairsLr0,
      changed(kPairsLr0, {{"S3 ", "s 3"}, {"S4", "I4"}, {"Accept", "A"}}),
      std::string("S -> A A\nA -> a A | b\n") + kPairsLr0 +
          "\n7 states and no conflict.\n1. S -> AA\n",
      ("State,ACTION,,,GOTO,\n,a,b,$,A,S\nI1,s4,s5,,g3,g2\nI2,,,acc\nI3,s4,s5,,g6\n,,,\nI4,s4,s5,,"
       "g7\n"
       "I5,r3,r3,r3\nI6,r1,r1,r1\nI7,r2,r2,r2\n"),
      ("ACTION\n   a   b   $\n0  s3  s4\n1          acc\n2  s3  s4\n3  s3  s4\n4  r3  r3  r3\n"
       "5  r1  r1  r1\n6  r2  r2  r2\nGOTO\n   A  S\n0  2  1\n2  5\n3  6\n"),
      ("state,a,b,$\n0,S,S,\n1,,,A\n2,S,S,\n3,S,S,\n4,R3,R3,R3\n5,R1,R1,R1\n6,R2,R2,R2\n\n"
       "state,a,b,A,S\n0,3,4,2,1\n1\n2,3,4,5\n3,3,4,6\n"),
      ("state,action,a,b,A,S\n0,shift,3,4,2,1\n1,accept\n2,shift,3,4,5\n3,shift,3,4,6\n"
       "4,reduce A -> b\n5,reduce 1\n6,red 2\n"),
      ",action,goto\n,,a,b,A,S\n0,s,3,4,2,1\n1,acc\n2,s,3,4,5\n3,s,3,4,6\n4,r3\n5,r1\n6,r2\n",
      (",a,b,$,A,S\n0,s3,s4,,2,1\n1,,,s7\n2,s3,s4,,5\n3,s3,s4,,6\n4,r3,r3,r3\n5,r1,r1,r1\n"
       "6,r2,r2,r2\n7,acc,acc,acc\n"),
      ("a,b,$,A,S\n0,s3,s4,-,2,1\n1,-,-,acc,-,-\n2,s3,s4,-,5,-\n3,s3,s4,-,6,-\n"
       "4,A->b,A → b,r(A -> b)\n5,r1,r1,r1\n6,r2 (A -> aA),reduce by 2,R 2\n"),
      ("St a b $ A S\n0 s3 s4 - 2 1\n1 - - acc - -\n2 s3 s4 - 5 -\n3 s3 s4 - 6 -\n4 r3 r3 r3 - -\n"
       "5 r1 r1 r1 - -\n6 r2 r2 r2 - -\n"),
      ("State | a  b  $   | A S\n------+-----------+----\n0     | s3 s4     | 2 1\n"
       "1     |       acc |\n2     | s3 s4     | 5\n3     | s3 s4     | 6\n4     | r3 r3 r3  |\n"
       "5     | r1 r1 r1  |\n6     | r2 r2 r2  |\n"),
      ("┌───┬────┐\n│ │a│b│$│A│S│\n├───┼────┤\n│0│s3│s4││2│1│\n│1│││acc│││\n│2│s3│s4││5││\n"
       "│3│s3│s4││6││\n│4│r3│r3│r3│││\n│5│r1│r1│r1│││\n│6│r2│r2│r2│││\n└───┴────┘\n"),
      "S,a,b,$,A,S\nP,sT,sU,,R,Q\nQ,,,acc\nR,sT,sU,,V\nT,sT,sU,,W\nU,r3,r3,r3\nV,r1,r1,r1\nW,r2,r2,"
      "r2\n",
      std::string(kPairsLr0) + "\nI0: S' -> .S\nI1: S' -> S.\n",
      ("State 0  1   2  3  4  5  6\na     s3     s3 s3 r3 r1 r2\nb     s4     s4 s4 r3 r1 r2\n"
       "$        acc       r3 r1 r2\nA     2      5  6\nS     1\n"),
      ("a,b,state,$,A,S\ns3,s4,0,,2.0,1.0\n,,1,acc\ns3,s4,2,,5.0\ns3,s4,3,,６\nr3,r3,4,r3\n"
       "r1,r1,5,r1\nr2,r2,6,r2\n"),
      ("ACTION,a,b,$\n0,s3,s4\n1,,,acc\n2,s3,s4\n3,s3,s4\n4,r3,r3,r3\n5,r1,r1,r1\n6,r2,r2,r2\n"
       ",A,S\n0,2,1\n2,5\n3,6\n"),
      "(1) A -> b\n(2) A -> a A\n(3) S -> A A\n" +
          changed(kPairsLr0, {{"r1", "rx"}, {"r3", "r1"}, {"rx", "r3"}}),
  });
}

TEST(GradeTable, ReadsYamlOfAnyShape) {
  Graded graded("ask: table, table: slr1", "S -> a");
  for (const char* answer :
       {"{0: {a: s2, S: 1}, 1: {$: acc}, 2: {$: r1}}",
        "{action: {0: {a: s2}, 1: {$: acc}, 2: {$: [r1]}}, goto: {0: {S: 1}}}",
        "{0: {action: {a: s2}, goto: {S: 1}}, 1: {action: {$: acc}}, 2: {action: {$: r1}}}",
        "[{state: 5, a: s7, S: 6}, {state: 6, $: acc}, {state: 7, $: r1}]",
        "[{a: s2, S: 1}, {$: acc}, {$: r1}]",
        "[[state, a, $, S], [0, s2, '', 1], [1, '', acc, ''], [2, null, r1, ~]]",
        "['ACTION[0, a] = s2', 'GOTO[0,S] = 1', 'ACTION[1,$] = acc', 'ACTION[2,$] = r1']"}) {
    EXPECT_EQ(graded.yaml(answer).feedback, "Correct.") << answer;
  }
}

TEST(GradeTable, ReadsMergedNames) {
  const std::string table =
      "\ta\tb\t$\tS\tA\n0\ts36\ts47\t\t1\t2\n1\t\t\tacc\n2\ts36\ts47\t\t\t5\n36\ts36\ts47\t\t\t89\n"
      "47\tr3\tr3\tr3\n5\t\t\tr1\n89\tr2\tr2\tr2\n";
  Graded graded("ask: table, table: lalr1", kPairs);
  graded.expect_right({table, changed(table, {{"36", "3,6"}, {"47", "4,7"}, {"89", "8,9"}}),
                       changed(table, {{"\n36", "\nI3-6"}, {"\n47", "\n{4, 7}"}})});
  graded.expect_wrong(changed(table, {{"47\tr3", "47\t"}, {"47", "4,7"}}), "state 4,7 on `a`");
  EXPECT_GT(Graded("ask: table, table: lr1", kPairs).expect_wrong(table, "lalr1 given for lr1"),
            0.7);
}

TEST(GradeTable, AConflictNeedsAllOfItsEntries) {
  Graded graded("ask: table, table: lr0", "S -> 1 S | 1");
  const std::string table = ",1,$,S\n0,s2,,1\n1,,acc\n2,s2/r2,r2,3\n3,r1,r1\n";
  graded.expect_right(
      {table, changed(table, {{"s2/r2", "R2/S"}}), changed(table, {{"s2/r2", "r2/I2"}}),
       changed(table, {{"s2/r2", "\"r2, s2\""}}),
       "   1        $    S\n0  s2            1\n1           acc\n2  s2       r2   3\n"
       "   r2\n3  r1       r1\n"});
  graded.expect_wrong(changed(table, {{"s2/r2", "s2"}}), "state 2 on `1`");
  graded.expect_wrong(changed(table, {{"0,s2", "0,S"}}), "no target");
}

TEST(GradeTable, NamesSlipsAsOne) {
  Graded slr("ask: table, table: slr1", kPairs);
  slr.expect_wrong(kPairsLr0, "lr0 given for slr1");
  slr.expect_wrong(kPairsLr0, "state 5 on `a`: `a` is not in FOLLOW(S)");
  const std::string high = changed(kPairsLr0, {{"r3", "r4"}, {"r2", "r3"}, {"r1", "r2"}});
  Graded lr0("ask: table, table: lr0", kPairs);
  EXPECT_DOUBLE_EQ(lr0.expect_wrong(high, "one too high"), 0.9);
  lr0.expect_wrong(changed(high, {{"2   S3", "2   S4"}}), "Apart from that: 1 cell wrong");
  lr0.expect_wrong(changed(kPairsLr0, {{"0   S3   S4", "0          "}}), "closure");
  Graded("ask: table, table: lr0, first_rule: 1", kPairs).expect_right({high});
}

TEST(GradeTable, OneWrongRuleIsOneCell) {
  const std::string table =
      "    *   +   0   1   $    E  B\n0           s1  s2       3  4\n1   r4  r4  r4  r4  r4\n"
      "2   r5  r5  r5  r5  r5\n3   s5  s6          acc\n4   r3  r3  r3  r3  r3\n"
      "5           s1  s2          7\n6           s1  s2          8\n7   r1  r1  r1  r1  r1\n"
      "8   r2  r2  r2  r2  r2\n";
  Graded graded("ask: table, table: lr0", kBits);
  graded.expect_right({table});
  EXPECT_DOUBLE_EQ(graded.expect_wrong(changed(table, {{"r5\n", "r4\n"}}), "state 2 on `$`"),
                   37.0 / 38);
}

TEST(GradeTable, ExtrasAreNeverFree) {
  Graded graded("ask: table, table: lr0", kPairs);
  const std::string table = kPairsLr0;
  graded.expect_wrong(table + "7   r2   r2   r2\n", "state 7 is extra");
  graded.expect_wrong(table + "6   r1\n", "state 6 on `a`");
  graded.expect_wrong(table + "x7  r1   r1\n", "`x7`");
  graded.expect_wrong(changed(table, {{"A    S", "A    S    c"}, {"2    1", "2    1    s3"}}),
                      "`c`");
  graded.expect_wrong(changed(table, {{"5   r1   r1", "5   r?   r1"}}), "cannot be read");
  graded.expect_wrong(changed(table, {{"6   r2   r2   r2\n", ""}}), "state 6 is a target");
  EXPECT_EQ(graded("0 s3 s4 2 1\n1 acc\n").status, Status::unreadable);
}

TEST(GradeTable, PredictiveTables) {
  Graded graded("ask: table, table: ll1", kPredictive);
  const std::string numbers = ",id,+,(,),$\nE,1,,1,,\nE',,2,,3,3\nT,5,,4,,\n";
  graded.expect_right(
      {numbers, ",id,+,(,),$\nE,TE',,T E',synch,\nE',,+TE',,ε,epsilon\nT,id,,(E),,\n"});
  for (const char* cell : {"T -> id id", "id id", "id -> id", "E -> id"}) {
    graded.expect_wrong(changed(numbers, {{"T,5", (std::string("T,") + cell).c_str()}}),
                        "1 cell wrong");
  }
  graded.expect_wrong(changed(numbers, {{"3,3", "3,"}}), "`$` is in FOLLOW(E')");
  graded.expect_wrong(changed(numbers, {{"T,5,", "T,5,5"}}), "`+` is not in FIRST");
  graded.expect_wrong(",id,+,(,),$\nE,2,,2,,\nE',,3,,4,4\nT,6,,5,,\n", "off by one");
}

TEST(GradeTable, RelationsAndFunctions) {
  const std::string table =
      "| | + | * | id | $ | f | g |\n|---|---|---|---|---|---|---|\n| + | > | < | < | > | 2 | 1 |\n"
      "| * | > | > | < | > | 4 | 3 |\n| id | > | > | | > | 4 | 5 |\n| $ | < | < | < | | 0 | 0 |\n";
  Graded relations("ask: table, table: operator-precedence", kSums);
  relations.expect_right({table, changed(table, {{"<", "⋖"}, {">", "⋗"}}),
                          changed(table, {{"<", "<."}, {">", "·>"}, {"| | 0", "| acc | 0"}})});
  relations.expect_wrong(changed(table, {{"* | > | >", "* | > | <"}}), "row `*` on `*`");
  relations.expect_wrong(changed(table, {{"* | > | >", "* | > | ?"}}), "1 cell wrong");
  Graded functions("ask: precedence-functions", kSums);
  functions.expect_right({table, "+ 2 1\n* 4 3\nid 4 5\n$ 0 0", "  + * id $\nf 2 4 4 0\ng 1 3 5 0",
                          "f: +=20, *=40, id=45, $=-7\ng: +=10, *=30, id=50, $=-1\n"});
  functions.expect_wrong(changed(table, {{"4 | 5", "4 | 4"}}), "f(*) < g(id)");
  functions.expect_wrong("none", "exist");
}

constexpr const char* kPairsItems = R"(
I0:
  S' -> . S
  S -> . A A
  A -> . a A
  A -> . b
  on S go to I1
  on A go to I2
  on a go to I3
  on b go to I4
I1:
  S' -> S .
I2:
  S -> A . A
  A -> . a A
  A -> . b
  A -> I5, a -> I3, b -> I4
I3:
  A -> a . A
  A -> . a A
  A -> . b
I4:
  A -> b .
I5:
  S -> A A .
I6:
  A -> a A .

I3 --A--> I6
goto(I3, a) = I3
3 b 4
)";

TEST(GradeItems, ReadsTheLayoutsOfCourses) {
  Graded graded("ask: items", kPairs);
  graded.expect_right({
      kPairsItems,
      "S'→·S, S→·AA, A→·aA|·b\n\nS'→S·\n\nS→A·A, A→·aA|·b\n\nA→a·A, "
      "A→·aA|·b\n\nA→b·\n\nS→AA·\n\nA→aA·",
      ("I0 = closure({S' -> •S$}) = {[S' -> •S$], [S -> •AA], [A -> •aA], [A -> •b]}\n"
       "goto(I0, S) = {S' -> S•$} = I1\ngoto(I1, $) = {S' -> S$•} = I7\n"
       "goto(I0, A) = {S -> A•A; A -> •aA; A -> •b} = I2\n"
       "goto(I0, a) = {A -> a•A; A -> •aA; A -> •b} = I3\ngoto(I0, b) = {A -> b•} = I4\n"
       "goto(I2, A) = {S -> AA•} = I5\ngoto(I3, A) = {A -> aA•} = I6\n"),
      ("state,item\n0,S' -> . S\n0,S -> . A A\n0,A -> . a A\n0,A -> . b\n1,S' -> S .\n2,S -> A . "
       "A\n"
       "2,A -> . a A\n2,A -> . b\n3,A -> a . A\n3,A -> . a A\n3,A -> . b\n4,A -> b .\n5,S -> A A "
       ".\n"
       "6,A -> a A .\n"),
  });
}

TEST(GradeItems, NamesEachFault) {
  Graded graded("ask: items", kPairs);
  graded.expect_wrong(changed(kPairsItems, {{"on a go to I3", "on a go to I4"}}), "1 item or");
  graded.expect_wrong(changed(kPairsItems, {{"3 b 4\n", ""}}), "state I3 on `b`");
  graded.expect_wrong(changed(kPairsItems, {{"A -> b .", "A -> b .\nA -> . b"}}),
                      "I4 does not hold");
  graded.expect_wrong(changed(kPairsItems, {{"A -> b .", "A -> b . b"}}), "is no item");
  graded.expect_wrong(std::string(kPairsItems) + "I7: A -> b .\n", "state I7 is extra");
  graded.expect_wrong(changed(kPairsItems, {{"  A -> . a A\n  A -> . b\n", ""}}),
                      "One slip throughout: a closure is left unfinished");
}

TEST(GradeItems, Lookaheads) {
  const std::string merged =
      "I0: [S' -> .S, $], [S -> .AA, $], [A -> .aA, a/b], [A -> .b, a/b]\nI1: S' -> S., $\n"
      "I2: S -> A.A, $; A -> .aA | .b, $\nI36: A -> a.A, {a, b, $}; A -> .aA, a|b|$; A -> .b [a b "
      "$]\n"
      "I47: A -> b., a, A -> b., b, A -> b., $\nI5: S -> AA., $\nI89: A -> aA.   a/b/$\n";
  Graded lalr("ask: items, table: lalr1", kPairs);
  lalr.expect_right({merged});
  lalr.expect_wrong(changed(merged, {{"AA., $", "AA., a/$"}}), "`a` is not a lookahead");
  lalr.expect_wrong(kPairsItems, "lr0 given for lalr1");
  Graded("ask: items, table: lr1", kPairs).expect_wrong(merged, "lalr1 given for lr1");
}

TEST(GradeItems, PunctuationMayBeATerminal) {
  for (const char* ask : {"ask: items, table: lr1", "ask: items", "ask: table, table: lalr1",
                          "ask: table, table: ll1", "ask: follow", "ask: first",
                          "ask: conflicts, table: ll1", "ask: conflicts, table: lr0"}) {
    Graded graded(ask,
                  "L -> L ',' X | X '|' | X ';'; X -> X '.' x | '[' L ']' | '{' L '}' | X / x "
                  "| X - 1 | X ':' s | X '=' r | ( L ) | 0");
    const Mark mark = graded(text_of(graded.key()));
    EXPECT_EQ(mark.feedback, "Correct.") << ask;
  }
}

}  // namespace
}  // namespace lrcheck::grade
