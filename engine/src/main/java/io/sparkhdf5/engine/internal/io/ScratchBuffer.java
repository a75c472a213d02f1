package io.sparkhdf5.engine.internal.io;

import java.util.Arrays;

/** A reused array that grows as needed, and keeps its content when it does. */
public final class ScratchBuffer {
  private byte[] array = new byte[0];

  public byte[] reserve(long size) {
    if (size > array.length) {
      int needed = Limits.arraySize(size, "reading these values at once");
      // A large array grows by less, yet by enough that appending to it stays linear.
      long step = Math.min(array.length, Math.max(32 << 20, array.length / 8));
      array =
          Arrays.copyOf(
              array, (int) Math.max(needed, Math.min(array.length + step, Limits.MAX_ARRAY_SIZE)));
    }
    return array;
  }
}
