package sylva.parser.scores;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.InputException;
import sylva.logic.formula.Keys;
import sylva.logic.formula.Names;
import sylva.logic.formula.WordPaths;
import sylva.logic.text.Spelling;
import sylva.logic.unicode.Unicode;

/**
 * The sentence that scores are for. Its texts are in NFC, and fit a line of brackets or of CoNLL-U.
 *
 * @param tags one for each word, or none
 * @param dependency whether its trees are dependency trees
 */
public record Tokens(
    List<String> words, List<String> tags, @Nullable String id, boolean dependency) {
  /** The vertices of a longer sentence could not be numbered. */
  private static final int MAX_WORDS = 1000;

  public static final String TEXT = Keys.META + "text";

  /** The attribute that holds a word's head. No query can spell it. */
  static final String HEAD = "\nhead";

  public Tokens {
    if (words.isEmpty() || words.size() > MAX_WORDS) {
      throw new InputException(
          "scores are for 1 to " + MAX_WORDS + " words, but there are " + words.size());
    }
    if (!tags.isEmpty() && tags.size() != words.size()) {
      throw new InputException(
          "there "
              + (tags.size() == 1 ? "is " : "are ")
              + Spelling.counted(tags.size(), "tag", "tags")
              + " for "
              + Spelling.counted(words.size(), "word", "words"));
    }
    words = checked("word", words, true);
    tags = checked("tag", tags, false);
    if (tags.stream().anyMatch(tag -> tag.contains(ScoreTable.CHAIN))) {
      throw new InputException("a tag is one label, so it has no " + ScoreTable.CHAIN);
    }
    id = id == null ? null : checked("the id", id, true);
  }

  private static List<String> checked(String what, List<String> texts, boolean mayHaveSpaces) {
    return IntStream.range(0, texts.size())
        .mapToObj(i -> checked(what + " " + (i + 1), texts.get(i), mayHaveSpaces))
        .toList();
  }

  /**
   * Returns a text in NFC. Throws if it is blank, or has a tab or a line break, or a space where
   * none may be.
   */
  static String checked(String what, String text, boolean mayHaveSpaces) {
    if (text.isBlank()) throw new InputException(what + " is empty");
    for (int i = 0; i < text.length(); i++) {
      if (Unicode.isSeparator(text.charAt(i)) && !(mayHaveSpaces && text.charAt(i) == ' ')) {
        throw new InputException(
            what
                + " has "
                + (mayHaveSpaces ? "a tab or a line break" : "white space")
                + " in it: "
                + Names.quoted(text).replace("\n", "\\n").replace("\t", "\\t"));
      }
    }
    return Unicode.nfc(text);
  }

  /** Returns the sentence as CoNLL-U's comment {@code text} has it. */
  public String text() {
    return String.join(" ", words);
  }

  public int size() {
    return words.size();
  }

  /** Returns the label of a dependency tree's word, counted from 1. */
  public String upos(int word) {
    return tags.isEmpty() ? Keys.NONE : tags.get(word - 1);
  }

  /**
   * Returns what a word of a dependency tree has under a key, as if it had been read from CoNLL-U;
   * null for no value.
   */
  public @Nullable String attribute(int word, int head, String deprel, String key) {
    return switch (key) {
      case Keys.ID -> String.valueOf(word);
      case Keys.FORM -> words.get(word - 1);
      case "upos" -> upos(word);
      case Keys.DEPREL -> deprel;
      case HEAD -> String.valueOf(head);
      case "lemma", "xpos", "feats", Keys.DEPS, "misc" -> Keys.NONE;
      case Keys.SENTENCE_ID -> head == 0 ? id : null;
      case TEXT -> head == 0 ? text() : null;
      case WordPaths.BEFORE_HEAD -> word < head ? "" : null;
      default -> null;
    };
  }
}
