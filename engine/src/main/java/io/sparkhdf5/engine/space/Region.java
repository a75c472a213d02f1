package io.sparkhdf5.engine.space;

import static java.util.stream.Collectors.joining;

import io.sparkhdf5.internal.Saturating;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of a dataset that a region reference or a virtual mapping selects. */
public sealed interface Region {
  /** Returns selections that do not overlap and together hold the region's cells. */
  List<Selection> pieces(long[] shape);

  /** Every cell. */
  record All() implements Region {
    @Override
    public List<Selection> pieces(long[] shape) {
      return List.of(Selection.all(shape));
    }

    @Override
    public String toString() {
      return "all";
    }
  }

  /**
   * A regular hyperslab. In a virtual mapping, a count or block may be {@link IndexSet#UNBOUNDED}.
   */
  record Hyperslab(List<Long> start, List<Long> stride, List<Long> count, List<Long> block)
      implements Region {
    public Hyperslab {
      start = List.copyOf(start);
      stride = List.copyOf(stride);
      count = List.copyOf(count);
      block = List.copyOf(block);
    }

    public Selection selection() {
      return Selection.hyperslab(toArray(start), toArray(stride), toArray(count), toArray(block));
    }

    @Override
    public List<Selection> pieces(long[] shape) {
      return List.of(selection());
    }

    /** Spells the four read options of the same names: {@code start=0,2;stride=1,1;...}. */
    @Override
    public String toString() {
      return "start=%s;stride=%s;count=%s;block=%s"
          .formatted(spell(start), spell(stride), spell(count), spell(block));
    }
  }

  /** Boxes that do not overlap, each given by its first and its last cell. */
  record Boxes(List<List<Long>> firsts, List<List<Long>> lasts) implements Region {
    public Boxes {
      firsts = List.copyOf(firsts);
      lasts = List.copyOf(lasts);
    }

    @Override
    public List<Selection> pieces(long[] shape) {
      return IntStream.range(0, firsts.size())
          .mapToObj(i -> box(firsts.get(i), lasts.get(i)))
          .toList();
    }

    private static Selection box(List<Long> first, List<Long> last) {
      return Selection.build(
          first.size(), axis -> IndexSet.range(first.get(axis), Saturating.add(last.get(axis), 1)));
    }

    @Override
    public String toString() {
      return firsts.isEmpty()
          ? "none"
          : IntStream.range(0, firsts.size())
              .mapToObj(i -> "(" + spell(firsts.get(i)) + ")-(" + spell(lasts.get(i)) + ")")
              .collect(joining(",", "blocks=", ""));
    }
  }

  /** Single cells, in the order in which they were chosen. A cell may come twice. */
  record Points(List<List<Long>> cells) implements Region {
    public Points {
      cells = List.copyOf(cells);
    }

    @Override
    public List<Selection> pieces(long[] shape) {
      return cells.stream().map(cell -> Selection.cell(toArray(cell))).toList();
    }

    @Override
    public String toString() {
      return cells.stream()
          .map(cell -> "(" + spell(cell) + ")")
          .collect(joining(",", "points=", ""));
    }
  }

  /** Reads what a region's {@code toString} wrote. */
  static Region parse(String text) {
    List<List<Long>> lists = new ArrayList<>();
    try {
      for (Matcher list = Pattern.compile("(?:\\d|unlimited)[\\w,]*").matcher(text);
          list.find(); ) {
        lists.add(Stream.of(list.group().split(",", -1)).map(Region::parseNumber).toList());
      }
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("not a region: " + text, e);
    }
    Region region;
    if (text.startsWith("start=") && lists.size() == 4) {
      region = new Hyperslab(lists.get(0), lists.get(1), lists.get(2), lists.get(3));
    } else if (text.startsWith("points=")) {
      region = new Points(lists);
    } else if (text.equals("all")) {
      region = new All();
    } else {
      int boxes = lists.size() / 2;
      region =
          new Boxes(
              IntStream.range(0, boxes).mapToObj(i -> lists.get(2 * i)).toList(),
              IntStream.range(0, boxes).mapToObj(i -> lists.get(2 * i + 1)).toList());
    }
    if (!region.toString().equals(text) || lists.stream().map(List::size).distinct().count() > 1) {
      throw new IllegalArgumentException("not a region: " + text);
    }
    return region;
  }

  private static long parseNumber(String number) {
    return number.equals("unlimited") ? IndexSet.UNBOUNDED : Long.parseLong(number);
  }

  private static long[] toArray(List<Long> numbers) {
    return numbers.stream().mapToLong(Long::longValue).toArray();
  }

  private static String spell(List<Long> numbers) {
    return numbers.stream()
        .map(number -> number == IndexSet.UNBOUNDED ? "unlimited" : number.toString())
        .collect(joining(","));
  }
}
