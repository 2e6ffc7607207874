"""Decodes DATA.MS files with NumPy and prints each ion's sum, alone and weighted by time: agilent.py 74,77 file..."""
import json
import struct
import sys

import numpy as np

sums = []
for path in sys.argv[2:]:
    with open(path, "rb") as file:
        data = file.read()
    offset = 2 * struct.unpack_from(">H", data, 0x10A)[0] - 2
    times, counts, pieces = [], [], []
    for _ in range(struct.unpack_from(">I", data, 0x116)[0]):
        words, milliseconds, pairs = struct.unpack_from(">HI6xH", data, offset)
        times.append(milliseconds / 1000)
        counts.append(pairs)
        pieces.append(data[offset + 18 : offset + 18 + 4 * pairs])
        offset += 2 * words
    values = np.frombuffer(b"".join(pieces), ">u2").astype(np.int64)
    nominal = (values[0::2] + 6) // 20
    intensity = (values[1::2] & 0x3FFF) << (3 * (values[1::2] >> 14))
    scan = np.repeat(np.arange(len(times)), counts)
    for ion in map(int, sys.argv[1].split(",")):
        own = nominal == ion
        trace = np.bincount(scan[own], intensity[own], len(times))
        sums += [trace.sum(), trace @ np.array(times)]
print(json.dumps(sums))
