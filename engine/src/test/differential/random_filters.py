"""Random filter pipelines."""
import math

from h5py import h5t, h5z

import random_datatypes as datatypes

try:
    import hdf5plugin
except ImportError:
    hdf5plugin = None

BZIP2, LZF, BLOSC, LZ4, ZFP = 307, 32000, 32001, 32004, 32013
SKIPPING = (h5z.FILTER_SZIP, LZF, BLOSC)


def plugin(properties, settings):
    properties.set_filter(settings.filter_id, h5z.FLAG_OPTIONAL, settings.filter_options)


def deflate(properties, random):
    properties.set_deflate(random.randint(0, 9))


def shuffle(properties, _random):
    properties.set_shuffle()


def fletcher32(properties, _random):
    properties.set_fletcher32()


def szip(properties, random):
    properties.set_szip(random.choice((h5z.SZIP_EC_OPTION_MASK, h5z.SZIP_NN_OPTION_MASK)), 2 * random.randint(1, 16))


def lzf(properties, _random):
    properties.set_filter(LZF, h5z.FLAG_OPTIONAL)


def lz4(properties, random):
    plugin(properties, hdf5plugin.LZ4(random.choice((0, 64, 1000))))


def bzip2(properties, random):
    plugin(properties, hdf5plugin.BZip2(random.randint(1, 9)))


def blosc(properties, random):
    codec = random.choice(("blosclz", "lz4", "lz4hc", "snappy", "zlib", "zstd"))
    plugin(properties, hdf5plugin.Blosc(codec, random.randint(0, 9), random.randint(0, 2)))


def nbit(properties, _random, _datatype):
    properties.set_filter(h5z.FILTER_NBIT, h5z.FLAG_OPTIONAL)


def scale_offset(properties, random, datatype):
    if isinstance(datatype, h5t.TypeFloatID):
        properties.set_scaleoffset(h5z.SO_FLOAT_DSCALE, random.randint(0, 5))
    else:
        properties.set_scaleoffset(h5z.SO_INT, random.choice((0, 0, random.randint(1, 8 * datatype.get_size()))))


def zfp(properties, random, _datatype):
    mode = random.choice(({}, {"reversible": True}, {"rate": random.uniform(4, 30)},
                          {"precision": random.randint(4, 40)}, {"accuracy": 10.0 ** random.randint(-6, 1)}))
    plugin(properties, hdf5plugin.Zfp(**mode))


def installed(number, *filters):
    return filters if hdf5plugin and h5z.filter_avail(number) else ()


def on_bytes(is_variable):
    """libhdf5 does not let a filter work out its parameters for a variable-length type, and some then crash."""
    found = [deflate, deflate, shuffle, shuffle, lzf, *installed(LZ4, lz4), *installed(BZIP2, bzip2)]
    return found if is_variable else [*found, fletcher32, fletcher32, szip, szip, *installed(BLOSC, blosc, blosc)]


def suits_nbit(datatype):
    """Its encoder loses parts of heap IDs, and members that follow an array of compounds or arrays."""
    return not datatypes.is_variable(datatype) and not holds_array_of_composites(datatype)


def holds_array_of_composites(datatype):
    parts = datatypes.children(datatype)
    return any(map(holds_array_of_composites, parts)) or (
        isinstance(datatype, h5t.TypeArrayID) and bool(datatypes.children(parts[0])))


def on_elements(datatype, chunk_shape):
    """Return the filters that take a chunk for elements of this type, and so must come first."""
    found = [nbit] if suits_nbit(datatype) else []
    is_number = isinstance(datatype, (h5t.TypeIntegerID, h5t.TypeFloatID))
    if is_number and datatype.get_size() in (1, 2, 4, 8) and datatype.get_precision() == 8 * datatype.get_size():
        found += [scale_offset] * 2
        axes = sum(extent > 1 for extent in chunk_shape)
        if datatype.get_size() >= 4 and datatype.get_order() == h5t.ORDER_LE and 1 <= axes <= 4:
            found += installed(ZFP, zfp, zfp, zfp)
    return found


def add_pipeline(properties, random, datatype, chunk_shape):
    """Add filters in a random order, and return whether they need floats to be finite."""
    is_variable = isinstance(datatype, h5t.TypeVlenID) or (
        isinstance(datatype, h5t.TypeStringID) and datatype.is_variable_str())
    candidates = on_elements(datatype, chunk_shape)
    first = random.choice(candidates) if candidates and random.random() < 0.4 else None
    if first:
        first(properties, random, datatype)
    size = datatype.get_size()
    # szip drops the end of an input that is not whole pixels.
    whole_pixels = first is None and (size in (2, 4) or size * math.prod(chunk_shape) % 8 == 0)
    for add in dict.fromkeys(random.choices(on_bytes(is_variable), k=random.randint(0 if first else 1, 3))):
        if add is not szip or whole_pixels or size == 1:
            add(properties, random)
            whole_pixels &= add is shuffle
    return first in (scale_offset, zfp)


def numbers_of(properties):
    return [properties.get_filter(i)[0] for i in range(properties.get_nfilters())]


def may_be_skipped(properties):
    """Return whether a filter gives up on chunks that it cannot shrink."""
    return any(number in SKIPPING for number in numbers_of(properties))


def suits_rewriting(properties):
    """If a chunk keeps its stored size, libhdf5 keeps its old mask. A later codec can hide a skip from the size."""
    codecs = [number for number in numbers_of(properties) if number not in (h5z.FILTER_SHUFFLE, h5z.FILTER_FLETCHER32)]
    return not any(number in SKIPPING for number in codecs[:-1])
