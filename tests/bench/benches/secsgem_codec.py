"""Times secsgem on one body: `secsgem_codec.py STREAM FUNCTION FILE`.

Prints the median nanoseconds to decode it and to encode it.
"""

import importlib
import statistics
import sys
import timeit
from collections.abc import Callable
from pathlib import Path


def median_nanoseconds(action: Callable[[], object]) -> float:
    """Return the median of nine passes, each of about 20 ms or one call."""
    calls = max(1, int(0.02 / timeit.timeit(action, number=1)))
    return (
        statistics.median(timeit.repeat(action, number=calls, repeat=9)) / calls * 1e9
    )


def main() -> None:
    """Time the message that the arguments name."""
    functions = importlib.import_module("secsgem.secs.functions")
    kind = getattr(functions, f"SecsS{int(sys.argv[1]):02}F{int(sys.argv[2]):02}")
    body = Path(sys.argv[3]).read_bytes()
    message = kind()
    message.decode(body)
    if message.encode() != body:
        sys.exit("secsgem does not give the same bytes back")
    print(
        median_nanoseconds(lambda: kind().decode(body)),
        median_nanoseconds(message.encode),
    )


if __name__ == "__main__":
    main()
