package io.sparkhdf5.engine.internal.vector;

import io.sparkhdf5.engine.filter.Bytes;
import io.sparkhdf5.engine.internal.io.LittleEndian;
import io.sparkhdf5.engine.internal.io.ScratchBuffer;
import io.sparkhdf5.engine.type.Datatype;
import java.util.List;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.complex.FixedSizeListVector;
import org.apache.arrow.vector.complex.ListVector;

/** Decodes types that hold other types, by handing their parts to other decoders in bulk. */
final class NestedDecoders {
  private NestedDecoders() {}

  static ElementDecoder struct(
      List<Datatype.Compound.Member> members, List<ElementDecoder> decoders) {
    return (in, vector, heap) -> {
      List<FieldVector> children = vector.getChildrenFromFields();
      for (int i = 0; i < members.size(); i++) {
        decoders.get(i).decode(in.member(members.get(i).offset()), children.get(i), heap);
      }
      Vectors.finish(vector, in.count());
    };
  }

  static ElementDecoder array(Datatype.Array type, ElementDecoder values) {
    ScratchBuffer scratch = new ScratchBuffer();
    int length = type.length();
    int valueSize = type.element().size();
    ElementDecoder decoder = values;
    for (int axis = type.shape().size() - 1; axis >= 0; axis--) {
      decoder = lists(type.shape().get(axis), decoder);
    }
    ElementDecoder lists = decoder;
    return (in, vector, heap) -> lists.decode(in.flatten(length, valueSize, scratch), vector, heap);
  }

  private static ElementDecoder lists(int length, ElementDecoder items) {
    return (values, vector, heap) -> {
      FieldVector child = ((FixedSizeListVector) vector).getDataVector();
      items.decode(values, child, heap);
      Vectors.finish(vector, child.getValueCount() / length);
    };
  }

  static ElementDecoder sequence(Datatype.Sequence type, ElementDecoder values) {
    int valueSize = type.element().size();
    ScratchBuffer gathered = new ScratchBuffer();
    ScratchBuffer offsetBuffer = new ScratchBuffer();
    return (in, vector, heap) -> {
      byte[] offsets = offsetBuffer.reserve(4 * (in.count() + 1L));
      int size = 0;
      for (int i = 0; i < in.count(); i++) {
        Bytes items = RevisedReferences.valuesOf(type, in, i, heap);
        System.arraycopy(
            items.array(),
            items.offset(),
            gathered.reserve((long) size + items.length()),
            size,
            items.length());
        size += items.length();
        LittleEndian.putInt(offsets, 4 * (i + 1), size / valueSize);
      }
      ListVector list = (ListVector) vector;
      values.decode(
          new Elements(gathered.reserve(0), 0, valueSize, size / valueSize),
          list.getDataVector(),
          heap);
      // This grows the offsets alone, where reAlloc would also double the values.
      list.setNotNull(Math.max(0, in.count() - 1));
      list.getOffsetBuffer().setBytes(0, offsets, 0, 4 * (in.count() + 1L));
      list.setLastSet(in.count() - 1);
      Vectors.finish(list, in.count());
    };
  }
}
