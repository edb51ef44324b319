package org.ksink;

/**
 * A failure whose message says where, what, and what to do. This class itself, rather than a
 * subclass, means a fault in ksink.
 */
public class KSinkException extends RuntimeException {
  private static final long serialVersionUID = 1;

  KSinkException(String message) {
    super(message);
  }
}
