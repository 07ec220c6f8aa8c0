package org.varlab;

/** Input that VarLab cannot use. The message says what is wrong and what would be valid. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** A refusal with a message written for the user. */
  public BadInputException(String message) {
    super(message);
  }

  /** A refusal that keeps the fault behind it. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
