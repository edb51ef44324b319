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

    /// <summary>What the user should be told, such as the columns that were ignored.</summary>
    public IReadOnlyList<string> Notes => field ??= Array.AsReadOnly(
        Make((int)Native.ksink_table_note_count(Handle), i => Native.ksink_table_note(Handle, i)));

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
    /// A numeric column. Where the file lacks them, position and length are each derived from the
    /// other, and capacity from the reader. Any other absent column is a bad argument.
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

    /// <summary>Each site's status.</summary>
    public SiteStatus[] SiteStatuses()
    {
        var codes = new int[SiteCount];
        Native.ksink_table_site_statuses(Handle, codes, codes.Length);
        return Array.ConvertAll(codes, code => (SiteStatus)code);
    }

    /// <summary>A site's name, or "" if it has none.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such site.</exception>
    public string SiteName(int site) => site >= 0 && site < SiteCount
        ? Native.ksink_table_site_name(Handle, site)
        : throw new ArgumentOutOfRangeException(
            nameof(site), site, $"Give a site from 0 to {SiteCount - 1}.");

    /// <summary>
    /// The unit in a column's header, or "". It is never converted, so show it with the results.
    /// </summary>
    public string Unit(Column column) => Native.ksink_table_unit(Handle, Code(column));

    /// <summary>Lets go of the native memory. A network made from it stays usable.</summary>
    public void Dispose() => Handle.Dispose();
}
