package io.sparkhdf5.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkhdf5.engine.io.ByteSource;
import io.sparkhdf5.engine.io.OpenOptions;
import io.sparkhdf5.engine.space.Batch;
import io.sparkhdf5.engine.space.Selection;
import io.sparkhdf5.engine.space.Tiling;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the fixture, {@code cube} is chunked and {@code plane} contiguous, and both count from 0. */
@Timeout(value = 2, unit = TimeUnit.MINUTES)
class ReadAheadTest {
  /** So small that no chunk is cached along with the metadata. */
  private static final int BLOCK_SIZE = 16;

  private static final OpenOptions SMALL_REQUESTS =
      OpenOptions.defaults().withRequestSizes(BLOCK_SIZE, 0, 256);
  private static final OpenOptions AHEAD = SMALL_REQUESTS.withReadAhead(true);

  private final WatchedSource source = new WatchedSource();

  private interface Hook {
    void run(long position, int length) throws IOException, InterruptedException;
  }

  private static final class WatchedSource implements ByteSource {
    private final byte[] bytes = Fixtures.bytes("library/library.h5");
    private final Thread owner = Thread.currentThread();
    final Set<Thread> otherThreads = ConcurrentHashMap.newKeySet();
    final AtomicInteger running = new AtomicInteger();
    volatile Hook onAnyThread = (position, length) -> {};
    volatile Hook onOtherThreads = (position, length) -> {};
    volatile int runningAtClose = -1;

    @Override
    public String name() {
      return "watched.h5";
    }

    @Override
    public long size() {
      return bytes.length;
    }

    @Override
    public void readFully(long position, byte[] into, int offset, int length) throws IOException {
      running.incrementAndGet();
      try {
        onAnyThread.run(position, length);
        if (!Thread.currentThread().equals(owner)) {
          otherThreads.add(Thread.currentThread());
          onOtherThreads.run(position, length);
        }
        System.arraycopy(bytes, (int) position, into, offset, length);
      } catch (InterruptedException e) {
        throw new InterruptedIOException();
      } finally {
        running.decrementAndGet();
      }
    }

    @Override
    public void close() {
      runningAtClose = running.get();
    }
  }

  /** Returns batches of one slab each, with {@code slabs} of them to a window. */
  private static Iterator<Batch> batches(Hdf5Dataset dataset, int slabs) {
    long[] slab = dataset.chunkShape().orElse(new long[] {1, 100});
    Tiling tiling = new Tiling(slab);
    return Batch.iterate(
        Selection.all(dataset.shape()), tiling, slabs, (int) tiling.cellsPerTile());
  }

  private static DatasetReader reader(Hdf5Dataset dataset) {
    return dataset.newReader(ReaderOptions.defaults());
  }

