package io.sparkhdf5.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkhdf5.engine.error.UnsupportedFeatureException;
import io.sparkhdf5.engine.io.ByteSource;
import io.sparkhdf5.engine.layout.VirtualSource;
import io.sparkhdf5.engine.space.Batch;
import io.sparkhdf5.engine.space.Region;
import io.sparkhdf5.engine.space.Selection;
import io.sparkhdf5.engine.write.DatasetSpec;
import io.sparkhdf5.engine.write.Hdf5Writer;
import io.sparkhdf5.engine.write.Types;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small files that would unfold into endless work or memory. */
class ExcessTest {
  @ParameterizedTest
  @ValueSource(strings = {"fixed14", "unlimited14"})
  void virtualDatasetsThatNameOneAnotherManyTimesAreRefused(String path) {
    try (Hdf5File file = Fixtures.open("excess/fan_out.h5")) {
      assertThat(file.dataset(path).shape()).containsExactly(2);
      assertThatThrownBy(() -> file.dataset(path).selectAll().toInts())
          .isInstanceOf(UnsupportedFeatureException.class)
          .hasMessageContainingAll("fan_out.h5", "too many times over");
    }
  }

  /** Fuzzing found that a long dataset earned enough work for its two mapped cells to stall it. */
  @Test
  void longDatasetAboveThemIsRefusedToo() {
    try (Hdf5File file = Fixtures.open("excess/fan_out.h5")) {
      assertThatThrownBy(() -> file.dataset("mostly_fill_twice").selectAll().toInts())
          .isInstanceOf(UnsupportedFeatureException.class)
          .hasMessageContainingAll("fan_out.h5", "open at once");
    }
  }

  @Test
  void sequenceThatPointsToItselfIsRefused() {
    try (Hdf5File file = Fixtures.open("excess/self_pointing.h5");
        Scan scan = file.dataset("nested").selectAll().scan()) {
      assertThatThrownBy(scan::next)
          .isInstanceOf(UnsupportedFeatureException.class)
          .hasMessageContainingAll("self_pointing.h5:/nested", "sequences take more than");
      assertThatThrownBy(file.dataset("nested").attribute("nested_too").orElseThrow()::values)
          .isInstanceOf(UnsupportedFeatureException.class)
          .hasMessageContainingAll("attribute nested_too", "values take more than");
    }
  }

  @Test
  void sequenceThatPointsToItselfIsNotCopied(@TempDir Path folder) throws IOException {
    try (Hdf5Writer writer = Hdf5Writer.create(folder.resolve("copy.h5"))) {
      ByteSource source = ByteSource.open(Fixtures.path("excess/self_pointing.h5"));
      assertThatThrownBy(() -> writer.root().copy(source, "/", "."))
          .isInstanceOf(UnsupportedFeatureException.class)
          .hasMessageContaining("sequences take more than");
    }
  }

  @Test
  void sequencesInSequencesCountTowardsTheSizeOfABatch(@TempDir Path folder) throws IOException {
    Path path = folder.resolve("nested.h5");
    try (Hdf5Writer writer = Hdf5Writer.create(path)) {
      writer
          .root()
          .dataset("lists", DatasetSpec.of(Types.sequenceOf(Types.STRING), 2))
          .append(Collections.nCopies(2, List.of("x".repeat(1000))));
      writer.finish();
    }
    try (Hdf5File file = Hdf5File.open(path);
        DatasetReader reader = file.dataset("lists").newReader(ReaderOptions.defaults())) {
      Batch both = Batch.of(Selection.all(2));
      assertThat(reader.tryRead(both, 2 * (16 + 1000) - 1)).isFalse();
      assertThat(reader.tryRead(both, 2 * (16 + 1000))).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "references,references in a virtual source from another file",
    "more_members,lacks the member b",
    "vax,converting its float32"
  })
  void virtualSourceThatCannotBeConvertedIsRefused(String path, String problem) {
    try (Hdf5File file = Fixtures.open("excess/refused.h5")) {
      assertThatThrownBy(() -> file.dataset(path).selectAll().toList())
          .isInstanceOf(UnsupportedFeatureException.class)
          .hasMessageContainingAll("sources.h5", problem);
    }
  }

  @Test
  void virtualDatasetOfLongStringsIsReadInSmallerBatches(@TempDir Path folder) throws IOException {
    List<String> texts =
        IntStream.range(0, 40).mapToObj(i -> Integer.toString(i % 10).repeat(1 << 20)).toList();
    Path path = folder.resolve("long.h5");
    try (Hdf5Writer writer = Hdf5Writer.create(path)) {
      DatasetSpec spec = DatasetSpec.of(Types.STRING, texts.size());
      writer.root().dataset("stored", spec).append(texts);
      writer
          .root()
          .virtualDataset(
              "virtual",
              spec,
              List.of(new VirtualSource(".", "stored", new Region.All(), new Region.All())));
      writer.finish();
    }
    List<String> found = new ArrayList<>();
    try (Hdf5File file = Hdf5File.open(path);
        Scan scan = file.dataset("virtual").selectAll().scan()) {
      while (scan.next()) {
        assertThat(scan.values().getValueCount()).isLessThanOrEqualTo(16);
        IntStream.range(0, scan.values().getValueCount())
            .forEach(row -> found.add(scan.values().getObject(row).toString()));
      }
    }
    assertThat(found.equals(texts)).as("the strings are those that were written").isTrue();
  }
}
