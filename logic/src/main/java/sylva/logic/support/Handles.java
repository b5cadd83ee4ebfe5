package sylva.logic.support;

/** Opens handles. It is a class of its own so that public types do not inherit the method. */
public final class Handles {
  private Handles() {}

  public static <T> T open(Handle<T> handle) {
    return handle.value;
  }
}
