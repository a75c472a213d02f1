package io.sparkhdf5.spark.internal.files;

import io.sparkhdf5.spark.internal.options.OptionMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A Hadoop configuration on its way to the executors. Hadoop's own serialization compresses each of
 * its thousand entries on its own, which costs the driver more than planning a query does.
 */
public final class HadoopSettings implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String[] keysAndValues;
  private transient @Nullable Configuration configuration;

  HadoopSettings(Configuration original) {
    List<String> flat = new ArrayList<>();
    for (Map.Entry<String, String> entry : original) {
      flat.add(entry.getKey());
      flat.add(entry.getValue());
    }
    keysAndValues = flat.toArray(new String[0]);
  }

  /**
   * As with Spark's own sources, an option can set credentials, an endpoint or a committer for one
   * read or write.
   */
  public static Configuration forOptions(SparkSession session, OptionMap options) {
    Configuration configuration = session.sessionState().newHadoopConf();
    options
        .asMap()
        .forEach(
            (key, value) -> {
              if (value != null && key.contains(".")) {
                configuration.set(key, value);
              }
            });
    return configuration;
  }

  public synchronized Configuration value() {
    if (configuration == null) {
      configuration = new Configuration(false);
      for (int i = 0; i < keysAndValues.length; i += 2) {
        configuration.set(keysAndValues[i], keysAndValues[i + 1]);
      }
    }
    return configuration;
  }
}
