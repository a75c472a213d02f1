package io.sparkhdf5.engine.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KnownBytesTest {
  @Test
  void stretchesThatOverlapAreAllFoundAgain() {
    Random random = new Random(1);
    byte[] file = new byte[3000];
    random.nextBytes(file);
    KnownBytes known = new KnownBytes(1 << 20);
    List<ByteRange> kept = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      int start = random.nextInt(file.length - 100);
      int length = 1 + random.nextInt(100);
      known.keep(start, file, start, length);
      kept.add(new ByteRange(start, start + length));
    }
    for (ByteRange range : kept) {
      byte[] found = new byte[(int) range.length()];
      assertThat(known.tryRead(range.start(), found, 0, found.length)).as("%s", range).isTrue();
      assertThat(found).isEqualTo(Arrays.copyOfRange(file, (int) range.start(), (int) range.end()));
    }
  }

  @Test
  void stretchThatIsKnownOnlyInPartIsNotFound() {
    KnownBytes known = new KnownBytes(100);
    known.keep(10, new byte[] {1, 2, 3, 4}, 0, 4);
    byte[] found = new byte[3];
    assertThat(known.tryRead(9, found, 0, 3)).isFalse();
    assertThat(known.tryRead(12, found, 0, 3)).isFalse();
    assertThat(known.tryRead(11, found, 0, 3)).isTrue();
    assertThat(found).containsExactly(2, 3, 4);
  }
}
