package io.sparkhdf5.engine.internal.filter.zfp;

import io.sparkhdf5.engine.filter.Bytes;
import io.sparkhdf5.engine.internal.io.LittleEndian;

/**
 * Reads a bit stream in which each byte's least significant bit comes first.
 *
 * <p>Bits past the end read as zero, so that callers need to ask {@link #overran} only once for
 * many values.
 */
final class LsbBitReader {
  /** The most bits that one call reads. */
  static final int MAX_WIDTH = 57;

  private final byte[] bytes;
  private final int end;
  private long position;

  LsbBitReader(Bytes input) {
    bytes = input.array();
    end = input.offset() + input.length();
    position = 8L * input.offset();
  }

  /** Returns the number of bits behind, counted from an arbitrary origin. */
  long position() {
    return position;
  }

  /** Moves on to {@code target}, unless it is behind already. */
  void advanceTo(long target) {
    position = Math.max(position, target);
  }

  /** Returns whether more bits were read than there are. */
  boolean overran() {
    return position > 8L * end;
  }

  boolean readBit() {
    return read(1) != 0;
  }

  /** Reads an unsigned number of up to {@link #MAX_WIDTH} bits. */
  long read(int width) {
    long value = window() & ~(-1L << width);
    position += width;
    return value;
  }

  /** Reads up to and including the next one, but at most {@code limit} bits. Returns the zeros. */
  int readZeros(int limit) {
    int zeros = 0;
    while (zeros < limit) {
      int width = Math.min(MAX_WIDTH, limit - zeros);
      int run = Long.numberOfTrailingZeros(window());
      if (run < width) {
        position += run + 1;
        return zeros + run;
      }
      position += width;
      zeros += width;
    }
    return zeros;
  }

  private long window() {
    long index = position >>> 3;
    long word =
        index <= end - Long.BYTES ? LittleEndian.getLong(bytes, (int) index) : lastWord(index);
    return word >>> (position & 7);
  }

  private long lastWord(long index) {
    long word = 0;
    for (int i = 0; index + i < end; i++) {
      word |= (bytes[(int) index + i] & 0xFFL) << (8 * i);
    }
    return word;
  }
}
