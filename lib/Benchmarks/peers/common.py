"""What every peer script shares: timing, and the line that Peer.cs reads."""

import json
import statistics
import time
from collections.abc import Callable, Iterable


def median_seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The median time of the work, after one call that compiles and warms it."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def report(name: str, seconds: float, result: Iterable[float]) -> None:
    print(json.dumps({"name": name, "seconds": seconds, "result": [float(value) for value in result]}))
