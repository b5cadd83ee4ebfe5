package sylva.logic.formula;

import static java.util.Objects.requireNonNull;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import sylva.logic.core.Budget;
import sylva.logic.core.Tree;
import sylva.logic.unicode.Unicode;

/** An atomic test of a node's label or of one of its attributes. Immutable. */
public final class LabelTest {
  /** The key of the label, which no attribute can have. */
  public static final String LABEL = "";

  /** How the text is compared. */
  public enum Kind {
    /** The whole value. */
    EXACT,
    /** The whole label, or the category and tags of an inner node. */
    CATEGORY,
    /** A Java regex found in the value. */
    REGEX
  }

  private final String key;
  private final Kind kind;
  private final String text;
  private final Variant variant;
  private final boolean bundled;
  private final @Nullable Pattern pattern;

  private enum Variant {
    PLAIN,
    IGNORES_CASE,
    ON_BASIC_CATEGORY
  }

  private LabelTest(String key, Kind kind, String text, Variant variant) {
    this(key, kind, text, variant, false);
  }

  private LabelTest(String key, Kind kind, String text, Variant variant, boolean bundled) {
    this.bundled = bundled;
    this.key = key;
    this.kind = kind;
    this.text = Unicode.nfc(text);
    this.variant = variant;
    this.pattern = kind == Kind.REGEX ? Regexes.compile(this.text, flags()) : null;
  }

  public static LabelTest exact(String key, String value) {
    return new LabelTest(key, Kind.EXACT, value, Variant.PLAIN);
  }

  public static LabelTest category(String name) {
    return new LabelTest(
        LABEL,
        name.isEmpty() || name.startsWith("-") ? Kind.EXACT : Kind.CATEGORY,
        name,
        Variant.PLAIN);
  }

  /** Throws {@link PatternSyntaxException} for a malformed regex. */
  public static LabelTest regex(String key, String regex, boolean ignoresCase) {
    return new LabelTest(
        key, Kind.REGEX, regex, ignoresCase ? Variant.IGNORES_CASE : Variant.PLAIN);
  }

  /** A regex that is found in a label's {@link Labels#basicCategory}. */
  public static LabelTest onBasicCategory(String regex) {
    return new LabelTest(LABEL, Kind.REGEX, regex, Variant.ON_BASIC_CATEGORY);
  }

  /**
   * Returns this test as one that the user did not write, so that a treebank may well lack its
   * value.
   */
  public LabelTest bundled() {
    return new LabelTest(key, kind, text, variant, true);
  }

  public boolean isBundled() {
    return bundled;
  }

  public boolean isOnBasicCategory() {
    return variant == Variant.ON_BASIC_CATEGORY;
  }

  /** Returns the attribute's name, or {@link #LABEL}. */
  public String key() {
    return key;
  }

  public Kind kind() {
    return kind;
  }

  public String text() {
    return text;
  }

  /** Returns the flags of {@link Pattern} that a regex is compiled with. */
  public int flags() {
    return variant == Variant.IGNORES_CASE ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0;
  }

  /** Returns a text with which every value that passes starts. */
  public String prefix() {
    return switch (kind) {
      case EXACT -> text;
      case CATEGORY -> Labels.category(text);
      case REGEX -> "";
    };
  }

  /** Tests the value that a node has under this test's key. */
  public boolean accepts(String value, boolean leaf, Budget budget) {
    return switch (kind) {
      case EXACT -> text.equals(value);
      case CATEGORY -> leaf ? text.equals(value) : Labels.fits(value, text);
      case REGEX ->
          Regexes.find(
                  requireNonNull(pattern),
                  isOnBasicCategory() ? Labels.basicCategory(value) : value,
                  budget)
              != null;
    };
  }

  /** Tests the root of a tree. */
  public boolean accepts(Tree node, Budget budget) {
    String value = key.equals(LABEL) ? node.label() : node.attributes().get(key);
    return value != null && accepts(value, node.isLeaf(), budget);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LabelTest that
        && kind == that.kind
        && variant == that.variant
        && bundled == that.bundled
        && text.equals(that.text)
        && key.equals(that.key);
  }

  @Override
  public int hashCode() {
    return (text.hashCode() * 31 + key.hashCode()) * 31 + kind.ordinal();
  }

  @Override
  public String toString() {
    String prefix = key.equals(LABEL) ? "" : Keys.spelled(key) + "=";
    return prefix
        + switch (kind) {
          case EXACT -> Names.quoted(text);
          case CATEGORY -> Names.isPlain(text) ? text : categoryAsRegex();
          case REGEX ->
              isOnBasicCategory()
                  ? "tregex{@" + Regexes.slashed(text) + "}"
                  : Regexes.slashed(text) + (flags() == 0 ? "" : "i");
        };
  }

  /** A category built in code may have a name that cannot be written bare. */
  private String categoryAsRegex() {
    String end = "($|[-=;]|##)";
    StringBuilder inner =
        new StringBuilder(Regexes.slashed("^" + Regexes.literal(Labels.category(text)) + end));
    for (String tag : Labels.tags(text)) {
      inner.append(" & ").append(Regexes.slashed("^.((?!##).)*[-=;]" + Regexes.literal(tag) + end));
    }
    return "(" + Names.quoted(text) + " | !leaf & " + inner + ")";
  }
}
