package sylva.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import sylva.logic.Definitions;
import sylva.logic.core.InputException;
import sylva.treebanks.Treebank;

/**
 * Random patterns, run by Tregex and by Sylva on GUM dev: the matched nodes must be the same. The
 * patterns avoid the differences that {@code docs/tregex.md} lists. Then long patterns, timed.
 */
final class TregexComparison {
  private static final int PATTERNS = 2500;
  private static final List<String> LABELS =
      List.of(
          "NP",
          "@NP",
          "@S",
          "VP",
          "PP",
          "DT",
          "IN",
          "NN|NNS",
          "@VP|PP",
          "/^VB/",
          "/^N/",
          "/SBJ/",
          "@/P$/",
          "__",
          "__",
          "!@NP",
          "!/^[A-Z]/",
          "the",
          "_ROOT_");
  private static final List<String> RELATIONS =
      List.of(
          "<", "<", "<", ">", ">", "<<", ">>", "<2", ">2", "<-2", ">-2", "<,", ">,", "<-", ">-",
          "<`", "<:", ">:", "<<,", ">>,", "<<-", ">>-", "<<:", ">>:", "<<<", "<<<1", "<<<3",
          "<<<-2", ".", ",", "..", ",,", "$", "$+", "$-", "$++", "$--", "$.", "$,,", "<+(VP)",
          "<+(!@S)", ">+(@NP)", ".+(JJ)", "==", "<=", ":");
  private static final Set<String> WIDE = Set.of(":", "..", ",,", "<<", "<<<");
  private static final String VERBS =
      "/^(?:say|says|said|tell|told|think|thought|know|knew|believe|believed|see|saw|find|found|show|shows|showed|suggest|suggests|argue|claim|feel|felt|mean|means|hope|want|wanted|need|try|tried|ask|asked|make|made|let|help|seem|seems)$/";
  private static final List<String> LONG =
      List.of(
          "@S < (@NP=s !< EX [< PRP | < NNP | << NN|NNS] $++ (VP=v <+(VP) (/^VB/=h < "
              + VERBS
              + " [$++ @SBAR | $++ (@S < (VP < TO)) | $++ (@NP !<< ~s)]) !<< (RB < not|never) !> @SBAR)) <- (__ [== =v | $-- =v]) !<, (=s <: DT) !>> (@SBAR <, (IN < if|whether|unless)) << (=h !$- /^RB/ ,, =s)",
          "@NP <# /^NN/=n < (@PP=p <# (IN < of|in|for|with|on|at|by|from) < (@NP <<# (__=m !< __))) [!$+ CC | $- /,/ | > @PP] !< (=n $++ =p $- (JJ $- JJ)) !<< (~m !== =m) >> (@VP <<# "
              + VERBS
              + ")",
          "VP < (/^VB/=v $+ (@NP=o !<< PRP $+ (@PP=p <, IN=i <- (@NP=q <<, DT)))) <, =v !< (@PP $-- =p <, ~i) !< (=o <<- (__ . (=q < NNP))) [> (@S < @NP !> @SBAR) | >+(VP) (@S > ROOT)] !<< (@SBAR << (VP <, ~v)) ?< @ADVP=a",
          "@NP <<# /^NN/=n < (@PP=p <# (IN < of|in|for|with|on|at|by|from) < (@NP <<# (__=m !< __))) [!$+ CC | $- /,/ | > @PP] !<< (=n .. =p $- (JJ $- JJ)) !<< (~m !== =m) >> (@VP <<# "
              + VERBS
              + ")");

  private final Random random = new Random(1);
  private final List<String> names = new ArrayList<>();
  private int negations;
  private int fresh;
  private int wide;

  private TregexComparison() {}

