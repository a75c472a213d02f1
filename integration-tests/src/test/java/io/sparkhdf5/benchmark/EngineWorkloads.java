package io.sparkhdf5.benchmark;

import io.sparkhdf5.engine.Hdf5File;
import io.sparkhdf5.engine.Scan;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.apache.arrow.vector.Float4Vector;

/**
 * The engine on one thread, without Spark, against h5py. Summing the values is not timed on either
 * side.
 */
record EngineWorkloads(Inputs inputs) {
  private static final String INPUT = "deflate";

  Workload againstTheUsualRead() {
    return versusH5py("in batches", "h5py, `dataset[...]`", "--read-whole", this::scan);
  }

  Workload inPieces() {
    return versusH5py(
        "in batches", "h5py, chunk by chunk into one buffer", "--read-chunks", this::scan);
  }

  Workload intoOneArray() {
    Path file = Path.of(inputs.hdf5(INPUT));
    Callable<float[]> read =
        () -> {
          try (Hdf5File opened = Hdf5File.open(file)) {
            return opened.dataset("v").selectAll().toFloats();
          }
        };
    return versusH5py(
        "into one new array",
        "h5py, `dataset[...]`",
        "--read-whole",
        () -> Run.of(read, values -> total(values.length, i -> values[i])));
  }

  private Workload versusH5py(String manner, String peer, String reads, Supplier<Run> ours) {
    List<Double> answer = List.of(inputs.answer(INPUT));
    return new Workload(
        "the deflate grid, the engine alone on one thread, " + manner,
        peer,
        ours,
        Peers.h5py(inputs, reads),
        answer,
        true);
  }

  private Run scan() {
    Path file = Path.of(inputs.hdf5(INPUT));
    double answer = 0;
    long summing = 0;
    long start = System.nanoTime();
    try (Hdf5File opened = Hdf5File.open(file);
        Scan scan = opened.dataset("v").selectAll().scan()) {
      while (scan.next()) {
        long before = System.nanoTime();
        Float4Vector values = (Float4Vector) scan.values();
        answer += total(values.getValueCount(), values::get);
        summing += System.nanoTime() - before;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Run((System.nanoTime() - start - summing) / 1e9, List.of(answer), 0, 0);
  }

  private static double total(int count, IntToDoubleFunction values) {
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += Math.abs(values.applyAsDouble(i));
    }
    return total;
  }
}
