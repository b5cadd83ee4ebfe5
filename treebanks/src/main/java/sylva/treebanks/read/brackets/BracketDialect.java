package sylva.treebanks.read.brackets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sylva.logic.unicode.Unicode;

/**
 * What the innermost brackets of a file hold. One alone cannot tell, since {@code (a b)} may be a
 * tag and its word or a word with a space, so this is judged once, by the first few hundred.
 */
public enum BracketDialect {
  /** {@code (NN owl)}. */
  PLAIN(null),

  /** {@code (NN (barn owl))}, as in the Indonesian treebank. */
  BRACKETED_WORDS("each innermost bracket is read as one word"),

  /** {@code (ncmp000 owls owl)}, as in CESS and AnCora. */
  WORD_AND_LEMMA("of two tokens under a tag, the second is read as the lemma"),

  /** Two tokens under each tag, with no sign that the second is a lemma. It is read as plain. */
  PAIRS("two tokens under a tag are both read as words, since the second looks like no lemma");

  private static final int SAMPLE = 300;

  /** So many ordinary brackets, and no other, settle it early. */
  private static final int PLAIN_SAMPLE = 20;

  /** Tells the reader of the file what was guessed. */
  public final @Nullable String remark;

  BracketDialect(@Nullable String remark) {
    this.remark = remark;
  }

  /** Tells whether a part of such a file can be read without knowing the dialect. */
  public boolean isPlain() {
    return this == PLAIN || this == PAIRS;
  }

  /** Judges by the start of a file of brackets. */
  public static BracketDialect of(byte[] head) throws IOException {
    Window window = Window.of(head);
    new CommentSkipper(window).skip();
    Evidence seen = new Evidence();
    int open = -1;
    boolean isFirstChild = false;
    for (int at = window.position; at < head.length && !seen.suffices(); at++) {
      if (head[at] == '(') {
        // Not so in (NN friend(s)) or (SYM \(x).
        isFirstChild =
            open >= 0 && Unicode.isSeparator(head[at - 1]) && tokens(head, open, at).size() == 1;
        open = at;
      } else if (head[at] == ')' && open >= 0) {
        int next = at + 1;
        while (next < head.length && Unicode.isSeparator(head[next])) next++;
        seen.add(tokens(head, open, at), isFirstChild && next < head.length && head[next] == ')');
        open = -1;
      }
    }
    return seen.verdict();
  }

  private static List<String> tokens(byte[] text, int open, int end) {
    return Unicode.tokens(new String(text, open + 1, end - open - 1, UTF_8));
  }

  /** Counts of innermost brackets, without ids, traces and CorpusSearch's numbered nodes. */
  private static final class Evidence {
    /** A tag of the EAGLES scheme, which fills each slot that does not apply with a 0. */
    private static final Pattern POSITIONAL_TAG = Pattern.compile("[a-z]{2}[a-z1-3]*0[a-z0-3]*");

    private static final int STEM = 2;

    private int all;

    /** Those like {@code (owl)} that are an only child. */
    private int lone;

    /** Those like {@code (NN owl)}: they start with a tag in capitals, or have a sibling. */
    private int tagged;

    /** Those with three tokens, and of these the ones that look like tag, word and lemma. */
    private int triples;

    private int lemmas;

    boolean suffices() {
      return all >= SAMPLE || (all >= PLAIN_SAMPLE && lone == 0 && triples == 0);
    }

    void add(List<String> tokens, boolean isOnlyChild) {
      if (tokens.isEmpty()
          || tokens.get(0).equals("ID")
          || tokens.get(tokens.size() - 1).startsWith("*")) {
        return;
      }
      all++;
      String first = tokens.get(0);
      if (tokens.size() == 1) {
        if (isOnlyChild && !isCapitals(first)) lone++;
      } else if (!isOnlyChild || isCapitals(first)) {
        tagged++;
      }
      if (tokens.size() == 3 && !Character.isDigit(first.charAt(0)) && !isNumbered(tokens.get(1))) {
        triples++;
        if (shareStem(tokens.get(1), tokens.get(2)) || POSITIONAL_TAG.matcher(first).matches()) {
          lemmas++;
        }
      }
    }

    BracketDialect verdict() {
      if (lone > tagged) return BRACKETED_WORDS;
      if (triples < 2 || 10 * triples < 9 * all) return PLAIN;
      return 3 * lemmas > triples ? WORD_AND_LEMMA : triples > 2 ? PAIRS : PLAIN;
    }

    private static boolean isCapitals(String token) {
      return Character.isUpperCase(token.charAt(0))
          && token.chars().noneMatch(Character::isLowerCase);
    }

    private static boolean isNumbered(String word) {
      return Character.isDigit(word.charAt(0)) && word.contains("=");
    }

    private static boolean shareStem(String word, String lemma) {
      return word.regionMatches(true, 0, lemma, 0, STEM);
    }
  }
}
