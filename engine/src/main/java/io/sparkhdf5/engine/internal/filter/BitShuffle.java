package io.sparkhdf5.engine.internal.filter;

import io.sparkhdf5.engine.filter.Bytes;
import io.sparkhdf5.engine.internal.io.LittleEndian;

/**
 * Interleaves bit planes back into elements, on one thread.
 *
 * <p>A shuffled block has a row for each bit of an element, lowest first, and each row has a bit
 * for each element. Eight rows are turned into one byte plane, 64 elements at a time, and {@link
 * ByteShuffle} does the rest.
 */
public final class BitShuffle {
  /** Elements are shuffled in groups of this many, which fill a byte of each row. */
  public static final int GROUP = 8;

  private final long[] words = new long[Byte.SIZE];
  private byte[] planes = new byte[0];

  /** Unshuffles {@code input} into {@code target}. Bytes past the last whole group are copied. */
  public void unshuffle(Bytes input, int elementSize, byte[] target, int targetOffset) {
    int rowSize = input.length() / elementSize / GROUP;
    int planeSize = rowSize * GROUP;
    int shuffled = planeSize * elementSize;
    if (elementSize == 1) {
      rowsToPlane(input.array(), input.offset(), rowSize, target, targetOffset);
    } else if (shuffled > 0) {
      if (planes.length < shuffled) {
        planes = new byte[shuffled];
      }
      for (int start = 0; start < shuffled; start += planeSize) {
        rowsToPlane(input.array(), input.offset() + start, rowSize, planes, start);
      }
      ByteShuffle.unshuffle(new Bytes(planes, 0, shuffled), elementSize, target, targetOffset);
    }
    int spare = input.length() - shuffled;
    System.arraycopy(
        input.array(), input.offset() + shuffled, target, targetOffset + shuffled, spare);
  }

  private void rowsToPlane(byte[] rows, int from, int rowSize, byte[] plane, int to) {
    long[] words = this.words;
    int column = 0;
    for (; column + Long.BYTES <= rowSize; column += Long.BYTES) {
      for (int row = 0; row < Byte.SIZE; row++) {
        words[row] = LittleEndian.getLong(rows, from + row * rowSize + column);
      }
      transpose(words);
      for (int i = 0; i < Long.BYTES; i++) {
        LittleEndian.putLong(plane, to + (column + i) * GROUP, words[i]);
      }
    }
    int left = rowSize - column;
    if (left > 0) {
      for (int row = 0; row < Byte.SIZE; row++) {
        words[row] = partialWord(rows, from + row * rowSize + column, left);
      }
      transpose(words);
      for (int i = 0; i < left; i++) {
        LittleEndian.putLong(plane, to + (column + i) * GROUP, words[i]);
      }
    }
  }

  private static long partialWord(byte[] bytes, int from, int count) {
    long word = 0;
    for (int i = 0; i < count; i++) {
      word |= (bytes[from + i] & 0xFFL) << Byte.SIZE * i;
    }
    return word;
  }

  /**
   * Moves bit {@code e} of byte {@code c} of word {@code r} to bit {@code r} of byte {@code e} of
   * word {@code c}. Each round does so for one binary digit of the three indexes.
   */
  private static void transpose(long[] words) {
    for (int i = 0; i < 8; i += 2) {
      exchange(words, i, 1, 0x5555555555555555L, 0x00FF00FF00FF00FFL);
    }
    for (int i = 0; i < 8; i += 4) {
      exchange(words, i, 2, 0x3333333333333333L, 0x0000FFFF0000FFFFL);
      exchange(words, i + 1, 2, 0x3333333333333333L, 0x0000FFFF0000FFFFL);
    }
    for (int i = 0; i < 4; i++) {
      exchange(words, i, 4, 0x0F0F0F0F0F0F0F0FL, 0x00000000FFFFFFFFL);
    }
  }

  /** Trades the first word's high bits for the second's low bits, then likewise their bytes. */
  private static void exchange(long[] words, int first, int step, long lowBits, long lowBytes) {
    long a = words[first];
    long b = words[first + step];
    long difference = (a >>> step ^ b) & lowBits;
    a ^= difference << step;
    b ^= difference;
    difference = (a >>> Byte.SIZE * step ^ b) & lowBytes;
    words[first] = a ^ difference << Byte.SIZE * step;
    words[first + step] = b ^ difference;
  }
}
