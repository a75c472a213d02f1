package io.sparkhdf5.engine.internal.vector;

import io.sparkhdf5.engine.internal.format.HeapObjects;
import io.sparkhdf5.engine.internal.io.ScratchBuffer;
import io.sparkhdf5.engine.type.Datatype;
import io.sparkhdf5.internal.Saturating;

/** Adds up the variable-length bytes that elements point to, without reading them. */
public final class HeapUse {
  private HeapUse() {}

  /** What the values of a sequence point to in their turn is not counted. */
  public static long of(Datatype type, Elements elements) {
    if (!type.hasVariableLength()) {
      return 0;
    } else if (type instanceof Datatype.Compound compound) {
      return compound.members().stream()
          .mapToLong(member -> of(member.type(), elements.member(member.offset())))
          .reduce(0, Saturating::add);
    } else if (type instanceof Datatype.Array array) {
      return of(
          array.element(),
          elements.flatten(array.length(), array.element().size(), new ScratchBuffer()));
    }
    long length = 0;
    for (int i = 0; i < elements.count(); i++) {
      length += HeapObjects.lengthAt(elements.array(), elements.offsetOf(i));
    }
    return Saturating.multiply(
        length, type instanceof Datatype.Sequence sequence ? sequence.element().size() : 1);
  }
}
