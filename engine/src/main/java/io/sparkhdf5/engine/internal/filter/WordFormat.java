package io.sparkhdf5.engine.internal.filter;

import io.sparkhdf5.engine.internal.io.LittleEndian;

/**
 * How a decoder that computes in longs lays its values out in a chunk.
 *
 * @param size how many of a value's low bytes are stored: 1, 2, 4 or 8
 */
public record WordFormat(int size, boolean bigEndian) {

  public WordFormat {
    if (!isWordSize(size)) {
      throw new IllegalArgumentException("no word has " + size + " bytes");
    }
  }

  /** Returns whether there is a format of {@code size} bytes. */
  public static boolean isWordSize(int size) {
    return size == 1 || size == 2 || size == 4 || size == 8;
  }

  /** Stores one value. */
  public void put(long value, byte[] target, int offset) {
    long word = bigEndian ? Long.reverseBytes(value) >>> (Long.SIZE - 8 * size) : value;
    switch (size) {
      case 1 -> target[offset] = (byte) word;
      case 2 -> LittleEndian.putShort(target, offset, (short) word);
      case 4 -> LittleEndian.putInt(target, offset, (int) word);
      default -> LittleEndian.putLong(target, offset, word);
    }
  }

  /** Stores {@code count} values side by side. */
  public void put(long[] values, int from, int count, byte[] target, int offset) {
    switch (size) {
      case 1 -> {
        for (int i = 0; i < count; i++) {
          target[offset + i] = (byte) values[from + i];
        }
      }
      case 2 -> {
        for (int i = 0; i < count; i++) {
          short word = (short) values[from + i];
          LittleEndian.putShort(
              target, offset + 2 * i, bigEndian ? Short.reverseBytes(word) : word);
        }
      }
      case 4 -> {
        for (int i = 0; i < count; i++) {
          int word = (int) values[from + i];
          LittleEndian.putInt(
              target, offset + 4 * i, bigEndian ? Integer.reverseBytes(word) : word);
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          long word = values[from + i];
          LittleEndian.putLong(target, offset + 8 * i, bigEndian ? Long.reverseBytes(word) : word);
        }
      }
    }
  }
}
