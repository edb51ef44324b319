package org.ksink;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.LongStream;

/**
 * An error or a note as a record, to act on. What it lacks is NaN, -1 or "".
 *
 * @param reason why it was given
 * @param severity how grave it is
 * @param cause the message without its place: what is wrong, and what to do
 * @param argument the argument at fault, by its name in the C API
 * @param index the element of that argument, from 0
 * @param line the line of the table, from 1
 * @param column the column concerned
 * @param value the figure that passes a limit
 * @param limit that limit
 * @param remedies each is changes to make together; any one makes an infeasible solve feasible
 */
public record Diagnostic(
    Reason reason, Severity severity, String cause, String argument, long index, long line,
    Optional<Column> column, double value, double limit, List<List<Change>> remedies) {
  /** Some exceptions are the JDK's own, which have no place for it. */
  private static final Map<Throwable, Diagnostic> OF_THROWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  /**
   * One option to set.
   *
   * @param option "k", or an option by the name of its setter in C, such as "max_travel_time"
   * @param value the number to give it, or the ordinal of an enum's member
   * @param text the text to give it
   */
  public record Change(String option, double value, String text) {}

  /**
   * The record of an exception.
   *
   * @param thrown what a call threw
   * @return its record, or nothing if it did not come from the native library
   */
  public static Optional<Diagnostic> of(Throwable thrown) {
    return Optional.ofNullable(OF_THROWN.get(thrown));
  }

  RuntimeException attachTo(RuntimeException thrown) {
    OF_THROWN.put(thrown, this);
    return thrown;
  }

  static Diagnostic read(long at) {
    int column = Native.ksink_diagnostic_column(at);
    return new Diagnostic(
        Reason.values()[Native.ksink_diagnostic_reason(at)],
        Severity.values()[Native.ksink_diagnostic_severity(at)],
        Native.ksink_diagnostic_cause(at), Native.ksink_diagnostic_argument(at),
        Native.ksink_diagnostic_index(at), Native.ksink_diagnostic_line(at),
        column < 0 ? Optional.empty() : Optional.of(Column.values()[column]),
        Native.ksink_diagnostic_value(at), Native.ksink_diagnostic_limit(at),
        LongStream.range(0, Native.ksink_diagnostic_remedy_count(at))
            .mapToObj(remedy -> changes(at, remedy)).toList());
  }

  private static List<Change> changes(long at, long remedy) {
    return LongStream.range(0, Native.ksink_diagnostic_change_count(at, remedy))
        .mapToObj(i -> new Change(
            Native.ksink_diagnostic_change_option(at, remedy, i),
            Native.ksink_diagnostic_change_value(at, remedy, i),
            Native.ksink_diagnostic_change_text(at, remedy, i)))
        .toList();
  }
}