  static void run(Path data) throws IOException {
    Path file = Bench.temporary(".mrg");
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(data.resolve("corpora/gum/dev.ptb.gz")))) {
      // Tregex turns these words into real brackets, which is one of the listed differences.
      Files.writeString(
          file,
          new String(in.readAllBytes(), UTF_8).replaceAll("-([LR])RB-(?=[^\\s()]*\\))", "$1RB"));
    }
    Tregex tregex = new Tregex(file);
    Treebank treebank = Treebank.open(file).load().withThreads(1);
    TregexComparison generator = new TregexComparison();
    int[] tally = new int[4];
    for (int i = 0; i < PATTERNS; i++) {
      generator.names.clear();
      generator.wide = 0;
      String pattern = generator.node(2, true);
      Set<String> ours;
      try {
        ours = matches(treebank, pattern);
      } catch (InputException e) {
        Bench.check(e.problem().contains("has no definition"), String.valueOf(e.getMessage()));
        tally[3]++;
        continue;
      }
      Set<String> theirs = tregex.matches(pattern);
      tally[ours.equals(theirs) ? ours.isEmpty() ? 0 : 1 : 2]++;
      if (!ours.equals(theirs)) Bench.row("differs", pattern, theirs.size(), ours.size());
    }
    Bench.row("Patterns", "Same nodes", "No match in either", "Refused, as listed", "Different");
    Bench.row(PATTERNS, tally[1], tally[0], tally[3], tally[2]);
    Bench.row("Head child of", "Nodes", "Same as Tregex");
    for (String category :
        "ADJP ADVP CONJP FRAG INTJ LST NAC NP PP PRN PRT QP RRC S SBAR SBARQ SINV SQ UCP VP WHADJP WHADVP WHNP WHPP"
            .split(" ", -1)) {
      Set<String> theirs = tregex.matches("__ > @" + category + "=p ># =p");
      long same = matches(treebank, "__ ># @" + category).stream().filter(theirs::contains).count();
      Bench.row(category, theirs.size(), same);
      Bench.check(same == theirs.size(), "another head child in " + category);
    }
    Bench.row("Long pattern", "Matches", "Tregex, s", "Sylva, s");
    for (String pattern : LONG) {
      Bench.check(
          matches(treebank, pattern).equals(tregex.matches(pattern)), "other nodes for " + pattern);
      Bench.row(
          LONG.indexOf(pattern) + 1,
          tregex.count(pattern),
          Bench.median(5, 9, () -> tregex.count(pattern)),
          Bench.median(5, 9, () -> treebank.count(Definitions.standard().parseTregex(pattern))));
    }
    Bench.check(tally[2] == 0, "some patterns differ");
  }

  private static Set<String> matches(Treebank treebank, String pattern) {
    return treebank
        .search(Definitions.standard().parseTregex(pattern))
        .map(match -> match.sentence().number() + ":" + match.node().number())
        .collect(Collectors.toSet());
  }

  private String oneOf(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String node(int depth, boolean top) {
    String description = oneOf(LABELS);
    if (!names.isEmpty() && random.nextInt(3) == 0) {
      description = oneOf(List.of("=", "=", "~", "@~")) + oneOf(names);
    } else if (random.nextInt(12) == 0) {
      description = "/^(.)/#1%v";
    }
    if (!description.startsWith("=") && negations == 0 && random.nextInt(3) == 0) {
      names.add("n" + ++fresh);
      description += "=n" + fresh;
    }
    return depth == 0 || (!top && random.nextBoolean())
        ? description
        : (top ? "%s %s" : "(%s %s)").formatted(description, relations(depth));
  }

  private String relations(int depth) {
    return IntStream.range(0, 1 + random.nextInt(depth + 1))
        .mapToObj(i -> relation(depth))
        .collect(Collectors.joining(random.nextInt(8) == 0 ? " & " : " "));
  }

  private String relation(int depth) {
    return switch (random.nextInt(14)) {
      case 0, 1, 2 -> {
        negations++;
        String negated = "!" + single(depth);
        negations--;
        yield negated;
      }
      case 3 ->
          "?"
              + oneOf(List.of("<", ">>", "<<", "$++", "$--", "$", ".", "<-"))
              + " "
              + node(depth - 1, false);
      case 4, 5 -> {
        int known = names.size();
        String first = single(depth);
        List<String> own = List.copyOf(names.subList(known, names.size()));
        names.removeAll(own);
        String second = single(depth);
        names.addAll(own);
        yield "[" + first + " | " + second + "]";
      }
      case 6 -> "<... { " + node(0, false) + " ; " + node(depth - 1, false) + " }";
      default -> single(depth);
    };
  }

  private String single(int depth) {
    // Tregex tries every assignment, so several relations with many candidates would take it hours.
    String relation = oneOf(RELATIONS);
    while (WIDE.contains(relation) && ++wide > 1) relation = oneOf(RELATIONS);
    return relation + " " + node(depth - 1, false);
  }
}
