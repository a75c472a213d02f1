package io.sparkhdf5.engine.internal.io;

import io.sparkhdf5.engine.io.OpenOptions;

/**
 * Serves reads that move steadily through a file from one reused array, so that a scan of a large
 * heap does not churn the block cache. Other reads go to that cache. For one thread.
 */
public final class StreamingWindow {
  private static final int STEP_SIZE = 64 << 10;
  private static final int MAX_BLOCKS = 32;
  private static final int STEPS_BEFORE_STREAMING = 8;

  private final Input input;
  private final BlockCache cache;
  private final ScratchBuffer buffer = new ScratchBuffer();
  private long start;
  private int size;
  private long lastEnd;
  private int steps;

  public StreamingWindow(Input input, BlockCache cache) {
    this.input = input;
    this.cache = cache;
  }

  /** Reads bytes that are known to lie in the file. */
  public void read(long position, byte[] into, int count) {
    long end = position + count;
    // libhdf5 writes strings in passes, so even a scan in order jumps now and then.
    boolean near = Math.abs(position - lastEnd) <= STEP_SIZE;
    steps = near ? Math.min(steps + 1, 2 * STEPS_BEFORE_STREAMING) : steps / 2;
    lastEnd = end;
    boolean held = position >= start && end <= start + size;
    OpenOptions options = input.options();
    long maxSize =
        Math.min(options.maxRequestSize(), (long) MAX_BLOCKS * options.metadataBlockSize());
    if (!held && steps >= STEPS_BEFORE_STREAMING && count <= maxSize) {
      long wanted = Math.max(count, Math.min(maxSize, Math.max(STEP_SIZE, near ? 2L * size : 0)));
      int length = (int) Math.min(wanted, input.size() - position);
      // A structure that starts in the window and ends beyond it is not read twice.
      int kept = position >= start && position < start + size ? (int) (start + size - position) : 0;
      System.arraycopy(buffer.reserve(0), size - kept, buffer.reserve(0), 0, kept);
      size = 0;
      input.read(position + kept, buffer.reserve(length), kept, length - kept);
      start = position;
      size = length;
      held = true;
    }
    if (held) {
      System.arraycopy(buffer.reserve(0), (int) (position - start), into, 0, count);
    } else {
      cache.read(position, into, 0, count);
    }
  }
}
