package org.ksink;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.ksink.Native.TableHandle;

/** Sites read from CSV, one a row, in path order. Immutable. {@link TableReader} has options. */
public final class Table implements AutoCloseable {
  private final TableHandle handle = new TableHandle();

  Table(Consumer<TableHandle> make) {
    make.accept(handle);
  }

  /**
   * Reads a file with the default options.
   *
   * @param file the CSV file
   * @return the table
   * @throws IOException if the file cannot be read
   * @throws BadTableException if it is not a site table
   */
  public static Table read(Path file) throws IOException {
    return new TableReader().read(file);
  }

  /**
   * Reads a file's contents with the default options.
   *
   * @param bytes the CSV
   * @return the table
   * @throws BadTableException if it is not a site table
   */
  public static Table read(byte[] bytes) {
    return new TableReader().read(bytes);
  }

  /** {@return the number of sites} */
  public int siteCount() {
    return (int) Native.ksink_table_site_count(handle);
  }

  /**
   * Whether the file has a column.
   *
   * @param column which one
   * @return true if it does
   */
  public boolean hasColumn(Column column) {
    return Native.ksink_table_has_column(handle, Values.code(column, "column")) != 0;
  }

  /**
   * A numeric column. Where the file lacks them, position and length are each derived from the
   * other, and capacity from the reader. Any other absent column is a bad argument.
   *
   * @param column which one
   * @return a value for each site: NaN for an empty cell, and for an edge's column on the last row
   */
  public double[] values(Column column) {
    double[] values = new double[siteCount()];
    Native.ksink_table_values(handle, Values.code(column, "column"), values, values.length);
    return values;
  }

  /** {@return each site's status} */
  public SiteStatus[] siteStatuses() {
    int[] codes = new int[siteCount()];
    Native.ksink_table_site_statuses(handle, codes, codes.length);
    SiteStatus[] members = SiteStatus.values();
    SiteStatus[] statuses = new SiteStatus[codes.length];
    for (int i = 0; i < codes.length; i++) {
      statuses[i] = members[codes[i]];
    }
    return statuses;
  }

  /**
   * A site's name.
   *
   * @param site its number
   * @return the name, or "" if it has none
   * @throws IndexOutOfBoundsException if there is no such site
   */
  public String siteName(int site) {
    return Native.ksink_table_site_name(handle, Objects.checkIndex(site, siteCount()));
  }

  /**
   * The unit in a column's header. It is never converted, so show it with the results.
   *
   * @param column which one
   * @return the unit, or "" if there is none
   */
  public String unit(Column column) {
    return Native.ksink_table_unit(handle, Values.code(column, "column"));
  }

  /** {@return what the user should be told, such as the columns that were ignored} */
  public List<String> notes() {
    return LongStream.range(0, Native.ksink_table_note_count(handle))
        .mapToObj(index -> Native.ksink_table_note(handle, index))
        .toList();
  }

  /** Lets go of the native memory. A network made from this table stays usable. */
  @Override
  public void close() {
    handle.close();
  }

  TableHandle handle() {
    return handle;
  }
}
