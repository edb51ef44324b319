namespace KSink;

/// <summary>
/// Options for reading a <see cref="Table"/>. They are checked by each read. It has nothing to
/// dispose.
/// </summary>
public sealed class TableReader
{
    /// <summary>The library's limit, known here so that a larger file is refused unread.</summary>
    private const long MaxBytes = 800_000_000;

    /// <summary>What messages call the input. By default, the path of a file.</summary>
    public string? SourceName { get; set; }

    /// <summary>What the file calls each column whose header is not a usual one.</summary>
    public IDictionary<Column, string> Headers { get; } = new SortedDictionary<Column, string>();

    /// <summary>One capacity for every edge of a table that has no capacity column.</summary>
    public double? Capacity { get; set; }

    /// <summary>
    /// How the table writes its numbers. The default is <see cref="DecimalMark.Auto"/>.
    /// </summary>
    public DecimalMark DecimalMark { get; set; }

    /// <summary>Reads a CSV file.</summary>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="BadTableException">It is not a site table.</exception>
    public Table Read(string path) =>
        new FileInfo(Values.NotNull(path, nameof(path))).Length <= MaxBytes
            ? Read(File.ReadAllBytes(path), SourceName ?? path)
            : throw new LimitException(
                $"{path}: the table is larger than the limit of {MaxBytes} bytes. "
                + "Remove unused columns, or merge nearby sites.");

    /// <summary>Reads a CSV file's contents.</summary>
    /// <exception cref="BadTableException">It is not a site table.</exception>
    public Table Read(byte[] bytes) => Read(Values.NotNull(bytes, nameof(bytes)), SourceName);

    private Table Read(byte[] bytes, string? name)
    {
        Native.ksink_table_reader_create(out Native.TableReaderHandle reader);
        using (reader)
        {
            if (name is not null)
            {
                Native.ksink_table_reader_set_source_name(reader, name);
            }
            if (Capacity is double capacity)
            {
                Native.ksink_table_reader_set_capacity(reader, capacity);
            }
            Native.ksink_table_reader_set_decimal_mark(reader, (int)DecimalMark);
            foreach (var header in Headers)
            {
                Native.ksink_table_reader_set_header(
                    reader, (int)header.Key, Values.NotNull(header.Value, nameof(Headers)));
            }
            Native.ksink_table_read(reader, bytes, bytes.Length, out var table);
            return new Table(table);
        }
    }
}
