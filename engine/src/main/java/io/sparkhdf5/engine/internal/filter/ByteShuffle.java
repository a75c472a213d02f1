package io.sparkhdf5.engine.internal.filter;

import io.sparkhdf5.engine.filter.Bytes;
import io.sparkhdf5.engine.internal.io.LittleEndian;

/** Interleaves byte planes back into elements, eight elements at a time in 64-bit words. */
public final class ByteShuffle {

  private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;
  private static final long EVEN_SHORTS = 0x0000FFFF0000FFFFL;
  private static final long LOW_INT = 0xFFFFFFFFL;

  private ByteShuffle() {}

  /** Unshuffles {@code input} into {@code target}. Bytes past the last whole element are copied. */
  public static void unshuffle(Bytes input, int elementSize, byte[] target, int targetOffset) {
    Planes planes = Planes.of(input, elementSize);
    interleave(planes, elementSize, target, targetOffset);
    int whole = planes.count() * elementSize;
    System.arraycopy(
        input.array(),
        input.offset() + whole,
        target,
        targetOffset + whole,
        input.length() - whole);
  }

  static void interleave(Planes in, int size, byte[] target, int to) {
    byte[] planes = in.array();
    int from = in.offset();
    int planeSize = in.planeSize();
    int count = in.count();
    if (count == 0 || size == 1) {
      // The element size comes from the file, and the loops below would visit every plane of it.
      System.arraycopy(planes, from, target, to, count);
      return;
    }
    int inWords = count & ~7;
    int plane = 0;
    if (size == 2) {
      twoPlanes(planes, from, planeSize, inWords, target, to);
      plane = 2;
    }
    for (; plane + 4 <= size; plane += 4) {
      fourPlanes(planes, from + plane * planeSize, planeSize, inWords, target, to + plane, size);
    }
    for (int p = 0; p < size; p++) {
      int start = from + p * planeSize;
      for (int i = p < plane ? inWords : 0; i < count; i++) {
        target[to + i * size + p] = planes[start + i];
      }
    }
  }

  private static void twoPlanes(
      byte[] planes, int from, int planeSize, int count, byte[] target, int to) {
    for (int i = 0; i + 8 <= count; i += 8) {
      long a = LittleEndian.getLong(planes, from + i);
      long b = LittleEndian.getLong(planes, from + planeSize + i);
      LittleEndian.putLong(target, to + 2 * i, spread(a & LOW_INT) | spread(b & LOW_INT) << 8);
      LittleEndian.putLong(target, to + 2 * i + 8, spread(a >>> 32) | spread(b >>> 32) << 8);
    }
  }

  /** Moves the four low bytes to the even bytes. */
  private static long spread(long bytes) {
    long shorts = (bytes | bytes << 16) & EVEN_SHORTS;
    return (shorts | shorts << 8) & EVEN_BYTES;
  }

  private static void fourPlanes(
      byte[] planes, int from, int planeSize, int count, byte[] target, int to, int stride) {
    for (int i = 0; i + 8 <= count; i += 8) {
      long a = LittleEndian.getLong(planes, from + i);
      long b = LittleEndian.getLong(planes, from + planeSize + i);
      long c = LittleEndian.getLong(planes, from + 2 * planeSize + i);
      long d = LittleEndian.getLong(planes, from + 3 * planeSize + i);
      // Transpose bytes, then pairs of bytes. Each word then holds elements k and k + 4.
      long abEven = (a & EVEN_BYTES) | (b & EVEN_BYTES) << 8;
      long abOdd = (a >>> 8 & EVEN_BYTES) | (b & ~EVEN_BYTES);
      long cdEven = (c & EVEN_BYTES) | (d & EVEN_BYTES) << 8;
      long cdOdd = (c >>> 8 & EVEN_BYTES) | (d & ~EVEN_BYTES);
      long first = (abEven & EVEN_SHORTS) | (cdEven & EVEN_SHORTS) << 16;
      long second = (abOdd & EVEN_SHORTS) | (cdOdd & EVEN_SHORTS) << 16;
      long third = (abEven >>> 16 & EVEN_SHORTS) | (cdEven & ~EVEN_SHORTS);
      long fourth = (abOdd >>> 16 & EVEN_SHORTS) | (cdOdd & ~EVEN_SHORTS);
      if (stride == 4) {
        // Neighbours share a word here, which halves the stores.
        LittleEndian.putLong(target, to + 4 * i, first & LOW_INT | second << 32);
        LittleEndian.putLong(target, to + 4 * i + 8, third & LOW_INT | fourth << 32);
        LittleEndian.putLong(target, to + 4 * i + 16, first >>> 32 | second & ~LOW_INT);
        LittleEndian.putLong(target, to + 4 * i + 24, third >>> 32 | fourth & ~LOW_INT);
      } else {
        int at = to + i * stride;
        putPair(target, at, stride, first);
        putPair(target, at + stride, stride, second);
        putPair(target, at + 2 * stride, stride, third);
        putPair(target, at + 3 * stride, stride, fourth);
      }
    }
  }

  private static void putPair(byte[] target, int at, int stride, long pair) {
    LittleEndian.putInt(target, at, (int) pair);
    LittleEndian.putInt(target, at + 4 * stride, (int) (pair >>> 32));
  }
}
