package sylva.bench;

import edu.stanford.nlp.ling.CoreAnnotations;
import edu.stanford.nlp.pipeline.Annotation;
import edu.stanford.nlp.pipeline.CoNLLUReader;
import edu.stanford.nlp.semgraph.SemanticGraph;
import edu.stanford.nlp.semgraph.SemanticGraphCoreAnnotations;
import edu.stanford.nlp.semgraph.semgrex.SemgrexMatcher;
import edu.stanford.nlp.semgraph.semgrex.SemgrexPattern;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** CoreNLP's Semgrex on dependency trees in memory, finding distinct first nodes. */
final class Semgrex {
  private static final int SENTENCES_PER_FILE = 100;

  private final List<SemanticGraph> graphs = new ArrayList<>();

  /** Its reader takes quadratic time, so it gets the text in small files. */
  Semgrex(String conllu) throws IOException {
    List<String> sentences = List.of(conllu.strip().split("\n\n", -1));
    Path file = Bench.temporary(".conllu");
    for (int from = 0; from < sentences.size(); from += SENTENCES_PER_FILE) {
      Files.writeString(
          file,
          String.join(
                  "\n\n",
                  sentences.subList(from, Math.min(sentences.size(), from + SENTENCES_PER_FILE)))
              + "\n\n");
      try {
        for (Annotation document : new CoNLLUReader().readCoNLLUFile(file.toString())) {
          document
              .get(CoreAnnotations.SentencesAnnotation.class)
              .forEach(
                  sentence ->
                      graphs.add(
                          sentence.get(
                              SemanticGraphCoreAnnotations.BasicDependenciesAnnotation.class)));
        }
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  long count(String pattern) {
    SemgrexPattern compiled = SemgrexPattern.compile(pattern);
    long count = 0;
    for (SemanticGraph graph : graphs) {
      for (SemgrexMatcher matcher = compiled.matcher(graph); matcher.findNextMatchingNode(); ) {
        count++;
      }
    }
    return count;
  }

  /** Returns each match as {@code tree:word}, both counted from 1. */
  Set<String> matches(String pattern) {
    SemgrexPattern compiled = SemgrexPattern.compile(pattern);
    Set<String> found = new HashSet<>();
    for (int i = 0; i < graphs.size(); i++) {
      for (SemgrexMatcher matcher = compiled.matcher(graphs.get(i));
          matcher.findNextMatchingNode(); ) {
        found.add((i + 1) + ":" + matcher.getMatch().index());
      }
    }
    return found;
  }
}
