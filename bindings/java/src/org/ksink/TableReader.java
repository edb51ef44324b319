package org.ksink;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.ksink.Native.TableReaderHandle;

/** Options for reading a {@link Table}. They are checked by each read. It has nothing to close. */
public final class TableReader {
  /** The library's limit, known here so that a larger file is refused unread. */
  private static final long MAX_BYTES = 800_000_000;

  private final Map<Column, String> headers = new EnumMap<>(Column.class);
  private String sourceName;
  private Double capacity;
  private DecimalMark decimalMark = DecimalMark.AUTO;

  /** A reader with the default options. */
  public TableReader() {}

  /**
   * Sets what messages call the input.
   *
   * @param name by default, the path of a file
   * @return this reader
   */
  public TableReader sourceName(String name) {
    sourceName = Objects.requireNonNull(name, "name");
    return this;
  }

  /**
   * Reads a column from under a header that is not one of the usual ones.
   *
   * @param column what the values are
   * @param header what the file calls them
   * @return this reader
   */
  public TableReader header(Column column, String header) {
    headers.put(Objects.requireNonNull(column, "column"), Objects.requireNonNull(header, "header"));
    return this;
  }

  /**
   * Sets one capacity for every edge of a table that has no capacity column.
   *
   * @param capacity how many may enter an edge per unit time
   * @return this reader
   */
  public TableReader capacity(double capacity) {
    this.capacity = capacity;
    return this;
  }

  /**
   * Sets how the table writes its numbers.
   *
   * @param mark {@link DecimalMark#AUTO} by default
   * @return this reader
   */
  public TableReader decimalMark(DecimalMark mark) {
    decimalMark = Objects.requireNonNull(mark, "mark");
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
    return read(Files.readAllBytes(file), sourceName == null ? file.toString() : sourceName);
  }

  /**
   * Reads a file's contents.
   *
   * @param bytes the CSV
   * @return the table
   * @throws BadTableException if it is not a site table
   */
  public Table read(byte[] bytes) {
    return read(Objects.requireNonNull(bytes, "bytes"), sourceName);
  }

  private Table read(byte[] bytes, String name) {
    try (TableReaderHandle reader = new TableReaderHandle()) {
      Native.ksink_table_reader_create(reader);
      if (name != null) {
        Native.ksink_table_reader_set_source_name(reader, name);
      }
      if (capacity != null) {
        Native.ksink_table_reader_set_capacity(reader, capacity);
      }
      Native.ksink_table_reader_set_decimal_mark(reader, decimalMark.ordinal());
      headers.forEach(
          (column, text) -> Native.ksink_table_reader_set_header(reader, column.ordinal(), text));
      return new Table(out -> Native.ksink_table_read(reader, bytes, bytes.length, out));
    }
  }
}
