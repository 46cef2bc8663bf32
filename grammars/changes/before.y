/* A calculator. after.y is this file with three edits, for `lrcheck diff` to find. */
%token NUM NAME
%left '+' '-'
%left '*' '/'
%precedence NEG
%%
expr : expr '+' expr
     | expr '-' expr
     | expr '*' expr
     | expr '/' expr
     | '-' expr %prec NEG
     | '+' expr %prec NEG
     | '(' expr ')'
     | NUM
     | NAME
     ;
