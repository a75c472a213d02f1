package io.sparkhdf5.spark;

import static io.sparkhdf5.spark.Queries.assertError;
import static io.sparkhdf5.spark.Queries.assertRows;
import static io.sparkhdf5.spark.RemoteFileSystem.remote;
import static io.sparkhdf5.spark.TestSpark.hdf5;
import static org.assertj.core.api.Assertions.assertThat;

import io.sparkhdf5.engine.write.DatasetSpec;
import io.sparkhdf5.engine.write.Hdf5Writer;
import io.sparkhdf5.engine.write.Types;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On an object store, what a table has read of a file's metadata serves its queries too. */
class RemoteMetadataTest {
  private static final int LENGTH = 1000;
  private static final FileTime LONG_AGO = FileTime.from(Instant.parse("2020-01-01T00:00:00Z"));

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("data.h5");
  }

  /** Each dataset repeats the code of its letter. Their order changes only where they lie. */
  private void write(FileTime time, String... names) throws IOException {
    Files.deleteIfExists(file());
    try (Hdf5Writer writer = Hdf5Writer.create(file())) {
      for (String name : names) {
        writer
            .root()
            .dataset(name, DatasetSpec.of(Types.INT32, LENGTH))
            .append(name.repeat(LENGTH).chars().toArray());
      }
      writer.finish();
    }
    Files.setLastModifiedTime(file(), time);
  }

  private Dataset<Row> load() {
    return hdf5("metadataBlockSize", "512", "maxRequestGap", "0").load(remote(file()));
  }

  @Test
  void queryAsksOnlyForValues() throws IOException {
    write(LONG_AGO, "abcdefghijklmnopqrstuvwxyz".split(""));
    CountingFileSystem.reset();
    Dataset<Row> table = load();
    assertThat(CountingFileSystem.REQUESTS.getAndSet(0)).isGreaterThan(1);
    assertRows(table.where("dim0 = 500").select("k"), "107");
    assertThat(CountingFileSystem.REQUESTS).hasValue(1);
  }

  private void assertReplacementIsSeen(FileTime first, FileTime second) throws IOException {
    write(first, "a", "b");
    long length = Files.size(file());
    Dataset<Row> table = load();
    assertRows(table.select("a").distinct(), "97");
    write(second, "b", "a");
    assertThat(file()).hasSize(length);
    assertRows(table.select("a").distinct(), "97");
  }

  @Test
  void fileWithAnotherTimeIsReadAfresh() throws IOException {
    assertReplacementIsSeen(LONG_AGO, FileTime.from(LONG_AGO.toInstant().plusSeconds(1)));
  }

  @Test
  void fileReplacedWithinItsSecondIsReadAfresh() throws IOException {
    // Ahead of the clock, so that it is still young however slowly this runs.
    FileTime young = FileTime.from(Instant.now().plus(Duration.ofHours(1)));
    assertReplacementIsSeen(young, young);
  }

  @Test
  void fileWithNoTimeIsReadAfresh() throws IOException {
    assertReplacementIsSeen(FileTime.fromMillis(0), FileTime.fromMillis(0));
  }

  @Test
  void badBytesAreNotKept() throws IOException {
    write(LONG_AGO, "a");
    Dataset<Row> table = load();
    FileTime later = FileTime.from(LONG_AGO.toInstant().plusSeconds(1));
    Files.write(file(), new byte[(int) Files.size(file())]);
    Files.setLastModifiedTime(file(), later);
    assertError(() -> table.select("a").collectAsList()).contains("data.h5");
    write(later, "a");
    assertRows(table.select("a").distinct(), "97");
  }
}
