package io.sparkhdf5.engine.internal.storage;

import io.sparkhdf5.engine.internal.io.ByteRange;
import io.sparkhdf5.engine.internal.io.Input;
import io.sparkhdf5.engine.internal.io.ReadAhead;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;

/** The bytes of a contiguous dataset, where they lie in its file. */
final class FileBytes implements LinearBytes {
  private final Input input;
  private final long start;
  private final ReadAhead ahead;

  FileBytes(Input input, long start) {
    this.input = input;
    this.start = start;
    ahead = new ReadAhead(input);
  }

  @Override
  public void expect(List<ByteRange> ranges) {
    ahead.expect(ranges.stream().map(range -> inFile(range.start(), range.length())).toList());
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) {
    ahead.read(inFile(position, length), into, offset);
  }

  @Override
  public boolean tryReadDirect(long position, Supplier<ByteBuffer> into) {
    return !input.options().readAhead() && input.tryReadDirect(start + position, into.get());
  }

  private ByteRange inFile(long position, long length) {
    return new ByteRange(start + position, start + position + length);
  }

  @Override
  public void close() {
    ahead.close();
  }
}
