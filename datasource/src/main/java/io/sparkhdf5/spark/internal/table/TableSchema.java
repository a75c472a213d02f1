package io.sparkhdf5.spark.internal.table;

import io.sparkhdf5.engine.error.InvalidRequestException;
import io.sparkhdf5.spark.internal.column.UniqueNames;
import io.sparkhdf5.spark.internal.files.FolderColumns;
import io.sparkhdf5.spark.internal.files.ReadContext;
import io.sparkhdf5.spark.internal.files.SourceFile;
import io.sparkhdf5.spark.internal.frame.Frame;
import io.sparkhdf5.spark.internal.options.FileSettings;
import io.sparkhdf5.spark.internal.vector.Conversions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * The columns of a table of data.
 *
 * @param allowsMissing whether a column that a frame lacks is NULL there, rather than an error
 */
public record TableSchema(
    StructType schema, Sample sample, SourceColumns sources, boolean allowsMissing)
    implements Serializable {
  /** Finds the schema of some files, or fits a user's schema to them. */
  public static TableSchema of(
      ReadContext context, List<SourceFile> files, Optional<StructType> declared) {
    Sample sample =
        SchemaInference.sample(context, files)
            .or(() -> declared.map(given -> Sample.NONE))
            .orElseThrow(
                () ->
                    new InvalidRequestException(
                        "There is no readable HDF5 file in "
                            + String.join(", ", context.options().map().paths())
                            + " to take a schema from. For files in folders below, set recursiveFileLookup=true"));
    FileSettings settings = context.settings();
    SourceColumns sources =
        new SourceColumns(
            sample.schema(),
            FolderColumns.infer(files, settings),
            context.options().sourceColumns(),
            declared.orElse(new StructType()),
            settings.zone());
    List<StructField> fields = new ArrayList<>();
    ToIntFunction<String> sampled = Conversions.indexesOf(sample.schema());
    for (StructField field : declared.orElse(sample.schema()).fields()) {
      int inSample = sampled.applyAsInt(field.name());
      boolean isIndex = inSample >= 0 && !sample.schema().fields()[inSample].nullable();
      if (!sources.contains(field.name())) {
        fields.add(
            new StructField(field.name(), nullable(field.dataType()), !isIndex, field.metadata()));
      }
    }
    fields.addAll(sources.fields());
    return new TableSchema(
        DataTypes.createStructType(fields),
        sample,
        sources,
        declared.isPresent() || settings.mergeSchema());
  }

  /** A promise of no nulls cannot be kept for files that nobody has looked at. */
  private static DataType nullable(DataType type) {
    if (type instanceof ArrayType array) {
      return DataTypes.createArrayType(nullable(array.elementType()));
    } else if (type instanceof MapType map) {
      return DataTypes.createMapType(nullable(map.keyType()), nullable(map.valueType()));
    } else if (type instanceof StructType struct) {
      return DataTypes.createStructType(
          Stream.of(struct.fields())
              .map(
                  field ->
                      new StructField(
                          field.name(), nullable(field.dataType()), true, field.metadata()))
              .toList());
    }
    return type;
  }

  public int rowRank() {
    return sample.rows().rank();
  }

  /** Returns the type of a column whose filters this source can evaluate. */
  public Optional<DataType> filterableType(List<String> path) {
    int index = Conversions.indexOf(schema, path.get(0));
    return path.size() == 1
            && index >= 0
            && sample.axisColumns().contains(UniqueNames.key(path.get(0)))
        ? Optional.of(schema.fields()[index].dataType())
        : sources.typeOf(path);
  }

  /** Checks that a frame's rows mean what the table's do. */
  public void requireSameRank(Frame frame) {
    int rank = frame.rowShape().length;
    if (rank != rowRank()) {
      throw sample.mismatch(
          frame.object().toString(),
          "has " + rank + " row axes",
          "has " + rowRank(),
          "; set rowDims, or read them apart");
    }
  }

  /** Returns a frame's column for a field of the table. It is empty where the field is NULL. */
  public Optional<Frame.Column> columnOf(Frame frame, StructField field) {
    Optional<Frame.Column> column = frame.column(field.name());
    String origin = frame.object().toString();
    if (!field.nullable() && column.filter(present -> !present.field().nullable()).isEmpty()) {
      throw sample.mismatch(
          origin, "has no index column " + field.name(), "has one", "; read them apart");
    } else if (column.isEmpty() && !allowsMissing) {
      throw sample.mismatch(
          origin,
          "has no column " + field.name(),
          "has one",
          "; set mergeSchema=true to read it as NULL");
    }
    DataType found = column.map(present -> present.field().dataType()).orElse(field.dataType());
    if (!Conversions.isLossless(found, field.dataType(), allowsMissing)
        && column.filter(present -> present.roundsTo(field.dataType())).isEmpty()) {
      String problem = "has the column " + field.name() + " as " + found.sql();
      if (allowsMissing) {
        throw new InvalidRequestException(
            origin + " " + problem + ", which does not fit the schema's " + field.dataType().sql());
      }
      boolean mergeable = Conversions.common(found, field.dataType(), true).isPresent();
      throw sample.mismatch(
          origin,
          problem,
          "has it as " + field.dataType().sql(),
          mergeable ? "; set mergeSchema=true for a type that holds both" : "");
    }
    if (!allowsMissing) {
      column.ifPresent(present -> requireSameInnerShape(origin, present));
    }
    return column;
  }

  private void requireSameInnerShape(String origin, Frame.Column column) {
    String name = column.field().name();
    List<Long> expected = sample.innerShapes().get(UniqueNames.key(name));
    if (expected != null && !expected.equals(ColumnSizes.innerShape(column))) {
      throw sample.mismatch(
          origin,
          "has the shape " + ColumnSizes.innerShape(column) + " within a row of " + name,
          "has " + expected,
          "; set mergeSchema=true to let them differ");
    }
  }
}
