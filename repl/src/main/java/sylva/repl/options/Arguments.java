package sylva.repl.options;

import java.lang.reflect.Field;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sylva.logic.core.InputException;
import sylva.logic.frontend.Wording;

/** The options and operands of one command object. */
public final class Arguments {
  private static final int WIDTH = 80;
  private static final int HELP_COLUMN = 26;

  private record Slot(Object owner, Field field) {
    Option option() {
      return field.getAnnotation(Option.class);
    }

    Operand operand() {
      return field.getAnnotation(Operand.class);
    }

    boolean takesValue() {
      return field.getType() != boolean.class;
    }
  }

  private final Class<?> commandType;

  /** One group may refer to another. */
  private final Set<Object> owners = new HashSet<>();

  private final List<Slot> options = new ArrayList<>();
  private final List<Slot> operands = new ArrayList<>();
  private final Map<String, Slot> byName = new TreeMap<>();

  public Arguments(Object target) {
    commandType = target.getClass();
    collect(target);
    operands.sort((one, other) -> Integer.compare(one.operand().order(), other.operand().order()));
  }

  private void collect(Object owner) {
    if (!owners.add(owner)) return;
    for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        Slot slot = new Slot(owner, field);
        if (OptionGroup.class.isAssignableFrom(field.getType())) collect(get(slot));
        if (field.isAnnotationPresent(Operand.class)) operands.add(slot);
        if (!field.isAnnotationPresent(Option.class)) continue;
        options.add(slot);
        for (String name : slot.option().names()) byName.put(name, slot);
      }
    }
  }

  /** Returns the options by each of their names. */
  public Map<String, Option> options() {
    Map<String, Option> all = new TreeMap<>();
    byName.forEach((name, slot) -> all.put(name, slot.option()));
    return all;
  }

  /**
   * Sets the fields; of a repeated option, the last counts. Only what looks like an option is one,
   * so a query may start with {@code -NONE-}. Returns false, at once, if help is asked for.
   */
  public boolean read(List<String> arguments) {
    List<String> rest = new ArrayList<>();
    Set<String> given = new HashSet<>();
    for (Iterator<String> all = arguments.iterator(); all.hasNext(); ) {
      String argument = all.next();
      if (argument.equals("--help") || argument.equals("-h")) return false;
      if (argument.equals("--")) {
        all.forEachRemaining(rest::add);
      } else if (isOption(argument)) {
        given.add(option(argument, all).field().getName());
      } else {
        rest.add(argument);
      }
    }
    for (Slot slot : options) {
      if (slot.option().required() && !given.contains(slot.field().getName())) {
        throw new InputException("give " + slot.option().names()[0] + " " + slot.option().value());
      }
    }
    Iterator<String> left = rest.iterator();
    for (Slot slot : operands) {
      if (slot.field().getType() == List.class) {
        left.forEachRemaining(value -> set(slot, value));
      } else if (left.hasNext()) {
        set(slot, left.next());
      } else if (!slot.operand().value().startsWith("[")) {
        throw new InputException("give " + slot.operand().value());
      }
    }
    if (left.hasNext()) {
      throw new InputException(
          "one argument too many: "
              + left.next()
              + (operands.isEmpty() ? "" : "; a query or sentence is one argument, in quotes"));
    }
    return true;
  }

  private boolean isOption(String argument) {
    if (argument.length() < 2 || argument.charAt(0) != '-') return false;
    if (argument.charAt(1) == '-') {
      return argument.length() > 2 && Character.isLowerCase(argument.charAt(2));
    }
    return byName.containsKey(argument) || argument.matches("-[a-z]\\d*");
  }

  private Slot option(String argument, Iterator<String> following) {
    boolean isShort = argument.charAt(1) != '-';
    int end = isShort ? 2 : argument.indexOf('=') < 0 ? argument.length() : argument.indexOf('=');
    String name = argument.substring(0, end);
    Slot slot = byName.get(name);
    if (slot == null) {
      throw new InputException(
          "there is no option "
              + name
              + Wording.suggestion(
                  name, byName.keySet().stream().filter(known -> known.length() > 2).toList()));
    }
    boolean attached = end < argument.length();
    if (!slot.takesValue() && attached) throw new InputException(name + " takes no value");
    if (slot.takesValue() && !attached && !following.hasNext()) {
      throw new InputException(name + " needs a value: " + slot.option().value());
    }
    set(
        slot,
        !slot.takesValue()
            ? true
            : convert(
                slot,
                name,
                attached ? argument.substring(isShort ? end : end + 1) : following.next()));
    return slot;
  }

  private static Object convert(Slot slot, String name, String text) {
    Class<?> type = slot.field().getType();
    String wanted = "";
    try {
      if (type == int.class || type == Integer.class) {
        wanted = "a whole number from " + slot.option().least() + " to " + Integer.MAX_VALUE;
        if (Wording.natural(text) >= slot.option().least()) return Wording.natural(text);
      } else if (type == long.class || type == Long.class) {
        wanted = "a whole number";
        return Long.valueOf(text);
      } else if (type == Double.class) {
        wanted = "a number that is not negative";
        if (Wording.number(text) >= 0) return Wording.number(text);
      } else if (type == Charset.class) {
        wanted = "an encoding, such as UTF-8 or ISO-8859-1";
        return Charset.forName(text);
      } else if (type.isEnum()) {
        wanted =
            "one of "
                + Arrays.stream(type.getEnumConstants())
                    .map(Object::toString)
                    .collect(Collectors.joining(", "));
        for (Object choice : type.getEnumConstants()) {
          if (choice.toString().equalsIgnoreCase(text)) return choice;
        }
      } else {
        return text;
      }
    } catch (IllegalArgumentException e) {
      throw badValue(name, wanted, text);
    }
    throw badValue(name, wanted, text);
  }

  private static InputException badValue(String name, String wanted, String text) {
    return new InputException(name + " takes " + wanted + ", but found " + text);
  }

  private static void set(Slot slot, Object value) {
    try {
      Object whole =
          slot.field().getType() == List.class
              ? Stream.concat(((List<?>) get(slot)).stream(), Stream.of(value)).toList()
              : value;
      slot.field().setAccessible(true);
      slot.field().set(slot.owner(), whole);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Object get(Slot slot) {
    try {
      slot.field().setAccessible(true);
      return slot.field().get(slot.owner());
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Returns the help. {@code called} is how one calls the command; {@code formats} fills in {@code
   * FORMS}.
   */
  public String help(String called, String formats) {
    Command command = commandType.getAnnotation(Command.class);
    StringBuilder text =
        new StringBuilder(command.summary() + "\n\nUsage: " + called + " [OPTIONS]");
    for (Slot slot : operands) text.append(' ').append(slot.operand().value());
    text.append("\n\n");
    for (Slot slot : operands) {
      if (!slot.operand().help().isEmpty()) {
        entry(text, slot.operand().value(), slot.operand().help());
      }
    }
    for (Option option :
        options.stream()
            .map(Slot::option)
            .sorted(Comparator.comparingInt(Option::order))
            .toList()) {
      entry(
          text,
          String.join(", ", option.names()) + " " + option.value(),
          option.help().replace("FORMS", formats));
    }
    return text + "\nExamples:\n  " + String.join("\n  ", command.examples());
  }

  private static void entry(StringBuilder text, String term, String help) {
    StringBuilder line = new StringBuilder("  " + term);
    for (String word : help.split(" ", -1)) {
      if (Math.max(line.length() + 1, HELP_COLUMN) + word.length() > WIDTH) {
        text.append(line).append('\n');
        line.setLength(0);
      }
      line.append(" ".repeat(Math.max(1, HELP_COLUMN - line.length()))).append(word);
    }
    text.append(line).append('\n');
  }
}
