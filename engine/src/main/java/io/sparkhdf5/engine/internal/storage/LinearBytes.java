package io.sparkhdf5.engine.internal.storage;

import io.sparkhdf5.engine.internal.io.ByteRange;
import io.sparkhdf5.engine.io.ByteSource;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;

/** The bytes of a dataset that is not chunked, counted from its first element. */
interface LinearBytes extends AutoCloseable {
  void read(long position, byte[] into, int offset, int length);

  /** As {@link ByteSource#tryReadDirect}. */
  default boolean tryReadDirect(long position, Supplier<ByteBuffer> into) {
    return false;
  }

  /** Says which ranges will be read next, in order. */
  default void expect(List<ByteRange> ranges) {}

  @Override
  default void close() {}
}
