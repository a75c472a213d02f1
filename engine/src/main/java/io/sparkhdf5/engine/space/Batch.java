package io.sparkhdf5.engine.space;

import io.sparkhdf5.internal.Saturating;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Cells that are read together into one vector: those of each block in turn.
 *
 * @param window the cells of this batch and of those that soon follow. A reader looks up their
 *     chunks together and merges their reads. It is only a hint, and changes no value.
 * @param nextWindow the window after this one, if it is known: a hint for reading ahead
 */
public record Batch(Selection window, Optional<Selection> nextWindow, List<Selection> blocks) {
  public Batch {
    blocks = List.copyOf(blocks);
  }

  public Batch(Selection window, List<Selection> blocks) {
    this(window, Optional.empty(), blocks);
  }

  /** Returns the batch of one selection's cells, in their own order. */
  public static Batch of(Selection block) {
    return new Batch(block, List.of(block));
  }

  /**
   * Cuts a selection into batches that go through it tile by tile, so that each chunk is decoded
   * once and nothing is transposed.
   */
  public static Iterator<Batch> iterate(
      Selection selection, Tiling tiling, long tilesPerWindow, int maxCells) {
    if (maxCells <= 0) {
      throw new IllegalArgumentException("batches of " + maxCells + " cells are empty");
    }
    return new BatchIterator(selection, tiling, tilesPerWindow, maxCells);
  }

  public long cellCount() {
    long count = 0;
    for (Selection block : blocks) {
      count = Saturating.add(count, block.cellCount());
    }
    return count;
  }

  /** Returns this batch with {@code change} applied to its windows and to each block. */
  public Batch map(UnaryOperator<Selection> change) {
    return new Batch(
        change.apply(window), nextWindow.map(change), blocks.stream().map(change).toList());
  }

  /** Returns the same cells in the same order, as batches of at most half as many, rounded up. */
  public List<Batch> halve() {
    List<Batch> parts = new ArrayList<>();
    long half = Math.max(1, Saturating.divideUp(cellCount(), 2));
    new BatchIterator(window, blocks, (int) Math.min(half, Integer.MAX_VALUE))
        .forEachRemaining(part -> parts.add(new Batch(window, nextWindow, part.blocks())));
    return parts;
  }

  /** Writes the index that each cell has on one axis, in the order of the cells. */
  public void copyIndexes(int axis, long[] target) {
    int at = 0;
    for (Selection block : blocks) {
      long[] counts = block.counts();
      int cells = Math.toIntExact(Saturating.product(counts));
      if (cells == 0) {
        continue;
      }
      int repeats = (int) Saturating.product(Arrays.copyOfRange(counts, axis + 1, counts.length));
      int start = at;
      long[] runs = block.axis(axis).runs();
      for (int run = 0; run < runs.length; run += 2) {
        at = copyRun(runs[run], (int) (runs[run + 1] - runs[run]), repeats, target, at);
      }
      // The leading axes repeat the pattern.
      for (int end = start + cells; at < end; ) {
        int length = Math.min(at - start, end - at);
        System.arraycopy(target, start, target, at, length);
        at += length;
      }
    }
  }

  private static int copyRun(long first, int length, int repeats, long[] target, int at) {
    if (repeats == 1) {
      for (int i = 0; i < length; i++) {
        target[at + i] = first + i;
      }
    } else {
      for (int i = 0; i < length; i++) {
        Arrays.fill(target, at + i * repeats, at + (i + 1) * repeats, first + i);
      }
    }
    return at + length * repeats;
  }
}
