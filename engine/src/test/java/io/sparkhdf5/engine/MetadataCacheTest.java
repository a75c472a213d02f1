package io.sparkhdf5.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkhdf5.engine.error.InvalidRequestException;
import io.sparkhdf5.engine.io.ByteSource;
import io.sparkhdf5.engine.io.OpenOptions;
import io.sparkhdf5.engine.io.ReadStatistics;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MetadataCacheTest {
  private static final String FILE = "library/library.h5";

  private final byte[] bytes = Fixtures.bytes(FILE);

  private static byte[] serialized(MetadataCache cache) throws IOException {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(buffer)) {
      out.writeObject(cache);
    }
    return buffer.toByteArray();
  }

  private static MetadataCache sent(MetadataCache cache) throws Exception {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(serialized(cache)))) {
      return (MetadataCache) in.readObject();
    }
  }

  /** Counts the requests of finding a dataset and its chunks. */
  private long requestsToDescribe(MetadataCache cache) {
    ReadStatistics statistics = new ReadStatistics();
    OpenOptions options =
        OpenOptions.defaults().withRequestSizes(64, 0, 64).withStatistics(statistics);
    try (Hdf5File file = Hdf5File.open(ByteSource.wrap(FILE, bytes), options, cache)) {
      file.root().links().forEach(Link::tryResolve);
      assertThat(file.dataset("cube").storedSize()).isPositive();
    }
    return statistics.requests();
  }

  @Test
  void openingAgainTakesNoRequest() throws Exception {
    MetadataCache cache = new MetadataCache(bytes.length, 1 << 20);
    assertThat(requestsToDescribe(cache)).isGreaterThan(10);
    assertThat(requestsToDescribe(cache)).isZero();
    assertThat(requestsToDescribe(sent(cache))).isZero();
  }

  @Test
  void fullCacheStopsGrowingAndStillSparesRequests() throws Exception {
    MetadataCache cache = new MetadataCache(bytes.length, 1000);
    int empty = serialized(cache).length;
    long first = requestsToDescribe(cache);
    MetadataCache copy = sent(cache);
    assertThat(requestsToDescribe(copy)).isStrictlyBetween(0L, first);
    assertThat(serialized(copy).length - empty).isBetween(500, 1010);
  }

  /** The fixtures include links and virtual sources, whose files must not share the cache. */
  @Test
  void everyFixtureReadsAsLibhdf5ReadItThroughACache() throws Exception {
    Map<Path, MetadataCache> caches = new HashMap<>();
    for (Expectation expectation : Expectation.under(Fixtures.path(""))) {
      Path path = expectation.path();
      MetadataCache cache =
          caches.containsKey(path)
              ? sent(caches.get(path))
              : new MetadataCache(Files.size(path), 64 << 10);
      expectation.check(source -> Hdf5File.open(source, OpenOptions.defaults(), cache));
      caches.put(path, cache);
    }
    assertThat(caches).isNotEmpty();
  }

  @Test
  void fileOfAnotherLengthIsRefusedAndClosed() throws IOException {
    ByteSource source = ByteSource.open(Fixtures.path(FILE));
    MetadataCache cache = new MetadataCache(bytes.length + 1, 1000);
    assertThatThrownBy(() -> Hdf5File.open(source, OpenOptions.defaults(), cache))
        .isInstanceOf(InvalidRequestException.class)
        .hasMessageContainingAll("library.h5", "cache is for a file of " + (bytes.length + 1));
    assertThatThrownBy(() -> source.readFully(0, new byte[1], 0, 1)).hasMessageContaining("closed");
  }
}
