package io.sparkhdf5.engine.space;

import io.sparkhdf5.internal.Saturating;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** A regular grid of tiles, such as chunks, along whose edges selections are cut. */
public final class Tiling {
  private final long[] tileShape;

  public Tiling(long... tileShape) {
    for (long extent : tileShape) {
      if (extent <= 0) {
        throw new IllegalArgumentException("tiles of " + Arrays.toString(tileShape) + " are empty");
      }
    }
    this.tileShape = tileShape.clone();
  }

  /** Returns the tiling in which every cell is a tile. */
  public static Tiling ofCells(int rank) {
    long[] ones = new long[rank];
    Arrays.fill(ones, 1);
    return new Tiling(ones);
  }

  /** Returns tiles of at most {@code maxCells} that are consecutive in an array of this shape. */
  public static Tiling ofSlabs(long[] shape, long maxCells) {
    long[] slab = new long[shape.length];
    long room = Math.max(1, maxCells);
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      slab[axis] = Math.max(1, Math.min(shape[axis], room));
      room /= slab[axis];
    }
    return new Tiling(slab);
  }

  public long[] tileShape() {
    return tileShape.clone();
  }

  /** Returns the number of cells in a whole tile. */
  public long cellsPerTile() {
    return Saturating.product(tileShape);
  }

  /**
   * Returns the number of tiles that {@code selection} touches, or {@code limit} if that is less.
   */
  public long countTiles(Selection selection, long limit) {
    requireRank(selection);
    long count = 1;
    for (int axis = 0; axis < tileShape.length; axis++) {
      count = Saturating.multiply(count, walk(selection, axis, 0, limit).tiles());
    }
    return Math.min(count, limit);
  }

  /**
   * Cuts a selection into pieces that each touch at most {@code maxTiles} tiles. No tile is shared
   * by two pieces, and the pieces follow the tiles' own order, the last axis fastest.
   */
  public Iterable<Selection> split(Selection selection, long maxTiles) {
    requireRank(selection);
    if (maxTiles <= 0) {
      throw new IllegalArgumentException(
          "cannot split " + selection + " by " + maxTiles + " tiles");
    }
    return () -> new Pieces(selection, maxTiles);
  }

  private void requireRank(Selection selection) {
    if (selection.rank() != tileShape.length) {
      throw new IllegalArgumentException(
          selection + " and tiles of " + Arrays.toString(tileShape) + " differ in rank");
    }
  }

  /** How many tiles a walk along one axis passed, and where the last of them ends. */
  private record Walk(long tiles, long end) {}

  private Walk walk(Selection selection, int axis, long from, long maxTiles) {
    IndexSet indexes = selection.axis(axis);
    long extent = tileShape[axis];
    long limit = indexes.end();
    if (extent == 1 && !(indexes instanceof Combination)) {
      long before = indexes.countBelow(from);
      long tiles = Math.min(maxTiles, indexes.count() - before);
      return new Walk(tiles, indexes.member(before + tiles));
    }
    long tiles = 0;
    long end = from;
    for (long start; tiles < maxTiles && (start = indexes.next(end, limit)) < limit; ) {
      long firstTile = start / extent;
      long reach = Saturating.multiply(Saturating.add(firstTile, maxTiles - tiles), extent);
      long lastTile = (indexes.nextGap(start, Math.min(limit, reach)) - 1) / extent;
      tiles += lastTile - firstTile + 1;
      end = Saturating.multiply(lastTile + 1, extent);
    }
    return new Walk(tiles, end);
  }

  /** An odometer over the leading axes; the trailing ones fit in every piece whole. */
  private final class Pieces implements Iterator<Selection> {
    private final Selection selection;
    private final IndexSet[] piece;
    private final long[] pieceEnd;
    private final int cutAxis;
    private final long tilesOnCutAxis;
    private boolean hasNext;

    Pieces(Selection selection, long maxTiles) {
      this.selection = selection;
      piece = selection.axes().toArray(new IndexSet[0]);
      pieceEnd = new long[piece.length];
      hasNext = !selection.isEmpty();
      int axis = piece.length - 1;
      long room = maxTiles;
      for (; hasNext && axis >= 0; axis--) {
        long tiles = walk(selection, axis, 0, Saturating.add(room, 1)).tiles();
        if (tiles > room) {
          break;
        }
        room /= tiles;
      }
      cutAxis = axis;
      tilesOnCutAxis = room;
      for (axis = 0; hasNext && axis <= cutAxis; axis++) {
        moveTo(axis, 0);
      }
    }

    private boolean moveTo(int axis, long from) {
      Walk walk = walk(selection, axis, from, axis == cutAxis ? tilesOnCutAxis : 1);
      piece[axis] = selection.axis(axis).within(from, walk.end());
      pieceEnd[axis] = walk.end();
      return walk.tiles() > 0;
    }

    @Override
    public boolean hasNext() {
      return hasNext;
    }

    @Override
    public Selection next() {
      if (!hasNext) {
        throw new NoSuchElementException();
      }
      Selection result = Selection.of(piece);
      int axis = cutAxis;
      for (; axis >= 0 && !moveTo(axis, pieceEnd[axis]); axis--) {
        moveTo(axis, 0);
      }
      hasNext = axis >= 0;
      return result;
    }
  }
}
