"""Random stored datasets: their shape and storage, and a history of writes and resizes."""
import math

from h5py import h5d, h5s

import c_api
import random_datatypes as datatypes
import random_filters as filters

UNLIMITED = h5s.UNLIMITED
DONT_FILTER_PARTIAL_CHUNKS = 2
MAX_CHUNKS = 20000


def shape_of(random, cells, rank=None):
    """Return a shape of at most so many cells."""
    shape = []
    for axes_left in range(rank or random.choice((1, 1, 2, 2, 2, 3, 3, 4, 6)), 0, -1):
        share = random.uniform(0.7, 1) if axes_left == 1 else random.uniform(0, 2 / axes_left)
        shape.append(max(1, round(cells ** share)))
        cells = max(1, cells // shape[-1])
    random.shuffle(shape)
    return tuple(shape)


def space_of(random, cells):
    """Return a dataspace that cannot grow: null, scalar, empty or, mostly, an array."""
    kind = random.random()
    if kind < 0.15:
        return h5s.create(h5s.NULL if kind < 0.03 else h5s.SCALAR)
    shape = shape_of(random, cells)
    return h5s.create_simple(shape[1:] + (0,) if kind < 0.18 else shape)


def hyperslab_in(random, shape):
    """Return start, count, stride and block of a hyperslab."""
    axes = []
    for extent in shape:
        start = random.choice((0, random.randrange(extent)))
        block = random.randint(1, extent - start if random.random() < 0.6 else min(3, extent - start))
        stride = block + random.randint(0, 4)
        most = (extent - start - block) // stride + 1
        axes.append((start, random.choice((most, random.randint(1, most))), stride, block))
    return tuple(zip(*axes))


def add_fill_value(properties, writer, datatype, finite=False):
    """Return whether one was set. Where it is nested and variable-length, libhdf5 frees parts that are in use."""
    if any(map(datatypes.is_variable, datatypes.children(datatype))):
        return False
    c_api.call("H5Pset_fill_value", properties, datatype, writer.drawer.draw(datatype, 1, finite))
    return True


class Stored:
    """A dataset that is being written."""

    def __init__(self, writer, datatype, properties):
        self._writer = writer
        self._random = writer.random
        self._datatype = datatype
        self._properties = properties
        self._finite = False
        self._dataset = None
        self._written = False

    def write_any(self, group, name, cells):
        if self._random.random() < 0.7:
            shape = shape_of(self._random, cells)
            self.write_chunked(group, name, shape, tuple(map(self._max_extent, shape)))
            return
        space = space_of(self._random, cells)
        size = space.get_simple_extent_npoints() * self._datatype.get_size()
        kind = self._random.random()
        if kind < 0.35 and size < 30000:
            self._properties.set_layout(h5d.COMPACT)
        elif kind < 0.5 and size > 0 and not datatypes.is_variable(self._datatype):
            self._add_external_files(size)
        self._create(group, name, space)
        for _ in range(self._random.choice((0, 1, 1, 1, 2, 3))):
            self._write_some()

    def write_contiguous(self, group, name, shape):
        self._create(group, name, h5s.create_simple(shape))
        self._write_some()

    def write_chunked(self, group, name, shape, max_shape):
        self._chunk(self._chunk_shape(shape, max_shape))
        first = shape if self._random.random() < 0.6 else self._resized(shape)
        self._create(group, name, h5s.create_simple(first, max_shape))
        # Shrinking rewrites the chunks at the new edge.
        for _ in range(self._random.choice((0, 0, 1, 2, 4)) if filters.suits_rewriting(self._properties) else 0):
            self._write_some()
            self._dataset.set_extent(self._resized(tuple(min(most, n + 3) for n, most in zip(shape, max_shape))))
        self._dataset.set_extent(shape)
        for _ in range(self._random.choice((0, 1, 1, 1, 1, 2, 3))):
            self._write_some()

    def write_sparse(self, group, name):
        """Write a few spots of a huge dataset, and return a box around each and one elsewhere."""
        random = self._random
        rank = random.randint(1, 3)
        unlimited = random.sample(range(rank), random.randint(0, rank))
        # A fixed array takes room for every chunk, and an extensible one has 2^32 slots.
        grid = shape_of(random, (2 ** 20, 2 ** 31, 2 ** 44, 2 ** 44)[len(unlimited)], rank)
        chunk_shape = tuple(random.randint(1, 6) for _ in grid)
        shape = tuple(count * extent - random.randrange(extent) for count, extent in zip(grid, chunk_shape))
        self._chunk(chunk_shape)
        max_shape = tuple(UNLIMITED if axis in unlimited else extent for axis, extent in enumerate(shape))
        self._create(group, name, h5s.create_simple(shape, max_shape), allocate_early=False)
        boxes = []
        for spot in range(random.randint(2, 5)):
            count = tuple(min(extent, random.randint(4, 12)) for extent in shape)
            start = tuple(random.choice((extent - n, random.randint(0, extent - n))) for extent, n in zip(shape, count))
            boxes.append((start, count))
            if spot > 0:
                offsets, *pattern = hyperslab_in(random, count)
                space = self._dataset.get_space()
                space.select_hyperslab(tuple(map(sum, zip(start, offsets))), *pattern)
                self._write(space)
        return boxes

    def _max_extent(self, extent):
        return self._random.choice((extent, extent, extent + self._random.randint(1, 9), UNLIMITED))

    def _resized(self, limits):
        return tuple(self._random.choice((limit, self._random.randint(0, limit))) for limit in limits)

    def _chunk_shape(self, shape, max_shape):
        if self._random.random() < 0.1:
            return tuple(max(1, extent) for extent in shape)
        while True:
            chunk_shape = tuple(min(most, round((extent + 2) ** self._random.random()))
                                for extent, most in zip(shape, max_shape))
            if math.prod(extent // chunk + 1 for extent, chunk in zip(shape, chunk_shape)) <= MAX_CHUNKS:
                return chunk_shape

    def _chunk(self, chunk_shape):
        self._properties.set_chunk(chunk_shape)
        if self._random.random() < 0.65:
            self._finite = filters.add_pipeline(self._properties, self._random, self._datatype, chunk_shape)
            if self._random.random() < 0.1:
                c_api.call("H5Pset_chunk_opts", self._properties, DONT_FILTER_PARTIAL_CHUNKS)

    def _add_external_files(self, size):
        cuts = sorted({0, size, *(self._random.randrange(size) for _ in range(self._random.randint(0, 3)))})
        for start, end in zip(cuts, cuts[1:]):
            name = self._writer.new_name() + ".raw"
            open(name, "wb").close()
            self._properties.set_external(name.encode(), self._random.choice((0, 13)), end - start)

    def _create(self, group, name, space, allocate_early=True):
        random, properties = self._random, self._properties
        if random.random() < 0.5 and add_fill_value(properties, self._writer, self._datatype, self._finite):
            properties.set_fill_time(random.choice((h5d.FILL_TIME_IFSET, h5d.FILL_TIME_ALLOC)))
        # Allocating all chunks at once, libhdf5 does not record that a filter was skipped.
        if (allocate_early and properties.get_layout() != h5d.COMPACT and not filters.may_be_skipped(properties)
                and random.random() < 0.25):
            properties.set_alloc_time(random.choice((h5d.ALLOC_TIME_EARLY, h5d.ALLOC_TIME_LATE)))
        self._dataset = h5d.create(group.id, name.encode(), self._datatype, space, properties)

    def _write_some(self):
        space = self._dataset.get_space()
        if space.get_simple_extent_npoints() == 0:
            return
        kind = self._random.random()
        if space.shape and kind < 0.4:
            space.select_hyperslab(*hyperslab_in(self._random, space.shape))
        elif space.shape and kind < 0.5:
            space.select_elements([[self._random.randrange(extent) for extent in space.shape] for _ in range(5)])
        self._write(space)

    def _write(self, space):
        # Overwriting a sequence of variable-length values, libhdf5 may free heap objects that are in use.
        if self._written and datatypes.nests_variable_values(self._datatype):
            return
        if self._written and not filters.suits_rewriting(self._properties):
            return
        self._written = True
        count = space.get_select_npoints()
        rows = self._writer.drawer.draw(self._datatype, count, self._finite)
        c_api.call("H5Dwrite", self._dataset, self._datatype, h5s.create_simple((count,)), space, 0, rows)
