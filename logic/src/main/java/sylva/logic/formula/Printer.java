package sylva.logic.formula;

import java.util.Locale;

/** Writes terms in the query language, with no more parentheses than keep their structure. */
final class Printer {
  /**
   * A length past which even {@code toString} stops, since shared terms can unfold exponentially.
   */
  static final int LONG = 1 << 22;

  static final int BRIEF = 160;

  private static final int QUANTIFIER = 0;
  private static final int IFF = 1;
  private static final int IMPLIES = 2;
  private static final int OR = 3;
  private static final int AND = 4;
  private static final int RELATION = 5;
  private static final int UNARY = 6;

  private final StringBuilder out = new StringBuilder();
  private final int limit;

  private Printer(int limit) {
    this.limit = limit;
  }

  static String print(Term term, int limit) {
    Printer printer = new Printer(limit);
    printer.write(term, QUANTIFIER);
    return printer.out.length() > limit
        ? printer.out.substring(0, limit) + "…"
        : printer.out.toString();
  }

  private static int tightness(Term term) {
    if (term instanceof PathFormula path) {
      return switch (path.op()) {
        case UNION -> OR;
        case SEQUENCE -> AND;
        default -> UNARY;
      };
    }
    return switch (((Formula) term).op()) {
      case EXISTS, FORALL -> QUANTIFIER;
      case IFF -> IFF;
      case IMPLIES -> IMPLIES;
      case OR -> OR;
      case AND -> AND;
      case REACHES, EQUAL, IN -> RELATION;
      default -> UNARY;
    };
  }

  private void write(Term term, int least) {
    if (out.length() > limit) return;
    boolean bracketed = tightness(term) < least;
    if (bracketed) out.append('(');
    if (term instanceof Formula formula) {
      formula(formula);
    } else {
      path((PathFormula) term);
    }
    if (bracketed) out.append(')');
  }

  private void formula(Formula f) {
    if (Keys.isMetadataTest(f)) {
      out.append(f.tests().get(0));
      return;
    }
    switch (f.op()) {
      case TRUE, FALSE, ROOT, LEAF, FIRST, LAST ->
          out.append(f.op().name().toLowerCase(Locale.ROOT));
      case TEST -> out.append(f.test());
      case MARKED -> out.append('{').append(f.variable()).append('}');
      case WITHIN -> around("within(", f.body(), QUANTIFIER, ")");
      case DEFINED -> {
        Counting count = f.definition().count();
        out.append(f.definition().name());
        if (count != null) around("(" + count.least() + ", ", count.counted(), QUANTIFIER, ")");
      }
      case NOT -> around("!", f.body(), UNARY, "");
      case AND -> infix(f, " & ");
      case OR -> infix(f, " | ");
      case IFF -> infix(f, " <-> ");
      case IMPLIES -> {
        around("", f.operands().get(0), OR, " -> ");
        write(f.body(), IMPLIES);
      }
      case DIAMOND, BOX -> {
        boolean some = f.op() == Formula.Op.DIAMOND;
        around(some ? "<" : "[", f.path(), QUANTIFIER, some ? ">" : "]");
        write(f.body(), UNARY);
      }
      case AT -> around(f.variable() + ":", f.body(), UNARY, "");
      case REACHES -> around(f.variable() + " <", f.path(), QUANTIFIER, "> " + f.other());
      case EQUAL -> out.append(f.variable()).append(" = ").append(f.other());
      case SAME -> out.append(f.comparison().describe(f.variable(), f.other()));
      case IN -> out.append(f.variable()).append(" in ").append(f.other());
      case EXISTS -> around("exists " + bound(f), f.body(), QUANTIFIER, "");
      case FORALL -> around("forall " + bound(f), f.body(), QUANTIFIER, "");
    }
  }

  private void path(PathFormula p) {
    switch (p.op()) {
      case PREVIOUS_WORD -> out.append("next_word^-1");
      case DOWN, UP, RIGHT, LEFT, SELF, NEXT_WORD ->
          out.append(p.op().name().toLowerCase(Locale.ROOT));
      case TEST -> around("", p.formula(), UNARY, "?");
      case SEQUENCE -> infix(p, ";");
      case UNION -> infix(p, " | ");
      case STAR -> around("", p.inner(), UNARY, "*");
      case PLUS -> around("", p.inner(), UNARY, "+");
      case CONVERSE -> around("", p.inner(), UNARY, "^-1");
      case TC -> around("tc(" + bound(p), p.formula(), QUANTIFIER, ")");
    }
  }

  private static String bound(Term term) {
    return String.join(", ", term.variables()) + ". ";
  }

  private void around(String before, Term term, int least, String after) {
    out.append(before);
    write(term, least);
    out.append(after);
  }

  private void infix(Term term, String operator) {
    for (int i = 0; i < term.parts().size(); i++) {
      around(i == 0 ? "" : operator, term.parts().get(i), tightness(term) + 1, "");
    }
  }
}
