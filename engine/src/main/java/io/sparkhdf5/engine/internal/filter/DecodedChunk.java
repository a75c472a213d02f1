package io.sparkhdf5.engine.internal.filter;

import io.sparkhdf5.engine.filter.Bytes;

/**
 * A chunk's elements. A shuffle is left for last, and undone as they are copied out: that spares a
 * pass over the chunk, and all work on the cells and members that are not wanted.
 */
public record DecodedChunk(Bytes bytes, int elementSize, boolean shuffled) {
  public void copy(int first, int count, byte[] target, int offset) {
    if (shuffled) {
      planes(first, count).interleave(elementSize, target, offset);
    } else {
      System.arraycopy(
          bytes.array(), bytes.offset() + first * elementSize, target, offset, count * elementSize);
    }
  }

  /** Returns elements of a chunk that is not shuffled. */
  public Bytes packed(int first, int count) {
    return bytes.slice(first * elementSize, count * elementSize);
  }

  /** Returns elements of a chunk that is shuffled. */
  public Planes planes(int first, int count) {
    return Planes.of(bytes, elementSize).slice(first, count);
  }
}
