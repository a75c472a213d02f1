package io.sparkhdf5.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.HdfFile;
import io.jhdf.api.dataset.ChunkedDataset;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Scanner;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Other ways to read the deflate grid. */
final class Peers {
  private Peers() {}

  /** What a Spark user does today: a task for each slab of whole chunks, read with jHDF. */
  static Dataset<Row> jhdf(SparkSession spark, String path) {
    int[] shape;
    int steps;
    try (HdfFile file = new HdfFile(Path.of(path))) {
      ChunkedDataset dataset = (ChunkedDataset) file.getDatasetByPath("v");
      shape = dataset.getDimensions();
      steps = dataset.getChunkDimensions()[0];
    }
    FlatMapFunction<Long, Float> slab =
        first -> {
          try (HdfFile file = new HdfFile(Path.of(path))) {
            return new Cells(
                (float[][][])
                    file.getDatasetByPath("v")
                        .getData(new long[] {first, 0, 0}, new int[] {steps, shape[1], shape[2]}));
          }
        };
    return spark
        .range(0, shape[0], steps, 2)
        .flatMap(slab, Encoders.FLOAT())
        .selectExpr("sum(abs(value))");
  }

  private static final class Cells implements Iterator<Float> {
    private final float[][] rows;
    private int row;
    private int column;

    Cells(float[][][] slab) {
      rows = Stream.of(slab).flatMap(Stream::of).toArray(float[][]::new);
    }

    @Override
    public boolean hasNext() {
      return row < rows.length;
    }

    @Override
    public Float next() {
      float value = rows[row][column++];
      if (column == rows[row].length) {
        column = 0;
        row++;
      }
      return value;
    }
  }

  /** Starts Python, which times its own reads, and ends when this JVM does. */
  static Supplier<Run> h5py(Inputs inputs, String reads) {
    try {
      Process python = inputs.script(reads).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      PrintStream requests = new PrintStream(python.getOutputStream(), true, UTF_8);
      Scanner answers = new Scanner(python.getInputStream(), UTF_8);
      return () -> {
        requests.println();
        return new Run(
            Double.parseDouble(answers.next()), List.of(Double.parseDouble(answers.next())), 0, 0);
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
