package io.sparkhdf5.engine.internal.object;

import io.sparkhdf5.engine.internal.format.AddressSpace;
import io.sparkhdf5.engine.internal.format.LinkMessage;
import java.util.List;

/**
 * Notices that the links of one listing are being followed one after another, and then fetches the
 * headers of the next ones together. Writers often leave each header beside its data, a request
 * away from the last. Safe for many threads.
 */
public final class HeaderPrefetch {
  private static final int LINKS_IN_A_ROW = 3;
  private static final int FEWEST_HEADERS = 16;
  private static final int MOST_HEADERS = 64;
  private static final int USUAL_HEADER_SIZE = 512;

  private final AddressSpace space;
  private final List<LinkMessage> links;
  private int last = -1;
  private int inARow;
  private int fetchedEnd;

  public HeaderPrefetch(AddressSpace space, List<LinkMessage> links) {
    this.space = space;
    this.links = links;
  }

  public synchronized void aboutToFollow(int index) {
    inARow = index == last + 1 ? inARow + 1 : index == last ? inARow : 1;
    last = index;
    if (inARow >= LINKS_IN_A_ROW && index >= fetchedEnd) {
      // The longer the run so far, the longer it is likely to go on.
      fetchedEnd =
          Math.min(
              links.size(), index + Math.max(FEWEST_HEADERS, Math.min(4 * inARow, MOST_HEADERS)));
      space.prefetch(
          links.subList(index, fetchedEnd).stream()
              .map(LinkMessage::target)
              .filter(LinkMessage.Hard.class::isInstance)
              .mapToLong(target -> ((LinkMessage.Hard) target).address())
              .toArray(),
          USUAL_HEADER_SIZE);
    }
  }
}
