package io.sparkhdf5.engine.write;

import io.sparkhdf5.engine.error.InvalidRequestException;
import io.sparkhdf5.engine.internal.io.Limits;
import io.sparkhdf5.engine.internal.write.NewFile;
import io.sparkhdf5.engine.internal.write.NewObject;
import io.sparkhdf5.engine.internal.write.ValueEncoder;
import io.sparkhdf5.engine.type.Datatype;
import io.sparkhdf5.internal.Saturating;
import java.util.Arrays;
import java.util.List;

/** An object of a new file. Its attributes can change until the file is finished. */
public sealed class ObjectWriter permits GroupWriter, DatasetWriter {
  final NewFile file;
  final String path;
  private final NewObject object;

  ObjectWriter(NewFile file, NewObject object, String path) {
    this.file = file;
    this.object = object;
    this.path = path;
  }

  /**
   * Sets a scalar from a {@code String}, a {@code Boolean} or a boxed number, or an array from a
   * list of them. The type is that of the first value.
   */
  public final void setAttribute(String name, Object value) {
    List<?> values = value instanceof List<?> list ? list : List.of(value);
    long[] shape = value instanceof List ? new long[] {values.size()} : new long[0];
    setAttribute(
        name,
        file.at(locate(name), () -> Types.of(values.isEmpty() ? value : values.get(0))),
        shape,
        values);
  }

  /** Sets an attribute from values in a form that {@link DatasetWriter#append(List)} takes. */
  public final void setAttribute(String name, Datatype type, long[] shape, List<?> values) {
    file.change(
        locate(name),
        () -> {
          if (shape.length > Limits.MAX_RANK
              || Arrays.stream(shape).anyMatch(extent -> extent < 0)
              || Saturating.product(shape) != values.size()) {
            throw new InvalidRequestException(
                values.size() + " values do not make the shape " + Arrays.toString(shape));
          }
          object.setAttribute(
              name, type, shape, new ValueEncoder(file.sharedHeap()).encode(type, values));
        });
  }

  /** Returns false if there was no such attribute. */
  public final boolean deleteAttribute(String name) {
    return file.at(locate(name), () -> object.deleteAttribute(name));
  }

  private String locate(String attribute) {
    return path + ", attribute " + attribute;
  }
}
