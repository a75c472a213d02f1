package io.sparkhdf5.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.Assertions;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** The files that pandas and anndata wrote, and the tables that they read back from them. */
final class FrameFixtures {
  private FrameFixtures() {}

  /** Returns the path of a store, which is committed packed. */
  static String store(String name) {
    return Queries.unpacked("pandas_stores/" + name + ".h5");
  }

  /** Returns the expected tables by their paths in a file. */
  static JsonNode tables(String fixture) {
    try {
      return new ObjectMapper()
          .enable(com.fasterxml.jackson.core.JsonParser.Feature.ALLOW_NON_NUMERIC_NUMBERS)
          .readTree(new File(TestSpark.fixture(fixture + ".json")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Stream<String> paths(JsonNode tables) {
    List<String> paths = new ArrayList<>();
    tables.fieldNames().forEachRemaining(paths::add);
    return paths.stream();
  }

  static Dataset<Row> expected(JsonNode table) {
    List<String> rows = new ArrayList<>();
    table.get("rows").forEach(row -> rows.add(row.toString()));
    return TestSpark.spark()
        .read()
        .schema(table.get("schema").asText())
        .option("mode", "FAILFAST")
        .json(TestSpark.spark().createDataset(rows, Encoders.STRING()));
  }

  static void assertSame(Dataset<Row> expected, Dataset<Row> actual) {
    assertThat(actual.schema().catalogString()).isEqualTo(expected.schema().catalogString());
    assertThat(actual.collectAsList())
        .containsExactlyInAnyOrderElementsOf(expected.collectAsList());
  }

  /** Asserts a failure, and goes on with the error that Spark may have wrapped. */
  static AbstractThrowableAssert<?, Throwable> assertFails(ThrowingCallable work) {
    Throwable error = Assertions.catchThrowable(work);
    while (error != null && error.getCause() != null) {
      error = error.getCause();
    }
    return assertThat(error).isNotNull();
  }

  static long chunksRead(Dataset<Row> query) {
    query.collectAsList();
    return Queries.metric(query, "chunksRead");
  }
}
