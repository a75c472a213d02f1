package io.sparkhdf5.engine.internal.filter.codec;

import io.sparkhdf5.engine.error.CorruptFileException;
import io.sparkhdf5.engine.filter.Bytes;
import io.sparkhdf5.engine.internal.io.LittleEndian;

/**
 * BloscLZ, the default codec of Blosc, which no Java library offers.
 *
 * <p>A token's first byte has a length in its top three bits. Length 0 means that 1 to 32 literal
 * bytes follow, counted by the other five bits. Any other token repeats earlier output: after more
 * length bytes, if the length is 7, comes a byte that completes a 13-bit distance. The greatest
 * such distance is extended by two more bytes.
 */
public final class BloscLzCodec implements BlockCodec {

  private static final int LOW_BITS = 0x1F;
  private static final int LONG_MATCH = 7;
  private static final int MATCH_LENGTH_BIAS = 2;
  private static final int FAR_DISTANCE = 1 << 13;
  // Up to this length, copying words is quicker than calling System.arraycopy.
  private static final int SHORT_MATCH = 32;

  @Override
  public String name() {
    return "BloscLZ";
  }

  @Override
  public int decompress(Bytes block, byte[] target, int offset, int capacity) {
    byte[] source = block.array();
    int in = block.offset();
    int inEnd = in + block.length();
    int out = offset;
    int outEnd = offset + capacity;
    // The first token is always literal, and its length bits hold a format marker.
    for (int tokenMask = LOW_BITS; in < inEnd; tokenMask = 0xFF) {
      int token = source[in++] & tokenMask;
      if (token <= LOW_BITS) {
        int count = token + 1;
        require(count <= inEnd - in && count <= outEnd - out);
        System.arraycopy(source, in, target, out, count);
        in += count;
        out += count;
        continue;
      }
      long length = (long) (token >>> 5) + MATCH_LENGTH_BIAS;
      for (boolean more = token >>> 5 == LONG_MATCH; more; ) {
        require(in < inEnd);
        int extra = source[in++] & 0xFF;
        length += extra;
        more = extra == 0xFF;
      }
      require(in < inEnd);
      int distance = ((token & LOW_BITS) << 8 | source[in++] & 0xFF) + 1;
      if (distance == FAR_DISTANCE) {
        require(inEnd - in >= 2);
        distance += (source[in] & 0xFF) << 8 | source[in + 1] & 0xFF;
        in += 2;
      }
      require(distance <= out - offset && length <= outEnd - out);
      repeat(target, out, distance, (int) length, outEnd);
      out += (int) length;
    }
    return out - offset;
  }

  private static void repeat(byte[] bytes, int at, int distance, int length, int limit) {
    int from = at - distance;
    if (length <= SHORT_MATCH && distance >= Long.BYTES && limit - at >= SHORT_MATCH) {
      for (int i = 0; i < length; i += Long.BYTES) {
        LittleEndian.putLong(bytes, at + i, LittleEndian.getLong(bytes, from + i));
      }
      return;
    }
    // A match may overlap its own output, so each copy doubles what the next can take.
    for (int done = 0; done < length; ) {
      int count = Math.min(distance + done, length - done);
      System.arraycopy(bytes, from, bytes, at + done, count);
      done += count;
    }
  }

  private static void require(boolean valid) {
    if (!valid) {
      throw new CorruptFileException("a BloscLZ block is damaged");
    }
  }
}
