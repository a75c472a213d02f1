package io.sparkhdf5.spark.internal.write;

import static java.util.Objects.requireNonNull;

import io.sparkhdf5.engine.layout.VirtualSource;
import io.sparkhdf5.engine.space.IndexSet;
import io.sparkhdf5.engine.space.Region;
import io.sparkhdf5.engine.space.Selection;
import io.sparkhdf5.engine.type.Datatype;
import io.sparkhdf5.engine.write.DatasetSpec;
import io.sparkhdf5.engine.write.GroupWriter;
import io.sparkhdf5.engine.write.Hdf5Writer;
import io.sparkhdf5.engine.write.ObjectWriter;
import io.sparkhdf5.engine.write.Types;
import io.sparkhdf5.internal.Saturating;
import io.sparkhdf5.spark.internal.column.SparkTypes;
import io.sparkhdf5.spark.internal.layout.StoredTypes;
import io.sparkhdf5.spark.internal.layout.TableLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The file that shows the parts of a folder as one table or grid, through virtual datasets. */
final class AllFile {
  static final String NAME = "_all.h5";

  private static final Logger LOG = LoggerFactory.getLogger(AllFile.class);

  /**
   * The most that the driver rewrites of a column whose parts differ in the shape of their arrays.
   */
  private static final long MAX_REWRITTEN_SIZE = 256 << 20;

  /** A part, and where its rows appear. */
  private record Placed(Parts.Part part, Selection target) {
    Parts.Form form(StructField field) {
      return requireNonNull(part.forms().get(field.name()));
    }
  }

  private final WriteJob job;
  private final Parts parts;
  private final List<Placed> placed = new ArrayList<>();
  private final long[] rowShape;
  private final List<StructField> fields;

  AllFile(WriteJob job, Parts parts, String folder) {
    this.job = job;
    this.parts = parts;
    Grid grid = job.grid();
    long rows = 0;
    List<Parts.Part> found = parts.in(folder);
    for (Parts.Part part : found) {
      long count = part.rows().cellCount();
      if (count > 0) {
        placed.add(
            new Placed(
                part,
                grid != null ? part.rows() : Selection.of(IndexSet.range(rows, rows + count))));
      }
      rows += count;
    }
    rowShape = grid != null ? grid.shape() : new long[] {rows};
    fields =
        found.isEmpty()
            ? List.of()
            : Stream.of(job.columns().fields()).filter(this::canJoin).toList();
  }

  boolean isEmpty() {
    return fields.isEmpty();
  }

  private boolean canJoin(StructField field) {
    String obstacle;
    if (!placed.stream().allMatch(each -> each.part().forms().containsKey(field.name()))) {
      obstacle = "some parts lack it, or have it with another type";
    } else if (arrayShapes(field).size() > 1
        && placed.stream().mapToLong(each -> sizeAsAxes(each, field)).sum() > MAX_REWRITTEN_SIZE) {
      obstacle = "its arrays have one shape in some parts and another in others";
    } else {
      return true;
    }
    LOG.warn(
        "The column {} is left out of {} in {}: {}", field.name(), NAME, job.folder(), obstacle);
    return false;
  }

  private List<List<Long>> arrayShapes(StructField field) {
    return placed.stream()
        .map(each -> each.form(field))
        .filter(Parts.Form::hasValues)
        .map(Parts.Form::arrayShape)
        .distinct()
        .toList();
  }

  private static long sizeAsAxes(Placed each, StructField field) {
    List<Long> shape = each.form(field).arrayShape();
    return shape.isEmpty()
        ? 0
        : shape.stream()
            .reduce(
                Saturating.multiply(each.target().cellCount(), elementType(field, shape).size()),
                Saturating::multiply);
  }

  private static Datatype elementType(StructField field, List<Long> arrayShape) {
    return StoredTypes.of(SparkTypes.unnest(field.dataType(), arrayShape.size()));
  }

