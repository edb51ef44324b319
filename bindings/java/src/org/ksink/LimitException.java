package org.ksink;

/** A size or a magnitude is past a stated limit. */
public final class LimitException extends KSinkException {
  private static final long serialVersionUID = 1;

  LimitException(String message) {
    super(message);
  }
}
