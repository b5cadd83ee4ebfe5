package sylva.bench;

import edu.stanford.nlp.trees.MemoryTreebank;
import edu.stanford.nlp.trees.Tree;
import edu.stanford.nlp.trees.tregex.TregexMatcher;
import edu.stanford.nlp.trees.tregex.TregexPattern;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;

/** CoreNLP's Tregex on trees in memory, counting distinct nodes as its option {@code -o} does. */
final class Tregex {
  private final MemoryTreebank trees =
      new MemoryTreebank(new TregexPattern.TRegexTreeReaderFactory(), "UTF-8");

  Tregex(Path file) {
    trees.loadPath(file.toString(), path -> true);
  }

  long count(String pattern) {
    TregexPattern compiled = TregexPattern.compile(pattern);
    long count = 0;
    for (Tree tree : trees) {
      for (TregexMatcher matcher = compiled.matcher(tree); matcher.findNextMatchingNode(); ) {
        count++;
      }
    }
    return count;
  }

  /** Returns each match as {@code tree:node}, both counted from 1. */
  Set<String> matches(String pattern) {
    TregexPattern compiled = TregexPattern.compile(pattern);
    Set<String> found = new HashSet<>();
    int number = 0;
    for (Tree tree : trees) {
      number++;
      IdentityHashMap<Tree, Integer> numbers = new IdentityHashMap<>();
      for (TregexMatcher matcher = compiled.matcher(tree); matcher.findNextMatchingNode(); ) {
        if (numbers.isEmpty()) {
          for (Tree node : tree) numbers.put(node, numbers.size() + 1);
        }
        found.add(number + ":" + numbers.get(matcher.getMatch()));
      }
    }
    return found;
  }
}