  void writeTo(Hdf5Writer.Destination destination) throws IOException {
    try (Hdf5Writer file = Hdf5Writer.create(destination, PartWriter.driversSpillFolder())) {
      GroupWriter group = file.root().group(job.options().group());
      job.options().describe(group);
      new TableLayout(
              DataTypes.createStructType(fields),
              job.grid() == null ? Optional.empty() : Optional.of(Selection.all(rowShape)))
          .describe(group);
      fields.forEach(field -> group.reserve(TableLayout.valuesOf(field.name())));
      ElementEncoder encoder = new ElementEncoder(file.newHeap());
      for (StructField field : fields) {
        joinValues(group, field, encoder);
        joinMarks(
            group,
            TableLayout.nullsOf(field.name()),
            TableLayout.NULLS_TYPE,
            each -> each.form(field).hasNulls());
        joinMarks(
            group,
            TableLayout.nestedNullsOf(field.name()),
            TableLayout.NESTED_NULLS_TYPE,
            each -> each.form(field).hasNestedNulls());
      }
      if (job.grid() == null) {
        listParts(group);
      }
      file.finish();
    }
  }

  private void joinValues(GroupWriter group, StructField field, ElementEncoder encoder) {
    List<List<Long>> shapes = arrayShapes(field);
    List<Long> arrayShape = shapes.size() == 1 ? shapes.get(0) : List.of();
    Datatype type = elementType(field, arrayShape);
    String path = TableLayout.valuesOf(field.name());
    List<VirtualSource> sources = new ArrayList<>();
    for (Placed each : placed.stream().filter(any -> any.form(field).hasValues()).toList()) {
      if (each.form(field).arrayShape().equals(arrayShape)) {
        sources.add(mapping(each, path, arrayShape));
      } else {
        // A mapping cannot turn axes into sequences, so this file holds such a part's values
        // itself.
        String copy = TableLayout.EXTRAS + "/sequences/" + path + "/" + sources.size();
        long[] counts = each.target().counts();
        parts.copyAsSequences(
            each.part(), field, encoder, group.dataset(copy, DatasetSpec.of(type, counts)));
        sources.add(
            new VirtualSource(
                ".",
                absolute(copy),
                region(Selection.all(counts), arrayShape),
                region(each.target(), arrayShape)));
      }
    }
    DatasetSpec spec =
        DatasetSpec.of(
            type,
            LongStream.concat(
                    Arrays.stream(rowShape), arrayShape.stream().mapToLong(Long::longValue))
                .toArray());
    ObjectWriter dataset =
        group.virtualDataset(
            path, job.options().fillValue(field).map(spec::withFillValue).orElse(spec), sources);
    TableLayout.describeColumn(dataset, field.dataType(), arrayShape.size());
  }

  private void joinMarks(GroupWriter group, String path, Datatype type, Predicate<Placed> has) {
    List<VirtualSource> sources =
        placed.stream().filter(has).map(each -> mapping(each, path, List.of())).toList();
    if (!sources.isEmpty()) {
      group.virtualDataset(path, DatasetSpec.of(type, rowShape), sources);
    }
  }

  /**
   * The values of {@code key=value} folders are in no dataset, so this says which rows are whose.
   */
  private void listParts(GroupWriter group) {
    Datatype type =
        Types.compoundOf(
            List.of("file", "start", "count"), List.of(Types.STRING, Types.INT64, Types.INT64));
    group
        .dataset(TableLayout.EXTRAS + "/parts", DatasetSpec.of(type, placed.size()))
        .append(
            placed.stream()
                .map(
                    each ->
                        Map.of(
                            "file",
                            each.part().path(),
                            "start",
                            each.target().firstCell()[0],
                            "count",
                            each.target().cellCount()))
                .toList());
  }

  private VirtualSource mapping(Placed each, String path, List<Long> arrayShape) {
    return new VirtualSource(
        literal(each.part().path()),
        absolute(path),
        region(each.part().rows(), arrayShape),
        region(each.target(), arrayShape));
  }

  private String absolute(String path) {
    return literal(("/" + job.options().group() + "/" + path).replaceAll("/+", "/"));
  }

  /** In a mapping's names, a percent sign starts a placeholder. */
  private static String literal(String name) {
    return name.replace("%", "%%");
  }

  private static Region region(Selection box, List<Long> arrayShape) {
    List<Long> block =
        Stream.concat(Arrays.stream(box.counts()).boxed(), arrayShape.stream()).toList();
    List<Long> ones = Collections.nCopies(block.size(), 1L);
    return new Region.Hyperslab(
        Arrays.stream(Arrays.copyOf(box.firstCell(), block.size())).boxed().toList(),
        ones,
        ones,
        block);
  }
}
