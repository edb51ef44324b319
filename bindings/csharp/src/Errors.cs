namespace KSink;

/// <summary>Turns the C API's errors into exceptions.</summary>
internal static class Errors
{
    private enum Status
    {
        InvalidArgument = 1,
        BadTable = 2,
        Infeasible = 3,
        Cancelled = 4,
        OutOfMemory = 5,
        Limit = 6,
        Unsupported = 7,
        Precision = 8,
    }

    /// <summary>Frees and throws a native error, unless it is zero.</summary>
    public static void Check(IntPtr error)
    {
        if (error == IntPtr.Zero)
        {
            return;
        }
        try
        {
            throw new Diagnostic(Native.ksink_error_diagnostic(error)).AttachTo(ToException(error));
        }
        finally
        {
            Native.ksink_error_free(error);
        }
    }

    private static Exception ToException(IntPtr error)
    {
        string message = Native.ksink_error_message(error);
        return (Status)Native.ksink_error_status(error) switch
        {
            Status.InvalidArgument => new ArgumentException(message),
            Status.BadTable => new BadTableException(message),
            Status.Infeasible => new InfeasibleException(
                message,
                (int)Native.ksink_error_site(error),
                (int)Native.ksink_error_fewest_sinks(error),
                Native.ksink_error_earliest_deadline(error)),
            Status.Cancelled => new OperationCanceledException(message),
            Status.OutOfMemory => new NativeMemoryException(message),
            Status.Limit => new LimitException(message),
            Status.Unsupported => new NotSupportedException(message),
            Status.Precision => new PrecisionException(message),
            _ => new KSinkException(message),
        };
    }
}
