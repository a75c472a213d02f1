package io.sparkhdf5.engine.internal.vector;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.FieldVector;

/** Fills Arrow's buffers in bulk, through calls that Arrow 12 to 19 share. */
public final class Vectors {
  private Vectors() {}

  /** Loaded on first use, so that walking a file does not start Arrow's memory system. */
  private static final class Shared {
    static final BufferAllocator ALLOCATOR = new RootAllocator();
  }

  public static BufferAllocator sharedAllocator() {
    return Shared.ALLOCATOR;
  }

  /** Makes a vector hold {@code count} values of a fixed width, whose bytes are given. */
  static void setFixed(FieldVector vector, int count, byte[] bytes, int offset, long length) {
    resize(vector, count);
    vector.getDataBuffer().setBytes(0, bytes, offset, length);
  }

  /**
   * Makes a vector hold {@code count} values of {@code width} bytes, and returns their memory to be
   * filled.
   */
  public static ByteBuffer resizeFixed(FieldVector vector, int count, int width) {
    resize(vector, count);
    return vector
        .getDataBuffer()
        .nioBuffer(0, count * width)
        .slice()
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void resize(FieldVector vector, int count) {
    if (vector.getValueCapacity() < count) {
      ((BaseFixedWidthVector) vector).allocateNew(count);
    }
    finish(vector, count);
  }

  /** Sets a vector's length, with no null in it. */
  static void finish(FieldVector vector, int count) {
    vector.setValueCount(count);
    vector.getValidityBuffer().setOne(0L, (count + 7L) / 8);
  }
}
