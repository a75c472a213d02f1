package io.sparkhdf5.engine;

import io.sparkhdf5.engine.space.Batch;
import io.sparkhdf5.engine.space.Selection;
import io.sparkhdf5.internal.batch.BoundedBatches;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.arrow.vector.FieldVector;
import org.jspecify.annotations.Nullable;

/**
 * Arrow batches of some cells, one after another. The scan owns the vector, and overwrites it with
 * each batch. It is for one thread, and must be closed.
 */
public final class Scan implements AutoCloseable {

  private final DatasetReader reader;
  private final Iterator<Iterator<Batch>> parts;
  private final int maxCells;
  private final BoundedBatches bounded = new BoundedBatches(this::takeBatch);
  private Iterator<Batch> batches = Collections.emptyIterator();

  Scan(DatasetReader reader, Iterator<Iterator<Batch>> parts, int maxCells) {
    this.reader = reader;
    this.parts = parts;
    this.maxCells = maxCells;
  }

  /** Reads the next batch, and returns false if there is none. */
  public boolean next() {
    return bounded.next((batch, maxBytes) -> reader.tryRead(batch, maxBytes) ? batch : null)
        != null;
  }

  /** Takes the next batch of a part. Parts as small as points are joined. */
  private @Nullable Batch takeBatch() {
    List<Selection> blocks = new ArrayList<>();
    Batch first = null;
    long count = 0;
    while (count <= maxCells / 2 && (batches.hasNext() || parts.hasNext())) {
      if (!batches.hasNext()) {
        batches = parts.next();
        continue;
      }
      Batch batch = batches.next();
      first = first == null ? batch : first;
      blocks.addAll(batch.blocks());
      count += batch.cellCount();
      if (batches.hasNext()) {
        break;
      }
    }
    return first == null ? null : new Batch(first.window(), first.nextWindow(), blocks);
  }

  /** Returns the values of the current batch. */
  public FieldVector values() {
    return reader.vector();
  }

  /** Returns the index that each value of the current batch has on one axis. */
  public long[] indexes(int axis) {
    Batch current = bounded.current();
    long[] indexes = new long[(int) current.cellCount()];
    current.copyIndexes(axis, indexes);
    return indexes;
  }

  @Override
  public void close() {
    reader.close();
  }
}
