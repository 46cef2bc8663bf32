/* A subset of SQL: queries with joins, groups and subqueries, and the statements that make and
   change tables. The actions count the tables that a statement names. */
%code {
  #include <stdio.h>

  int yylex(void);
  void yyerror(const char* message);

  static int tables;
}

%define api.token.prefix {TOKEN_}
%expect 0

%token NAME "name" NUMBER "number" STRING "string"
%token ALL "ALL" AND "AND" AS "AS" ASC "ASC" BETWEEN "BETWEEN" BY "BY" CREATE "CREATE"
%token DELETE "DELETE" DESC "DESC" DISTINCT "DISTINCT" EXISTS "EXISTS" FROM "FROM" GROUP "GROUP"
%token HAVING "HAVING" IN "IN" INSERT "INSERT" INTO "INTO" IS "IS" JOIN "JOIN" KEY "KEY"
%token LEFT "LEFT" LIKE "LIKE" LIMIT "LIMIT" NOT "NOT" NULL "NULL" ON "ON" OR "OR" ORDER "ORDER"
%token PRIMARY "PRIMARY" SELECT "SELECT" SET "SET" TABLE "TABLE" UNION "UNION" UPDATE "UPDATE"
%token VALUES "VALUES" WHERE "WHERE"
%token NE "<>" LE "<=" GE ">=" CONCATENATE "||"

%left OR
%left AND
%precedence NOT
%left "||"
%left '+' '-'
%left '*' '/'
%precedence NEGATIVE

%%

script
  : %empty
  | script { tables = 0; } statement ';'   { printf("-- %d tables\n", tables); }
  ;

statement
  : query
  | INSERT INTO table columns VALUES rows
  | UPDATE table SET assignments where
  | DELETE FROM table where
  | CREATE TABLE table '(' definitions ')'
  ;

table: NAME { ++tables; };

columns: %empty | '(' names ')';
names: NAME | names ',' NAME;
rows: '(' values ')' | rows ',' '(' values ')';
assignments: NAME '=' value | assignments ',' NAME '=' value;

definitions: definition | definitions ',' definition;
definition: NAME type | definition NOT NULL | definition PRIMARY KEY;
type: NAME | NAME '(' NUMBER ')';

query: selects order limit;
selects: select | selects UNION select | selects UNION ALL select;
select: SELECT distinct results FROM sources where group;

distinct: %empty | DISTINCT;
results: '*' | result_list;
result_list: value alias | result_list ',' value alias;
alias: %empty | NAME | AS NAME;

sources: source | sources ',' source;
source
  : table alias
  | source JOIN table alias ON condition
  | source LEFT JOIN table alias ON condition
  ;

where: %empty | WHERE condition;
group: %empty | GROUP BY values | GROUP BY values HAVING condition;
order: %empty | ORDER BY keys;
keys: value direction | keys ',' value direction;
direction: %empty | ASC | DESC;
limit: %empty | LIMIT NUMBER;

condition
  : condition OR condition
  | condition AND condition
  | NOT condition
  | '(' condition ')'
  | EXISTS '(' query ')'
  | value comparison value
  | value IS negation NULL
  | value negation LIKE value
  | value negation BETWEEN value AND value
  | value negation IN '(' values ')'
  | value negation IN '(' query ')'
  ;

comparison: '=' | "<>" | '<' | '>' | "<=" | ">=";
negation: %empty | NOT;

values: value | values ',' value;

value
  : value "||" value
  | value '+' value
  | value '-' value
  | value '*' value
  | value '/' value
  | '-' value %prec NEGATIVE
  | '(' value ')'
  | '(' query ')'
  | NAME '(' '*' ')'
  | NAME '(' values ')'
  | NAME '.' NAME
  | NAME
  | NUMBER
  | STRING
  | NULL
  ;

%%

void yyerror(const char* message) { fprintf(stderr, "%s\n", message); }
