package io.sparkhdf5.spark.convention;

import static io.sparkhdf5.spark.Queries.filtersInSpark;
import static io.sparkhdf5.spark.Queries.metric;
import static io.sparkhdf5.spark.TestSpark.fixture;
import static io.sparkhdf5.spark.TestSpark.read;
import static io.sparkhdf5.spark.TestSpark.spark;
import static io.sparkhdf5.spark.TestSpark.withSettings;
import static io.sparkhdf5.spark.convention.XarrayTable.assertSame;
import static io.sparkhdf5.spark.convention.XarrayTable.rows;
import static org.apache.spark.sql.functions.broadcast;
import static org.assertj.core.api.Assertions.assertThat;

import io.sparkhdf5.spark.TestSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoordinateFilterTest {
  private static final int CHUNKS_IN_A_FILE = 4 * 2 * 4;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          climate; lat BETWEEN 41 AND 51
          climate; lat > 50.1
          climate; lat <= 50.1 AND lon > 5 AND lon <> 20
          climate; lon IN (0, 20, 25)
          climate; lon < 5 OR lon > 25
          climate; time >= '2020-06-01 03:00' AND lat < 42
          climate; time IN (TIMESTAMP_NTZ '2020-01-01 06:00', TIMESTAMP_NTZ '2021-01-01 00:00')
          climate; time < DATE '2020-02-01'
          climate; lat > 90
          shorter than an unlimited dimension; time IS NULL
          shorter than an unlimited dimension; time > '2000-01-01'
          characters; station IN ('Zürich', 'Oslo') AND lat > 50
          characters; station LIKE 'S%'
          swath; scan_time > '2020-01-01'
          fewer, more and transposed dimensions; height = 2 AND lon > 1 AND lat < 30
          fewer, more and transposed dimensions; height > 2
          """)
  void filtersBecomeExactSelections(String name, String filter) throws IOException {
    XarrayTable table = XarrayTable.named(name);
    Dataset<Row> filtered = table.actual().where(filter);
    assertSame(table.expected().where(filter), filtered);
    assertThat(filtersInSpark(filtered)).isFalse();
  }

  @Test
  void otherFiltersAreLeftToSpark() throws IOException {
    XarrayTable swath = XarrayTable.named("swath");
    assertSame(
        swath.expected().where("lat > 2 AND lon < 12"),
        swath.actual().where("lat > 2 AND lon < 12"));
    XarrayTable climate = XarrayTable.named("climate");
    assertSame(
        climate.expected().where("lat > 46 OR lon = 10"),
        climate.actual().where("lat > 46 OR lon = 10"));
  }

  @Test
  void aBoxReadsOnlyItsChunks() throws IOException {
    Dataset<Row> box =
        read("netcdf/chunks/2020.nc")
            .where("time = '2020-01-03' AND lat BETWEEN 10 AND 11 AND lon IN (95, 96)")
            .select("v");
    // The cell at (2, 84, 95) holds its own position, 53087, less 30000.
    assertThat(rows(box)).containsExactlyInAnyOrder("11543.5", "11544.0", "11639.5", "11640.0");
    assertThat(metric(box, "chunksRead")).isEqualTo(2);
    assertThat(metric(box, "bytesRead")).isBetween(2L * 48 * 48 * 2, fileSize() / 2);
  }

  @Test
  void aFileThatItsCoordinatesRuleOutCostsItsMetadata() {
    // With more files than cores, tasks open them, and so all reads are counted.
    Dataset<Row> none =
        TestSpark.hdf5()
            .load(
                fixture("netcdf/chunks/2020.nc"),
                fixture("netcdf/chunks/2021.nc"),
                fixture("netcdf/chunks/2022.nc"))
            .where("time > '2023-01-01'");
    assertThat(rows(none)).isEmpty();
    assertThat(metric(none, "filesRead")).isEqualTo(3);
    assertThat(metric(none, "chunksRead")).isZero();
    assertThat(metric(none, "chunksSkipped")).isEqualTo(3 * CHUNKS_IN_A_FILE);
    assertThat(metric(none, "bytesRead")).isLessThanOrEqualTo(3 * (16 << 10));
  }

  @Test
  void aJoinSelectsAtRunTime() {
    withSettings(
        () -> {
          Dataset<Row> days =
              spark()
                  .range(10)
                  .where("id % 10 = 1")
                  .selectExpr("make_timestamp_ntz(2021, 1, id + 1, 0, 0, 0) AS time");
          Dataset<Row> joined =
              read("netcdf/chunks")
                  .join(broadcast(days.where("time > '2000-01-01'")), "time")
                  .select("v");
          assertThat(joined.collectAsList()).hasSize(96 * 192);
          assertThat(metric(joined, "chunksRead")).isEqualTo(CHUNKS_IN_A_FILE / 4);
        },
        "spark.sql.adaptive.enabled",
        "false");
  }

  private static long fileSize() throws IOException {
    return Files.size(Path.of(fixture("netcdf/chunks/2020.nc")));
  }
}
