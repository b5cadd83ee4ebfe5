package sylva.parser.chart.tuple;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;

/**
 * Finds, for a tuple in one role of a form, the tuples in the other role that share the right
 * bounds with it.
 */
final class TupleIndex {
  private final TupleTables tables;
  private final List<LongObjectHashMap<List<Tuple>>> byRole;

  TupleIndex(TupleTables tables) {
    this.tables = tables;
    byRole =
        Stream.generate(LongObjectHashMap<List<Tuple>>::new)
            .limit(2L * tables.forms.size())
            .toList();
  }

  void add(Tuple tuple, int role) {
    byRole.get(role).getIfAbsentPut(key(tuple, role), ArrayList::new).add(tuple);
  }

  /** The list may hold others too. */
  List<Tuple> partners(Tuple tuple, int role) {
    return byRole.get(role ^ 1).getIfAbsent(key(tuple, role), List::of);
  }

  private long key(Tuple tuple, int role) {
    long key = 0;
    for (int bound : tables.forms.get(role / 2).shared[role % 2]) {
      key = key * 1021 + tuple.bounds[bound];
    }
    return key;
  }
}
