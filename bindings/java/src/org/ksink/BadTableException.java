package org.ksink;

/** A table cannot be read. The message names the line and the column. */
public final class BadTableException extends KSinkException {
  private static final long serialVersionUID = 1;

  BadTableException(String message) {
    super(message);
  }
}
