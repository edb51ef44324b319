package org.ksink;

/** The native library behind these classes. */
public final class Library {
  private Library() {}

  /** {@return its release, as MAJOR.MINOR.PATCH} */
  public static String version() {
    return Native.ksink_version();
  }

  /** {@return the number of its C interface, which is apart from the release} */
  public static int abiVersion() {
    return Native.ksink_abi_version();
  }
}
