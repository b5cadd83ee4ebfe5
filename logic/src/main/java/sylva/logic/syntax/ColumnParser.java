package sylva.logic.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sylva.logic.formula.Coding;
import sylva.logic.formula.Formula;
import sylva.logic.formula.Selection;
import sylva.logic.syntax.Token.Kind;
import sylva.logic.text.Text;

/**
 * Parses what follows a column's name: a key, a formula, or {@code "value" if FORMULA, ... else
 * "value"}.
 */
public final class ColumnParser {
  /**
   * Keys of the command line that no token can spell, such as {@code Number[psor]} and {@code
   * meta.newdoc id}.
   */
  private static final Pattern ODD_KEY =
      Pattern.compile("[\\w.]+\\[\\w+]|(\\w+\\.)?meta\\.[^=!\"]+");

  private final Tokens tokens;
  private final Scope scope;
  private final FormulaParser formulas;

  ColumnParser(Tokens tokens, Scope scope, FormulaParser formulas) {
    this.tokens = tokens;
    this.scope = scope;
    this.formulas = formulas;
  }

  /** Parses a whole text. */
  public static Coding column(String name, Text text, Scope scope) {
    if (ODD_KEY.matcher(text.content().strip()).matches()) {
      return new Coding(name, text.content().strip(), List.of(), "");
    }
    Tokens tokens = new Tokens(text);
    FormulaParser formulas = new FormulaParser(tokens, scope);
    Coding coding = new ColumnParser(tokens, scope, formulas).column(name);
    if (!tokens.atEnd()) throw formulas.unfinished();
    return coding;
  }

  Coding column(String name) {
    if (startsValue() || startsOtherwise()) return named(name);
    String key = key();
    return key != null
        ? new Coding(name, key, List.of(), "")
        : new Coding(name, null, List.of(value("true")), "false");
  }

  private boolean startsValue() {
    return tokens.peek().kind() == Kind.STRING && tokens.peek(1).isName("if");
  }

  private boolean startsOtherwise() {
    return tokens.peek().isName("else") && tokens.peek(1).kind() == Kind.STRING;
  }

  private Coding named(String name) {
    List<Coding.Value> values = new ArrayList<>();
    while (startsValue()) {
      String text = tokens.next().value();
      tokens.next();
      values.add(value(text));
      if (tokens.accept(",") && !startsValue() && !startsOtherwise()) {
        throw tokens.expected("\"value\" if ..., or else \"value\"");
      }
    }
    boolean hasOtherwise = startsOtherwise();
    if (hasOtherwise) tokens.next();
    return new Coding(name, null, values, hasOtherwise ? tokens.next().value() : "");
  }

  /** Parses the condition of a value. */
  private Coding.Value value(String text) {
    formulas.variables().startColumn();
    Formula formula = formulas.formula();
    formulas.variables().trustEquations();
    Selection condition = formulas.selection(formula);
    return new Coding.Value(
        text,
        condition,
        condition.variables().stream().map(formulas.variables()::written).toList());
  }

  /** Reads names with dots between them, if they are all that there is and no definition. */
  private @Nullable String key() {
    Token first = tokens.peek();
    StringBuilder key = new StringBuilder(first.value());
    int length = 1;
    for (; tokens.peek(length).is(".") && tokens.peek(length + 1).kind() != Kind.END; length += 2) {
      key.append('.').append(tokens.peek(length + 1).value());
    }
    boolean whole =
        tokens.peek(length).kind() == Kind.END || StatementParser.startsStatement(tokens, length);
    if (first.kind() != Kind.NAME
        || !whole
        || (length == 1 && scope.formulas().containsKey(first.value()))) {
      return null;
    }
    for (int i = 0; i < length; i++) tokens.next();
    return key.toString();
  }
}
