parser grammar QueryParser;

options { tokenVocab = QueryLexer; }

value : <assoc=right> value '^' value
      | '-' value
      | value '*' value
      | value ('+' | '-') value
      | NAME
      | TEXT
      ;

query : 'select' value (',' value)* EOF;
