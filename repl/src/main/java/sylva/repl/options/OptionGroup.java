package sylva.repl.options;

/** Options that several commands share. A command takes them by having such a field. */
public interface OptionGroup {}
