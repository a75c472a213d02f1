package io.sparkhdf5.benchmark;

import io.sparkhdf5.it.ForwardingStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.FutureDataInputStreamBuilder;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * The local disk under the scheme {@code slow}, with the costs of an object store: 30 ms for each
 * status, listing and positioned read, and for each jump of a stream. Bandwidth is free.
 */
public class SlowFileSystem extends FilterFileSystem {
  private static final long LATENCY_MILLIS = 30;
  private static final AtomicLong REQUESTS = new AtomicLong();

  public SlowFileSystem() {
    super(
        new RawLocalFileSystem() {
          @Override
          public URI getUri() {
            return URI.create("slow:///");
          }
        });
  }

  static long requests() {
    return REQUESTS.get();
  }

  private static void request() throws IOException {
    REQUESTS.incrementAndGet();
    try {
      Thread.sleep(LATENCY_MILLIS);
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }

  @Override
  public String getScheme() {
    return "slow";
  }

  /**
   * The local status would go back to the disk for its permissions, by a scheme that it does not
   * know.
   */
  private static FileStatus plain(FileStatus status) {
    return new FileStatus(
        status.getLen(),
        status.isDirectory(),
        1,
        1 << 25,
        status.getModificationTime(),
        0,
        FsPermission.getFileDefault(),
        "",
        "",
        status.getPath());
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    request();
    return plain(fs.getFileStatus(path));
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    request();
    return Stream.of(fs.listStatus(path)).map(SlowFileSystem::plain).toArray(FileStatus[]::new);
  }

  @Override
  public RemoteIterator<LocatedFileStatus> listLocatedStatus(Path path) throws IOException {
    return listLocatedStatus(path, any -> true);
  }

  @Override
  public FutureDataInputStreamBuilder openFile(Path path) throws IOException {
    return new PlainOpener(this, path);
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    return new FSDataInputStream(new SlowStream(fs.open(path, bufferSize)));
  }

  private static final class SlowStream extends ForwardingStream {
    private final FSDataInputStream disk;
    private long streamingAt = -1;

    SlowStream(FSDataInputStream disk) {
      super(disk);
      this.disk = disk;
    }

    @Override
    public void readFully(long position, byte[] into, int offset, int length) throws IOException {
      request();
      disk.readFully(position, into, offset, length);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (disk.getPos() != streamingAt) {
        request();
      }
      int count = disk.read(into, offset, length);
      streamingAt = disk.getPos();
      return count;
    }
  }
}