  private static void assertCountsFromZero(Hdf5Dataset dataset) {
    int[] values = dataset.selectAll().toInts();
    assertThat(values).isNotEmpty().isEqualTo(IntStream.range(0, values.length).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"basic", "chunks", "library", "virtual"})
  void readsWhatLibhdf5Read(String folder) throws IOException {
    for (Expectation expectation : Expectation.under(Fixtures.path(folder))) {
      expectation.check(AHEAD.withRequestSizes(512, 64, 1024));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cube", "plane"})
  void isOffByDefault(String name) {
    try (Hdf5File file = Hdf5File.open(source, SMALL_REQUESTS)) {
      assertCountsFromZero(file.dataset(name));
    }
    assertThat(source.otherThreads).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"cube, 256", "plane, 4000"})
  void makesSeveralRequestsAtOnce(String name, int requestSize) {
    CountDownLatch together = new CountDownLatch(3);
    try (Hdf5File file = Hdf5File.open(source, AHEAD.withRequestSizes(8192, 0, requestSize))) {
      source.onOtherThreads =
          (position, length) -> {
            together.countDown();
            together.await();
          };
      assertCountsFromZero(file.dataset(name));
    }
    assertThat(source.otherThreads).hasSizeBetween(3, 4);
  }

  @ParameterizedTest
  @CsvSource({"cube, 1", "cube, 5", "plane, 1", "plane, 7"})
  void readsAcrossWindowsAndNothingTwice(String name, int slabs) {
    List<Long> ahead = new CopyOnWriteArrayList<>();
    List<Long> all = new CopyOnWriteArrayList<>();
    try (Hdf5File file = Hdf5File.open(source, AHEAD.withRequestSizes(BLOCK_SIZE, 0, 1024));
        DatasetReader reader = reader(file.dataset(name))) {
      Hdf5Dataset dataset = file.dataset(name);
      assertThat(dataset.storedSize()).as("the index is now cached").isPositive();
      source.onAnyThread = (position, length) -> all.add(position);
      source.onOtherThreads = (position, length) -> ahead.add(position);
      batches(dataset, slabs).forEachRemaining(reader::read);
    }
    assertThat(all).hasSizeGreaterThan(4).doesNotHaveDuplicates();
    assertThat(ahead).as("all but the first request").hasSize(all.size() - 1);
  }

  @Test
  void staysWithinFourRequestsOfTheReader() {
    AtomicLong fetched = new AtomicLong();
    try (Hdf5File file = Hdf5File.open(source, AHEAD.withRequestSizes(8192, 0, 4000));
        DatasetReader reader = reader(file.dataset("plane"))) {
      source.onAnyThread = (position, length) -> fetched.addAndGet(length);
      long used = 0;
      for (Iterator<Batch> rows = batches(file.dataset("plane"), 300); rows.hasNext(); ) {
        used += 2L * reader.read(rows.next()).getValueCount();
        assertThat(fetched.get()).isLessThanOrEqualTo(used + 5 * 4000);
      }
      assertThat(fetched.get()).isEqualTo(used);
    }
  }

  @Test
  void failureSurfacesAtTheSameBatchWithTheSameError() {
    assertThat(failure(AHEAD))
        .isEqualTo(failure(SMALL_REQUESTS))
        .matches("batch [1-9]\\d*: cannot read watched.h5: no luck");
  }

  private static String failure(OpenOptions options) {
    WatchedSource failing = new WatchedSource();
    IOException cause = new IOException("no luck");
    int done = 0;
    try (Hdf5File file = Hdf5File.open(failing, options);
        DatasetReader reader = reader(file.dataset("cube"))) {
      Hdf5Dataset cube = file.dataset("cube");
      long bad = cube.chunks(Selection.all(cube.shape())).get(20).offset();
      failing.onAnyThread =
          (position, length) -> {
            if (position <= bad && bad < position + length) {
              throw cause;
            }
          };
      for (Iterator<Batch> batches = batches(cube, 100); batches.hasNext(); done++) {
        reader.read(batches.next());
      }
      return "no failure";
    } catch (UncheckedIOException e) {
      assertThat(e).cause().isSameAs(cause);
      return "batch " + done + ": " + e.getMessage();
    }
  }

  @Test
  void failureOfARequestThatIsNeverNeededGoesUnnoticed() throws InterruptedException {
    CountDownLatch failed = new CountDownLatch(1);
    source.onOtherThreads =
        (position, length) -> {
          failed.countDown();
          throw new IOException("no luck");
        };
    try (Hdf5File file = Hdf5File.open(source, AHEAD.withRequestSizes(8192, 0, 4000));
        DatasetReader reader = reader(file.dataset("plane"))) {
      Iterator<Batch> rows = batches(file.dataset("plane"), 300);
      reader.read(rows.next());
      failed.await();
      assertThat(reader.read(rows.next()).getObject(0)).isEqualTo(100);
    }
  }

  @Test
  void interruptEndsTheWaitAndCloseEndsTheThreads() throws InterruptedException {
    Thread reading = Thread.currentThread();
    AtomicBoolean first = new AtomicBoolean(true);
    source.onOtherThreads =
        (position, length) -> {
          if (first.getAndSet(false)) {
            reading.interrupt();
          }
          new CountDownLatch(1).await();
        };
    try (Hdf5File file = Hdf5File.open(source, AHEAD.withRequestSizes(8192, 0, 4000))) {
      assertThatThrownBy(() -> file.dataset("plane").selectAll().toInts())
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContaining("watched.h5")
          .hasCauseInstanceOf(InterruptedIOException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(source.runningAtClose).isZero();
    assertThat(source.otherThreads).isNotEmpty();
    for (Thread thread : source.otherThreads) {
      thread.join();
    }
  }
}
