package io.sparkhdf5.engine.internal.io;

import static java.util.Objects.requireNonNull;

import io.sparkhdf5.engine.filter.Bytes;
import io.sparkhdf5.engine.layout.StoredChunk;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads the stored bytes of chunks, and keeps each request until its chunks have been used. Where
 * they are used in the file's order, that takes one reused array.
 */
public final class ChunkFetcher implements AutoCloseable {
  // Used chunks are kept a while in case they are wanted again. Each column has a fetcher, so not
  // many.
  private static final int MAX_USED_CHUNKS = 4096;
  private static final int MAX_USED_SIZE = 2 << 20;

  private final BlockCache cache;
  private final Input input;
  private final ReadAhead ahead;
  private final long capacity;
  private final Map<StoredChunk, Held> byChunk = new HashMap<>();

  /** Requests with chunks still to be used, and those without. The oldest come first. */
  private final Set<Held> inUse = new LinkedHashSet<>();

  private final Deque<Held> usedUp = new ArrayDeque<>();
  private long heldBytes;
  private byte[] spare = new byte[0];

  private static final class Held {
    final byte[] array;
    final Map<StoredChunk, Integer> places = new HashMap<>();
    final Set<StoredChunk> unused = new HashSet<>();

    Held(byte[] array) {
      this.array = array;
    }
  }

  public ChunkFetcher(BlockCache cache) {
    this.cache = cache;
    input = cache.input();
    ahead = new ReadAhead(input);
    capacity = 2 * Math.max(ChunkRequests.RUN_SIZE, input.options().maxRequestSize());
  }

  /** Returns a copy of each chunk's bytes, in the order given. */
  public static List<byte[]> readAll(BlockCache cache, List<StoredChunk> chunks) {
    Input input = cache.input();
    chunks.forEach(chunk -> input.require(chunk.offset(), chunk.size(), chunk));
    ChunkRequests requests = new ChunkRequests(input, chunks);
    try (ChunkFetcher fetcher = new ChunkFetcher(cache)) {
      fetcher.expect(requests.ranges());
      return chunks.stream().map(chunk -> fetcher.fetch(chunk, requests).toArray()).toList();
    }
  }

  /** Says which requests will follow, in order. What is held of others is no longer needed. */
  public void expect(List<ByteRange> ranges) {
    usedUp.addAll(inUse);
    inUse.clear();
    ahead.expect(ranges);
  }

  public boolean holds(StoredChunk chunk) {
    return byChunk.containsKey(chunk);
  }

  /** Returns a chunk that is held, or that the requests cover. It lasts until the next call. */
  public Bytes fetch(StoredChunk chunk, ChunkRequests requests) {
    Held held = byChunk.get(chunk);
    if (held == null) {
      held = load(requests.of(chunk));
    }
    if (held.unused.remove(chunk) && held.unused.isEmpty() && inUse.remove(held)) {
      usedUp.add(held);
    }
    return new Bytes(held.array, requireNonNull(held.places.get(chunk)), (int) chunk.size());
  }

  private Held load(ChunkRequests.Request request) {
    ByteRange range = request.range;
    int length = Limits.arraySize(range.length(), "reading these chunks");
    long wanted = request.chunks.stream().mapToLong(StoredChunk::size).sum();
    // The gaps may be the chunks of many other datasets, whose readers would all keep them.
    boolean dropGaps = wanted < length / 2;
    makeRoom(dropGaps ? wanted : length);
    byte[] bytes = ahead.take(range);
    if (bytes == null) {
      bytes = dropGaps ? new byte[length] : allocate(length);
      cache.readData(range.start(), bytes, length);
    }
    Held held = new Held(dropGaps ? new byte[(int) wanted] : bytes);
    int end = 0;
    for (StoredChunk chunk : request.chunks) {
      int place = (int) (chunk.offset() - range.start());
      if (dropGaps) {
        System.arraycopy(bytes, place, held.array, end, (int) chunk.size());
        place = end;
        end += (int) chunk.size();
      }
      held.places.put(chunk, place);
      held.unused.add(chunk);
      byChunk.put(chunk, held);
    }
    inUse.add(held);
    heldBytes += held.array.length;
    return held;
  }

  private void makeRoom(long needed) {
    while (!usedUp.isEmpty()
        && (heldBytes + needed > Math.min(MAX_USED_SIZE, input.options().maxRequestSize())
            || byChunk.size() > MAX_USED_CHUNKS)) {
      drop(usedUp.remove());
    }
    for (Iterator<Held> oldest = inUse.iterator();
        oldest.hasNext() && heldBytes + needed > capacity; ) {
      drop(oldest.next());
      oldest.remove();
    }
  }

  private void drop(Held held) {
    held.places.keySet().forEach(chunk -> byChunk.remove(chunk, held));
    heldBytes -= held.array.length;
    spare = held.array.length > spare.length ? held.array : spare;
  }

  private byte[] allocate(int length) {
    byte[] array = spare;
    spare = new byte[0];
    // A little more, so that a slightly larger request does not allocate again.
    return array.length >= length
        ? array
        : new byte
            [length + Math.min(Math.min(length / 4, 1 << 20), Limits.MAX_ARRAY_SIZE - length)];
  }

  @Override
  public void close() {
    ahead.close();
  }
}
