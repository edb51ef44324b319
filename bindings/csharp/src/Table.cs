using static KSink.Values;

namespace KSink;

/// <summary>
/// Sites read from CSV, one a row, in path order. Immutable. <see cref="TableReader"/> has options.
/// </summary>
public sealed class Table : IDisposable
{
    internal Table(Native.TableHandle handle) => Handle = handle;

    /// <summary>The number of sites.</summary>
    public int SiteCount => (int)Native.ksink_table_site_count(Handle);

    /// <summary>
    /// The unit of every time on this table's network, as the table spells it, or "".
    /// </summary>
    public string TimeUnit => Native.ksink_table_time_unit(Handle);

    /// <summary>
    /// What the user should be told, such as the columns that were ignored. A note that starts with
    /// "Warning: " tells of something that is likely to make the plan wrong.
    /// </summary>
    public IReadOnlyList<string> Notes => field ??=
        ListOf(Native.ksink_table_note_count(Handle), i => Native.ksink_table_note(Handle, i));

    internal Native.TableHandle Handle { get; }

    /// <summary>Reads a CSV file with the default options.</summary>
    /// <inheritdoc cref="TableReader.Read(string)" path="/exception"/>
    public static Table Read(string path) => new TableReader().Read(path);

    /// <summary>Reads a CSV file's contents with the default options.</summary>
    /// <inheritdoc cref="TableReader.Read(byte[])" path="/exception"/>
    public static Table Read(byte[] bytes) => new TableReader().Read(bytes);

    /// <summary>Whether the file has a column.</summary>
    public bool HasColumn(Column column) =>
        Native.ksink_table_has_column(Handle, Code(column)) != 0;

    /// <summary>
    /// A numeric column, unconverted. Where the file lacks them, position and length are each
    /// derived from the other, and capacity from the reader. Any other absent column is a bad
    /// argument.
    /// </summary>
    /// <returns>
    /// A value for each site: NaN for an empty cell, and for an edge's column on the last row.
    /// </returns>
    public double[] Values(Column column)
    {
        var values = new double[SiteCount];
        Native.ksink_table_values(Handle, Code(column), values, values.Length);
        return values;
    }

    /// <summary>
    /// As <see cref="Values"/>, but as this table's network has them: in one system of units, and
    /// with lanes, occupancy and the capacity scale multiplied in.
    /// </summary>
    public double[] ConvertedValues(Column column)
    {
        var values = new double[SiteCount];
        Native.ksink_table_converted_values(Handle, Code(column), values, values.Length);
        return values;
    }

    /// <summary>The record of each of the <see cref="Notes"/>.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics()
    {
        using var lease = Handle.Lease(); // The records live in the table.
        return ListOf(Notes.Count, i => new Diagnostic(Native.ksink_table_diagnostic(Handle, i)));
    }

    /// <summary>Each site's status.</summary>
    public SiteStatus[] SiteStatuses()
    {
        var codes = new int[SiteCount];
        Native.ksink_table_site_statuses(Handle, codes, codes.Length);
        return Array.ConvertAll(codes, code => (SiteStatus)code);
    }

    /// <summary>A site's name, or "" if it has none.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such site.</exception>
    public string SiteName(int site) => Native.ksink_table_site_name(Handle, Existing(site));

    /// <summary>
    /// The piece of the road in a site's row, for drawing: unchecked text that should be a WKT
    /// LINESTRING of longitudes and latitudes, or "".
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such site.</exception>
    public string RoadShape(int site) => Native.ksink_table_road_shape(Handle, Existing(site));

    /// <summary>
    /// The unit of <see cref="Values"/>, as the column's header or the reader gives it, or "".
    /// </summary>
    public string Unit(Column column) => Native.ksink_table_unit(Handle, Code(column));

    /// <summary>
    /// The unit of <see cref="ConvertedValues"/>, or "". Show it with the results.
    /// </summary>
    public string ConvertedUnit(Column column) =>
        Native.ksink_table_converted_unit(Handle, Code(column));

    /// <summary>
    /// A quantity such as "40km/h" or "1h30min" in the units of this table's network. A bare number
    /// comes back as it is.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The text is no such quantity, or the table lacks a unit.
    /// </exception>
    public double Convert(Quantity quantity, string text)
    {
        Native.ksink_table_convert(
            Handle, (int)quantity, NotNull(text, nameof(text)), out double value);
        return value;
    }

    /// <summary>
    /// A max travel time in the units of this table's network. As a <see cref="Quantity.Time"/>,
    /// "762m" would be minutes; here it is metres.
    /// </summary>
    /// <param name="text">A time such as "10min", or a length such as "762m".</param>
    /// <param name="tau">The time to travel a unit of length.</param>
    public double ConvertTravel(string text, double tau)
    {
        Native.ksink_table_convert_travel(
            Handle, NotNull(text, nameof(text)), tau, out double time);
        return time;
    }

    /// <summary>
    /// A warning if, in this table's units, 1 / tau is a speed that no walker or vehicle has.
    /// Otherwise, or if the units are not known, "".
    /// </summary>
    public string SpeedWarning(double tau) => Native.ksink_table_speed_warning(Handle, tau);

    /// <summary>Lets go of the native memory. A network made from it stays usable.</summary>
    public void Dispose() => Handle.Dispose();

    private int Existing(int site) => site >= 0 && site < SiteCount
        ? site
        : throw new ArgumentOutOfRangeException(
            nameof(site), site, $"Give a site from 0 to {SiteCount - 1}.");
}
