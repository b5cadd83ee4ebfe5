package sylva.treebanks.read.columns;

import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Keys;
import sylva.logic.text.Numbers;
import sylva.treebanks.store.Vocabulary;

/** One distinct text of a column of CoNLL, with what is seldom asked of it. Not thread-safe. */
final class Field {
  private static final int UNKNOWN = -2;

  final String text;

  /** The number that the text is, if it is written plainly; otherwise -1. */
  final int number;

  private final Vocabulary vocabulary;

  /** Entries of the vocabulary, each {@link #UNKNOWN} until a tree needs it. */
  private int asLeaf = UNKNOWN;

  private int asInnerNode = UNKNOWN;
  private int asToken = UNKNOWN;
  private int spaceBefore = UNKNOWN;
  private int spaceAfter = UNKNOWN;

  Field(String text, Vocabulary vocabulary) {
    this.text = text;
    this.vocabulary = vocabulary;
    int value = text.isEmpty() || text.charAt(0) > '9' ? -1 : Numbers.parseNatural(text);
    number = value >= 0 && text.equals(String.valueOf(value)) ? value : -1;
  }

  boolean isNone() {
    return text.equals(Keys.NONE);
  }

  int label(boolean leaf) {
    if (leaf && asLeaf == UNKNOWN) asLeaf = vocabulary.label(text, true);
    if (!leaf && asInnerNode == UNKNOWN) asInnerNode = vocabulary.label(text, false);
    return leaf ? asLeaf : asInnerNode;
  }

  /** Returns the entry that says that a word is part of the token with this form. */
  int token() {
    if (asToken == UNKNOWN) asToken = vocabulary.attribute(Keys.TOKEN, text);
    return asToken;
  }

  /** Returns the entry for the white space that this MISC puts before its token, or -1. */
  int spaceBefore() {
    if (spaceBefore == UNKNOWN) spaceBefore = entry(Keys.SPACE_BEFORE, Spaces.before(text));
    return spaceBefore;
  }

  /** Returns the entry for the white space that this MISC puts after its token, or -1. */
  int spaceAfter() {
    if (spaceAfter == UNKNOWN) spaceAfter = entry(Keys.SPACE_AFTER, Spaces.after(text));
    return spaceAfter;
  }

  private int entry(String key, @Nullable String value) {
    return value == null ? -1 : vocabulary.attribute(key, value);
  }
}
