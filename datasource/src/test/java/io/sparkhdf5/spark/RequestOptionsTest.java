package io.sparkhdf5.spark;

import static io.sparkhdf5.spark.Queries.metric;
import static io.sparkhdf5.spark.TestSpark.hdf5;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestOptionsTest {
  /** Its {@code cube} has 36 chunks in a row and its {@code plane} 300 rows of 200 bytes. */
  private static final String FILE =
      Path.of("../engine/src/test/resources/fixtures/library/library.h5")
          .toAbsolutePath()
          .normalize()
          .toString();

  private static long requests(String dataset, String condition, String... options) {
    Dataset<Row> query =
        hdf5(options).option("dataset", dataset).load(FILE).where(condition).select(dataset);
    assertThat(query.collectAsList()).isNotEmpty();
    return metric(query, "requests");
  }

  @Test
  void sizesDecideTheNumberOfRequests() {
    assertThat(requests("plane", "true", "metadataBlockSize", "32k", "maxRequestSize", "10k"))
        .isGreaterThan(requests("plane", "true", "metadataBlockSize", "32k") + 4);
    assertThat(requests("cube", "dim2 = 0", "metadataBlockSize", "512b", "maxRequestGap", "0"))
        .isGreaterThan(requests("cube", "dim2 = 0", "metadataBlockSize", "512b") + 3);
    assertThat(requests("plane", "true", "metadataBlockSize", " 1M ")).isOne();
  }

  @Test
  void readAheadGivesTheSameValuesAndLeavesNoThread() throws InterruptedException {
    Dataset<Row> plane =
        hdf5("dataset", "plane", "readAhead", "TRUE", "maxRequestSize", "4k").load(FILE);
    assertThat(plane.where("plane = dim0 * 100 + dim1").count()).isEqualTo(30_000);
    assertThat(plane.where("plane >= 0").limit(1).collectAsList()).hasSize(1);
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith("hdf5 read-ahead")) {
        // One that was merely idle would wait ten seconds for more work.
        thread.join(5000);
        assertThat(thread.isAlive()).isFalse();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "readAhead, 4, 'one of true, false'",
    "maxRequestSize, 0, a size from 1k to 1g",
    "maxRequestSize, 4g, a size from 1k to 1g",
    "maxRequestGap, -1, a size from 0 to 1g",
    "metadataBlockSize, large, a size from 512b to 4m",
    "metadataBlockSize, 1.5m, a size from 512b to 4m"
  })
  void badValueShowsTheValidForms(String key, String value, String forms) {
    assertThatThrownBy(() -> hdf5("dataset", "plane", key, value).load(FILE))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(key, "'" + value + "'", forms);
  }
}
