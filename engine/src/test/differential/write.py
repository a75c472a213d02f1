"""Usage: write.py FOLDER FILES SEED. Writes random files, each in a folder named by its own seed."""
import collections
import faulthandler
import json
import math
import os
import pathlib
import posixpath
import random
import shutil
import signal
import sys
import traceback

sys.path.append(str(pathlib.Path(__file__).resolve().parent.parent / "fixtures"))

import h5py
import numpy as np
from h5py import h5d, h5l, h5o, h5s

import c_api
import elements
import random_files as files
import random_filters as filters
from harness import fixture_folder

SECONDS_PER_FILE = 120
UNREADABLE = "left out: datasets that libhdf5 could not read back"
LAYOUTS = {h5d.COMPACT: "compact", h5d.CONTIGUOUS: "contiguous", h5d.CHUNKED: "chunked", h5d.VIRTUAL: "virtual"}


class Recorder:
    """Records what libhdf5 reads from a file that has been closed and opened again."""

    def __init__(self, folder, file, boxes, counts):
        self._folder = folder
        self._boxes = boxes
        self._counts = counts
        self._paths = {h5o.get_info(file.id).addr: "/"}
        self._nodes = list(self._walk(file["/"]))

    def _walk(self, group):
        yield group
        for name in group:
            link = group.id.links.get_info(name.encode())
            if link.type == h5l.TYPE_HARD:
                self._paths[link.u] = posixpath.join(group.name, name)
                node = group.get(name)
                if node is None:
                    self._counts[UNREADABLE] += 1
                else:
                    yield from self._walk(node) if isinstance(node, h5py.Group) else [node]

    def record(self):
        for node in self._nodes:
            if isinstance(node, h5py.Dataset):
                self._dataset(node)
            for name in node.attrs:
                self._attribute(node, name)

    def _dataset(self, dataset):
        datatype, properties = dataset.id.get_type(), dataset.id.get_create_plist()
        for start, count in self._boxes.get(dataset.name, [(None, None)]):
            space = dataset.id.get_space()
            shape = space.shape
            if start:
                space.select_hyperslab(start, count)
            rows = np.zeros((space.get_select_npoints(), datatype.get_size()), "u1")
            try:
                if len(rows):
                    memory = h5s.create_simple(count) if start else space
                    c_api.call("H5Dread", dataset.id, datatype, memory, space, 0, rows)
            except c_api.ERRORS:
                self._counts[UNREADABLE] += 1
                return
            values = elements.plain(rows, datatype, self._paths)
            self._folder.expect(files.MAIN, dataset.name, values, shape, start=start, count=count)
        self._counts["datasets"] += 1
        self._counts[f"datasets, {LAYOUTS[properties.get_layout()]}"] += 1
        for number in filters.numbers_of(properties):
            self._counts[f"datasets with filter {number:5}"] += 1

    def _attribute(self, node, name):
        attribute = node.attrs.get_id(name)
        datatype = attribute.get_type()
        rows = np.zeros((0 if attribute.shape is None else math.prod(attribute.shape), datatype.get_size()), "u1")
        if len(rows):
            c_api.call("H5Aread", attribute, datatype, rows)
        values = elements.plain(rows, datatype, self._paths)
        self._folder.expect(files.MAIN, node.name, values, attribute.shape, attribute=name)
        self._counts["attributes"] += 1


def write_file(parent, seed):
    with fixture_folder(str(seed), parent) as folder:
        writer = files.Writer(random.Random(seed))
        writer.write()
        counts = collections.Counter({"files": 1, "left out: objects that libhdf5 refused to write": writer.refused})
        with h5py.File(files.MAIN, "r") as file:
            Recorder(folder, file, writer.boxes, counts).record()
        for path in folder.path.iterdir():
            folder.skip(path.name)
    (folder.path / "counts.json").write_text(json.dumps(counts))


def start_writing(parent, seed):
    """Each file gets a process of its own, since some combinations crash libhdf5 or a filter."""
    process = os.fork()
    if process == 0:
        os.dup2(os.open(parent / f"{seed}.log", os.O_WRONLY | os.O_CREAT | os.O_TRUNC), sys.stderr.fileno())
        faulthandler.enable()
        signal.alarm(SECONDS_PER_FILE)
        try:
            write_file(parent, seed)
        except Exception:
            traceback.print_exc()
        finally:
            os._exit(0)
    return process


def main(parent, wanted, seed):
    counts = collections.Counter()
    running = {}
    failed = "left out: files on which libhdf5 failed or crashed"
    while counts["files"] < wanted:
        while len(running) < min(os.cpu_count(), wanted - counts["files"]):
            running[start_writing(parent, seed)] = parent / str(seed)
            seed += 1
        folder = running.pop(os.wait()[0])
        if (folder / "counts.json").exists():
            counts.update(json.loads((folder / "counts.json").read_text()))
        else:
            shutil.rmtree(folder, ignore_errors=True)
            counts[failed] += 1
            if counts[failed] > 20 + counts["files"] // 4:
                sys.exit(f"Too many files could not be written: see the logs in {parent}")
    for what, count in sorted(counts.items()):
        print(f"{count:8} {what}")


if __name__ == "__main__":
    main(pathlib.Path(sys.argv[1]).resolve(), int(sys.argv[2]), int(sys.argv[3]))
