package sylva.treebanks.read.brackets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Tree;
import sylva.logic.text.Numbers;
import sylva.logic.trees.IndexedTree;
import sylva.logic.trees.WordOrder;
import sylva.logic.unicode.Unicode;

/**
 * Reads one bracketed tree that needs more than the {@link QuickPass}: one with parentheses in
 * words, with CorpusSearch's node numbers, with {@link BracketAnnotations}, in discbracket or in
 * another {@link BracketDialect}.
 */
final class IrregularTree {
  /** A bracket, with the label that follows it, or a word. */
  private record Token(Kind kind, String text) {}

  private enum Kind {
    OPEN,
    CLOSE,
    WORD
  }

  final Tree tree;

  /** The content of an {@code (ID ...)}. */
  @Nullable String id;

  /** Whether all words are {@code N=word}, and whether those numbers are just 0, 1, 2 and so on. */
  final boolean hasNumberedWords;

  final boolean isDiscbracket;

  private List<Token> tokens = new ArrayList<>();

  /** The text is balanced, apart from the parentheses at the offsets in {@code literals}. */
  IrregularTree(byte[] text, BitSet literals, BracketDialect dialect) {
    split(text, literals);
    if (hasNodeNumbers()) dropNodeNumbers();
    takeId();
    if (dialect == BracketDialect.BRACKETED_WORDS) unwrapWords();
    int[] numbers =
        tokens.stream()
            .filter(IrregularTree::isWord)
            .mapToInt(word -> wordNumber(word.text()))
            .sorted()
            .toArray();
    hasNumberedWords = numbers.length > 0 && numbers[0] >= 0;
    isDiscbracket =
        hasNumberedWords && IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == i);
    tree = isDiscbracket ? WordOrder.asPhrases(build()) : BracketAnnotations.lift(build(), dialect);
  }

  private void split(byte[] text, BitSet literals) {
    ByteArrayOutputStream word = new ByteArrayOutputStream();
    for (int at = 0; at < text.length; at++) {
      boolean bracket = (text[at] == '(' || text[at] == ')') && !literals.get(at);
      if (!bracket && !Unicode.isSeparator(text[at])) {
        if (text[at] != '\\' || !literals.get(at + 1)) word.write(text[at]);
        continue;
      }
      addWord(Unicode.strip(word.toString(UTF_8)));
      word.reset();
      if (bracket) tokens.add(new Token(text[at] == '(' ? Kind.OPEN : Kind.CLOSE, ""));
    }
  }

  private void addWord(String word) {
    if (word.isEmpty()) return;
    if (tokens.get(tokens.size() - 1).equals(new Token(Kind.OPEN, ""))) {
      tokens.set(tokens.size() - 1, new Token(Kind.OPEN, word));
    } else {
      tokens.add(new Token(Kind.WORD, word));
    }
  }

  /**
   * Tells {@code (2 NP (3 N owls))} from numbers that are labels: here they rise, and a label and
   * content follow each.
   */
  private boolean hasNodeNumbers() {
    int last = -1;
    for (int i = 1; i < tokens.size(); i++) {
      if (tokens.get(i).kind() != Kind.OPEN || tokens.get(i).text().equals("ID")) continue;
      int number = Numbers.parseNatural(tokens.get(i).text());
      if (number <= last
          || tokens.get(i + 1).kind() != Kind.WORD
          || tokens.get(i + 2).kind() == Kind.CLOSE) {
        return false;
      }
      last = number;
    }
    return last >= 0;
  }

  private void dropNodeNumbers() {
    List<Token> numbered = tokens;
    tokens = new ArrayList<>();
    for (Token token : numbered) {
      if (token.kind() == Kind.WORD) {
        addWord(token.text());
      } else {
        tokens.add(Numbers.parseNatural(token.text()) < 0 ? token : new Token(Kind.OPEN, ""));
      }
    }
  }

  /**
   * Removes the first {@code (ID ...)} that holds only words and stands right under an unlabelled
   * root, or under the {@code NODE} that CorpusSearch puts around an extract.
   */
  private void takeId() {
    int depth = 0;
    for (int i = 0; i < tokens.size() && Set.of("", "NODE").contains(tokens.get(0).text()); i++) {
      if (depth == 1 && tokens.get(i).equals(new Token(Kind.OPEN, "ID"))) {
        List<String> words =
            tokens.subList(i + 1, tokens.size()).stream()
                .takeWhile(token -> token.kind() == Kind.WORD)
                .map(Token::text)
                .toList();
        if (tokens.get(i + 1 + words.size()).kind() == Kind.CLOSE) {
          id = Unicode.nfc(String.join(" ", words));
          tokens.subList(i, i + words.size() + 2).clear();
          return;
        }
      }
      if (tokens.get(i).kind() != Kind.WORD) depth += tokens.get(i).kind() == Kind.OPEN ? 1 : -1;
    }
  }

  /** Makes one word of each innermost bracket below the root. */
  private void unwrapWords() {
    List<Token> wrapped = tokens;
    tokens = new ArrayList<>();
    int open = 0;
    for (Token token : wrapped) {
      if (token.kind() == Kind.CLOSE && open > 0) {
        List<Token> parts = tokens.subList(open, tokens.size());
        String word = String.join(" ", parts.stream().map(Token::text).toList());
        parts.clear();
        tokens.add(new Token(Kind.WORD, word));
        open = 0;
      } else {
        if (token.kind() == Kind.OPEN) open = tokens.size();
        tokens.add(token);
      }
    }
  }

  private static boolean isWord(Token token) {
    return token.kind() == Kind.WORD && IndexedTree.isWord(token.text());
  }

  /** Returns the N of {@code N=word}, or -1. */
  private static int wordNumber(String word) {
    int equals = word.indexOf('=');
    return equals < 0 || equals == word.length() - 1
        ? -1
        : Numbers.parseNatural(word.substring(0, equals));
  }

  /** Builds from the right, so that a node's children are complete when its label comes. */
  private Tree build() {
    Deque<Deque<Tree>> open = new ArrayDeque<>(List.of(new ArrayDeque<>()));
    for (int i = tokens.size() - 1; i >= 0; i--) {
      Token token = tokens.get(i);
      String text = token.text();
      if (token.kind() == Kind.CLOSE) {
        open.push(new ArrayDeque<>());
      } else if (token.kind() == Kind.OPEN) {
        Tree node = Tree.of(i == 0 && text.isEmpty() ? "ROOT" : text, List.copyOf(open.pop()));
        open.element().push(node);
      } else {
        open.element()
            .push(
                isDiscbracket && isWord(token)
                    ? Tree.of(text.substring(text.indexOf('=') + 1)).withPosition(wordNumber(text))
                    : Tree.of(text));
      }
    }
    return open.element().element();
  }
}
