package io.sparkhdf5.spark.internal.files;

import io.sparkhdf5.engine.MetadataCache;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;

/**
 * What the driver remembers of a few of one table's files, to spare requests away from the local
 * disk. Safe for many threads.
 */
public final class KnownFiles {
  /** The most files that the driver opens to plan a query. */
  public static final int MAX_FILES = 64;

  /** A file's metadata goes with each of its tasks, and Spark warns of tasks above 1 MB. */
  private static final int MAX_METADATA_SIZE = 512 << 10;

  /**
   * A file is known by its length and time. Stores round times to seconds, and their clocks are not
   * ours, so a file younger than this could still be replaced with both unchanged.
   */
  private static final Duration SETTLING_TIME = Duration.ofMinutes(1);

  private final int capacity;
  private final Map<URI, FileStatus> justListed = new HashMap<>();
  private final Map<SourceFile, MetadataCache> metadata = new LinkedHashMap<>(16, 0.75f, true);

  KnownFiles(int capacity) {
    this.capacity = capacity;
  }

  synchronized void startListing() {
    justListed.clear();
  }

  synchronized void addListed(FileStatus status) {
    if (justListed.size() < capacity) {
      justListed.put(status.getPath().toUri(), status);
    }
  }

  /** Returns a file's status in the last listing, once only, since it does not stay true. */
  synchronized Optional<FileStatus> takeListed(SourceFile file) {
    // Another query of the table may have listed another version since.
    return Optional.ofNullable(justListed.remove(file.uri()))
        .filter(
            status ->
                status.getLen() == file.length()
                    && status.getModificationTime() == file.modificationTime());
  }

  /** Returns the cache for this version of a file, unless another could be taken for it. */
  synchronized Optional<MetadataCache> metadataToFill(SourceFile file) {
    long settled = Instant.now().minus(SETTLING_TIME).toEpochMilli();
    // Some file systems keep no times, and give 0.
    if (!metadata.containsKey(file)
        && file.modificationTime() > 0
        && file.modificationTime() < settled) {
      metadata.put(file, new MetadataCache(file.length(), MAX_METADATA_SIZE));
      if (metadata.size() > capacity) {
        metadata.remove(metadata.keySet().iterator().next());
      }
    }
    return metadata(file);
  }

  synchronized void forgetMetadata(SourceFile file) {
    metadata.remove(file);
  }

  synchronized Optional<MetadataCache> metadata(SourceFile file) {
    return Optional.ofNullable(metadata.get(file));
  }
}
