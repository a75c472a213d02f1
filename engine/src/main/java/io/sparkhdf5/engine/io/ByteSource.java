package io.sparkhdf5.engine.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;

/** The bytes of one file, read by position. Implementations must be safe for many threads. */
public interface ByteSource extends Closeable {
  /** Returns the file's location, for messages. Sources with one name are taken for one file. */
  String name();

  /** Returns the file's length in bytes. */
  long size();

  /** Reads exactly {@code length} bytes. The engine never asks for any past {@link #size()}. */
  void readFully(long position, byte[] into, int offset, int length) throws IOException;

  /**
   * Fills what remains of a direct buffer, if this source can without a copy and its requests cost
   * next to nothing, as on a local disk.
   *
   * @return false, having read nothing, to be asked through {@link #readFully} instead
   */
  default boolean tryReadDirect(long position, ByteBuffer into) throws IOException {
    return false;
  }

  /** Returns the folder in which the files that this one refers to are found, if it has one. */
  default Optional<Folder> folder() {
    return Optional.empty();
  }

  /** Opens a file of the local disk, or of any other NIO file system. */
  static ByteSource open(Path path) throws IOException {
    return new PathSource(path);
  }

  /** Wraps bytes that are already in memory, without copying them. */
  static ByteSource wrap(String name, byte[] bytes) {
    return new ArraySource(name, bytes);
  }
}
