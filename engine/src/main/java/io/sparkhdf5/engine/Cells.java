package io.sparkhdf5.engine;

import io.sparkhdf5.engine.error.Hdf5Exception;
import io.sparkhdf5.engine.internal.io.Limits;
import io.sparkhdf5.engine.internal.storage.Stretches;
import io.sparkhdf5.engine.internal.vector.PlainValues;
import io.sparkhdf5.engine.internal.vector.PrimitiveCopier;
import io.sparkhdf5.engine.space.Batch;
import io.sparkhdf5.engine.space.RegionReference;
import io.sparkhdf5.engine.space.Selection;
import io.sparkhdf5.engine.space.Tiling;
import io.sparkhdf5.engine.type.Datatype;
import io.sparkhdf5.internal.Saturating;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.arrow.vector.FieldVector;
import org.jspecify.annotations.Nullable;

/**
 * Some cells of a dataset. Nothing is read until they are scanned or put in an array. Arrays hold a
 * selection's cells with the last axis fastest, and points in the order given.
 */
public final class Cells {
  private static final int BATCH_SIZE = 256 << 10;
  private static final long WINDOW_SIZE = 32 << 20;
  private static final int MAX_TILES_PER_WINDOW = 4096;

  private final Hdf5Dataset dataset;
  private final List<Selection> parts;

  Cells(Hdf5Dataset dataset, List<Selection> parts) {
    this.dataset = dataset;
    this.parts = parts;
    long[] shape = dataset.shape();
    for (Selection part : parts) {
      if (!part.fitsIn(shape)) {
        throw dataset.misfit(part);
      }
    }
  }

  public long count() {
    return parts.stream().mapToLong(Selection::cellCount).reduce(0, Saturating::add);
  }

  /** Reads the cells as Arrow batches of bounded size. A selection is read chunk by chunk. */
  public Scan scan() {
    Tiling tiling = dataset.tiling();
    return new Scan(
        newReader(), parts.stream().map(part -> batches(part, tiling)).iterator(), cellsPerBatch());
  }

  /** Reads numbers of any type, each as the nearest double. */
  public double[] toDoubles() {
    double[] array = new double[length(Double.BYTES)];
    fill(vector -> new PrimitiveCopier(vector).into(array));
    return array;
  }

  /** Reads numbers of a type whose every value a float holds. */
  public float[] toFloats() {
    float[] array = new float[length(Float.BYTES)];
    fill(vector -> new PrimitiveCopier(vector).into(array));
    return array;
  }

  /** Reads integers of any type. One that a long does not hold is an error. */
  public long[] toLongs() {
    long[] array = new long[length(Long.BYTES)];
    fill(vector -> new PrimitiveCopier(vector).into(array));
    return array;
  }

  /** Reads integers of any type. One that an int does not hold is an error. */
  public int[] toInts() {
    int[] array = new int[length(Integer.BYTES)];
    fill(vector -> new PrimitiveCopier(vector).into(array));
    return array;
  }

  /**
   * Reads values of any type, as {@code Byte}, {@code Short}, {@code Integer}, {@code Long} or
   * {@code BigInteger} (the smallest that holds the type), {@code Float}, {@code Double}, {@code
   * Boolean}, {@code String}, {@code byte[]}, {@code List}, {@code Map} (for a compound, in stored
   * order) or {@link RegionReference}. Only a reference can be null.
   */
  public List<@Nullable Object> toList() {
    @Nullable Object[] array = new Object[length(Long.BYTES)];
    Datatype type = dataset.type();
    fill(
        vector ->
            (row, place, count) -> {
              for (int i = 0; i < count; i++) {
                array[place + i] = PlainValues.get(type, vector, row + i);
              }
            });
    return Collections.unmodifiableList(Arrays.asList(array));
  }

  private int length(int valueSize) {
    return dataset.located(
        () ->
            Limits.arraySize(Saturating.multiply(count(), valueSize), "an array of the selection")
                / valueSize);
  }

  private DatasetReader newReader() {
    return dataset.newReader(
        ReaderOptions.defaults().withCacheSize(parts.size() > 1 ? WINDOW_SIZE : 0));
  }

  private int cellsPerBatch() {
    return Math.max(1, BATCH_SIZE / dataset.type().size());
  }

  private Iterator<Batch> batches(Selection part, Tiling tiling) {
    long tiles = WINDOW_SIZE / Saturating.multiply(tiling.cellsPerTile(), dataset.type().size());
    return Batch.iterate(
        part, tiling, Math.max(1, Math.min(tiles, MAX_TILES_PER_WINDOW)), cellsPerBatch());
  }

  private void fill(Function<FieldVector, PrimitiveCopier.Target> copiers) {
    long[] starts = new long[parts.size()];
    for (int i = 1; i < starts.length; i++) {
      starts[i] = starts[i - 1] + parts.get(i - 1).cellCount();
    }
    Tiling tiling = dataset.tiling();
    try (DatasetReader reader = newReader()) {
      PrimitiveCopier.Target copier = copiers.apply(reader.vector());
      for (int part : inTileOrder(tiling.tileShape())) {
        for (Iterator<Batch> batches = batches(parts.get(part), tiling); batches.hasNext(); ) {
          Batch batch = batches.next();
          reader.read(batch);
          scatter(batch, parts.get(part), starts[part], copier);
        }
      }
    } catch (Hdf5Exception e) {
      throw e.at(dataset.toString());
    }
  }

  /** Points are read chunk by chunk, whatever their order in the result. */
  private List<Integer> inTileOrder(long[] tileShape) {
    long[][] tiles = new long[parts.size()][];
    for (int i = 0; i < tiles.length; i++) {
      long[] cell = parts.get(i).firstCell();
      Arrays.setAll(cell, axis -> cell[axis] / tileShape[axis]);
      tiles[i] = cell;
    }
    return IntStream.range(0, tiles.length)
        .boxed()
        .sorted((a, b) -> Arrays.compare(tiles[a], tiles[b]))
        .toList();
  }

  private static void scatter(
      Batch batch, Selection part, long partStart, PrimitiveCopier.Target copier) {
    long[] partShape = part.counts();
    long row = 0;
    for (Selection block : batch.blocks()) {
      long firstRow = row;
      long[] start = block.firstCell();
      Arrays.setAll(start, axis -> part.axis(axis).countBelow(start[axis]));
      Stretches.forEach(
          Selection.box(start, block.counts()),
          partShape,
          (inPart, inBlock, count) ->
              copier.copy((int) (firstRow + inBlock), (int) (partStart + inPart), (int) count));
      row += block.cellCount();
    }
  }
}
