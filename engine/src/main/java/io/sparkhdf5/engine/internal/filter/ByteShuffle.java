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
    } else if (size == 4) {
      packedFourPlanes(planes, from, planeSize, inWords, target, to);
      plane = 4;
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

  /** Trading bytes, then pairs of bytes, then halves between the words transposes them. */
  private static void packedFourPlanes(
      byte[] planes, int from, int planeSize, int count, byte[] target, int to) {
    for (int i = 0; i < count; i += 8) {
      long a = LittleEndian.getLong(planes, from + i);
      long b = LittleEndian.getLong(planes, from + planeSize + i);
      long c = LittleEndian.getLong(planes, from + 2 * planeSize + i);
      long d = LittleEndian.getLong(planes, from + 3 * planeSize + i);
      long ab = (a >>> 8 ^ b) & EVEN_BYTES;
      long cd = (c >>> 8 ^ d) & EVEN_BYTES;
      a ^= ab << 8;
      b ^= ab;
      c ^= cd << 8;
      d ^= cd;
      long ac = (a >>> 16 ^ c) & EVEN_SHORTS;
      long bd = (b >>> 16 ^ d) & EVEN_SHORTS;
      a ^= ac << 16;
      c ^= ac;
      b ^= bd << 16;
      d ^= bd;
      ab = (a >>> 32 ^ b) & LOW_INT;
      cd = (c >>> 32 ^ d) & LOW_INT;
      LittleEndian.putLong(target, to + 4 * i, a ^ ab << 32);
      LittleEndian.putLong(target, to + 4 * i + 8, c ^ cd << 32);
      LittleEndian.putLong(target, to + 4 * i + 16, b ^ ab);
      LittleEndian.putLong(target, to + 4 * i + 24, d ^ cd);
    }
  }

  private static void fourPlanes(
      byte[] planes, int from, int planeSize, int count, byte[] target, int to, int stride) {
    for (int i = 0; i < count; i += 8) {
      long a = LittleEndian.getLong(planes, from + i);
      long b = LittleEndian.getLong(planes, from + planeSize + i);
      long c = LittleEndian.getLong(planes, from + 2 * planeSize + i);
      long d = LittleEndian.getLong(planes, from + 3 * planeSize + i);
      long ab = (a >>> 8 ^ b) & EVEN_BYTES;
      long cd = (c >>> 8 ^ d) & EVEN_BYTES;
      int at = to + i * stride;
      putFour(target, at, stride, a ^ ab << 8, c ^ cd << 8);
      putFour(target, at + stride, stride, b ^ ab, d ^ cd);
    }
  }

  /** Writes four bytes of every other element, from words with their first and their last two. */
  private static void putFour(byte[] target, int at, int stride, long first, long last) {
    long traded = (first >>> 16 ^ last) & EVEN_SHORTS;
    long even = first ^ traded << 16;
    long odd = last ^ traded;
    LittleEndian.putInt(target, at, (int) even);
    LittleEndian.putInt(target, at + 2 * stride, (int) odd);
    LittleEndian.putInt(target, at + 4 * stride, (int) (even >>> 32));
    LittleEndian.putInt(target, at + 6 * stride, (int) (odd >>> 32));
  }
}
