namespace KSink;

/// <summary>The native library behind these classes.</summary>
public static class Library
{
    /// <summary>Its release, as MAJOR.MINOR.PATCH.</summary>
    public static string Version => Native.ksink_version();

    /// <summary>The number of its C interface, which is apart from the release.</summary>
    public static int AbiVersion => Native.ksink_abi_version();
}
