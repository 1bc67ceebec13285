"""Drawing random homomorphisms: directly, or by the Glauber and pivot chains."""

from ._chains import GlauberChain, PivotChain
from ._enumeration import homomorphisms
from ._sample import induced_subgraphs, root_marginal, sample

__all__ = [
    "GlauberChain",
    "PivotChain",
    "homomorphisms",
    "induced_subgraphs",
    "root_marginal",
    "sample",
]
