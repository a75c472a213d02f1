package io.sparkhdf5.engine.internal.storage;

import io.sparkhdf5.engine.filter.Bytes;
import io.sparkhdf5.engine.internal.format.FillValueMessage;
import io.sparkhdf5.engine.space.Selection;
import java.util.Optional;

/** The element that stands in for cells that were never written, and a dataset of nothing else. */
record Fill(FillValueMessage message, int elementSize) implements CellReader {
  /** Returns the fill value that the writer set, if it set one. */
  Optional<Bytes> value() {
    return message.valueOfSize(elementSize);
  }

  @Override
  public void read(Selection block, byte[] target, int offset) {
    write(target, offset, block.cellCount());
  }

  void write(byte[] target, int offset, long count) {
    message.fill(target, offset, (int) (count * elementSize), elementSize);
  }
}
