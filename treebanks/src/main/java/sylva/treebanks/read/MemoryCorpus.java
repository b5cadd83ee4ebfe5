package sylva.treebanks.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sylva.logic.core.Tree;
import sylva.logic.streams.InOrder;
import sylva.logic.streams.Lazy;
import sylva.treebanks.read.xml.AlpinoReader;
import sylva.treebanks.store.Origin;
import sylva.treebanks.store.Segment;
import sylva.treebanks.store.SegmentBuilder;
import sylva.treebanks.store.Vocabulary;

/** Segments in memory. */
public record MemoryCorpus(Vocabulary vocabulary, List<Segment> segments, List<Path> textFiles)
    implements Corpus {
  private static final int AHEAD = 8;

  public static MemoryCorpus of(String name, Iterable<Tree> trees) {
    SegmentBuilder builder = new SegmentBuilder(name, new Vocabulary(), 0);
    List<Segment> segments = new ArrayList<>();
    long number = 0;
    for (Tree tree : trees) {
      number++;
      builder.add(tree, new Origin(number, number, null));
      if (builder.size() >= SegmentBuilder.NODES) segments.add(builder.build());
    }
    if (builder.size() > 0) segments.add(builder.build());
    return new MemoryCorpus(builder.vocabulary(), List.copyOf(segments), List.of());
  }

  /** Tells whether some trees were read from Alpino's XML without their co-indexed nodes. */
  public boolean lacksCoindexedNodes() {
    return segments.stream().anyMatch(AlpinoReader::lacksCoindexedNodes);
  }

  @Override
  public <T> Stream<T> map(Settings settings, Function<Segment, T> work) {
    Iterator<Supplier<T>> tasks =
        Lazy.map(
            IntStream.range(0, segments.size()).iterator(),
            i -> {
              settings.progress().accept((double) i / segments.size());
              return () -> work.apply(segments.get(i));
            });
    return new InOrder<>(tasks, Math.min(settings.threads(), segments.size()), AHEAD).stream();
  }
}
