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
    /// The unit of <see cref="Capacity"/>, such as "people/s". One that is per lane, such as
    /// "veh/h/lane" or just "/lane", is multiplied by the table's lanes. By default, the table's.
    /// </summary>
    public string? CapacityUnit { get; set; }

    /// <summary>A factor above 0 for every capacity, in both directions. By default, 1.</summary>
    public double CapacityScale { get; set; } = 1;

    /// <summary>The people in a vehicle, for columns that count vehicles.</summary>
    public double? Occupancy { get; set; }

    /// <summary>
    /// The room of a sink at each site for which the table has none, such as "500", "500 people" or
    /// "inf". Without it, an empty cell forbids the site.
    /// </summary>
    public string? SinkRoom { get; set; }

    /// <summary>
    /// The unit of each column whose header has none, or only part of it. That of
    /// <see cref="Column.TravelTime"/> is the unit of time, even if the table lacks the column.
    /// </summary>
    public IDictionary<Column, string> Units { get; } = new SortedDictionary<Column, string>();

    /// <summary>
    /// The rows to read. A row must have, in any case, one of the values given for each header.
    /// </summary>
    public IList<(string Header, string Value)> Filters { get; } = [];

    /// <summary>The columns to leave out, by what the file calls them.</summary>
    public IList<string> IgnoredHeaders { get; } = [];

    /// <summary>The file's encoding, such as "shift_jis". UTF-8 and UTF-16 need none.</summary>
    public string? Encoding { get; set; }

    /// <summary>
    /// How the table writes its numbers. The default is <see cref="DecimalMark.Auto"/>.
    /// </summary>
    public DecimalMark DecimalMark { get; set; }

    /// <summary>The budget, cancellation and progress of reads; null for none.</summary>
    public Control? Control { get; set; }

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
            SetUnits(reader);
            SetLayout(reader);
            using var call = new Call(Control);
            Native.ksink_table_reader_set_control(reader, call.Handle);
            Native.ksink_table_read(reader, bytes, bytes.Length, out var table);
            return new Table(table);
        }
    }

    private void SetUnits(Native.TableReaderHandle reader)
    {
        if (CapacityUnit is not null)
        {
            double given = Capacity ?? throw new InvalidOperationException(
                "CapacityUnit is set, but Capacity is not. Set both, or use Units for a column.");
            Native.ksink_table_reader_set_capacity_in(reader, given, CapacityUnit);
        }
        else if (Capacity is double capacity)
        {
            Native.ksink_table_reader_set_capacity(reader, capacity);
        }
        if (Occupancy is double occupancy)
        {
            Native.ksink_table_reader_set_occupancy(reader, occupancy);
        }
        if (SinkRoom is string room)
        {
            Native.ksink_table_reader_set_sink_room(reader, room);
        }
        Native.ksink_table_reader_set_capacity_scale(reader, CapacityScale);
        foreach (var unit in Units)
        {
            Native.ksink_table_reader_set_unit(
                reader, (int)unit.Key, Values.NotNull(unit.Value, nameof(Units)));
        }
    }

    private void SetLayout(Native.TableReaderHandle reader)
    {
        if (Encoding is not null)
        {
            Native.ksink_table_reader_set_encoding(reader, Encoding);
        }
        Native.ksink_table_reader_set_decimal_mark(reader, (int)DecimalMark);
        foreach (var header in Headers)
        {
            Native.ksink_table_reader_set_header(
                reader, (int)header.Key, Values.NotNull(header.Value, nameof(Headers)));
        }
        foreach (var (header, value) in Filters)
        {
            Native.ksink_table_reader_add_filter(
                reader,
                Values.NotNull(header, nameof(Filters)),
                Values.NotNull(value, nameof(Filters)));
        }
        foreach (string header in IgnoredHeaders)
        {
            Native.ksink_table_reader_ignore_header(
                reader, Values.NotNull(header, nameof(IgnoredHeaders)));
        }
    }
}
