package io.sparkhdf5.engine;

import io.sparkhdf5.engine.internal.io.KnownBytes;
import java.io.Serializable;

/**
 * Keeps the headers, heaps and index nodes that were read from one file, so that opening it again,
 * in this JVM or another, takes no request for them. Safe for many threads.
 *
 * <p>A cache is for one version of one file. Only the length is checked: with a file that has
 * otherwise changed, it gives wrong values.
 */
public final class MetadataCache implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long fileSize;
  private final KnownBytes bytes;

  /** Makes an empty cache, which keeps the first {@code capacity} bytes that it is given. */
  public MetadataCache(long fileSize, int capacity) {
    if (capacity < 0) {
      throw new IllegalArgumentException("a cache's capacity cannot be " + capacity);
    }
    this.fileSize = fileSize;
    bytes = new KnownBytes(capacity);
  }

  long fileSize() {
    return fileSize;
  }

  KnownBytes bytes() {
    return bytes;
  }
}
