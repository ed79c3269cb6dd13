lexer grammar TagLexer;
OPEN : '<' -> pushMode(IN);
TEXT : ~'<'+;
mode IN;
CLOSE : '>' -> popMode;
NAME : [a-z]+;
S : ' ' -> skip;
