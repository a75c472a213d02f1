package io.sparkhdf5.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.sparkhdf5.engine.internal.vector.PlainValues;
import io.sparkhdf5.engine.layout.Layout;
import io.sparkhdf5.engine.space.Batch;
import io.sparkhdf5.engine.space.IndexSet;
import io.sparkhdf5.engine.space.Selection;
import io.sparkhdf5.engine.space.Tiling;
import io.sparkhdf5.internal.Saturating;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.vector.FieldVector;

/** Reads parts of a box in other ways, once the whole of it has been checked against libhdf5. */
final class RandomReads {
  private final Hdf5Dataset dataset;
  private final long[] first;
  private final long[] counts;
  private final List<String> lines;
  private final Random random;

  RandomReads(Hdf5Dataset dataset, Selection box, long seed) {
    this.dataset = dataset;
    first = box.firstCell();
    counts = box.counts();
    lines = Canonical.lines(dataset.select(box).toList());
    random = new Random(seed);
  }

  void checkPoints() {
    long[][] points = new long[12][first.length];
    for (long[] point : points) {
      Arrays.setAll(point, axis -> first[axis] + random.nextLong(counts[axis]));
    }
    assertThat(Canonical.lines(dataset.selectPoints(points).toList()))
        .as("points %s", Arrays.deepToString(points))
        .isEqualTo(Stream.of(points).map(point -> lines.get(position(point))).toList());
  }

  void checkScan() {
    Selection part = Selection.build(first.length, this::someIndexes);
    BitSet seen = new BitSet();
    try (Scan scan = dataset.select(part).scan()) {
      while (scan.next()) {
        checkBatch(part, scan.values(), scan::indexes, seen);
      }
    }
    assertThat((long) seen.cardinality()).as("cells of %s", part).isEqualTo(part.cellCount());
  }

  /** Batches end inside chunks, and the reader may have a cache or be told the chunks. */
  void checkSmallBatches() {
    Selection part = Selection.build(first.length, this::someIndexes);
    ReaderOptions options = ReaderOptions.defaults().withCacheSize(random.nextInt(2) << 12);
    if (dataset.layout() == Layout.CHUNKED && random.nextBoolean()) {
      options = options.withKnownChunks(dataset.chunks(part));
    }
    Tiling tiling =
        random.nextBoolean()
            ? dataset.tiling()
            : Tiling.ofSlabs(dataset.shape(), 1L + random.nextInt(lines.size()));
    Iterator<Batch> batches =
        Batch.iterate(part, tiling, 1L + random.nextInt(20), 1 + random.nextInt(200));
    BitSet seen = new BitSet();
    try (DatasetReader reader = dataset.newReader(options)) {
      batches.forEachRemaining(
          batch -> checkBatch(part, reader.read(batch), axis -> indexes(batch, axis), seen));
    }
    assertThat((long) seen.cardinality()).as("cells of %s", part).isEqualTo(part.cellCount());
  }

  private static long[] indexes(Batch batch, int axis) {
    long[] indexes = new long[(int) batch.cellCount()];
    batch.copyIndexes(axis, indexes);
    return indexes;
  }

  private void checkBatch(
      Selection part, FieldVector values, IntFunction<long[]> indexesOnAxis, BitSet seen) {
    List<long[]> indexes = IntStream.range(0, first.length).mapToObj(indexesOnAxis).toList();
    for (int i = 0; i < values.getValueCount(); i++) {
      int row = i;
      long[] cell = indexes.stream().mapToLong(axis -> axis[row]).toArray();
      int position = position(cell);
      boolean wanted =
          IntStream.range(0, cell.length).allMatch(axis -> part.axis(axis).contains(cell[axis]));
      Supplier<String> where = () -> "cell " + Arrays.toString(cell) + " of " + part;
      assertThat(wanted && !seen.get(position)).as(where).isTrue();
      assertThat(Canonical.of(PlainValues.get(dataset.type(), values, row)))
          .as(where)
          .isEqualTo(lines.get(position));
      seen.set(position);
    }
  }

  private IndexSet someIndexes(int axis) {
    IndexSet indexes =
        switch (random.nextInt(6)) {
          case 0, 1 -> IndexSet.all();
          case 2 -> strides(axis).union(strides(axis));
          case 3 -> strides(axis).intersect(strides(axis).complement());
          default -> strides(axis);
        };
    return indexes.within(first[axis], first[axis] + counts[axis]);
  }

  private IndexSet strides(int axis) {
    long stride = 1 + random.nextLong(random.nextBoolean() ? 4 : counts[axis]);
    long start = first[axis] + random.nextLong(Saturating.divideUp(counts[axis], 2));
    return IndexSet.strided(start, stride, IndexSet.UNBOUNDED, 1 + random.nextLong(stride));
  }

  private int position(long[] cell) {
    long position = 0;
    for (int axis = 0; axis < cell.length; axis++) {
      position = position * counts[axis] + cell[axis] - first[axis];
    }
    return (int) position;
  }
}
