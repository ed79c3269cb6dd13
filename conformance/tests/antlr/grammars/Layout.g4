lexer grammar Layout;

SPACE   : [ \n]+ -> skip;
COMMENT : '--' ~'\n'* ('\n' | EOF) -> channel(HIDDEN);
