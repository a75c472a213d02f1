package io.sparkhdf5.spark.internal.plan;

import io.sparkhdf5.engine.layout.StoredChunk;
import io.sparkhdf5.engine.space.Selection;
import io.sparkhdf5.internal.Saturating;
import io.sparkhdf5.spark.internal.files.FileOpener;
import io.sparkhdf5.spark.internal.files.SourceFile;
import io.sparkhdf5.spark.internal.options.FileSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.BlockLocation;

/** Packs consecutive pieces into partitions of about equal weight. */
public final class Packer {
  private static final int MAX_HOSTS = 3;
  private static final int MAX_FILES_LOCATED = 10_000;
  private static final int MAX_PARTITIONS = 2_000_000;

  private final FileSettings settings;
  private final FileOpener opener;
  private final Map<SourceFile, List<BlockLocation>> blocks = new HashMap<>();
  private final Set<String> schemesWithoutHosts = new HashSet<>();

  public Packer(FileSettings settings, FileOpener opener) {
    this.settings = settings;
    this.opener = opener;
  }

  /** Returns what one partition should weigh, by the rule of Spark's own file sources. */
  static long targetWeight(FileSettings settings, long total) {
    return Math.max(
        1,
        Math.min(
            settings.maxPartitionBytes(),
            Math.max(settings.openCost(), Saturating.divideUp(total, settings.minPartitions()))));
  }

  /** Packs files whose cost is that of opening them, such as those of a catalogue. */
  public List<Partition> packWhole(List<SourceFile> files) {
    return pack(
        files.stream()
            .map(file -> new Piece(new Work.Share(file, 0, 1), Math.max(1, settings.openCost()), 0))
            .toList(),
        0);
  }

  List<Partition> pack(List<Piece> pieces, long skippedChunks) {
    double total = pieces.stream().mapToDouble(Piece::weight).sum();
    long count = Saturating.divideUp((long) total, targetWeight(settings, (long) total));
    // A last wave of tasks that left cores idle would cost as much time as a full one.
    if (count > settings.minPartitions()) {
      count =
          Saturating.multiply(
              Saturating.divideUp(count, settings.minPartitions()), settings.minPartitions());
    }
    count = Math.max(1, Math.min(count, Math.min(settings.maxPartitions(), MAX_PARTITIONS)));
    List<Partition> partitions = new ArrayList<>();
    double before = 0;
    for (int start = 0, end = 0; start < pieces.size(); start = end) {
      long slot = slot(before, pieces.get(start), total, count);
      for (; end < pieces.size() && slot(before, pieces.get(end), total, count) == slot; end++) {
        before += pieces.get(end).weight();
      }
      List<Piece> own = pieces.subList(start, end);
      partitions.add(new Partition(joined(own), hosts(own), start == 0 ? skippedChunks : 0));
    }
    return partitions;
  }

  private static long slot(double before, Piece piece, double total, long count) {
    return Math.min(count - 1, (long) ((before + piece.weight() / 2.0) / total * count));
  }

  /** Joins the pieces of one frame again, so that a task can merge its reads across them. */
  private static List<Work> joined(List<Piece> pieces) {
    List<Work> work = new ArrayList<>();
    for (Piece piece : pieces) {
      int last = work.size() - 1;
      if (last >= 0
          && work.get(last) instanceof Work.Rows first
          && piece.work() instanceof Work.Rows second
          && first.file().equals(second.file())
          && first.path().equals(second.path())
          && first.chunks().size() == second.chunks().size()) {
        work.set(last, joined(first, second));
      } else {
        work.add(piece.work());
      }
    }
    return work;
  }

  private static Work.Rows joined(Work.Rows first, Work.Rows second) {
    List<Selection> rows = new ArrayList<>(first.rows());
    for (Selection next : second.rows()) {
      Selection last = rows.get(rows.size() - 1);
      if (Selections.areNeighbours(last, next)) {
        rows.set(rows.size() - 1, Selections.hull(List.of(last, next)));
      } else {
        rows.add(next);
      }
    }
    List<List<StoredChunk>> chunks =
        IntStream.range(0, first.chunks().size())
            .mapToObj(
                i ->
                    Stream.concat(first.chunks().get(i).stream(), second.chunks().get(i).stream())
                        .distinct()
                        .toList())
            .toList();
    return new Work.Rows(first.file(), first.path(), rows, chunks);
  }

  private List<String> hosts(List<Piece> pieces) {
    Map<String, Long> weights = new HashMap<>();
    try {
      for (Piece piece : pieces) {
        for (BlockLocation block : blocksOf(piece.work().file())) {
          if (piece.offset() >= block.getOffset()
              && piece.offset() < block.getOffset() + block.getLength()) {
            Stream.of(block.getHosts())
                .forEach(host -> weights.merge(host, piece.weight(), Saturating::add));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return weights.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(MAX_HOSTS)
        .map(Map.Entry::getKey)
        .toList();
  }

  private List<BlockLocation> blocksOf(SourceFile file) {
    String scheme = file.uri().getScheme();
    if (!blocks.containsKey(file)
        && blocks.size() < MAX_FILES_LOCATED
        && !schemesWithoutHosts.contains(scheme)) {
      List<BlockLocation> found = opener.blocks(file);
      if (found.isEmpty() && file.length() > 0) {
        schemesWithoutHosts.add(scheme);
      } else {
        blocks.put(file, found);
      }
    }
    return blocks.getOrDefault(file, List.of());
  }
}
