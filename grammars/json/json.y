/* JSON. The value of each part is how deeply its arrays and objects nest. */
%code {
  #include <stdio.h>

  int yylex(void);
  void yyerror(const char* message);

  static int deeper(int a, int b) { return a > b ? a : b; }
}

%define api.value.type {int}
%define api.token.prefix {TOKEN_}
%define parse.error detailed
%expect 0

%token STRING "string" NUMBER "number"
%token TRUE "true" FALSE "false" NULL "null"

%%

document
  : value                   { printf("{\"depth\": %d}\n", $value); }
  ;

value
  : object
  | array
  | scalar                  { $$ = 0; }
  ;

scalar: STRING | NUMBER | "true" | "false" | "null";

object
  : '{' '}'                 { $$ = 1; }
  | '{' members '}'         { $$ = $members + 1; }
  ;

members
  : member
  | members ',' member      { $$ = deeper($1, $3); }
  ;

member: STRING ':' value    { $$ = $value; };

array
  : '[' ']'                 { $$ = 1; }
  | '[' elements ']'        { $$ = $elements + 1; }
  ;

elements
  : value
  | elements ',' value      { $$ = deeper($1, $3); }
  ;

%%

void yyerror(const char* message) { fprintf(stderr, "%s\n", message); }
