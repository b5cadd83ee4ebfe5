package example;

import java.nio.file.Path;
import sylva.logic.Axis;
import sylva.logic.Query;
import sylva.treebanks.Treebank;

/** Prints the first objects of prepositions in a treebank, by a query that is built in code. */
public final class SearchTreebank {
  private SearchTreebank() {}

  public static void main(String[] arguments) {
    Query object = Query.category("NP").and(Axis.LEFT.some(Query.category("IN")));
    Treebank treebank = Treebank.open(Path.of(arguments[0])).load();
    System.out.println(object + ": " + treebank.count(object));
    treebank
        .search(object)
        .limit(3)
        .forEach(match -> System.out.println(match.sentence().line() + ": " + match.text()));
  }
}
