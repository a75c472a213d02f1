"""Random virtual datasets, over sources in the same file, in others, and nowhere."""
import math

from h5py import h5d, h5s, h5t

import random_datasets as datasets
import random_datatypes as datatypes
from random_datasets import UNLIMITED


def selected(shape, hyperslab, max_shape=None):
    space = h5s.create_simple(shape, max_shape or shape)
    space.select_hyperslab(*hyperslab)
    return space


def replaced(items, axis, value):
    return (*items[:axis], value, *items[axis + 1:])


def factors(random, count):
    """Return a random shape of exactly so many cells."""
    shape = []
    for _ in range(random.randint(0, 2)):
        shape.append(random.choice([n for n in range(1, count + 1) if count % n == 0]))
        count //= shape[-1]
    return (*shape, count)


def hyperslab_of(random, counts):
    """Return a shape, and a hyperslab in it with so many indexes on each axis."""
    axes = []
    for indexes in counts:
        block = random.choice([n for n in (1, 2, 3, indexes, indexes) if indexes % n == 0])
        start, count, stride = random.randint(0, 3), indexes // block, block + random.randint(0, 2)
        axes.append((start + (count - 1) * stride + block + random.randint(0, 2), start, count, stride, block))
    shape, *hyperslab = zip(*axes)
    return shape, hyperslab


def counts_of(hyperslab):
    return tuple(count * block for count, block in zip(hyperslab[1], hyperslab[3]))


