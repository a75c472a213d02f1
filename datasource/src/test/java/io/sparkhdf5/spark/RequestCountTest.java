package io.sparkhdf5.spark;

import static io.sparkhdf5.spark.Queries.metric;
import static io.sparkhdf5.spark.TestSpark.hdf5;
import static org.assertj.core.api.Assertions.assertThat;

import io.sparkhdf5.engine.Hdf5File;
import io.sparkhdf5.engine.io.ByteSource;
import io.sparkhdf5.engine.io.OpenOptions;
import io.sparkhdf5.engine.io.ReadStatistics;
import io.sparkhdf5.engine.write.DatasetSpec;
import io.sparkhdf5.engine.write.Hdf5Writer;
import io.sparkhdf5.engine.write.Types;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cell {@code i} of each dataset holds {@code i}. */
class RequestCountTest {
  private static final int LENGTH = 1_000_003;

  @TempDir static Path folder;

  @BeforeAll
  static void write() throws IOException {
    try (Hdf5Writer writer = Hdf5Writer.create(folder.resolve("ramps.h5"))) {
      int[] ramp = IntStream.range(0, LENGTH).toArray();
      DatasetSpec plain = DatasetSpec.of(Types.INT32, LENGTH);
      writer.root().dataset("contiguous", plain).append(ramp);
      writer.root().dataset("chunked", plain.withChunks(1000)).append(ramp);
      writer.finish();
    }
  }

  /**
   * Returns a query that has counted the cells which hold their own index, and found all of them.
   */
  private static Dataset<Row> check(String path, String dataset) {
    Dataset<Row> query =
        hdf5("dataset", dataset).load(path).selectExpr("count_if(dim0 = " + dataset + ")");
    assertThat(query.collectAsList().get(0).getLong(0)).isEqualTo(LENGTH);
    return query;
  }

  @Test
  void localContiguousNumbersAreReadOnce() {
    assertThat(metric(check(folder.resolve("ramps.h5").toString(), "contiguous"), "bytesRead"))
        .isBetween(4L * LENGTH, 4L * LENGTH + 100_000);
  }

  @Test
  void chunksBetweenTheNodesOfAnIndexComeWithThem() throws IOException {
    ReadStatistics statistics = new ReadStatistics();
    OpenOptions remote =
        OpenOptions.defaults()
            .withRequestSizes(16 << 10, 1 << 20, 16 << 20)
            .withStatistics(statistics);
    try (Hdf5File file = Hdf5File.open(ByteSource.open(folder.resolve("ramps.h5")), remote)) {
      assertThat(file.dataset("chunked").selectAll().toInts())
          .isEqualTo(IntStream.range(0, LENGTH).toArray());
    }
    // The index has 16 leaves, which lie among the chunks.
    assertThat(statistics.requests()).isLessThan(8);
    assertThat(statistics.bytes()).isBetween(4L * LENGTH, 4L * LENGTH + 200_000);
  }
}
