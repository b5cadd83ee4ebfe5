package sylva.logic.unicode;

import java.util.Arrays;

/** How text shows in a terminal: how wide it is, and which characters must not reach one. */
public final class Display {
  private static final int FIRST_COMBINING = 0x300;

  /**
   * Rising pairs of first and past-the-last: the East Asian wide and full-width blocks, and those
   * of emoji.
   */
  private static final int[] WIDE = {
    0x1100, 0x1160, 0x2e80, 0x303f, 0x3041, 0x4dc0, 0x4e00, 0xa4d0, 0xa960, 0xa980, 0xac00, 0xd7a4,
    0xf900, 0xfb00, 0xfe10, 0xfe1a, 0xfe30, 0xfe70, 0xff01, 0xff61, 0xffe0, 0xffe7, 0x16fe0,
    0x1b300, 0x1f200, 0x1f650, 0x1f680, 0x1f700, 0x1f900, 0x1fa00, 0x1fa70, 0x1fb00, 0x20000,
    0x3fffe
  };

  private Display() {}

  /** Returns the columns that text takes: two for a wide character, none for a combining one. */
  public static int width(String text) {
    int columns = 0;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      columns += width(text.codePointAt(i));
    }
    return columns;
  }

  public static int width(int point) {
    if (point < FIRST_COMBINING || (Character.isBmpCodePoint(point) && isControl((char) point))) {
      return 1;
    }
    int type = Character.getType(point);
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.FORMAT) {
      return 0;
    }
    int at = Arrays.binarySearch(WIDE, point);
    return (at >= 0 ? at % 2 == 0 : ~at % 2 == 1) ? 2 : 1;
  }

  /** Cuts text to a width, with an ellipsis. */
  public static String cut(String text, int columns) {
    if (width(text) <= columns) return text;
    int end = 0;
    for (int used = 1; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
      used += width(text.codePointAt(end));
      if (used > columns) break;
    }
    return text.substring(0, end) + "…";
  }

  /** Tells whether a character could steer a terminal, or reorder what it shows. */
  public static boolean isControl(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069)
        || c >= 0xfffe;
  }

  /** Replaces control characters with visible ones. */
  public static String safe(String text) {
    char[] chars = null;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!isControl(c)) continue;
      if (chars == null) chars = text.toCharArray();
      chars[i] = c < ' ' ? (char) ('␀' + c) : '\ufffd';
    }
    return chars == null ? text : new String(chars);
  }
}
