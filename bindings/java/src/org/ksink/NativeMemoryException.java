package org.ksink;

/** The native library ran out of memory. Every object stays usable. */
public final class NativeMemoryException extends KSinkException {
  private static final long serialVersionUID = 1;

  NativeMemoryException(String message) {
    super(message);
  }
}
