package sylva.logic.dialect.corpussearch;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions of CorpusSearch, with what stands after each one's name. */
enum SearchFunction {
  EXISTS(Takes.NOTHING, "exists"),
  IS_ROOT(Takes.NOTHING, "isRoot"),
  IN_ID(Takes.NOTHING, "inID"),
  I_DOMS(Takes.ARGUMENT, "iDoms", "iDominates"),
  DOMS(Takes.ARGUMENT, "doms", "dominates"),
  I_DOMS_FIRST(Takes.ARGUMENT, "iDomsFirst"),
  I_DOMS_LAST(Takes.ARGUMENT, "iDomsLast"),
  I_DOMS_ONLY(Takes.ARGUMENT, "iDomsOnly"),
  I_DOMS_NUMBER(Takes.NUMBER_AND_ARGUMENT, "iDomsNumber", "iDomsNum"),
  I_DOMS_MOD(Takes.TWO_ARGUMENTS, "iDomsMod"),
  I_DOMS_VIA_TRACE(Takes.TWO_ARGUMENTS, "iDomsViaTrace"),
  I_DOMS_TOTAL(Takes.NUMBER, "iDomsTotal"),
  I_DOMS_FEWER(Takes.NUMBER, "iDomsTotal<"),
  I_DOMS_MORE(Takes.NUMBER, "iDomsTotal>"),
  DOMS_WORDS(Takes.NUMBER, "domsWords"),
  DOMS_FEWER_WORDS(Takes.NUMBER, "domsWords<", "domsWordsLess"),
  DOMS_MORE_WORDS(Takes.NUMBER, "domsWords>", "domsWordsMore"),
  HAS_SISTER(Takes.ARGUMENT, "hasSister"),
  PRECEDES(Takes.ARGUMENT, "precedes", "pres"),
  I_PRECEDES(Takes.ARGUMENT, "iPrecedes", "iPres"),
  C_COMMANDS(Takes.ARGUMENT, "cCommands"),
  HAS_LABEL(Takes.ARGUMENT, "hasLabel"),
  SAME_INDEX(Takes.ARGUMENT, "sameIndex"),
  COLUMN(Takes.NUMBER_AND_ARGUMENT, "column", "col"),
  NEIGHBORHOOD(Takes.NUMBER_AND_ARGUMENT, "neighborhood");

  enum Takes {
    NOTHING,
    NUMBER,
    ARGUMENT,
    NUMBER_AND_ARGUMENT,
    TWO_ARGUMENTS
  }

  final Takes takes;

  @SuppressWarnings("ImmutableEnumChecker")
  final List<String> names;

  SearchFunction(Takes takes, String... names) {
    this.takes = takes;
    this.names = List.of(names);
  }

  /** Finds a function by a name in any case. */
  static @Nullable SearchFunction find(String name) {
    return Arrays.stream(values())
        .filter(function -> function.names.stream().anyMatch(name::equalsIgnoreCase))
        .findAny()
        .orElse(null);
  }
}
