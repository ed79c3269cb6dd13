lexer grammar QueryLexer;

options { caseInsensitive = true; }

import Layout;

SELECT : 'select';
COMMA  : ',';
PLUS   : '+';
MINUS  : '-';
TIMES  : '*';
POWER  : '^';
NAME   : [\p{L}]+;
TEXT   : '"' .*? '"';
