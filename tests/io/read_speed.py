"""Time `read_network` against pandas and scipy. Not a test: run it as a script.

    python tests/io/read_speed.py [EDGES]

The yardstick is `pandas.read_csv` and one `csr_array`, with no check, relabelling or mirroring.
Each figure is the least CPU time of three turns, taken alternately.
"""

import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import sparse

import motiflib as ml


def yardstick(path):
    table = pd.read_csv(path)
    ends = table[["source", "target"]].to_numpy().T
    if ends.dtype == object:
        ends = pd.factorize(ends.ravel())[0].reshape(2, -1)
    weights = table["weight"].to_numpy() if "weight" in table else np.ones(len(table))
    return sparse.csr_array((weights, tuple(ends)), shape=(ends.max() + 1,) * 2)


def tables(m):
    """Yield random edge tables of m rows on m / 10 nodes."""
    a, b = np.random.default_rng(0).integers(m // 10, size=(2, m))
    table = pd.DataFrame({"source": a, "target": b})
    yield "integer ids", table
    yield "integer ids, weights", table.assign(weight=((a + b) % 997 + 1) / 100)
    yield "names", "user" + table.astype(str)


def seconds(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def main(m):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "edges.csv"
        for name, table in tables(m):
            table.to_csv(path, index=False)
            readers = [yardstick, ml.read_network, partial(ml.read_network, directed=True)]
            turns = [[seconds(partial(read, path)) for read in readers] for _ in range(3)]
            base, undirected, directed = np.min(turns, axis=0)
            print(
                f"{name}: yardstick {base:.2f} s, undirected {undirected / base:.2f} times that, "
                f"directed {directed / base:.2f}",
                flush=True,
            )


if __name__ == "__main__":
    main(int(float(sys.argv[1])) if len(sys.argv) > 1 else 10**7)
