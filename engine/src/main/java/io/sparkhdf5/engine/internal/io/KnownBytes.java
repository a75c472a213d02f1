package io.sparkhdf5.engine.internal.io;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The very stretches of a file that were read, up to a capacity. They are a small part of the
 * blocks that held them, and so are cheap to keep and to send. Safe for many threads.
 */
public final class KnownBytes implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int ENTRY_OVERHEAD = Long.BYTES + Integer.BYTES;

  private transient NavigableMap<Long, byte[]> byPosition = new TreeMap<>();
  private int room;

  public KnownBytes(int capacity) {
    room = capacity;
  }

  synchronized boolean holds(long position) {
    return covering(position, 1) != null;
  }

  /** Returns false, having written nothing, unless one stretch has all the bytes. */
  synchronized boolean tryRead(long position, byte[] into, int offset, int length) {
    Map.Entry<Long, byte[]> entry = covering(position, length);
    if (entry != null) {
      System.arraycopy(entry.getValue(), (int) (position - entry.getKey()), into, offset, length);
    }
    return entry != null;
  }

  private Map.@Nullable Entry<Long, byte[]> covering(long position, int length) {
    Map.Entry<Long, byte[]> entry = byPosition.floorEntry(position);
    return entry != null && position - entry.getKey() + length <= entry.getValue().length
        ? entry
        : null;
  }

  synchronized void keep(long position, byte[] from, int offset, int length) {
    if (length <= room - ENTRY_OVERHEAD && covering(position, length) == null) {
      // A structure's start is often read first, to learn its length.
      byte[] start = byPosition.put(position, Arrays.copyOfRange(from, offset, offset + length));
      room -= length + (start == null ? ENTRY_OVERHEAD : -start.length);
    }
  }

  /** Writes plain numbers and bytes, since a driver does this for each task that it starts. */
  private synchronized void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(byPosition.size());
    for (Map.Entry<Long, byte[]> entry : byPosition.entrySet()) {
      out.writeLong(entry.getKey());
      out.writeInt(entry.getValue().length);
      out.write(entry.getValue());
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    byPosition = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      long position = in.readLong();
      byte[] bytes = new byte[in.readInt()];
      in.readFully(bytes);
      byPosition.put(position, bytes);
    }
  }
}
