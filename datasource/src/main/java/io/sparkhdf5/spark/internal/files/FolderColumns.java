package io.sparkhdf5.spark.internal.files;

import static java.util.stream.Collectors.joining;

import io.sparkhdf5.spark.internal.options.FileSettings;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The columns that {@code key=value} folders give, typed as Spark types them for Parquet. */
public final class FolderColumns {
  /** What Hive and Spark write in a folder's name for NULL. */
  public static final String NULL_VALUE = "__HIVE_DEFAULT_PARTITION__";

  private FolderColumns() {}

  public static List<StructField> infer(List<SourceFile> files, FileSettings settings) {
    List<SourceFile> inFolders = files.stream().filter(file -> !file.folders().isEmpty()).toList();
    if (inFolders.isEmpty()) {
      return List.of();
    }
    SourceFile first = inFolders.get(0);
    for (SourceFile file : inFolders) {
      if (!keys(file).equalsIgnoreCase(keys(first))) {
        throw new IllegalArgumentException(
            "The key=value folders conflict: %s is under %s, but %s is under %s. Load them apart, or set recursiveFileLookup=true"
                .formatted(first, keys(first), file, keys(file)));
      }
    }
    List<StructField> fields = new ArrayList<>();
    for (SourceFile.KeyValue folder : first.folders()) {
      List<String> values =
          inFolders.stream().flatMap(file -> text(file, folder.key()).stream()).distinct().toList();
      fields.add(
          DataTypes.createStructField(
              folder.key(),
              settings.inferFolderTypes() ? typeOf(values) : DataTypes.StringType,
              true));
    }
    return fields;
  }

  private static String keys(SourceFile file) {
    return file.folders().stream().map(SourceFile.KeyValue::key).collect(joining("/"));
  }

  private static Optional<String> text(SourceFile file, String key) {
    return file.folders().stream()
        .filter(folder -> folder.key().equalsIgnoreCase(key))
        .map(SourceFile.KeyValue::value)
        .filter(value -> !value.equals(NULL_VALUE) && !value.isEmpty())
        .findFirst();
  }

  private static DataType typeOf(List<String> values) {
    int digits = values.stream().mapToInt(String::length).max().orElse(1);
    return Stream.of(
            DataTypes.IntegerType,
            DataTypes.LongType,
            DataTypes.createDecimalType(Math.min(digits, 38), 0),
            DataTypes.DoubleType,
            DataTypes.DateType,
            DataTypes.TimestampType)
        .filter(
            type ->
                !values.isEmpty()
                    && values.stream()
                        .allMatch(value -> parse(value, type, ZoneOffset.UTC).isPresent()))
        .findFirst()
        .orElse(DataTypes.StringType);
  }

  /** Returns a file's value for a folder column, in Spark's internal form. */
  public static @Nullable Object value(SourceFile file, String key, DataType type, ZoneId zone) {
    return text(file, key)
        .map(
            text ->
                parse(text, type, zone)
                    .orElseThrow(
                        () ->
                            new IllegalArgumentException(
                                "The folder %s=%s of %s is not a valid %s"
                                    .formatted(key, text, file, type.sql()))))
        .orElse(null);
  }

  private static Optional<Object> parse(String text, DataType type, ZoneId zone) {
    try {
      return Optional.ofNullable(parseOrThrow(text, type, zone));
    } catch (NumberFormatException | ArithmeticException | DateTimeException e) {
      return Optional.empty();
    }
  }

  private static @Nullable Object parseOrThrow(String text, DataType type, ZoneId zone) {
    if (type instanceof DecimalType decimal) {
      BigDecimal number = new BigDecimal(text);
      boolean fits =
          number.scale() <= decimal.scale()
              && number.precision() - number.scale() <= decimal.precision() - decimal.scale();
      return fits ? Decimal.apply(number, decimal.precision(), decimal.scale()) : null;
    }
    // Java would also take a trailing type letter, and read the name "3d" as a number.
    boolean endsInLetter = text.matches(".*[dDfF]");
    return switch (type.typeName()) {
      case "string" -> UTF8String.fromString(text);
      case "boolean" ->
          text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")
              ? Boolean.valueOf(text)
              : null;
      case "byte" -> Byte.valueOf(text);
      case "short" -> Short.valueOf(text);
      case "integer" -> Integer.valueOf(text);
      case "long" -> Long.valueOf(text);
      case "float" -> endsInLetter ? null : Float.valueOf(text);
      case "double" -> endsInLetter ? null : Double.valueOf(text);
      case "date" -> Math.toIntExact(LocalDate.parse(text).toEpochDay());
      case "timestamp" -> micros(text, zone);
      case "timestamp_ntz" -> micros(text, ZoneOffset.UTC);
      default -> null;
    };
  }

  private static long micros(String text, ZoneId zone) {
    LocalDateTime time =
        text.length() <= 10
            ? LocalDate.parse(text).atStartOfDay()
            : LocalDateTime.parse(text.replace(' ', 'T'));
    Instant instant = time.atZone(zone).toInstant();
    return instant.getEpochSecond() * 1_000_000 + instant.getLong(ChronoField.MICRO_OF_SECOND);
  }
}
