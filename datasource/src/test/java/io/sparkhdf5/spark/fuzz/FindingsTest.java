package io.sparkhdf5.spark.fuzz;

import static io.sparkhdf5.spark.Queries.assertRows;
import static io.sparkhdf5.spark.TestSpark.read;

import org.junit.jupiter.api.Test;

/** What the fuzzers found. */
class FindingsTest {
  @Test
  void coordinateWithMoreAxesThanItsVariableIsAnArray() {
    assertRows(
        read("findings/long_coordinate.h5", "dataset", "v")
            .selectExpr("dim0", "to_json(corners)", "v"),
        "0 [10,11,12] 1",
        "1 [20,21,22] 2");
  }
}
