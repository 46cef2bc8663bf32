/* A small language after C: functions, arrays, pointers and the usual statements. Precedence
   settles the operators. The dangling else is left to the default shift, and is expected. */
%{
#include <stdio.h>

int yylex(void);
void yyerror(const char* message);

static int loop_depth;

static void check_in_loop(const char* keyword) {
  if (loop_depth == 0) fprintf(stderr, "'%s' stands in no loop { ... }\n", keyword);
}
%}

%union {
  const char* text;
  long number;
}

%expect 1

%token <text> NAME "name" STRING "string"
%token <number> NUMBER "number" CHARACTER "character"
%token INT "int" CHAR "char" VOID "void"
%token IF "if" ELSE "else" WHILE "while" DO "do" FOR "for"
%token BREAK "break" CONTINUE "continue" RETURN "return"
%token ADD_TO "+=" TAKE_FROM "-=" OR "||" AND "&&" EQ "==" NE "!=" LE "<=" GE ">="
%token INCREMENT "++" DECREMENT "--"

%right '=' "+=" "-="
%right '?' ':'
%left "||"
%left "&&"
%nonassoc "==" "!="
%nonassoc '<' '>' "<=" ">="
%left '+' '-'
%left '*' '/' '%'
%precedence PREFIX
%precedence "++" "--" '['

%%

program
  : %empty
  | program variables
  | program function
  ;

function: type declared '(' parameters ')' block;

parameters: %empty | parameter_list;
parameter_list: parameter | parameter_list ',' parameter;
parameter: type declared;

type: "int" | "char" | "void";

declared
  : NAME
  | '*' declared
  ;

variables: type variable_list ';';
variable_list: variable | variable_list ',' variable;

variable
  : declared
  | declared '=' expression
  | declared '[' NUMBER ']'   { if ($NUMBER == 0) yyerror("an array needs an element"); }
  ;

block: '{' items '}';
items: %empty | items variables | items statement;

statement
  : block
  | optional ';'
  | "if" '(' expression ')' statement
  | "if" '(' expression ')' statement "else" statement
  | "while" '(' expression ')' loop_body
  | "do" loop_body "while" '(' expression ')' ';'
  | "for" '(' optional ';' optional ';' optional ')' loop_body
  | "break" ';'               { check_in_loop("break"); }
  | "continue" ';'            { check_in_loop("continue"); }
  | "return" optional ';'
  ;

loop_body: { ++loop_depth; } statement { --loop_depth; };

optional: %empty | expression;

expression
  : expression '=' expression
  | expression "+=" expression
  | expression "-=" expression
  | expression '?' expression ':' expression
  | expression "||" expression
  | expression "&&" expression
  | expression "==" expression
  | expression "!=" expression
  | expression '<' expression
  | expression '>' expression
  | expression "<=" expression
  | expression ">=" expression
  | expression '+' expression
  | expression '-' expression
  | expression '*' expression
  | expression '/' expression
  | expression '%' expression
  | prefix expression %prec PREFIX
  | expression "++"
  | expression "--"
  | expression '[' expression ']'
  | NAME '(' arguments ')'
  | '(' expression ')'
  | NAME
  | NUMBER
  | CHARACTER
  | STRING
  ;

prefix: '-' | '!' | '*' | '&' | "++" | "--";

arguments: %empty | argument_list;
argument_list: expression | argument_list ',' expression;

%%

void yyerror(const char* message) { fprintf(stderr, "%s\n", message); }
