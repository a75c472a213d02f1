package io.sparkhdf5.spark;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.execution.FilterExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.adaptive.AdaptiveSparkPlanExec;
import org.apache.spark.sql.execution.adaptive.QueryStageExec;
import org.apache.spark.sql.execution.datasources.v2.BatchScanExec;
import org.assertj.core.api.AbstractStringAssert;
import org.assertj.core.api.Assertions;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import scala.collection.JavaConverters;

/** Ways to look at a query's rows, errors and plan. */
public final class Queries {
  private static final Map<String, String> UNPACKED = new ConcurrentHashMap<>();

  private Queries() {}

  /** Spells each row as its values with spaces between them: arrays in [], structs in {}. */
  public static List<String> rows(Dataset<Row> query) {
    return query.collectAsList().stream().map(row -> spellAll(valuesOf(row), " ")).toList();
  }

  private static List<?> valuesOf(Row row) {
    return JavaConverters.seqAsJavaList(row.toSeq());
  }

  private static String spellAll(List<?> values, String separator) {
    return values.stream().map(Queries::spell).collect(joining(separator));
  }

  private static String spell(Object value) {
    if (value instanceof Row struct) {
      return "{" + spellAll(valuesOf(struct), ", ") + "}";
    }
    return value instanceof scala.collection.Seq<?> items
        ? "[" + spellAll(JavaConverters.seqAsJavaList(items), ", ") + "]"
        : String.valueOf(value);
  }

  /** Spells the names and types: {@code dim0:bigint,v:int}. */
  public static String columns(Dataset<Row> query) {
    String struct = query.schema().catalogString();
    return struct.substring("struct<".length(), struct.length() - 1);
  }

  public static void assertRows(Dataset<Row> query, String... expected) {
    assertThat(rows(query)).containsExactlyInAnyOrder(expected);
  }

  public static void assertTable(Dataset<Row> query, String columns, String... rows) {
    assertThat(columns(query)).isEqualTo(columns);
    assertRows(query, rows);
  }

  /** Asserts a failure, and goes on with the message of the error that Spark may have wrapped. */
  public static AbstractStringAssert<?> assertError(ThrowingCallable work) {
    Throwable error = Assertions.catchThrowable(work);
    assertThat(error).as("the error").isNotNull();
    while (error instanceof org.apache.spark.SparkException && error.getCause() != null) {
      error = error.getCause();
    }
    return assertThat(error.getMessage());
  }

  private static Stream<SparkPlan> nodes(SparkPlan plan) {
    if (plan instanceof AdaptiveSparkPlanExec adaptive) {
      return nodes(adaptive.executedPlan());
    } else if (plan instanceof QueryStageExec stage) {
      return nodes(stage.plan());
    }
    return Stream.concat(
        Stream.of(plan),
        JavaConverters.seqAsJavaList(plan.children()).stream().flatMap(Queries::nodes));
  }

  public static boolean filtersInSpark(Dataset<Row> query) {
    return nodes(query.queryExecution().executedPlan()).anyMatch(FilterExec.class::isInstance);
  }

  /** Returns the query's leftmost scan. */
  public static BatchScanExec scan(Dataset<Row> query) {
    return (BatchScanExec)
        nodes(query.queryExecution().executedPlan())
            .filter(BatchScanExec.class::isInstance)
            .findFirst()
            .orElseThrow();
  }

  public static int tasks(Dataset<Row> query) {
    return scan(query).inputPartitions().size();
  }

  /** Returns a metric of the leftmost scan of a query that has run. */
  public static long metric(Dataset<Row> query, String name) {
    return scan(query).metrics().apply(name).value();
  }

  public static String plan(Dataset<Row> query) {
    return query.queryExecution().executedPlan().toString();
  }

  /** Copies a fixture to a place under a folder, and returns that place. */
  public static Path copy(String fixture, Path folder, String name) {
    try {
      Path target = folder.resolve(name);
      Files.createDirectories(target.getParent());
      return Files.copy(Path.of(TestSpark.fixture(fixture)), target);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the path of the unpacked {@code large.h5}. */
  public static String largeFile() {
    return unpacked("large/large.h5");
  }

  /** Returns the path of a fixture that is committed gzipped. It is unpacked once. */
  static String unpacked(String fixture) {
    return UNPACKED.computeIfAbsent(fixture, Queries::unpack);
  }

  private static String unpack(String fixture) {
    Path target = Path.of("target/unpacked", fixture).toAbsolutePath();
    try (InputStream packed =
        new GZIPInputStream(Files.newInputStream(Path.of(TestSpark.fixture(fixture + ".gz"))))) {
      Files.createDirectories(target.getParent());
      Files.copy(packed, target, StandardCopyOption.REPLACE_EXISTING);
      return target.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
