package io.sparkhdf5.spark;

import static io.sparkhdf5.spark.Queries.metric;
import static io.sparkhdf5.spark.TestSpark.read;
import static io.sparkhdf5.spark.TestSpark.spark;
import static io.sparkhdf5.spark.TestSpark.withSettings;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pushed aggregates against Spark's own, which it computes on a copy of the same rows. */
class AggregatePushdownTest {
  private static final List<String> KEYS =
      List.of("dim0", "dim1", "dim2", "time", "lat", "lon", "run", "file");
  private static final List<String> NUMBERS =
      List.of("real", "odd", "masked", "masked_real", "small", "lat");
  private static final List<String> FILTERS =
      List.of(
          "true",
          "true",
          "dim0 < 3",
          "lat > 0",
          "dim1 = 2",
          "run = 2",
          "dim2 IN (0, 3, 4, 8)",
          "dim0 > 99",
          "run = 7",
          "dim0 != 1 AND lon <= 200");

  @BeforeAll
  static void createViews() {
    Dataset<Row> table = read("aggregates", "sourceColumns", "true");
    table.createOrReplaceTempView("pushed");
    spark()
        .createDataFrame(table.collectAsList(), table.schema())
        .createOrReplaceTempView("copied");
  }

  private static String plan(String sql) {
    return spark().sql(sql.formatted("pushed")).queryExecution().optimizedPlan().toString()
        + spark().sql(sql.formatted("pushed")).queryExecution().sparkPlan().toString();
  }

  private static List<String> rows(String sql, String view) {
    // Which of 0.0 and -0.0 is a group's least value depends on the order of its rows.
    return spark().sql(sql.formatted(view)).collectAsList().stream()
        .map(row -> row.toString().replaceAll("-0\\.0\\b", "0.0"))
        .sorted()
        .toList();
  }

  private static void assertPushedAndEqual(String sql) {
    assertThat(plan(sql)).as(sql).contains("PushedAggregates");
    assertThat(rows(sql, "pushed")).as(sql).isEqualTo(rows(sql, "copied"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void randomAggregatesEqualSparks(boolean ansi) {
    Random random = new Random(ansi ? 1 : 2);
    for (int round = 0; round < 30; round++) {
      String keys =
          random
              .ints(random.nextInt(3), 0, KEYS.size())
              .distinct()
              .mapToObj(KEYS::get)
              .collect(joining(", "));
      String calls =
          Stream.generate(() -> call(random)).limit(1 + random.nextInt(4)).collect(joining(", "));
      String sql =
          "SELECT "
              + (keys.isEmpty() ? "" : keys + ", ")
              + calls
              + " FROM %s WHERE "
              + pick(FILTERS, random)
              + (keys.isEmpty() ? "" : " GROUP BY " + keys);
      withSettings(
          () -> assertPushedAndEqual(sql),
          "spark.sql.ansi.enabled",
          Boolean.toString(ansi),
          "spark.sql.files.maxPartitionBytes",
          pick(List.of("20k", "128m"), random),
          "spark.sql.files.minPartitionNum",
          pick(List.of("1", "4"), random));
    }
  }

  private static String call(Random random) {
    return random.nextInt(4) == 0
        ? pick(
            List.of(
                "count(*)",
                "min(time)",
                "max(huge)",
                "min(huge)",
                "sum(dim1)",
                "max(run)",
                "count(file)"),
            random)
        : pick(List.of("sum", "avg", "min", "max", "count"), random)
            + "("
            + pick(NUMBERS, random)
            + ")";
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Test
  void anOverflowingSumWrapsFailsOrIsNullAsInSpark() {
    assertPushedAndEqual("SELECT lon, sum(huge), count(*), min(small) FROM %s GROUP BY lon");
    assertThat(rows("SELECT try_sum(huge) FROM %s", "pushed")).containsExactly("[null]");
    withSettings(
        () -> {
          assertThat(plan("SELECT sum(huge) FROM %s")).contains("PushedAggregates");
          assertThatThrownBy(() -> rows("SELECT sum(huge) FROM %s", "pushed"))
              .hasMessageContaining("ARITHMETIC_OVERFLOW");
        },
        "spark.sql.ansi.enabled",
        "true");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 8, 29})
  void floatsAreAddedAsDoubles(int count, @TempDir Path folder) {
    // A float cannot hold the sum of any two neighbours.
    Dataset<Row> values =
        spark().range(0, count, 1, 1).selectExpr("float(if(id % 2 = 0, 1e8, 8 * id + 1)) AS v");
    String path = folder.resolve("floats").toString();
    values.write().format("hdf5").save(path);
    Dataset<Row> pushed = spark().read().format("hdf5").load(path).selectExpr("sum(v)");

    assertThat(pushed.queryExecution().sparkPlan().toString()).contains("PushedAggregates");
    assertThat(pushed.first()).isEqualTo(values.selectExpr("sum(v)").first());
  }

  @Test
  void anAverageOfLongsIsLeftToSparkWhichDoesNotOverflow() {
    assertThat(plan("SELECT avg(huge) FROM %s")).doesNotContain("PushedAggregates");
    assertThat(spark().sql("SELECT avg(huge) FROM pushed").first().getDouble(0))
        .isBetween(0x1p60, 0x1p62);
  }

  @Test
  void nothingSelectedGivesOneRowOrNoGroup() {
    assertThat(
            rows(
                "SELECT count(*), count(real), sum(real), min(small) FROM %s WHERE run = 7",
                "pushed"))
        .containsExactly("[0,0,null,null]");
    assertThat(rows("SELECT dim0, count(*) FROM %s WHERE run = 7 GROUP BY dim0", "pushed"))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "count(DISTINCT small) FROM %s",
        "sum(real) FROM %s WHERE real > 0",
        "sum(real) FROM %s GROUP BY small",
        "sum(real) FROM %s GROUP BY dim0, dim1, dim2"
      })
  void whatCannotBePushedIsLeftToSpark(String rest) {
    assertThat(plan("SELECT " + rest)).doesNotContain("PushedAggregates");
    assertThat(rows("SELECT " + rest, "pushed")).isEqualTo(rows("SELECT " + rest, "copied"));
  }

  @Test
  void countingRowsReadsNoChunk() {
    assertThat(chunksRead("SELECT count(*) FROM pushed", 6 * 5 * 9 + 3 * 4 * 9 + 5 * 5 * 9))
        .isZero();
    assertThat(chunksRead("SELECT count(real) FROM pushed WHERE run = 2", 5 * 5 * 9))
        .isEqualTo(5 * 5);
  }

  private static long chunksRead(String sql, long expectedCount) {
    Dataset<Row> query = spark().sql(sql);
    assertThat(query.collectAsList().get(0).getLong(0)).isEqualTo(expectedCount);
    return metric(query, "chunksRead");
  }
}
