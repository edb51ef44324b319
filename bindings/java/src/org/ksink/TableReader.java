package org.ksink;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.ksink.Native.TableReaderHandle;

/** Options for reading a {@link Table}. They are checked by each read. It has nothing to close. */
public final class TableReader {
  /** The library's limit, known here so that a larger file is refused unread. */
  private static final long MAX_BYTES = 800_000_000;

  /** What each read tells its native reader. An option that is set again replaces its step. */
  private final Map<Object, Consumer<TableReaderHandle>> steps = new LinkedHashMap<>();

  private Control control;

  /** A reader with the default options. */
  public TableReader() {}

  /**
   * Sets what messages call the input.
   *
   * @param name by default, the path of a file
   * @return this reader
   */
  public TableReader sourceName(String name) {
    Objects.requireNonNull(name, "name");
    return set("name", to -> Native.ksink_table_reader_set_source_name(to, name));
  }

  /**
   * Reads a column from under a header that is not one of the usual ones.
   *
   * @param column what the values are
   * @param header what the file calls them
   * @return this reader
   */
  public TableReader header(Column column, String header) {
    int code = Values.code(column, "column");
    Objects.requireNonNull(header, "header");
    return set("header " + code, to -> Native.ksink_table_reader_set_header(to, code, header));
  }

  /**
   * Sets one capacity for every edge of a table that has no capacity column.
   *
   * @param capacity how many may enter an edge per unit time
   * @return this reader
   */
  public TableReader capacity(double capacity) {
    return set("capacity", to -> Native.ksink_table_reader_set_capacity(to, capacity));
  }

  /**
   * Sets one capacity for every edge or, if the unit is per lane, for each of the table's lanes.
   *
   * @param capacity how many may enter an edge or a lane
   * @param unit such as "people/s", "veh/h/lane" or just "/lane"
   * @return this reader
   */
  public TableReader capacity(double capacity, String unit) {
    Objects.requireNonNull(unit, "unit");
    return set("capacity", to -> Native.ksink_table_reader_set_capacity_in(to, capacity, unit));
  }

  /**
   * Multiplies every capacity, in both directions.
   *
   * @param factor above 0; by default 1
   * @return this reader
   */
  public TableReader capacityScale(double factor) {
    return set("scale", to -> Native.ksink_table_reader_set_capacity_scale(to, factor));
  }

  /**
   * Turns columns that count vehicles into people.
   *
   * @param occupancy the people in a vehicle
   * @return this reader
   */
  public TableReader occupancy(double occupancy) {
    return set("occupancy", to -> Native.ksink_table_reader_set_occupancy(to, occupancy));
  }

  /**
   * Gives the room of a sink at each site for which the table has none. Without it, an empty cell
   * forbids the site.
   *
   * @param room such as "500", "500 people" or "inf"
   * @return this reader
   */
  public TableReader sinkRoom(String room) {
    Objects.requireNonNull(room, "room");
    return set("room", to -> Native.ksink_table_reader_set_sink_room(to, room));
  }

  /**
   * Gives the unit of a column whose header has none, or only part of it. That of {@link
   * Column#TRAVEL_TIME} is the unit of time, even if the table lacks the column.
   *
   * @param column which one
   * @param unit such as "km" or "people/h"
   * @return this reader
   */
  public TableReader unit(Column column, String unit) {
    int code = Values.code(column, "column");
    Objects.requireNonNull(unit, "unit");
    return set("unit " + code, to -> Native.ksink_table_reader_set_unit(to, code, unit));
  }

  /**
   * Reads only the rows with this value, in any case. A row must have one of the values that were
   * added for each header.
   *
   * @param header the column to look in
   * @param value what a row must have there
   * @return this reader
   */
  public TableReader addFilter(String header, String value) {
    Objects.requireNonNull(header, "header");
    Objects.requireNonNull(value, "value");
    return set(new Object(), to -> Native.ksink_table_reader_add_filter(to, header, value));
  }

  /**
   * Leaves a column out.
   *
   * @param header what the file calls it
   * @return this reader
   */
  public TableReader ignoreHeader(String header) {
    Objects.requireNonNull(header, "header");
    return set(new Object(), to -> Native.ksink_table_reader_ignore_header(to, header));
  }

  /**
   * Names the file's encoding. UTF-8 and UTF-16 need none.
   *
   * @param name such as "shift_jis" or "windows-1251"
   * @return this reader
   */
  public TableReader encoding(String name) {
    Objects.requireNonNull(name, "name");
    return set("encoding", to -> Native.ksink_table_reader_set_encoding(to, name));
  }

  /**
   * Sets how the table writes its numbers.
   *
   * @param mark {@link DecimalMark#AUTO} by default
   * @return this reader
   */
  public TableReader decimalMark(DecimalMark mark) {
    int code = Values.code(mark, "mark");
    return set("mark", to -> Native.ksink_table_reader_set_decimal_mark(to, code));
  }

  /**
   * Sets the budget, cancellation and progress of later reads.
   *
   * @param control a control, or null for none
   * @return this reader
   */
  public TableReader control(Control control) {
    this.control = control;
    return this;
  }

  /**
   * Reads a file.
   *
   * @param file the CSV file
   * @return the table
   * @throws IOException if the file cannot be read
   * @throws BadTableException if it is not a site table
   */
  public Table read(Path file) throws IOException {
    if (Files.size(Objects.requireNonNull(file, "file")) > MAX_BYTES) {
      throw new LimitException(
          file + ": the table is larger than the limit of " + MAX_BYTES
              + " bytes. Remove unused columns, or merge nearby sites.");
    }
    return read(Files.readAllBytes(file), file.toString());
  }

  /**
   * Reads a file's contents.
   *
   * @param bytes the CSV
   * @return the table
   * @throws BadTableException if it is not a site table
   */
  public Table read(byte[] bytes) {
    return read(Objects.requireNonNull(bytes, "bytes"), null);
  }

  private TableReader set(Object option, Consumer<TableReaderHandle> step) {
    steps.put(option, step);
    return this;
  }

  private Table read(byte[] bytes, String name) {
    try (TableReaderHandle reader = new TableReaderHandle()) {
      Native.ksink_table_reader_create(reader);
      if (name != null) {
        Native.ksink_table_reader_set_source_name(reader, name);
      }
      steps.values().forEach(step -> step.accept(reader));
      return new Table(out -> Call.run(control, own -> {
        Native.ksink_table_reader_set_control(reader, own);
        Native.ksink_table_read(reader, bytes, bytes.length, out);
      }));
    }
  }
}
