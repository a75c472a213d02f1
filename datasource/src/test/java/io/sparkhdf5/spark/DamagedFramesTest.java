package io.sparkhdf5.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.sparkhdf5.engine.Hdf5File;
import io.sparkhdf5.engine.error.Hdf5Exception;
import io.sparkhdf5.engine.io.ByteSource;
import io.sparkhdf5.engine.io.OpenOptions;
import io.sparkhdf5.spark.fuzz.FrameFuzzer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Damage to a frame's metadata or values may give other values, but no unexplained exception. */
class DamagedFramesTest {
  private static final int ROUNDS = 100;

  @ParameterizedTest
  @CsvSource({
    "python2, /frame",
    "pandas1, /fixed/mixed",
    "pandas1, /fixed/multi_index",
    "pandas1, /tabular/categorical"
  })
  void pandas(String name, String path) throws IOException {
    mutate(FrameFixtures.store(name), path);
  }

  @ParameterizedTest
  @CsvSource({
    "current.h5ad, /obs",
    "references.h5ad, /obs",
    "references.h5ad, /X",
    "records.h5ad, /obs"
  })
  void annData(String name, String path) throws IOException {
    mutate(TestSpark.fixture("anndata_files/" + name), path);
  }

  private static void mutate(String file, String path) throws IOException {
    byte[] bytes = Files.readAllBytes(Path.of(file));
    int[] used = usedPlaces(bytes, path);
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      int place = used[random.nextInt(used.length)];
      byte original = bytes[place];
      bytes[place] = (byte) (random.nextBoolean() ? random.nextInt() : original + 1);
      try {
        read(new Recording("mutated.h5", bytes, new BitSet()), path);
      } catch (Hdf5Exception e) {
        assertThat(e.getMessage()).contains("mutated.h5");
        refused++;
      }
      bytes[place] = original;
    }
    assertThat(refused).isBetween(1, ROUNDS - 1);
  }

  /** Returns where the bytes lie that reading asks for, but for zeros, which are mostly padding. */
  private static int[] usedPlaces(byte[] bytes, String path) {
    BitSet used = new BitSet();
    read(new Recording("whole", bytes, used), path);
    return used.stream().filter(place -> bytes[place] != 0).toArray();
  }

  private static void read(ByteSource source, String path) {
    try (Hdf5File file =
        Hdf5File.open(source, OpenOptions.defaults().withRequestSizes(512, 0, 1 << 20))) {
      FrameFuzzer.read(file, path);
    }
  }

  private static final class Recording implements ByteSource {
    private final String name;
    private final byte[] bytes;
    private final BitSet used;

    Recording(String name, byte[] bytes, BitSet used) {
      this.name = name;
      this.bytes = bytes;
      this.used = used;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public long size() {
      return bytes.length;
    }

    @Override
    public void readFully(long position, byte[] into, int offset, int length) {
      used.set((int) position, (int) position + length);
      System.arraycopy(bytes, (int) position, into, offset, length);
    }

    @Override
    public void close() {}
  }
}
