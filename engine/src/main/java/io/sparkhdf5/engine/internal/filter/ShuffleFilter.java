package io.sparkhdf5.engine.internal.filter;

import io.sparkhdf5.engine.error.CorruptFileException;
import io.sparkhdf5.engine.filter.Bytes;
import io.sparkhdf5.engine.filter.Filter;
import io.sparkhdf5.engine.filter.FilterDecoder;
import io.sparkhdf5.engine.layout.FilterInfo;

/** Filter 2: the first byte of every element, then the second, and so on. */
public final class ShuffleFilter implements Filter {
  private static final int ID = 2;

  /** Returns whether a filter is a valid shuffle, for which no user has a filter of their own. */
  static boolean handles(FilterInfo filter) {
    return filter.id() == ID
        && filter.parameters().size() == 1
        && FilterRegistry.find(ID).orElse(null) instanceof ShuffleFilter;
  }

  @Override
  public int id() {
    return ID;
  }

  @Override
  public FilterDecoder newDecoder(int[] parameters) {
    if (parameters.length != 1 || parameters[0] <= 0) {
      throw new CorruptFileException("the shuffle filter has no valid element size");
    }
    int elementSize = parameters[0];
    return (input, output) -> {
      if (elementSize == 1) {
        return input;
      }
      byte[] target = output.reserve(input.length());
      ByteShuffle.unshuffle(input, elementSize, target, 0);
      return new Bytes(target, 0, input.length());
    };
  }
}
