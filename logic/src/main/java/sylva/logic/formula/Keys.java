package sylva.logic.formula;

import java.util.List;
import sylva.logic.trees.IndexedTree;

/** The names of attributes that CoNLL-U gives, and what the dotted ones mean. */
public final class Keys {
  public static final String FORM = IndexedTree.FORM;
  public static final String ID = "id";
  public static final String DEPREL = "deprel";
  public static final String DEPS = "deps";

  /** The form of the multiword token that a word is part of, and which part it is, from 1. */
  public static final String TOKEN = "mwt.form";

  public static final String TOKEN_PART = "mwt.part";

  /** The white space after a word, unless that is one space. */
  public static final String SPACE_AFTER = "spaces.after";

  /** The white space before a word whose MISC, or whose token's, states it. */
  public static final String SPACE_BEFORE = "spaces.before";

  /** Starts the key of an item of MISC. */
  public static final String MISC = "misc.";

  /** Starts the key of a sentence's metadata, which the root holds for all nodes. */
  public static final String META = "meta.";

  public static final String SENTENCE_ID = META + "sent_id";

  /** What a column holds where it has no value. */
  public static final String NONE = "_";

  private static final List<String> PREFIXES = List.of(MISC, META, "mwt.", "spaces.");

  public static final String NO_METADATA_WITHIN =
      "a subtree has no metadata, so test that outside within(...)";

  private Keys() {}

  public static boolean usesMetadata(Formula formula) {
    return formula.subterms().stream()
        .anyMatch(
            term ->
                term instanceof Formula f
                    && (f.op() == Formula.Op.TEST
                        ? isMetadata(f.test().key())
                        : f.op() == Formula.Op.SAME
                            && (isMetadata(f.comparison().left().key())
                                || isMetadata(f.comparison().right().key()))));
  }

  public static boolean isMetadata(String key) {
    return key.startsWith(META);
  }

  /** Tells whether dotted text is a key by itself, rather than a variable and its key. */
  public static boolean isDotted(String text) {
    return PREFIXES.stream().anyMatch(text::startsWith);
  }

  /** Returns the node formula of a test, which for metadata looks at the root. */
  public static Formula holds(LabelTest test) {
    Formula here = Formula.passes(test);
    return isMetadata(test.key())
        ? Formula.diamond(PathFormula.UP.star(), Formula.and(Formula.ROOT, here))
        : here;
  }

  /** Returns the node formula that a key has some value, which never warns of a missing key. */
  public static Formula has(String key) {
    return holds(LabelTest.regex(key, "^", false).bundled());
  }

  /** Returns the node formula that a key has one value, which never warns if none has. */
  public static Formula is(String key, String value) {
    return holds(LabelTest.exact(key, value).bundled());
  }

  /** Tells whether a formula is what {@link #holds} makes of a test of metadata. */
  static boolean isMetadataTest(Formula f) {
    if (f.op() != Formula.Op.DIAMOND || f.body().op() != Formula.Op.AND) return false;
    Formula test = f.body().body();
    return test.op() == Formula.Op.TEST && holds(test.test()).equals(f);
  }

  /** Returns a key as a query spells it. */
  public static String spelled(String key) {
    return Names.isPlain(isDotted(key) ? key.substring(key.indexOf('.') + 1) : key)
        ? key
        : Names.quoted(key);
  }
}
