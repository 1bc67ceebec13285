"""A row of plain facts for each network, by which clusters and outliers are described."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ...classify._walks import skeleton
from ...network import Network
from ...observables import Estimate
from .measure import MACC, PROFILE, WEIGHTED, open_entries, shares

STEMS = {MACC: "macc", PROFILE: "profile", WEIGHTED: "weighted_macc"}  # in names of columns


def table(networks: Mapping[str, Network], results: Mapping[str, Any]) -> pd.DataFrame:
    """Give sizes, the largest degree over the mean, and each MACC's mean with an error bound."""
    directed = next(iter(results.values()))[PROFILE].directed
    rows = {}
    for name, result in results.items():
        n, arcs = networks[name].n_nodes, networks[name].adjacency.nnz
        degrees = np.diff(skeleton(networks[name]).indptr)
        rows[name] = {
            "nodes": n,
            "edges": arcs if directed else arcs // 2,
            "density": arcs / (n * (n - 1)),
            "largest_over_mean_degree": degrees.max() / degrees.mean(),
        }
        for kind in (kind for kind in (MACC, WEIGHTED) if kind in result):
            rows[name][f"{STEMS[kind]}_mean"] = open_entries(result[kind].value).mean().round(12)
            rows[name][f"{STEMS[kind]}_stderr"] = open_entries(result[kind].stderr).mean()
    return pd.DataFrame.from_dict(rows, orient="index")


def profiles(results: Mapping[str, Any]) -> pd.DataFrame:
    """Give the share of each motif in each network."""
    rows = np.array([shares(result[PROFILE]) for result in results.values()])
    return pd.DataFrame(rows, list(results), next(iter(results.values()))[PROFILE].names)


def telling_motif(shares: pd.DataFrame, names: list[str]) -> tuple[str, float, float]:
    """Find the motif in which these networks differ most from the rest, and both mean shares."""
    inside, outside = shares.loc[names].mean(), shares.drop(names).mean()
    motif = (np.sqrt(inside) - np.sqrt(outside)).round(9).abs().idxmax()
    return motif, inside[motif], outside[motif]


def telling_entry(macc: Estimate, peers: list[Estimate]) -> tuple[int, int, float]:
    """Find the entry in which a MACC differs most from its peers' mean, and that mean."""
    usual = np.mean([peer.value for peer in peers], axis=0)
    i, j = divmod(int(np.abs(macc.value - usual).round(9).argmax()), len(usual))
    return i, j, float(usual[i, j].round(12))
