package io.sparkhdf5.spark.internal.frame;

import io.sparkhdf5.engine.Hdf5Object;
import io.sparkhdf5.engine.space.Selection;
import io.sparkhdf5.spark.internal.column.AxisFilter;
import io.sparkhdf5.spark.internal.column.ColumnSet;
import io.sparkhdf5.spark.internal.column.CoordinateColumns;
import io.sparkhdf5.spark.internal.column.IndexColumns;
import io.sparkhdf5.spark.internal.column.SparkTypes;
import io.sparkhdf5.spark.internal.column.UniqueNames;
import io.sparkhdf5.spark.internal.column.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The rows and columns of one dataset or group in one file. A table is a stack of frames. */
public final class Frame {
  /** One column, under the name that it has in the table. */
  public record Column(StructField field, ColumnSet set, int index) {
    public Optional<AxisFilter> filter() {
      return set.filter(index);
    }

    /** Returns whether this column's doubles may be rounded to the floats of a table's type. */
    public boolean roundsTo(DataType type) {
      int depth = SparkTypes.arrayDepth(field.dataType());
      return set.fitsFloat(index) && type.equals(SparkTypes.nest(DataTypes.FloatType, depth));
    }

    StructField described() {
      return new StructField(field.name(), field.dataType(), field.nullable(), set.describe(index));
    }
  }

  private final Hdf5Object object;
  private final long[] rowShape;
  private final Optional<Selection> rows;
  private final Map<String, Column> columns = new LinkedHashMap<>();

  /**
   * Makes a frame.
   *
   * @param rows those that the slice selects. It is empty for a null dataspace, which has no rows.
   */
  public Frame(Hdf5Object object, long[] rowShape, Optional<Selection> rows, List<ColumnSet> sets) {
    this.object = object;
    this.rowShape = rowShape.clone();
    this.rows = rows;
    UniqueNames names = new UniqueNames();
    for (ColumnSet set : sets) {
      List<StructField> fields = set.fields();
      for (int i = 0; i < fields.size(); i++) {
        String name = names.add(fields.get(i).name());
        columns.put(
            UniqueNames.key(name),
            new Column(
                DataTypes.createStructField(
                    name, fields.get(i).dataType(), fields.get(i).nullable()),
                set,
                i));
      }
    }
  }

  /** Returns the dataset or group. */
  public Hdf5Object object() {
    return object;
  }

  public long[] rowShape() {
    return rowShape.clone();
  }

  public Optional<Selection> rows() {
    return rows;
  }

  public Collection<Column> columns() {
    return Collections.unmodifiableCollection(columns.values());
  }

  /** Finds a column by its name, in any letter case. */
  public Optional<Column> column(String name) {
    return Optional.ofNullable(columns.get(UniqueNames.key(name)));
  }

  /** Returns the columns with their metadata. */
  public StructType schema() {
    return DataTypes.createStructType(columns().stream().map(Column::described).toList());
  }

  /** Returns what the columns are made from. Coordinates count only if there is nothing else. */
  public List<Variable> variables() {
    Map<ColumnSet, List<ColumnSet.Request>> requests = new LinkedHashMap<>();
    boolean hasValues =
        columns().stream()
            .map(Column::set)
            .anyMatch(set -> !(set instanceof IndexColumns || set instanceof CoordinateColumns));
    for (Column column : columns()) {
      if (hasValues && column.set() instanceof CoordinateColumns) {
        continue;
      }
      requests
          .computeIfAbsent(column.set(), set -> new ArrayList<>())
          .add(new ColumnSet.Request(column.index(), column.field().dataType()));
    }
    return requests.entrySet().stream()
        .flatMap(entry -> entry.getKey().variables(entry.getValue()).stream())
        .distinct()
        .toList();
  }
}
