package io.sparkhdf5.spark.internal.read;

import static java.util.Objects.requireNonNull;

import io.sparkhdf5.engine.Hdf5File;
import io.sparkhdf5.engine.MetadataCache;
import io.sparkhdf5.engine.error.Hdf5Exception;
import io.sparkhdf5.internal.Saturating;
import io.sparkhdf5.spark.internal.files.FileOpener;
import io.sparkhdf5.spark.internal.files.SourceFile;
import io.sparkhdf5.spark.internal.plan.Partition;
import io.sparkhdf5.spark.internal.plan.Work;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.jspecify.annotations.Nullable;

/** Goes through a partition's work with one file open at a time, and skips the files it may. */
public final class FileByFileReader<T> implements PartitionReader<T> {
  /** Reads one part of an open file. */
  public interface WorkReader<T> {
    Cursor<T> read(Hdf5File file, Work work, LongConsumer skippedChunks);
  }

  private final FileOpener opener;
  private final WorkReader<T> reader;
  private final Deque<Work> remaining;
  private final Map<SourceFile, MetadataCache> metadata;
  private long skippedChunks;

  private @Nullable SourceFile source;
  private @Nullable Hdf5File file;
  private @Nullable Cursor<T> cursor;
  private @Nullable T value;

  public FileByFileReader(Partition partition, FileOpener opener, WorkReader<T> reader) {
    this.opener = opener;
    this.reader = reader;
    remaining = new ArrayDeque<>(partition.work());
    metadata = partition.metadata();
    skippedChunks = partition.skippedChunks();
  }

  /** Makes this reader give one value before those of its work. */
  public FileByFileReader<T> startingWith(T first) {
    cursor = Cursor.of(List.of(first).iterator());
    return this;
  }

  @Override
  public boolean next() {
    value = null;
    while (value == null && (cursor != null || !remaining.isEmpty())) {
      try {
        advance();
      } catch (Hdf5Exception | UncheckedIOException e) {
        SourceFile failed = requireNonNull(source);
        opener.forgiveOrThrow(failed, e);
        close();
        remaining.removeIf(work -> work.file().equals(failed));
      }
    }
    return value != null;
  }

  private void advance() {
    if (cursor == null) {
      Work work = remaining.remove();
      if (!work.file().equals(source)) {
        close();
        source = work.file();
        file = opener.open(source, Optional.ofNullable(metadata.get(source))).orElse(null);
        InputFileBlockHolder.set(source.uri().toString(), 0, source.length());
      }
      cursor =
          file == null
              ? null
              : reader.read(
                  file, work, count -> skippedChunks = Saturating.add(skippedChunks, count));
    } else {
      value = cursor.next();
      if (value == null) {
        closeCursor();
        if (source != null) {
          opener.requireOneVersion(source);
        }
      }
    }
  }

  @Override
  public T get() {
    return requireNonNull(value);
  }

  @Override
  public CustomTaskMetric[] currentMetricsValues() {
    return ScanMetrics.readings(opener, skippedChunks);
  }

  private void closeCursor() {
    Cursor<T> open = cursor;
    cursor = null;
    if (open != null) {
      open.close();
    }
  }

  @Override
  public void close() {
    Hdf5File open = file;
    file = null;
    try (open) {
      closeCursor();
    }
  }
}
