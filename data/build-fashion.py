"""Writes data/bundled/fashion-*.gz: the first images of Fashion-MNIST, unchanged, in its own IDX format.

Usage: python3 data/build-fashion.py FOLDER
FOLDER holds the four official files, as Debian's package dataset-fashion-mnist installs them.
"""

import gzip
import math
import struct
import sys
from pathlib import Path

PARTS = [("train", "train", 3072), ("t10k", "test", 1000)]


def shorten(source: Path, target: Path, count: int) -> None:
    content = gzip.decompress(source.read_bytes())
    rank = content[3]
    start = 4 + 4 * rank
    size = math.prod(struct.unpack(f">{rank}I", content[4:start])[1:])
    shortened = content[:4] + struct.pack(">I", count) + content[8 : start + count * size]
    target.write_bytes(gzip.compress(shortened, mtime=0))


if len(sys.argv) != 2:
    sys.exit(__doc__)
for theirs, ours, count in PARTS:
    for kind, rank in [("images", 3), ("labels", 1)]:
        source = Path(sys.argv[1]) / f"{theirs}-{kind}-idx{rank}-ubyte.gz"
        shorten(source, Path(__file__).parent / "bundled" / f"fashion-{ours}-{kind}.gz", count)
