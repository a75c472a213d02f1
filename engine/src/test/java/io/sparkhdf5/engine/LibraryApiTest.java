package io.sparkhdf5.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkhdf5.engine.error.InvalidRequestException;
import io.sparkhdf5.engine.io.OpenOptions;
import io.sparkhdf5.engine.io.ReadStatistics;
import io.sparkhdf5.engine.layout.FilterInfo;
import io.sparkhdf5.engine.layout.Layout;
import io.sparkhdf5.engine.layout.StoredChunk;
import io.sparkhdf5.engine.space.Batch;
import io.sparkhdf5.engine.space.IndexSet;
import io.sparkhdf5.engine.space.Selection;
import io.sparkhdf5.engine.type.Datatype;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.IntVector;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LibraryApiTest {
  private static final String NAME = "library/library.h5";

  private final ReadStatistics statistics = new ReadStatistics();
  private final Hdf5File file =
      Fixtures.open(
          NAME,
          OpenOptions.defaults()
              .withRequestSizes(16, 16 << 10, 1 << 20)
              .withStatistics(statistics));

  /** Each cell holds its own position. */
  private final Hdf5Dataset cube = file.dataset("cube");

  @AfterEach
  void close() {
    file.close();
  }

  private static long[] numbers(Hdf5Object owner, String attribute) {
    return owner.attribute(attribute).orElseThrow().values().stream()
        .mapToLong(Long.class::cast)
        .toArray();
  }

  @Test
  void datasetDescribesItself() {
    assertThat(cube.shape()).containsExactly(20, 12, 10);
    assertThat(cube.maxShape()).containsExactly(IndexSet.UNBOUNDED, 12, 30);
    assertThat(cube.type()).hasToString("int32");
    assertThat(cube.layout()).isEqualTo(Layout.CHUNKED);
    assertThat(cube.chunkShape().orElseThrow()).containsExactly(6, 5, 4);
    assertThat(cube.filters())
        .containsExactly(
            new FilterInfo(2, "shuffle", true, List.of(4)),
            new FilterInfo(1, "deflate", true, List.of(5)));
    assertThat(cube.fillValue()).contains(-3);
    assertThat(cube.storedSize()).isEqualTo(numbers(cube, "stored_size")[0]);
    Hdf5Dataset plane = file.dataset("plane");
    assertThat(plane.contiguousOffset()).hasValue(numbers(plane, "offset")[0]);
  }

  @Test
  void dimensionsAreNamedByLabelOrScale() {
    assertThat(cube.dimensionNames()).containsExactly("time", "row", "");
    assertThat(cube.dimensionScales())
        .map(scale -> scale.map(Hdf5Object::path).orElse(""))
        .containsExactly("/time", "", "");
    assertThat(file.dataset("time").dimensionNames()).containsExactly("time");
  }

  @Test
  void chunksAreThoseThatLibhdf5Lists() {
    assertThat(
            cube.chunks(Selection.all(cube.shape())).stream()
                .flatMapToLong(
                    chunk ->
                        LongStream.concat(
                            Arrays.stream(chunk.origin()),
                            LongStream.of(chunk.offset(), chunk.size())))
                .toArray())
        .isEqualTo(numbers(cube, "chunks"));
  }

  @Test
  void rawChunksComeInTheOrderAskedAndInOneRequest() {
    List<StoredChunk> chunks = new ArrayList<>(cube.chunks(Selection.all(6, 12, 10)));
    Collections.reverse(chunks);
    long before = statistics.requests();
    byte[] whole = Fixtures.bytes(NAME);
    assertThat(cube.readRawChunks(chunks))
        .hasSize(9)
        .containsExactlyElementsOf(
            chunks.stream()
                .map(
                    chunk ->
                        Arrays.copyOfRange(
                            whole, (int) chunk.offset(), (int) (chunk.offset() + chunk.size())))
                .toList());
    assertThat(statistics.requests() - before).isEqualTo(1);
  }

  @Test
  void hyperslabFillsEveryKindOfArray() {
    Cells cells =
        file.dataset("plane")
            .select(
                Selection.hyperslab(
                    new long[] {1, 2}, new long[] {200, 50}, new long[] {2, 2}, new long[] {1, 2}));
    int[] expected = {102, 103, 152, 153, 20102, 20103, 20152, 20153};
    assertThat(cells.count()).isEqualTo(8);
    assertThat(cells.toInts()).isEqualTo(expected);
    assertThat(cells.toLongs()).isEqualTo(IntStream.of(expected).asLongStream().toArray());
    assertThat(cells.toDoubles()).isEqualTo(IntStream.of(expected).asDoubleStream().toArray());
    assertThat(file.dataset("halves").selectAll().toFloats()).containsExactly(0.5f, -1.5f);
    assertThat(file.dataset("large_unsigned").selectAll().toDoubles())
        .containsExactly(1, 0x1p40, 0x1p64);
    assertThat(cube.select(Selection.all(20, 0, 10)).toInts()).isEmpty();
  }

  @Test
  void arrayThatWouldLoseValuesIsRefused() {
    Hdf5Dataset large = file.dataset("large_unsigned");
    assertThat(large.selectPoints(new long[] {1}).toLongs()).containsExactly(1L << 40);
    assertRefused(
        () -> large.selectAll().toLongs(),
        "/large_unsigned",
        "18446744073709551615 does not fit a long");
    assertRefused(() -> large.selectAll().toInts(), "/large_unsigned", "does not fit an int");
    assertRefused(
        () -> file.dataset("time").selectAll().toFloats(), "/time", "cannot be read as float");
    assertRefused(
        () -> file.dataset("records").selectAll().toDoubles(),
        "/records",
        "cannot be read as double");
  }

  @Test
  void pointsKeepTheirOrderAndDecodeEachChunkOnce() {
    Cells points =
        cube.selectPoints(
            new long[] {19, 11, 9},
            new long[] {0, 0, 1},
            new long[] {19, 11, 8},
            new long[] {0, 0, 1});
    assertThat(points.toInts()).containsExactly(2399, 1, 2398, 1);
    assertThat(statistics.chunks()).isEqualTo(2);
    try (Scan scan = points.scan()) {
      assertThat(scan.next()).isTrue();
      assertThat(scan.indexes(2)).containsExactly(9, 1, 8, 1);
      assertThat(IntStream.range(0, 4).map(((IntVector) scan.values())::get))
          .containsExactly(2399, 1, 2398, 1);
      assertThat(scan.next()).isFalse();
    }
  }

  @Test
  void scanGivesEachCellOnceWithItsIndexes() {
    BitSet seen = new BitSet();
    int batches = 0;
    int cells = 0;
    try (Scan scan = file.dataset("several_batches").selectAll().scan()) {
      for (; scan.next(); batches++) {
        long[] rows = scan.indexes(0);
        long[] columns = scan.indexes(1);
        int[] values =
            IntStream.range(0, scan.values().getValueCount())
                .map(((IntVector) scan.values())::get)
                .toArray();
        assertThat(values)
            .isEqualTo(
                IntStream.range(0, rows.length)
                    .map(i -> (int) (1000 * rows[i] + columns[i]))
                    .toArray());
        IntStream.of(values).forEach(seen::set);
        cells += values.length;
      }
    }
    assertThat(cells).isEqualTo(400 * 500).isEqualTo(seen.cardinality());
    assertThat(batches).isGreaterThan(1);
    assertThat(statistics.chunks()).isEqualTo(4);
  }

  @Test
  void partOfAContiguousDatasetReadsLittle() {
    assertThat(
            Fixtures.bytesRead(
                NAME, opened -> opened.dataset("plane").select(Selection.cell(150, 7)).toInts()))
        .isLessThan(60_000 / 6);
  }

  @Test
  void readerDecodesAViewIntoTheCallersMemoryAndFreesIt() {
    Hdf5Dataset records = file.dataset("records");
    Datatype.Compound stored = (Datatype.Compound) records.type();
    Datatype view =
        new Datatype.Compound(stored.size(), List.of(stored.member("name").orElseThrow()));
    try (BufferAllocator memory = new RootAllocator()) {
      try (DatasetReader reader =
          records.newReader(ReaderOptions.defaults().withView(view).withAllocator(memory))) {
        assertThat(reader.tryRead(Batch.of(Selection.all(5)), 9)).isFalse();
        assertThat(reader.read(Batch.of(Selection.all(2))).getChildrenFromFields())
            .singleElement()
            .hasToString("[n0, n1]");
        assertThat(memory.getAllocatedMemory()).isPositive();
      }
      assertThat(memory.getAllocatedMemory()).isZero();
    }
  }

  @Test
  void knownChunksStandInForTheIndex() {
    try (DatasetReader reader =
        cube.newReader(
            ReaderOptions.defaults().withKnownChunks(cube.chunks(Selection.cell(0, 0, 4))))) {
      assertThat(reader.read(Batch.of(Selection.box(new long[] {0, 0, 3}, new long[] {1, 1, 2}))))
          .hasToString("[-3, 4]");
    }
  }

  @Test
  void badRequestsNameFileObjectAndCause() {
    assertRefused(() -> file.dataset("cubes"), "/cubes", "which holds cube, halves");
    assertRefused(() -> file.dataset("/"), "/", "not a dataset but a group");
    assertRefused(() -> file.group("cube"), "/cube", "not a group but a dataset");
    assertRefused(() -> file.dataset("cube/x"), "/cube/x", "is not a group");
    assertRefused(
        () -> cube.select(Selection.all(21, 12, 10)),
        "/cube",
        "does not fit the shape [20, 12, 10]");
    assertRefused(() -> cube.chunks(Selection.all(20)), "/cube", "does not fit the shape");
    assertRefused(() -> cube.selectPoints(new long[] {0, -1, 0}), "/cube", "negative");
  }

  private static void assertRefused(Runnable request, String path, String cause) {
    assertThatThrownBy(request::run)
        .isInstanceOf(InvalidRequestException.class)
        .hasMessageContainingAll("library.h5:" + path + ": ", cause);
  }
}
