package io.sparkhdf5.it;

import java.io.IOException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;

/** A stream that differs from another only in how it reads. */
public abstract class ForwardingStream extends FSInputStream {
  private final FSDataInputStream target;

  protected ForwardingStream(FSDataInputStream target) {
    this.target = target;
  }

  @Override
  public abstract int read(byte[] into, int offset, int length) throws IOException;

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public void seek(long position) throws IOException {
    target.seek(position);
  }

  @Override
  public long getPos() throws IOException {
    return target.getPos();
  }

  @Override
  public boolean seekToNewSource(long position) {
    return false;
  }

  @Override
  public void close() throws IOException {
    target.close();
  }
}
