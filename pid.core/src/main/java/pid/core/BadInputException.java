package pid.core;

/**
 * The user's input is wrong. The message alone says where, why and what to do; commands print it
 * and exit with status 2.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
