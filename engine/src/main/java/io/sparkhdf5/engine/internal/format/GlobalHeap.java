package io.sparkhdf5.engine.internal.format;

import io.sparkhdf5.engine.filter.Bytes;
import io.sparkhdf5.engine.internal.io.LruCache;
import org.jspecify.annotations.Nullable;

/** Reads a file's global heap a collection at a time, for one thread. */
public final class GlobalHeap implements HeapObjects {
  private static final int CACHE_SIZE = 4 << 20;

  private final AddressSpace space;
  private final LruCache<Long, GlobalHeapCollection> collections = new LruCache<>(CACHE_SIZE);
  private @Nullable GlobalHeapCollection last;

  /**
   * The collections that were only read in passing. Nothing else views them, so their memory is
   * reused.
   */
  private final LruCache<Long, GlobalHeapCollection> passing =
      new LruCache<>(
          CACHE_SIZE, evicted -> spare = evicted.weight() <= CACHE_SIZE / 4 ? evicted : null);

  private @Nullable GlobalHeapCollection lastInPassing;
  private @Nullable GlobalHeapCollection spare;

  public GlobalHeap(AddressSpace space) {
    this.space = space.streaming();
  }

  @Override
  public Bytes object(long collectionAddress, long index) {
    GlobalHeapCollection collection = last;
    if (collection == null || collection.address() != collectionAddress) {
      collection = collections.get(collectionAddress);
      if (collection == null) {
        collection = new GlobalHeapCollection(space, collectionAddress);
        collections.put(collectionAddress, collection, collection.weight());
      }
      last = collection;
    }
    return collection.object(index);
  }

  @Override
  public Bytes objectInPassing(long collectionAddress, long index) {
    GlobalHeapCollection collection = lastInPassing;
    return (collection != null && collection.address() == collectionAddress
            ? collection
            : pass(collectionAddress))
        .object(index);
  }

  private GlobalHeapCollection pass(long address) {
    GlobalHeapCollection collection = passing.get(address);
    if (collection == null) {
      collection = spare == null ? new GlobalHeapCollection() : spare;
      spare = null;
      collection.load(space, address);
      passing.put(address, collection, collection.weight());
    }
    lastInPassing = collection;
    return collection;
  }

  @Override
  public int addressWidth() {
    return space.widths().address();
  }
}
