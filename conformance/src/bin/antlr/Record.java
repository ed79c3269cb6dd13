// Records the trees of ANTLR's own interpreter. `trees.rs` runs this, and describes the format.
//
// The arguments are a grammar, its start rule, and then pairs of an input and a file to write.
// That file stays empty if ANTLR does not read the whole input in time.

import java.nio.file.Files;
import java.nio.file.Path;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.atn.ATNConfigSet;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.tool.Grammar;
import org.antlr.v4.tool.ast.GrammarRootAST;

public class Record {
    static final long PATIENCE_NANOS = 20_000_000_000L;

    static final ANTLRErrorListener REFUSE = new BaseErrorListener() {
        @Override
        public void syntaxError(Recognizer<?, ?> from, Object at, int line, int column, String message, RecognitionException cause) {
            throw new ParseCancellationException(message);
        }
    };

    final LexerInterpreter lexer;
    final ParserInterpreter parser;
    long deadline;

    Record(Path file) throws Exception {
        // The parser reads the lexer's numbers for its tokens from a generated file.
        Path generated = Files.createTempDirectory("antlr");
        Tool tool = new Tool(new String[] {"-o", generated.toString(), "-Xexact-output-dir", "-lib", file.getParent().toString()});
        GrammarRootAST syntax = tool.parseGrammar(file.toString());
        String vocabulary = syntax.getOptionString("tokenVocab");
        Grammar tokens = vocabulary == null ? null : process(tool, file.resolveSibling(vocabulary + ".g4"), true);
        Grammar rules = process(tool, file, false);
        lexer = (rules.implicitLexer != null ? rules.implicitLexer : tokens).createLexerInterpreter(CharStreams.fromString(""));
        parser = rules.createParserInterpreter(new CommonTokenStream(lexer));
        ParserATNSimulator plain = parser.getInterpreter();
        parser.setInterpreter(new ParserATNSimulator(parser, plain.atn, plain.decisionToDFA, plain.getSharedContextCache()) {
            @Override
            protected ATNConfigSet computeReachSet(ATNConfigSet closure, int token, boolean hasContext) {
                if (System.nanoTime() > deadline) throw new ParseCancellationException("too slow");
                return super.computeReachSet(closure, token, hasContext);
            }
        });
        for (Recognizer<?, ?> recognizer : new Recognizer<?, ?>[] {lexer, parser}) {
            recognizer.removeErrorListeners();
            recognizer.addErrorListener(REFUSE);
        }
        for (java.io.File made : generated.toFile().listFiles()) made.delete();
        Files.delete(generated);
    }

    static Grammar process(Tool tool, Path file, boolean generates) throws Exception {
        // The interpreter ignores `Channel(…)`, which generated lexers obey. Any channel but the default is hidden.
        String text = new String(Files.readAllBytes(file), "UTF-8")
            .replaceAll("\\b[cC]hannel\\s*\\(\\s*(?!DEFAULT_TOKEN_CHANNEL)[A-Z]\\w*\\s*\\)", "channel(HIDDEN)");
        org.antlr.runtime.ANTLRStringStream stream = new org.antlr.runtime.ANTLRStringStream(text);
        stream.name = file.toString();
        Grammar grammar = tool.createGrammar(tool.parse(file.toString(), stream));
        grammar.fileName = file.toString();
        tool.process(grammar, generates);
        return grammar;
    }

    String tree(String start, String input) {
        deadline = System.nanoTime() + PATIENCE_NANOS;
        lexer.setInputStream(CharStreams.fromString(input));
        CommonTokenStream tokens = new CommonTokenStream(lexer);
        parser.setTokenStream(tokens);
        ParserRuleContext root = parser.parse(parser.getRuleIndexMap().get(start));
        if (tokens.LA(1) != Token.EOF) throw new ParseCancellationException("text is left over");
        int[] points = input.codePoints().toArray();
        int[] offsets = new int[points.length + 1];
        for (int place = 0; place < points.length; place++) {
            int point = points[place];
            offsets[place + 1] = offsets[place] + (point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4);
        }
        StringBuilder lines = new StringBuilder();
        write(root, offsets, lines);
        return lines.toString();
    }

    /** Writes the nodes children first, and returns the bytes that they span, or null if there is no token. */
    int[] write(ParseTree node, int[] offsets, StringBuilder lines) {
        if (node.getPayload() instanceof Token token) {
            return token.getType() == Token.EOF ? null : new int[] {offsets[token.getStartIndex()], offsets[token.getStopIndex() + 1]};
        }
        int[] span = null;
        int children = 0;
        for (int child = 0; child < node.getChildCount(); child++) {
            int[] inner = write(node.getChild(child), offsets, lines);
            if (inner != null) span = span == null ? inner : new int[] {span[0], inner[1]};
            if (node.getChild(child) instanceof RuleContext) children++;
        }
        lines.append(parser.getRuleNames()[((RuleContext) node).getRuleIndex()]).append(' ').append(children);
        lines.append(span == null || span[0] == span[1] ? "" : " " + span[0] + ".." + span[1]).append('\n');
        return span;
    }

    public static void main(String[] arguments) throws Exception {
        Record grammar = new Record(Path.of(arguments[0]));
        for (int place = 2; place < arguments.length; place += 2) {
            String tree = "";
            try {
                tree = grammar.tree(arguments[1], Files.readString(Path.of(arguments[place])));
            } catch (RuntimeException | OutOfMemoryError refusal) {
                // The empty file says so.
            }
            Files.writeString(Path.of(arguments[place + 1]), tree);
        }
    }
}
