package sylva.repl.render;

import java.util.EnumMap;
import java.util.Map;
import sylva.logic.advice.Remedy;

/** The library's remedies, as the options of the command line. */
final class Hints {
  private static final Map<Remedy, String> OPTIONS = new EnumMap<>(Remedy.class);

  static {
    for (Remedy remedy : Remedy.values()) OPTIONS.put(remedy, option(remedy));
  }

  private Hints() {}

  static String added(String message) {
    return Remedy.reword(message, OPTIONS);
  }

  private static String option(Remedy remedy) {
    return switch (remedy) {
      case MORE_STATES -> "--max-states raises the limit";
      case MORE_TIME -> "--timeout raises the limit";
      case MORE_MEMORY ->
          "SYLVA_OPTS=-Xmx8g raises the limit to 8 GB, and --max-states bounds the automata";
      case NAME_ENCODING -> "name the file's encoding with --encoding";
      case OTHER_ENCODING -> "--encoding names another";
      case AS_GREW -> "give search --grew";
      case AS_SEMGREX -> "give search --semgrex";
      case OTHER_ENGINE -> "without --engine automaton";
      case SKIP_TREES -> "--skip-invalid reads on";
      case SKIP_PARSES -> "--skip-invalid counts it as missing";
      case COINDEXED_NODES -> "read the XML with them (--coindexed-nodes)";
      case TAGS_APART -> "--json gives words and tags apart";
      case TAGGED_INPUT -> "--tagged reads word/TAG";
      case STAND_IN -> "--unknown names a terminal to stand in";
      case LEXICON -> "name the file of its words with --lexicon";
      case OTHER_START -> "--start";
      case PROPER_WEIGHTS -> "as --proper does";
      case PRUNING -> "--prune finds a parse that may not be the best";
      case TRAIN_LCFRS -> "train --discontinuous";
      case KEEP_FUNCTION_TAGS -> "train with --keep-function-tags";
    };
  }
}
