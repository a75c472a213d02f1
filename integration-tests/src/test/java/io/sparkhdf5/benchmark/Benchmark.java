package io.sparkhdf5.benchmark;

import io.sparkhdf5.it.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;

/** Runs the workloads whose names are given, or all of the main table. See docs/performance.md. */
public final class Benchmark {
  private Benchmark() {}

  public static void main(String[] args) throws IOException {
    List<String> names = List.of(args);
    Path folder = Path.of(System.getProperty("benchmark.data"));
    try (SparkSession spark = session()) {
      Inputs inputs = new Inputs(spark, folder);
      if (names.equals(List.of("scale"))) {
        new Scale(spark, inputs).run();
        return;
      }
      Workloads workloads = new Workloads(spark, inputs);
      Map<String, Supplier<Workload>> all = workloads.byName();
      if (!all.keySet().containsAll(names)) {
        throw new IllegalArgumentException(
            "the workloads are " + all.keySet() + ", or scale on its own");
      }
      workloads.warmUpTheDriver();
      System.out.println(Report.machine(spark) + "\n\n" + Report.HEADER);
      List<Result> results = new ArrayList<>();
      for (String name : names.isEmpty() ? all.keySet() : names) {
        Result result = all.get(name).get().measure(name);
        results.add(result);
        System.out.println(Report.row(result));
      }
      Files.writeString(folder.resolve("performance.svg"), Report.chart(results));
    }
  }

  private static SparkSession session() {
    return Host.session()
        .config("spark.hadoop.fs.slow.impl", SlowFileSystem.class.getName())
        .config("spark.hadoop.fs.archive.impl", SimulatedArchive.class.getName())
        .getOrCreate();
  }
}
