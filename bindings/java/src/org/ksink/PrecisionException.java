package org.ksink;

/** Doubles cannot give the answer to a relative 1e-9. */
public final class PrecisionException extends KSinkException {
  private static final long serialVersionUID = 1;

  PrecisionException(String message) {
    super(message);
  }
}
