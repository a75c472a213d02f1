package io.sparkhdf5.engine.internal.vector;

import io.sparkhdf5.engine.internal.filter.Planes;
import io.sparkhdf5.engine.internal.format.HeapObjects;
import io.sparkhdf5.engine.internal.io.ScratchBuffer;
import io.sparkhdf5.engine.type.Datatype;
import java.util.List;
import java.util.function.Function;
import org.apache.arrow.vector.FieldVector;

/** Decodes a compound, or a complex number, by handing each member to its own decoder in bulk. */
public final class StructDecoder implements ElementDecoder {
  private final List<Datatype.Compound.Member> members;
  private final List<ElementDecoder> decoders;
  private final ScratchBuffer scratch = new ScratchBuffer();

  StructDecoder(List<Datatype.Compound.Member> members, List<ElementDecoder> decoders) {
    this.members = members;
    this.decoders = decoders;
  }

  @Override
  public void decode(Elements in, FieldVector vector, HeapObjects heap) {
    decode(member -> in.member(member.offset()), in.count(), vector, heap);
  }

  /** Decodes shuffled elements, in which the bytes of each member already lie together. */
  public void decode(Planes in, FieldVector vector, HeapObjects heap) {
    decode(
        member -> {
          int size = member.type().size();
          byte[] packed = scratch.reserve((long) in.count() * size);
          in.from(member.offset()).interleave(size, packed, 0);
          return new Elements(packed, 0, size, in.count());
        },
        in.count(),
        vector,
        heap);
  }

  private void decode(
      Function<Datatype.Compound.Member, Elements> values,
      int count,
      FieldVector vector,
      HeapObjects heap) {
    List<FieldVector> children = vector.getChildrenFromFields();
    for (int i = 0; i < members.size(); i++) {
      decoders.get(i).decode(values.apply(members.get(i)), children.get(i), heap);
    }
    Vectors.finish(vector, count);
  }
}
