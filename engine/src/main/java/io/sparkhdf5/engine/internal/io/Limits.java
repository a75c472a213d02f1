package io.sparkhdf5.engine.internal.io;

import io.sparkhdf5.engine.error.UnsupportedFeatureException;

/** What the reader refuses to go beyond. Each is well above real use. */
public final class Limits {
  /** The largest array that every JVM allocates, and so the largest chunk, element or batch. */
  public static final int MAX_ARRAY_SIZE = Integer.MAX_VALUE - 16;

  /** The most axes of a dataset, as in libhdf5. */
  public static final int MAX_RANK = 32;

  /** How deep types may nest. */
  public static final int MAX_TYPE_DEPTH = 64;

  /** The most soft and external links on the way to one object. libhdf5 follows 16 by default. */
  public static final int MAX_LINKS = 64;

  /** How deep virtual datasets may be built on one another. */
  public static final int MAX_VIRTUAL_DEPTH = 16;

  /** The most sources of one virtual dataset, and the most rows of one irregular mapping. */
  public static final int MAX_VIRTUAL_PARTS = 4_000_000;

  /**
   * How often, on average, the mappings of nested virtual datasets may cover each cell that is
   * read.
   */
  public static final int MAX_VIRTUAL_OVERLAP = 1024;

  /** The most virtual datasets that one reader keeps open, each with up to 16 sources. */
  public static final int MAX_VIRTUAL_READERS = 1024;

  /** Asked once, since every batch is checked against it and the question is a native call. */
  private static final long HEAP_SIZE = Runtime.getRuntime().maxMemory();

  /** The most that the strings and sequences of one batch, or of one cell, may take. */
  public static final long MAX_VARIABLE_BYTES = shareOfHeap(4);

  /** The most that the values of an attribute may take. Each of them becomes an object. */
  public static final long MAX_ATTRIBUTE_BYTES = shareOfHeap(32);

  private Limits() {}

  private static long shareOfHeap(int divisor) {
    return Math.min(MAX_ARRAY_SIZE, HEAP_SIZE / divisor);
  }

  /** Describes a size above a limit that follows from the heap. */
  public static UnsupportedFeatureException tooLarge(String what, long limit) {
    return new UnsupportedFeatureException(
        what
            + " take more than "
            + limit
            + " bytes"
            + (limit < MAX_ARRAY_SIZE
                ? ", the limit in this JVM's heap; give the JVM more memory"
                : ""));
  }

  /** Checks that {@code size} bytes fit one array, and leave room in this JVM's heap. */
  public static int arraySize(long size, Object what) {
    if (size < 0 || size > MAX_ARRAY_SIZE) {
      throw new UnsupportedFeatureException(
          what + " takes " + Long.toUnsignedString(size) + " bytes, and the limit is 2 GiB");
    }
    if (size > HEAP_SIZE / 2) {
      throw new UnsupportedFeatureException(
          "%s takes %d bytes, over half of the JVM's heap of %d; give the JVM more memory"
              .formatted(what, size, HEAP_SIZE));
    }
    return (int) size;
  }
}
