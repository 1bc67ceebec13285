"""Writers of every supported form, none of which uses motiflib, and a plain view of a network."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
from scipy import sparse

JUNK = b'\0|\xff|"|\n|,| |-|#|[|<|9999999999999999999999999|nan|1e999'.split(b"|")


def arcs(G):
    """Return {(label, label): weight}, with an undirected edge in both directions."""
    A = G.adjacency.tocoo()
    return {(G.labels[i], G.labels[j]): w for i, j, w in zip(A.row, A.col, A.data, strict=True)}


def both_ways(edges):
    return edges | {(b, a): w for (a, b), w in edges.items()}


def written(write):
    """Return what `write` puts into a binary file."""
    file = io.BytesIO()
    write(file)
    return file.getvalue()


def zipped(members):
    def write(file):
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in members.items():
                archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)

    return written(write)


def tarred(members):
    def write(file):
        with tarfile.open(fileobj=file, mode="w") as archive:
            for name, content in members.items():
                info = tarfile.TarInfo(name)
                info.size = len(content)
                archive.addfile(info, io.BytesIO(content))

    return written(write)


def mat(variables, **options):
    return written(lambda file: scipy.io.savemat(file, variables, **options))


def damaged(raw, rng):
    for _ in range(rng.choice([1, 1, 2, 5])):
        at, size = rng.randrange(len(raw) + 1), rng.choice([1, 1, 4, 30])
        raw = rng.choice(
            [
                raw[:at],
                raw[:at] + raw[at + size :],
                raw[:at] + raw[max(at - size, 0) :],
                raw[:at] + rng.choice(JUNK) + raw[at:],
                raw[:at] + rng.choice(JUNK) + raw[at + 1 :],
                raw[:at] + rng.randbytes(size) + raw[at + size :],
                raw[:at] + bytes([rng.randrange(20)]) + raw[at + 1 :],
            ]
        )
    return raw


def _graph(A, labels):
    kind = nx.Graph if np.array_equal(A, A.T) else nx.DiGraph
    return nx.relabel_nodes(nx.from_numpy_array(A, create_using=kind), dict(enumerate(labels)))


def _edges(A, labels):
    rows = [(labels[i], labels[j], A[i, j]) for i, j in np.argwhere(A)]
    return pd.DataFrame(rows, columns=["source", "target", "weight"])


def _edge_text(encoding="utf-8", **options):
    return lambda A, labels: _edges(A, labels).to_csv(**options).encode(encoding)


def _matrix_text(**options):
    return lambda A, labels: pd.DataFrame(A, labels, labels).to_csv(**options).encode()


def _networkx(write):
    return lambda A, labels: written(lambda file: write(_graph(A, labels), file))


# Each takes a dense matrix and labels, and returns the bytes of a file.
EDGE_LISTS = {
    "csv": _edge_text(index=False),
    "csv with index": _edge_text(),
    "csv from Excel in Germany": _edge_text("utf-8-sig", index=False, sep=";", decimal=","),
    "tsv in UTF-16": _edge_text("utf-16", index=False, sep="\t", lineterminator="\r\n"),
    "csv all quoted": _edge_text(index=False, quoting=1, columns=["weight", "target", "source"]),
    "xlsx edges": lambda A, labels: written(lambda f: _edges(A, labels).to_excel(f, index=False)),
}
LABELLED = {
    "matrix csv": _matrix_text(),
    "matrix tsv from R": _matrix_text(sep="\t", index_label=False, quoting=2),
    "xlsx matrix": lambda A, labels: written(pd.DataFrame(A, labels, labels).to_excel),
    "gml": _networkx(nx.write_gml),
    "graphml": _networkx(nx.write_graphml_xml),
    "gexf": _networkx(nx.write_gexf),
    "pajek": _networkx(nx.write_pajek),
}
UNLABELLED = {
    "savetxt": lambda A, _: written(lambda f: np.savetxt(f, A)),
    "mtx": lambda A, _: written(lambda f: scipy.io.mmwrite(f, sparse.coo_array(A))),
    "mtx dense": lambda A, _: written(lambda f: scipy.io.mmwrite(f, A)),
    "mat": lambda A, _: mat({"A": A}),
    "mat sparse": lambda A, _: mat({"net": sparse.csc_array(A), "year": 2005}),
    "mat compressed": lambda A, _: mat({"P": {"A": sparse.csc_array(A)}}, do_compression=True),
    "npy": lambda A, _: written(lambda f: np.save(f, A)),
    "npz": lambda A, _: written(lambda f: np.savez(f, A)),
    "npz csr": lambda A, _: written(lambda f: sparse.save_npz(f, sparse.csr_array(A), False)),
    "npz coo": lambda A, _: written(lambda f: sparse.save_npz(f, sparse.coo_array(A))),
}
FORMS = EDGE_LISTS | LABELLED | UNLABELLED
WRAPPINGS = {
    "plain": lambda raw: raw,
    "gz": lambda raw: gzip.compress(raw, mtime=0),
    "bz2": bz2.compress,
    "xz": lambda raw: lzma.compress(raw, preset=0),
    "zip": lambda raw: zipped({"data/net": raw, "data/README.txt": "Hello", "__MACOSX/._net": "x"}),
    "tar.bz2": lambda raw: bz2.compress(tarred({"net/out.net": raw, "net/meta.net": b"x"})),
}
