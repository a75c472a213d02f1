package io.sparkhdf5.engine.internal.filter;

import io.sparkhdf5.engine.filter.Bytes;
import java.util.Objects;

/**
 * Elements that are still shuffled: byte {@code b} of element {@code i} lies {@code b * planeSize +
 * i} bytes from the offset.
 */
@SuppressWarnings("ArrayRecordComponent") // A view is never compared.
public record Planes(byte[] array, int offset, int planeSize, int count) {
  /** Returns the whole elements of some shuffled bytes. */
  static Planes of(Bytes shuffled, int elementSize) {
    int count = shuffled.length() / elementSize;
    return new Planes(shuffled.array(), shuffled.offset(), count, count);
  }

  public Planes slice(int first, int length) {
    Objects.checkFromIndexSize(first, length, count);
    return new Planes(array, offset + first, planeSize, length);
  }

  /** Returns the planes from one byte of the elements on, such as the first of a member. */
  public Planes from(int byteInElement) {
    return new Planes(array, offset + byteInElement * planeSize, planeSize, count);
  }

  /** Writes the first {@code size} bytes of each element, packed. */
  public void interleave(int size, byte[] target, int targetOffset) {
    ByteShuffle.interleave(this, size, target, targetOffset);
  }
}
