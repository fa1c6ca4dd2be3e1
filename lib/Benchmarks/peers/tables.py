"""A library reads a table of numbers, and its last reading is timed. Usage: tables.py pandas|polars FILE READINGS"""

import importlib
import sys
import time

import numpy as np
from common import report

name, path, readings = sys.argv[1:]
library = importlib.import_module(name)

for _ in range(int(readings)):
    start = time.perf_counter()
    frame = library.read_csv(path)
    seconds = time.perf_counter() - start

features = np.column_stack([frame[column].to_numpy() for column in frame.columns if column != "y"])
weighted = np.abs(features).sum(axis=0) @ np.arange(features.shape[1])
report(f"{name.replace('polars', 'Polars')} {library.__version__}", seconds, [len(frame), frame["y"].sum(), weighted])
