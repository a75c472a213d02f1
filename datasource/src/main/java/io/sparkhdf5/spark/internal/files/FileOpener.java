package io.sparkhdf5.spark.internal.files;

import io.sparkhdf5.engine.Hdf5File;
import io.sparkhdf5.engine.error.CorruptFileException;
import io.sparkhdf5.engine.error.Hdf5Exception;
import io.sparkhdf5.engine.io.ByteSource;
import io.sparkhdf5.engine.io.OpenOptions;
import io.sparkhdf5.engine.io.ReadStatistics;
import io.sparkhdf5.spark.internal.options.FileSettings;
import io.sparkhdf5.spark.internal.options.ReadOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens listed files, and decides which of their failures may be passed over. For one thread. */
public final class FileOpener {
  private static final Logger LOG = LoggerFactory.getLogger(FileOpener.class);

  // Away from the local disk, a request costs as much time as reading about a megabyte.
  private static final OpenOptions REMOTE =
      OpenOptions.defaults().withRequestSizes(128 << 10, 1 << 20, 16 << 20);

  /** The ports that a file system without blocks makes up for its one pretended host. */
  private static final Set<String> NO_REAL_HOST = Set.of("localhost:9866", "localhost:50010");

  private final Configuration configuration;
  private final FileSettings settings;
  private final ReadStatistics statistics = new ReadStatistics();
  private final OpenOptions localOptions;
  private final OpenOptions remoteOptions;
  private final Map<String, FileSystem> fileSystems = new HashMap<>();
  private final Map<URI, FileStatus> justListed;
  private long requestsBeforeOpen;
  private long filesOpened;
  private long corruptFiles;

  public FileOpener(Configuration configuration, ReadOptions options, FileSettings settings) {
    this(configuration, options, settings, new HashMap<>());
  }

  /**
   * The first opening of a file that is in {@code justListed} takes its status from there, and
   * spares a request.
   */
  FileOpener(
      Configuration configuration,
      ReadOptions options,
      FileSettings settings,
      Map<URI, FileStatus> justListed) {
    this.justListed = justListed;
    this.configuration = configuration;
    this.settings = settings;
    localOptions = options.openOptions(OpenOptions.defaults()).withStatistics(statistics);
    remoteOptions = options.openOptions(REMOTE).withStatistics(statistics);
  }

