package io.sparkhdf5.engine.space;

import io.sparkhdf5.internal.Saturating;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;

/**
 * The cells whose index on each axis is in that axis's set. Every regular hyperslab is one. With no
 * axes it is the single cell of a scalar. Its cells are ordered with the last axis fastest.
 */
public record Selection(List<IndexSet> axes) implements Serializable {
  public Selection {
    axes = List.copyOf(axes);
  }

  public static Selection of(IndexSet... axes) {
    return new Selection(List.of(axes));
  }

  /** Returns every cell of an array. */
  public static Selection all(long... shape) {
    return box(new long[shape.length], shape);
  }

  /** Returns {@code count} cells along each axis, from {@code start}. */
  public static Selection box(long[] start, long[] count) {
    requireOneRank(start, count);
    return build(start.length, axis -> IndexSet.strided(start[axis], 1, count[axis], 1));
  }

  /** Returns one cell. */
  public static Selection cell(long... indexes) {
    return build(indexes.length, axis -> IndexSet.strided(indexes[axis], 1, 1, 1));
  }

  /** Returns a hyperslab as HDF5 defines it. */
  public static Selection hyperslab(long[] start, long[] stride, long[] count, long[] block) {
    requireOneRank(start, stride, count, block);
    return build(
        start.length,
        axis -> IndexSet.strided(start[axis], stride[axis], count[axis], block[axis]));
  }

  /** Returns the selection with {@code indexes.apply(axis)} on each of {@code rank} axes. */
  public static Selection build(int rank, IntFunction<IndexSet> indexes) {
    IndexSet[] axes = new IndexSet[rank];
    Arrays.setAll(axes, indexes);
    return of(axes);
  }

  private static void requireOneRank(long[]... parts) {
    for (long[] part : parts) {
      if (part.length != parts[0].length) {
        throw new IllegalArgumentException("the parts of a hyperslab differ in length");
      }
    }
  }

  public int rank() {
    return axes.size();
  }

  public IndexSet axis(int axis) {
    return axes.get(axis);
  }

  /** Returns this selection with other indexes on one axis. */
  public Selection withAxis(int axis, IndexSet indexes) {
    return build(rank(), other -> other == axis ? indexes : axis(other));
  }

  /** Returns the cells in both selections, which must have the same rank. */
  public Selection intersect(Selection other) {
    if (other.rank() != rank()) {
      throw new IllegalArgumentException(this + " and " + other + " differ in rank");
    }
    return build(rank(), axis -> axis(axis).intersect(other.axis(axis)));
  }

  public boolean isEmpty() {
    for (IndexSet axis : axes) {
      if (axis.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the first index on each axis. */
  public long[] firstCell() {
    return perAxis(IndexSet::first);
  }

  /** Returns the number of indexes on each axis. */
  public long[] counts() {
    return perAxis(IndexSet::count);
  }

  /** Returns the number of cells, or {@link Long#MAX_VALUE} if there are more. */
  public long cellCount() {
    return Saturating.product(counts());
  }

  /** Returns a number that {@link #cellCount()} does not exceed, without visiting the indexes. */
  public long maxCellCount() {
    return Saturating.product(perAxis(IndexSet::maxCount));
  }

  /** Returns whether every cell lies in an array of this shape. */
  public boolean fitsIn(long[] shape) {
    boolean fits = shape.length == rank();
    for (int i = 0; fits && i < shape.length; i++) {
      fits = axis(i).next(shape[i], axis(i).end()) >= axis(i).end();
    }
    return fits;
  }

  private long[] perAxis(ToLongFunction<IndexSet> measure) {
    long[] measures = new long[rank()];
    for (int axis = 0; axis < measures.length; axis++) {
      measures[axis] = measure.applyAsLong(axis(axis));
    }
    return measures;
  }

  /** Spells the selection much as NumPy would: {@code [0:100:2, 5, 0:3 | 7:9]}. */
  @Override
  public String toString() {
    return axes.toString();
  }
}
