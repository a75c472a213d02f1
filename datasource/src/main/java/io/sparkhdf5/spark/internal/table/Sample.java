package io.sparkhdf5.spark.internal.table;

import static java.util.stream.Collectors.joining;

import io.sparkhdf5.engine.Hdf5File;
import io.sparkhdf5.engine.Hdf5Group;
import io.sparkhdf5.engine.Link;
import io.sparkhdf5.engine.error.InvalidRequestException;
import io.sparkhdf5.engine.space.Selection;
import io.sparkhdf5.internal.Saturating;
import io.sparkhdf5.spark.internal.column.IndexColumns;
import io.sparkhdf5.spark.internal.column.UniqueNames;
import io.sparkhdf5.spark.internal.column.WideColumns;
import io.sparkhdf5.spark.internal.files.SourceFile;
import io.sparkhdf5.spark.internal.frame.Frame;
import io.sparkhdf5.spark.internal.options.ReadOptions;
import io.sparkhdf5.spark.internal.vector.Conversions;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * What the file that the schema comes from says about the table.
 *
 * @param origin the file and object, for errors
 * @param rows those of its first frame
 * @param indexAxes the row axis of each index column
 * @param axisColumns the columns whose filters become selections, index columns included
 * @param widths the bytes that each column of varying size is expected to take in a row
 * @param innerShapes the shape within a row, for columns of arrays and of the wide layout
 * @param rowsPerByte for estimating the rows of files that are not opened
 */
public record Sample(
    String origin,
    StructType schema,
    Selection rows,
    Map<String, Integer> indexAxes,
    Set<String> axisColumns,
    Map<String, Long> widths,
    Map<String, List<Long>> innerShapes,
    double rowsPerByte)
    implements Serializable {
  private static final int MAX_NAMES_SHOWN = 20;

  /** Stands in while a table with a user's schema has no file. */
  public static final Sample NONE =
      new Sample(
          "no file", new StructType(), Selection.of(), Map.of(), Set.of(), Map.of(), Map.of(), 0);

  /** Returns empty if a glob matches nothing in the file. */
  static Optional<Sample> of(Hdf5File file, SourceFile source, ReadOptions options, boolean union) {
    requireRightOption(file, options);
    Optional<Sample> sample = Optional.empty();
    for (Supplier<Frame> next : new Frames(options, OptionalInt.empty()).in(file)) {
      Sample other = of(next.get(), source, options.wide());
      sample =
          Optional.of(
              sample
                  .map(
                      first -> first.merge(other, union, first.rowsPerByte() + other.rowsPerByte()))
                  .orElse(other));
    }
    return sample;
  }

  /** Mixing up the options {@code dataset} and {@code group} is a common first mistake. */
  private static void requireRightOption(Hdf5File file, ReadOptions options) {
    if (options.dataset().flatMap(file.root()::find).orElse(null) instanceof Hdf5Group group) {
      String names =
          group.links().stream().limit(MAX_NAMES_SHOWN).map(Link::name).collect(joining(", "));
      throw new InvalidRequestException(
              "it is not a dataset but a group: set the option group instead, or name something in it, such as "
                  + names)
          .at(group.toString());
    }
  }

  private static Sample of(Frame frame, SourceFile source, boolean wide) {
    long rowCount = frame.rows().map(Selection::maxCellCount).orElse(0L);
    long fileBytesPerRow = source.length() / Math.max(1, Saturating.product(frame.rowShape()));
    Map<String, List<Long>> innerShapes = new HashMap<>();
    Map<String, Integer> indexAxes = new HashMap<>();
    Set<String> axisColumns = new HashSet<>();
    Map<String, Long> widths = new HashMap<>();
    for (Frame.Column column : frame.columns()) {
      String key = UniqueNames.key(column.field().name());
      column.filter().ifPresent(filter -> axisColumns.add(key));
      ColumnSizes.width(column, fileBytesPerRow).ifPresent(width -> widths.put(key, width));
      if ((column.field().dataType() instanceof ArrayType && !column.set().isRagged())
          || (wide && column.set() instanceof WideColumns)) {
        innerShapes.put(key, ColumnSizes.innerShape(column));
      } else if (column.set() instanceof IndexColumns) {
        indexAxes.put(key, column.index());
      }
    }

    return new Sample(
        frame.object().toString(),
        frame.schema(),
        frame.rows().orElse(Selection.of()),
        indexAxes,
        axisColumns,
        widths,
        innerShapes,
        (double) rowCount / source.length());
  }

  /**
   * Widens this sample's columns to hold the other's. With {@code union}, it gains those it lacks.
   */
  Sample merge(Sample other, boolean union, double mergedRowsPerByte) {
    if (other.rows().rank() != rows.rank()) {
      throw mismatch(
          other.origin(),
          "has " + other.rows().rank() + " row axes",
          "has " + rows.rank(),
          "; set rowDims, or read them apart");
    }
    ToIntFunction<String> indexes = Conversions.indexesOf(schema);
    for (StructField field : other.schema().fields()) {
      int index = indexes.applyAsInt(field.name());
      DataType own = index < 0 ? field.dataType() : schema.fields()[index].dataType();
      if (Conversions.common(own, field.dataType(), union).isEmpty()) {
        throw mismatch(
            other.origin(),
            "has the column " + field.name() + " as " + field.dataType().sql(),
            "has it as " + own.sql(),
            ", and no type holds both");
      }
    }
    StructType merged =
        (StructType) Conversions.common(schema, other.schema(), union).orElseThrow();
    Set<String> filterable = new HashSet<>(axisColumns);
    filterable.removeIf(
        key -> Conversions.indexOf(other.schema(), key) >= 0 && !other.axisColumns().contains(key));
    return new Sample(
        origin, merged, rows, indexAxes, filterable, widths, innerShapes, mergedRowsPerByte);
  }

  /** Estimates the size of a row. Spark's own estimate takes every array for one item. */
  public long bytesPerRow(StructType wanted) {
    return Stream.of(wanted.fields())
        .mapToLong(
            field ->
                Math.max(
                    field.dataType().defaultSize(),
                    widths.getOrDefault(UniqueNames.key(field.name()), 0L)))
        .reduce(0, Saturating::add);
  }

  /** Describes a frame that does not stack with this one. */
  public InvalidRequestException mismatch(
      String otherOrigin, String theirs, String ours, String remedy) {
    return new InvalidRequestException(
        otherOrigin + " " + theirs + ", but " + origin + " " + ours + remedy);
  }
}
