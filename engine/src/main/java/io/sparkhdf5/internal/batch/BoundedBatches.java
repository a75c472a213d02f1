package io.sparkhdf5.internal.batch;

import io.sparkhdf5.engine.space.Batch;
import io.sparkhdf5.engine.space.Selection;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives batches in turn, each halved until its strings and sequences fit in bounded memory. */
public final class BoundedBatches {
  private static final long MAX_VARIABLE_BYTES = 16 << 20;

  /** Reads a batch, or returns null if its strings and sequences take more than the bytes given. */
  public interface Reader<T> {
    @Nullable T read(Batch batch, long maxVariableBytes);
  }

  private final Supplier<@Nullable Batch> batches;
  private final Deque<Batch> halves = new ArrayDeque<>();
  private Batch current = new Batch(Selection.of(), List.of());

  /** {@code batches} gives null at its end. */
  public BoundedBatches(Supplier<@Nullable Batch> batches) {
    this.batches = batches;
  }

  /** Reads the next batch, or returns null if there is none. */
  public <T> @Nullable T next(Reader<T> reader) {
    for (Batch batch; (batch = halves.isEmpty() ? batches.get() : halves.pop()) != null; ) {
      T values = reader.read(batch, batch.cellCount() > 1 ? MAX_VARIABLE_BYTES : Long.MAX_VALUE);
      if (values != null) {
        current = batch;
        return values;
      }
      List<Batch> parts = batch.halve();
      for (int i = parts.size() - 1; i >= 0; i--) {
        halves.push(parts.get(i));
      }
    }
    return null;
  }

  /** Returns the batch that was read last. */
  public Batch current() {
    return current;
  }
}
