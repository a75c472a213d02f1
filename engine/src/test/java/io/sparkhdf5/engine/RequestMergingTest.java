package io.sparkhdf5.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.sparkhdf5.engine.io.OpenOptions;
import io.sparkhdf5.engine.io.ReadStatistics;
import io.sparkhdf5.engine.space.Batch;
import io.sparkhdf5.engine.space.Selection;
import io.sparkhdf5.engine.space.Tiling;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The chunks of the fixture's {@code cube} lie one after another, and its values count from 0. */
class RequestMergingTest {
  private final ReadStatistics statistics = new ReadStatistics();

  private Hdf5File open(int maxGap, int maxRequestSize) {
    return Fixtures.open(
        "library/library.h5",
        OpenOptions.defaults()
            .withRequestSizes(16, maxGap, maxRequestSize)
            .withStatistics(statistics));
  }

  @Test
  void chunksUsedOutOfOrderAreFetchedOnce() {
    try (Hdf5File file = open(0, 512);
        DatasetReader reader = file.dataset("cube").newReader(ReaderOptions.defaults())) {
      Hdf5Dataset cube = file.dataset("cube");
      long stored = cube.storedSize();
      long before = statistics.bytes();
      // Each tile runs through all of axis 0, across the order of the chunks.
      Batch.iterate(Selection.all(cube.shape()), new Tiling(20, 5, 4), 100, 400)
          .forEachRemaining(reader::read);
      assertThat(statistics.bytes() - before).isBetween(stored / 2, stored);
    }
  }

  @Test
  void chunksFarApartShareARequest() {
    try (Hdf5File file = open(1 << 16, 1 << 20)) {
      Cells column =
          file.dataset("cube").select(Selection.box(new long[] {0, 7, 5}, new long[] {20, 1, 1}));
      assertThat(file.dataset("cube").storedSize()).as("the index is now cached").isPositive();
      long before = statistics.requests();
      assertThat(column.toInts())
          .isEqualTo(IntStream.range(0, 20).map(i -> 120 * i + 75).toArray());
      assertThat(statistics.requests() - before).isOne();
    }
  }
}