  /** Returns empty for a file that nobody said was HDF5, and that is not. */
  public Optional<Hdf5File> open(SourceFile file) {
    try {
      FileSystem fileSystem = fileSystemOf(file);
      FileStatus listed = justListed.remove(file.uri());
      FileStatus status = listed != null && !isLocal(fileSystem) ? listed : statusAsListed(file);
      ByteSource source = new HadoopSource(fileSystem, status, configuration);
      if (!file.mustBeHdf5() && !hasSignature(source)) {
        return Optional.empty();
      }
      filesOpened++;
      requestsBeforeOpen = statistics.requests();
      return Optional.of(Hdf5File.open(source, isLocal(fileSystem) ? localOptions : remoteOptions));
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /**
   * Checks that a file was not written while it was read. A stream from HDFS or S3 keeps to the
   * version that it opened, or fails, but one from the local disk would mix the two.
   */
  public void requireOneVersion(SourceFile file) {
    if (statistics.requests() - requestsBeforeOpen > 1) {
      requireUnchanged(file);
    }
  }

  private FileStatus statusAsListed(SourceFile file) {
    try {
      FileSystem fileSystem = fileSystemOf(file);
      FileStatus status =
          HadoopSource.status(fileSystem, file.path())
              .orElseThrow(() -> new MissingFileException(file));
      requireAsListed(file, status, fileSystem);
      return status;
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private void requireUnchanged(SourceFile file) {
    try {
      FileSystem fileSystem = fileSystemOf(file);
      Optional<FileStatus> status =
          isLocal(fileSystem) ? HadoopSource.status(fileSystem, file.path()) : Optional.empty();
      if (status.isPresent()) {
        requireAsListed(file, status.get(), fileSystem);
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Hadoop's own cache asks who the user is for every look-up, which shows beside a small file. */
  private FileSystem fileSystemOf(SourceFile file) throws IOException {
    String key = file.uri().getScheme() + "://" + file.uri().getAuthority();
    FileSystem fileSystem = fileSystems.get(key);
    if (fileSystem == null) {
      fileSystem = HadoopSource.fileSystem(file.path(), configuration);
      fileSystems.put(key, fileSystem);
    }
    return fileSystem;
  }

  private static void requireAsListed(SourceFile file, FileStatus status, FileSystem fileSystem)
      throws IOException {
    // Object stores list times in milliseconds, yet give whole seconds for a single file.
    long drift = Math.abs(status.getModificationTime() - file.modificationTime());
    if (status.getLen() != file.length() || drift >= (isLocal(fileSystem) ? 1 : 1000)) {
      throw new IOException("it changed after the query was planned; run the query again");
    }
  }

  private static UncheckedIOException unreadable(SourceFile file, IOException cause) {
    return new UncheckedIOException("Cannot read " + file + ": " + cause.getMessage(), cause);
  }

  private static boolean isLocal(FileSystem fileSystem) {
    return fileSystem instanceof RawLocalFileSystem || fileSystem instanceof LocalFileSystem;
  }

  /** Closes the source unless it has the signature. */
  private static boolean hasSignature(ByteSource source) throws IOException {
    boolean found = false;
    try {
      found = Hdf5File.hasSignature(source);
      return found;
    } finally {
      if (!found) {
        source.close();
      }
    }
  }

  /** Opens a file for one question. It is empty where the file is passed over. */
  public <T> Optional<T> ask(SourceFile file, Function<Hdf5File, T> question) {
    try {
      return answer(file, question);
    } catch (CorruptFileException | MissingFileException e) {
      forgiveOrThrow(file, e);
      return Optional.empty();
    }
  }

  private <T> Optional<T> answer(SourceFile file, Function<Hdf5File, T> question) {
    boolean unchecked = justListed.containsKey(file.uri());
    try (Hdf5File opened = open(file).orElse(null)) {
      return Optional.ofNullable(opened).map(question);
    } catch (Hdf5Exception | UncheckedIOException e) {
      if (unchecked) {
        // If the file has gone or changed since it was listed, that is the true cause.
        statusAsListed(file);
      }
      throw e;
    }
  }

  /** Returns normally only if the settings say to skip the rest of a file that failed so. */
  public void forgiveOrThrow(SourceFile file, RuntimeException failure) {
    boolean corrupt = failure instanceof CorruptFileException;
    if (corrupt) {
      // A file that is being rewritten looks damaged, and must not be skipped as such.
      requireUnchanged(file);
    }
    if (corrupt
        ? !settings.ignoreCorruptFiles()
        : !(failure instanceof MissingFileException && settings.ignoreMissingFiles())) {
      throw failure;
    }
    corruptFiles += corrupt ? 1 : 0;
    LOG.warn("Skipping the rest of {}: {}", file, failure.getMessage());
  }

  /**
   * Returns whether a file lies where each request takes tens of milliseconds: neither on the local
   * disk nor on hosts that its file system names.
   */
  public boolean isOnObjectStore(SourceFile file) {
    try {
      return !isLocal(fileSystemOf(file)) && blocks(file).isEmpty();
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Returns where a file's blocks are. It is empty where the file system has no such notion. */
  public List<BlockLocation> blocks(SourceFile file) {
    try {
      FileSystem fileSystem = fileSystemOf(file);
      // Given only a path, an object store would be asked for the length again.
      FileStatus status =
          new FileStatus(file.length(), false, 0, 0, file.modificationTime(), file.path());
      BlockLocation[] blocks =
          isLocal(fileSystem)
              ? new BlockLocation[0]
              : fileSystem.getFileBlockLocations(status, 0, file.length());
      return blocks.length == 0 || NO_REAL_HOST.containsAll(List.of(blocks[0].getNames()))
          ? List.of()
          : List.of(blocks);
    } catch (IOException e) {
      // Locality is only a preference, and the task will report what is wrong with the file.
      LOG.debug("No block locations for {}", file, e);
      return List.of();
    }
  }

  public ReadStatistics statistics() {
    return statistics;
  }

  public long filesOpened() {
    return filesOpened;
  }

  public long corruptFiles() {
    return corruptFiles;
  }
}
