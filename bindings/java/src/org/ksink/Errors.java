package org.ksink;

import java.util.concurrent.CancellationException;

/** Turns the C API's errors into exceptions. */
final class Errors {
  private static final int INVALID_ARGUMENT = 1;
  private static final int BAD_TABLE = 2;
  private static final int INFEASIBLE = 3;
  private static final int CANCELLED = 4;
  private static final int OUT_OF_MEMORY = 5;
  private static final int LIMIT = 6;
  private static final int UNSUPPORTED = 7;
  private static final int PRECISION = 8;

  private Errors() {}

  /** Frees and throws a native error, unless it is 0. */
  static void check(long error) {
    if (error == 0) {
      return;
    }
    try {
      throw Diagnostic.read(Native.ksink_error_diagnostic(error)).attachTo(toException(error));
    } finally {
      Native.ksink_error_free(error);
    }
  }

  private static RuntimeException toException(long error) {
    String message = Native.ksink_error_message(error);
    return switch (Native.ksink_error_status(error)) {
      case INVALID_ARGUMENT -> new IllegalArgumentException(message);
      case BAD_TABLE -> new BadTableException(message);
      case INFEASIBLE -> new InfeasibleException(
          message,
          (int) Native.ksink_error_site(error),
          (int) Native.ksink_error_fewest_sinks(error),
          Native.ksink_error_earliest_deadline(error));
      case CANCELLED -> new CancellationException(message);
      case OUT_OF_MEMORY -> new NativeMemoryException(message);
      case LIMIT -> new LimitException(message);
      case UNSUPPORTED -> new UnsupportedOperationException(message);
      case PRECISION -> new PrecisionException(message);
      default -> new KSinkException(message);
    };
  }
}
