parser grammar TagParser;
options { tokenVocab = TagLexer; }
doc : (TEXT | tag)* EOF;
tag : OPEN NAME+ CLOSE;
