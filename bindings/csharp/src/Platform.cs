using System.Runtime.InteropServices;

namespace KSink;

/// <summary>Says what to do where the native library cannot be loaded.</summary>
internal static class Platform
{
    private static bool loaded;

    /// <summary>Comes before every native call that needs no handle.</summary>
    public static void RequireLibrary()
    {
        if (loaded)
        {
            return;
        }
        try
        {
            loaded = Native.ksink_abi_version() > 0;
        }
        catch (DllNotFoundException cause)
        {
            throw new DllNotFoundException(Advice(), cause);
        }
        catch (BadImageFormatException cause)
        {
            throw new BadImageFormatException(Advice(), cause);
        }
    }

    private static string Advice() => Environment.Is64BitProcess
        ? $"ksink cannot load its native library, ksink_csharp, for {Name()}. If the package has "
            + $"it in runtimes/{Name()}/native, put it beside KSink's assembly. To build one, run "
            + "`scripts/package csharp` in ksink's source on such a system, with CMake, a C++20 "
            + "compiler and SWIG, and use that package."
        : $"ksink needs a 64-bit process, and this one is 32-bit ({Name()}). No library can be "
            + "built for it, so set PlatformTarget to x64 and use a 64-bit runtime.";

    /// <summary>Such as linux-x64, linux-musl-x64 or osx-arm64.</summary>
    private static string Name()
    {
        string system = RuntimeInformation.IsOSPlatform(OSPlatform.Windows) ? "win"
            : RuntimeInformation.IsOSPlatform(OSPlatform.OSX) ? "osx"
            : !RuntimeInformation.IsOSPlatform(OSPlatform.Linux) ? "unix"
            : RunsOnMusl() ? "linux-musl" : "linux";
        return $"{system}-{RuntimeInformation.ProcessArchitecture}".ToLowerInvariant();
    }

    /// <summary>Asks what this process has loaded, since a system may have both.</summary>
    private static bool RunsOnMusl()
    {
        const string Maps = "/proc/self/maps";
        return File.Exists(Maps) && File.ReadAllText(Maps).Contains("/ld-musl-");
    }
}