class Virtual:
    def __init__(self, writer, datatype, properties, outer_sizes=()):
        self._writer = writer
        self._random = writer.random
        self._datatype = datatype
        self._properties = properties
        self._depth = len(outer_sizes)
        self._sizes = (*outer_sizes, datatype.get_size())

    def write(self, group, name, shape):
        """Each mapping lies in a band of its own, unless they may overlap."""
        random = self._random
        grows = random.randrange(len(shape)) if self._depth == 0 and random.random() < 0.35 else None
        max_shape = shape if grows is None else replaced(shape, grows, UNLIMITED)
        # libhdf5 leaves out the fill value where mappings cover as many cells as were asked for, counting twice.
        overlap = self._depth == 0 and random.random() < 0.25
        if not overlap and random.random() < 0.7:
            datasets.add_fill_value(self._properties, self._writer, self._datatype)
        across = random.choice([axis for axis in range(len(shape)) if axis != grows] or [None])
        cuts = [0, 1] if across is None else sorted({0, shape[across], *random.choices(range(shape[across]), k=3)})
        for first, end in zip(cuts, cuts[1:]):
            def hyperslab(first=first, end=end):
                if overlap or across is None:
                    return datasets.hyperslab_in(random, shape)
                start, *rest = datasets.hyperslab_in(random, replaced(shape, across, end - first))
                return replaced(start, across, start[across] + first), *rest

            if grows is None or random.random() < 0.2:
                self._map_limited(shape, max_shape, hyperslab)
            else:
                random.choice((self._map_growing, self._map_series))(shape, max_shape, hyperslab(), grows)
        h5d.create(group.id, name.encode(), self._datatype, h5s.create_simple(shape, max_shape), self._properties)

    def _map_limited(self, shape, max_shape, hyperslab):
        slab = hyperslab()
        target = selected(shape, slab, max_shape)
        counts = counts_of(slab)
        if self._random.random() < 0.2:
            union = target.copy()
            union.select_hyperslab(*hyperslab(), op=h5s.SELECT_OR)
            # HDF5 1.10 may store a union that it finds regular as one of its parts.
            if not union.is_regular_hyperslab():
                target, counts = union, factors(self._random, union.get_select_npoints())
        source = self._source_space(counts)
        file, path = self._place()
        if self._random.random() < 0.9:
            self._write_source(file, path, source.shape)
        self._properties.set_virtual(target, file.encode(), path.encode(), source)

    def _map_growing(self, shape, max_shape, slab, axis):
        source_shape, source_slab = hyperslab_of(self._random, counts_of(slab))
        source_max = replaced(source_shape, axis, UNLIMITED)
        file, path = self._place()
        # With shorter lengths, libhdf5 may fail to open an unlimited dataset, and then takes it for missing.
        if self._random.random() < 0.9 and self._writer.file_named(file).id.get_create_plist().get_sizes()[1] == 8:
            extent = self._random.randint(1, 2 * source_shape[axis])
            self._write_source(file, path, replaced(source_shape, axis, extent), source_max)
        target = selected(shape, self._endless(slab, axis), max_shape)
        source = selected(source_shape, self._endless(source_slab, axis), source_max)
        self._properties.set_virtual(target, file.encode(), path.encode(), source)

    def _endless(self, slab, axis):
        start, count, stride, block = slab
        if self._random.random() < 0.3:
            return start, replaced(count, axis, 1), replaced(stride, axis, 1), replaced(block, axis, UNLIMITED)
        return start, replaced(count, axis, UNLIMITED), stride, block

    def _map_series(self, shape, max_shape, slab, axis):
        start, count, stride, block = slab
        source = self._source_space(replaced(counts_of(slab), axis, block[axis]))
        file, path = self._place()
        if file == "." or self._random.random() < 0.5:
            path += "_%b"
        else:
            file = "%b_" + file
        for number in range(self._random.randint(0, 4)):
            if self._random.random() < 0.9:
                self._write_source(file.replace("%b", str(number)), path.replace("%b", str(number)), source.shape)
        target = selected(shape, (start, replaced(count, axis, UNLIMITED), stride, block), max_shape)
        self._properties.set_virtual(target, file.encode(), path.encode(), source)

    def _source_space(self, counts):
        """Return a selection of as many cells: of the same shape, with other axes of one, reshaped, or irregular."""
        random = self._random
        kind = random.random()
        if kind < 0.2:
            counts = [count for count in counts if count > 1]
            counts.insert(random.randint(0, len(counts)), 1)
        elif kind < 0.4:
            counts = factors(random, math.prod(counts))
        elif kind < 0.5:
            return self._irregular(math.prod(counts))
        return h5s.create_simple(tuple(counts)) if random.random() < 0.3 else selected(*hyperslab_of(random, counts))

    def _irregular(self, count):
        width = self._random.randint(2, 9)
        rows, rest = divmod(count, width)
        space = selected((rows + 2, width + 1), ((0, 1), (rows, width)))
        if rest:
            space.select_hyperslab((rows + 1, 0), (1, rest), op=h5s.SELECT_OR)
        return space

    def _place(self):
        file = self._random.choice((".", "source_a.h5", "source_b.h5", self._writer.new_name() + ".h5"))
        return file, "/" + self._writer.new_name()

    def _source_type(self):
        """A float is no source for an integer, since C leaves NaN and overflow to the processor."""
        if self._random.random() < 0.3:
            if isinstance(self._datatype, h5t.TypeIntegerID):
                source = datatypes.plain_integer(self._random)
                # Between the two byte orders of one size, libhdf5 swaps bytes and ignores the sign.
                return source if source.get_size() not in self._sizes else self._datatype.copy()
            if any(self._datatype == ieee for ieee in (h5t.IEEE_F32LE, h5t.IEEE_F32BE, h5t.IEEE_F64LE, h5t.IEEE_F64BE)):
                source = datatypes.plain_number(self._random)
                # Unless the processor narrows a double for it, libhdf5 may halve a subnormal that it rounds up.
                narrows = isinstance(source, h5t.TypeFloatID) and source.get_size() > min(self._sizes)
                is_native = source.get_order() == self._datatype.get_order() == h5t.ORDER_LE
                return source if is_native or not narrows else self._datatype.copy()
            if isinstance(self._datatype, h5t.TypeStringID) and not self._datatype.is_variable_str():
                source = datatypes.fixed_string(self._random)
                source.set_cset(self._datatype.get_cset())
                return source
        return self._datatype.copy()

    def _write_source(self, file, path, shape, max_shape=None):
        group = self._writer.file_named(file)
        datatype, properties = self._source_type(), self._writer.dataset_properties()
        if max_shape is None and self._depth < 2 and self._random.random() < 0.1:
            Virtual(self._writer, datatype, properties, self._sizes).write(group, path, shape)
        elif max_shape is None and self._random.random() < 0.3:
            datasets.Stored(self._writer, datatype, properties).write_contiguous(group, path, shape)
        else:
            datasets.Stored(self._writer, datatype, properties).write_chunked(group, path, shape, max_shape or shape)
