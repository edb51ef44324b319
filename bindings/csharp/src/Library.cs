namespace KSink;

/// <summary>The native library behind these classes.</summary>
public static class Library
{
    /// <summary>Its release, as MAJOR.MINOR.PATCH.</summary>
    public static string Version
    {
        get
        {
            Platform.RequireLibrary();
            return Native.ksink_version();
        }
    }

    /// <summary>The number of its C interface, which is apart from the release.</summary>
    public static int AbiVersion
    {
        get
        {
            Platform.RequireLibrary();
            return Native.ksink_abi_version();
        }
    }
}
