package io.sparkhdf5.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sparkhdf5.engine.io.ByteSource;
import io.sparkhdf5.engine.io.OpenOptions;
import io.sparkhdf5.engine.space.IndexSet;
import io.sparkhdf5.engine.space.Selection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** One line of an {@code expected.jsonl}: what libhdf5 read from a dataset or an attribute. */
record Expectation(Path folder, JsonNode entry) {
  private static final int RANDOM_SELECTIONS = 6;

  /** Reads every {@code expected.jsonl} at or below a folder. */
  static List<Expectation> under(Path root) throws IOException {
    List<Expectation> all = new ArrayList<>();
    ObjectMapper json = new ObjectMapper();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path list : paths.filter(path -> path.endsWith("expected.jsonl")).sorted().toList()) {
        for (String line : Files.readAllLines(list)) {
          all.add(new Expectation(list.getParent(), json.readTree(line)));
        }
      }
    }
    return all;
  }

  void check() throws IOException {
    check(OpenOptions.defaults());
  }

  void check(OpenOptions options) throws IOException {
    check(source -> Hdf5File.open(source, options));
  }

  Path path() {
    return folder.resolve(entry.get("file").asText());
  }

  void check(Function<ByteSource, Hdf5File> opener) throws IOException {
    try (Hdf5File file = opener.apply(ByteSource.open(path()))) {
      String path = entry.get("path").asText();
      if (entry.has("attribute")) {
        Attribute attribute =
            file.root().get(path).attribute(entry.get("attribute").asText()).orElseThrow();
        assertThat(attribute.shape()).as("%s", this).isEqualTo(longs("shape"));
        checkValues(attribute.values());
        return;
      }
      Hdf5Dataset dataset = file.dataset(path);
      assertThat(dataset.shape()).as("%s", this).isEqualTo(longs("shape"));
      boolean whole = !entry.has("start");
      Selection box =
          whole ? Selection.all(dataset.shape()) : Selection.box(longs("start"), longs("box"));
      List<String> lines =
          checkValues((whole ? dataset.selectAll() : dataset.select(box)).toList());
      Random random = new Random(path.hashCode());
      for (int i = 0; i < RANDOM_SELECTIONS && box.rank() > 0 && !lines.isEmpty(); i++) {
        checkPart(dataset, box, lines, random);
      }
    }
  }

  private List<String> checkValues(List<Object> values) {
    List<String> lines = Canonical.lines(values);
    assertThat(lines.size()).as("cells of %s", this).isEqualTo(entry.get("count").asInt());
    assertThat(Canonical.sha256(lines))
        .as(
            "%s starts %s, and libhdf5 read %s",
            this, lines.subList(0, entry.get("head").size()), entry.get("head"))
        .isEqualTo(entry.get("sha256").asText());
    return lines;
  }

  /** The whole box has been checked against libhdf5, so it is the reference for its parts. */
  private void checkPart(Hdf5Dataset dataset, Selection box, List<String> lines, Random random) {
    long[] first = box.firstCell();
    long[] counts = box.counts();
    List<Integer> positions = List.of(0);
    IndexSet[] axes = new IndexSet[counts.length];
    for (int axis = 0; axis < counts.length; axis++) {
      int extent = (int) counts[axis];
      int[] chosen = someOf(extent, random);
      long offset = first[axis];
      axes[axis] = IndexSet.of(Arrays.stream(chosen).mapToLong(index -> offset + index).toArray());
      positions =
          positions.stream()
              .flatMap(outer -> Arrays.stream(chosen).mapToObj(index -> outer * extent + index))
              .toList();
    }
    Selection part = Selection.of(axes);
    assertThat(Canonical.lines(dataset.select(part).toList()))
        .as("%s%s", this, part)
        .isEqualTo(positions.stream().map(lines::get).toList());
  }

  private static int[] someOf(int extent, Random random) {
    int start = random.nextInt(extent);
    int end = start + 1 + random.nextInt(extent - start);
    return switch (random.nextInt(3)) {
      case 0 -> IntStream.range(0, extent).toArray();
      case 1 -> IntStream.range(start, end).toArray();
      default ->
          IntStream.range(0, extent)
              .filter(index -> index == start || random.nextInt(3) == 0)
              .toArray();
    };
  }

  private long[] longs(String key) {
    return StreamSupport.stream(entry.get(key).spliterator(), false)
        .mapToLong(JsonNode::asLong)
        .toArray();
  }

  @Override
  public String toString() {
    String attribute = entry.has("attribute") ? "@" + entry.get("attribute").asText() : "";
    return folder.getFileName()
        + "/"
        + entry.get("file").asText()
        + ":"
        + entry.get("path").asText()
        + attribute;
  }
}
