package io.sparkhdf5.engine.internal.vector;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkhdf5.engine.filter.Bytes;
import io.sparkhdf5.engine.internal.io.LittleEndian;
import io.sparkhdf5.engine.internal.io.ScratchBuffer;
import io.sparkhdf5.engine.internal.io.TextCodec;
import org.apache.arrow.vector.BaseVariableWidthVector;
import org.apache.arrow.vector.FieldVector;

/** Collects values of varying length, and hands them to a vector in two bulk copies. */
final class ByteStrings {
  private static final int SHORT_LENGTH = 64;

  private final ScratchBuffer dataBuffer = new ScratchBuffer();
  private final ScratchBuffer offsetBuffer = new ScratchBuffer();
  private byte[] data = new byte[0];
  private byte[] offsets = new byte[0];
  private int count;
  private int size;

  void start(int capacity) {
    offsets = offsetBuffer.reserve(4 * (capacity + 1L));
    count = 0;
    size = 0;
  }

  void add(byte[] bytes) {
    add(bytes, 0, bytes.length);
  }

  void add(byte[] bytes, int offset, int length) {
    if (length > data.length - size - SHORT_LENGTH) {
      data = dataBuffer.reserve((long) size + length + SHORT_LENGTH);
    }
    if (length <= SHORT_LENGTH && offset <= bytes.length - SHORT_LENGTH) {
      // Copying a fixed length is quicker than branching on the true one. The next value overwrites
      // the excess.
      System.arraycopy(bytes, offset, data, size, SHORT_LENGTH);
    } else {
      System.arraycopy(bytes, offset, data, size, length);
    }
    size += length;
    LittleEndian.putInt(offsets, 4 * ++count, size);
  }

  /** Adds stored text as UTF-8. */
  void addText(byte[] bytes, int offset, int length, TextCodec text) {
    if (text.isUtf8(bytes, offset, length)) {
      add(bytes, offset, length);
    } else {
      add(text.value(new Bytes(bytes, offset, length)).getBytes(UTF_8));
    }
  }

  boolean isPlain(TextCodec text) {
    return text.isPlain(data, size);
  }

  void moveTo(FieldVector target) {
    BaseVariableWidthVector vector = (BaseVariableWidthVector) target;
    if (vector.getValueCapacity() < Math.max(count, 1) || vector.getByteCapacity() < size) {
      vector.allocateNew(Math.max(size, vector.getByteCapacity()), Math.max(count, 1));
    }
    vector.getDataBuffer().setBytes(0, data, 0, size);
    vector.getOffsetBuffer().setBytes(0, offsets, 0, 4 * (count + 1L));
    // Or Arrow would take the values for holes, and overwrite their offsets.
    vector.setLastSet(count - 1);
    Vectors.finish(vector, count);
  }
}
