package io.sparkhdf5.spark.internal.files;

import io.sparkhdf5.engine.io.ByteSource;
import io.sparkhdf5.engine.io.Folder;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** A file's bytes through positioned reads, each on its caller's thread. */
final class HadoopSource implements ByteSource, Folder {

  private final FileSystem fileSystem;
  private final Configuration configuration;
  private final Path path;
  private final long size;
  private final StreamPool streams;

  HadoopSource(FileSystem fileSystem, FileStatus status, Configuration configuration)
      throws IOException {
    this.fileSystem = fileSystem;
    this.configuration = configuration;
    path = status.getPath();
    size = status.getLen();
    streams = new StreamPool(fileSystem, status);
  }

  /**
   * Returns a path's file system. Hadoop's checksummed view of the local disk opens a file again
   * for every positioned read, and fails on names with colons, so the disk is read directly.
   */
  static FileSystem fileSystem(Path path, Configuration configuration) throws IOException {
    FileSystem fileSystem = path.getFileSystem(configuration);
    return fileSystem instanceof LocalFileSystem local && opensAsHadoopDoes(local)
        ? local.getRawFileSystem()
        : fileSystem;
  }

  /** Subclasses, such as the one that Hive's jars put in place, are bypassed only if they do. */
  private static boolean opensAsHadoopDoes(LocalFileSystem fileSystem) {
    try {
      return fileSystem
          .getClass()
          .getMethod("open", Path.class, int.class)
          .getDeclaringClass()
          .isAssignableFrom(LocalFileSystem.class);
    } catch (NoSuchMethodException e) {
      throw new LinkageError("Hadoop's FileSystem has no open method", e);
    }
  }

  static Optional<FileStatus> status(FileSystem fileSystem, Path path) throws IOException {
    try {
      return Optional.of(fileSystem.getFileStatus(path));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  /** Appends names to a path, without taking a colon in them for the end of a scheme. */
  static Path child(Path folder, String names) {
    URI uri = folder.toUri();
    return new Path(
        uri.getScheme(), uri.getAuthority(), uri.getPath() + (folder.isRoot() ? "" : "/") + names);
  }

  @Override
  public String name() {
    return path.toString();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void readFully(long position, byte[] into, int offset, int length) throws IOException {
    streams.readFully(position, into, offset, length);
  }

  @Override
  public boolean tryReadDirect(long position, ByteBuffer into) throws IOException {
    return streams.tryReadDirect(position, into);
  }

  @Override
  public Optional<Folder> folder() {
    return Optional.of(this);
  }

  @Override
  public Optional<ByteSource> openInside(String relativePath) throws IOException {
    Path target = child(path.getParent(), relativePath);
    Optional<FileStatus> status = status(fileSystem, target).filter(FileStatus::isFile);
    return status.isPresent() && staysInside(target)
        ? Optional.of(new HadoopSource(fileSystem, status.get(), configuration))
        : Optional.empty();
  }

  /** Of Hadoop's file systems, only the local one follows symbolic links. */
  private boolean staysInside(Path target) throws IOException {
    FileSystem raw =
        fileSystem instanceof LocalFileSystem local ? local.getRawFileSystem() : fileSystem;
    return !(raw instanceof RawLocalFileSystem disk)
        || disk.pathToFile(target)
            .toPath()
            .toRealPath()
            .startsWith(disk.pathToFile(path.getParent()).toPath().toRealPath());
  }

  @Override
  public Optional<ByteSource> openAnywhere(String other) throws IOException {
    URI own = path.toUri();
    Path target;
    if (other.matches("[A-Za-z][\\w+.-]+:/.*")) {
      target = new Path(other);
    } else {
      target =
          other.startsWith("/")
              ? new Path(own.getScheme(), own.getAuthority(), other)
              : child(path.getParent(), other);
    }
    FileSystem holder = fileSystem(target, configuration);
    Optional<FileStatus> status = status(holder, target).filter(FileStatus::isFile);
    return status.isPresent()
        ? Optional.of(new HadoopSource(holder, status.get(), configuration))
        : Optional.empty();
  }

  @Override
  public void close() throws IOException {
    streams.close();
  }
}
