package io.sparkhdf5.it;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.TaskContext;

/**
 * The local disk under the scheme {@code faulty}. Every read is short, and tasks meet what a test
 * sets.
 */
public final class FaultyFileSystem extends RawLocalFileSystem {
  /** Called before each read that a task makes, with the bytes that its stream has given so far. */
  interface Fault {
    void before(long bytesRead) throws IOException;
  }

  private static final int MAX_READ = 1000;

  static final AtomicInteger OPEN_STREAMS = new AtomicInteger();
  static volatile Fault fault = bytesRead -> {};

  @Override
  public URI getUri() {
    return URI.create("faulty:///");
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    FSDataInputStream disk = super.open(path, bufferSize);
    OPEN_STREAMS.incrementAndGet();
    return new FSDataInputStream(
        new ForwardingStream(disk) {
          private long bytesRead;

          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            if (TaskContext.get() != null) {
              fault.before(bytesRead);
            }
            int count = disk.read(into, offset, Math.min(length, MAX_READ));
            bytesRead += Math.max(count, 0);
            return count;
          }

          @Override
          public void close() throws IOException {
            OPEN_STREAMS.decrementAndGet();
            super.close();
          }
        });
  }
}
