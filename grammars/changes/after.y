/* before.y with another associativity, without unary plus, and with factorials. */
%token NUM NAME
%right '+' '-'
%left '*' '/'
%precedence NEG
%%
expr : expr '+' expr
     | expr '-' expr
     | expr '*' expr
     | expr '/' expr
     | '-' expr %prec NEG
     | '(' expr ')'
     | NUM '!'
     | NUM
     | NAME
     ;
