# %% [markdown]
# # 0. A tour: any network, start to finish
#
# **What does a network look like from the inside?** Drop a small shape into it at random, see
# what else joins the nodes that the shape lands on, and average over many drops. This page does
# that for one network, and compares the result with what the degrees alone would produce.
#
# The default network joins the characters of *Les Misérables*, weighted by the number of chapters
# that they share (Knuth's count, as networkx ships it). For a file of your own, set `network`
# below, or run `motiflib run 00_tour -p network edges.csv -o report.html`.

# %% tags=["parameters"]
network = None  # a network file in any format that motiflib reads; None is Les Misérables
k = 8  # nodes in each sampled path, and so the size of the MACC
method = "auto"  # for the MACC and the profiles: auto, exact, direct, glauber or pivot
tol = 0.002  # sampling stops when every standard error is below this
seed = 0  # of all the random draws

# The reader's options. None leaves it to the file, and an error names any option that is needed.
directed = None  # true or false
weighted = None  # true or false; false gives every edge the weight 1
format = None  # edgelist, matrix, xlsx, mtx, mat, npy, npz, gml, graphml, gexf or pajek
node_weights = None  # a second file, with a label and a weight for each node
columns = None  # source, target and perhaps weight, by name or position: from,to,km or 0,1
header = None  # true or false: whether the first row holds names
skip_lines = None  # how many lines stand above the table
delimiter = None  # one character, or comma, semicolon, tab or space
decimal = None  # the decimal mark, . or ,
comment = None  # the characters that start a comment line
encoding = None  # for text that is neither Unicode nor Windows-1252
part = None  # which file of an archive, sheet of a workbook or variable to read
repeats = None  # how to merge rows for the same edge: sum, mean, max, min, first or last
negative = None  # what to do with negative weights: drop or abs
missing = None  # what a missing weight stands for: drop or a number

# %%
import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd

import motiflib as ml
from motiflib import parameters, plots, widgets
from motiflib.motifs import arm_closure, chain, clique, two_armed_path
from motiflib.plots import tour

plots.use_style()
network = parameters.path("network", network, optional=True)
k = parameters.integer("k", k, least=2, most=200)
method = parameters.choice("method", method, ["auto", "exact", "direct", "glauber", "pivot"])
tol = parameters.number("tol", tol, above=0, below=1)
seed = parameters.integer("seed", seed)
if missing != "drop":
    missing = parameters.number("missing", missing, least=0, optional=True)
options = {
    "directed": parameters.flag("directed", directed, optional=True),
    "weighted": parameters.flag("weighted", weighted, optional=True),
    "format": parameters.text("format", format),
    "node_weights": parameters.path("node_weights", node_weights, optional=True),
    "columns": parameters.names("columns", columns, least=2, optional=True),
    "header": parameters.flag("header", header, optional=True),
    "skip_lines": parameters.integer("skip_lines", skip_lines, optional=True),
    "delimiter": parameters.text("delimiter", delimiter),
    "decimal": parameters.text("decimal", decimal),
    "comment": parameters.text("comment", comment),
    "encoding": parameters.text("encoding", encoding),
    "part": parameters.text("part", part),
    "repeats": parameters.text("repeats", repeats),
    "negative": parameters.text("negative", negative),
    "missing": missing,
}

# %% [markdown]
# ## What was read
#
# Check this first: everything below rests on it. If the file was not understood as you meant it,
# one of the reader's options will put that right.

# %%
source = network or nx.to_pandas_edgelist(nx.les_miserables_graph())
print(network.name if network else "Les Misérables, from networkx")
read = ml.read_network(source, **options, explain=print)
if read.n_nodes < 2 or read.n_edges == 0:
    raise ml.MotiflibError(f"network needs two nodes and an edge for a tour; got {read}.")
read

# %%
sizes, weights = np.bincount(read.components()), read.adjacency.data
degrees = (read.adjacency > 0).sum(axis=1)
print(f"components: {len(sizes):,}, the largest with {sizes[0]:,} of {read.n_nodes:,} nodes")
print(f"{'out-' * read.directed}degrees: mean {degrees.mean():.1f}, largest {degrees.max():,}")
if read.weighted:
    print(f"weights: median {np.median(weights):.4g}; from here on, divided by {weights.max():.4g}")
if uneven := weights.max() > 50 * np.median(weights):
    print("A few edges outweigh the rest and will draw most walks. Try weighted=false as well.")
G = read.normalized("max")
tour.overview(read)
plt.show()

# %% [markdown]
# The drawing names some of the best-connected nodes, and a heavier edge is thicker. Each curve
# gives the share that reaches a value or exceeds it. A long tail of degrees means hubs, which
# random walks visit often.
#
# ## Paths drawn at random
#
# Write the network as $G=(A,\alpha)$, with edge weights $A$ and node weights $\alpha$. The shape
# that we drop is the *chain* $F$ on $k$ nodes, $0\to1\to\dots\to k-1$. It lands on the walk
# $x_0,\dots,x_{k-1}$ with probability
#
# $$\pi(x)\propto\prod_{i=0}^{k-2}A(x_i,x_{i+1})\prod_{i=0}^{k-1}\alpha(x_i),$$
#
# so heavy walks are likelier. A walk may return to a node. For the pictures we keep only the
# *paths*, which do not, and settle for shorter ones if paths of $k$ nodes are too rare to find.

# %%
asked = k
while ml.hom_density(G, chain(k), log=True).value == -np.inf:
    k -= 1
if k < asked:
    print(f"No walk has {asked} nodes, so k is {k} from here on. Try directed=false as well.")


def some_paths(length):
    """Draw eight paths, of fewer nodes if need be."""
    try:
        return ml.sample(G, chain(length), 8, injective=length > 1, rng=seed)
    except ml.MotiflibError:
        return some_paths(2 * length // 3 if length > 5 else length - 1)


paths = some_paths(k)
if paths.shape[1] < k:
    print(f"Paths of {k} distinct nodes are rare or absent. These have {paths.shape[1]}.")

# %%
induced = ml.induced_subgraphs(G, paths)
joined = induced > 0
chords = np.triu(joined | joined.mT, 2).sum(axis=(1, 2))
print("chords in each:", *chords)
names = [[G.labels[i] for i in x] for x in paths] if paths.shape[1] <= 12 else None
plots.subgraphs(induced, labels=names)
plt.show()

# %% [markdown]
# Each circle is one path, in orange, running clockwise from $x_0$ at the top. The blue edges are
# whatever else the network holds among those nodes, and a *chord* is a pair that is joined though
# not consecutive. Many chords mean that the path stayed in a close group; a bare path has wandered
# through strangers.
#
# ## The MACC, beside a rewired network
#
# Averaging such pictures over all walks gives the *matrix of average clustering coefficients*:
#
# $$\mathrm{MACC}(i,j)=\mathbb{E}\,A(x_i,x_j),\qquad x\sim\pi.$$
#
# Without weights, that is the chance that steps $i$ and $j$ of the walk are joined. The chain's
# own edges count as 1. Hubs make chords by sheer luck, so we also compute the MACC of a *rewired*
# network, whose edges are shuffled while every node keeps its degree and every edge its weight.

# %% tags=["cover"]
networks = {"network": G, "rewired": ml.generators.rewire(G, rng=seed)}
how = {"method": method, "tol": tol, "rng": seed}
maccs = {name: ml.macc(each, chain(k), **how) for name, each in networks.items()}
for name, macc in maccs.items():
    print(f"{name}: {macc}")
tour.maccs(maccs, G.directed)
plt.show()

# %% [markdown]
# The chain's own edges are grey. Entries two steps off the diagonal measure triangles, three steps
# off squares, and so on. Colour that lasts into the far corners means that walks stay in dense
# groups. A chequerboard means that they bounce back and forth, along a heavy edge or between the
# two sides of a bipartite network. In a directed network, the entries below the diagonal are edges
# that point backwards. **The third panel is what the degrees do not explain**, with red where the
# real network has more. It rests on one rewiring: on a small network, change `seed` to see how
# much that varies.
#
# ### How large are the errors?
#
# A sampled MACC comes with a standard error for every entry. One that was summed exactly has no
# error; in that case we also estimate it from independent draws, to see sampling meet the truth.

# %%
sampled = {
    name: macc
    if macc.n_samples
    else ml.macc(networks[name], chain(k), **how | {"method": "direct"})
    for name, macc in maccs.items()
}
tour.errors(sampled, maccs)
plt.show()

# %%
entries = [(0, j) for j in sorted({2, 3, 4, k - 1}) if 1 < j < k] + [(k - 1, 0)] * G.directed
table = {}
for name, m in sampled.items():
    if not maccs[name].n_samples:
        table[f"{name}, exact"] = [f"{maccs[name].value[at]:.4f}" for at in entries]
    table[f"{name}, sampled"] = [f"{m.value[at]:.4f} ± {m.stderr[at]:.4f}" for at in entries]
pd.DataFrame(table, index=[f"MACC{at}" for at in entries])

# %% [markdown]
# Points are estimates and lines, where they appear, are exact values. About 19 intervals in 20
# cover the truth. Halving the errors, by lowering `tol`, takes four times as many samples.
#
# ## How strong are the closing edges?
#
# The MACC averages weights, so it cannot tell a few heavy chords from many light ones. A *profile*
# can. Send two arms out from one node, of $k_1$ and $k_2$ edges, and let $f(t)$ be the chance that
# an edge of weight at least $t$ leads from the end of the first to the end of the second. This is
# the profile of a conditional homomorphism density, or CHD.


# %%
def at_zero(f, t=1e-300):
    return f"{f(t):.3f}" + (f" ± {f.stderr(t):.3f}" if f.n_samples else "")


arms = [(1, 1), (2, 1), (2, 2)] if k > 2 else [(1, 1)]
figure, axs = plt.subplots(1, len(arms), figsize=(1 + 3 * len(arms), 3), squeeze=False)
for ax, (k1, k2) in zip(axs[0], arms, strict=True):
    H, F = arm_closure(k1, k2), two_armed_path(k1, k2)
    profiles = {name: ml.chd_profile(each, H, given=F, **how) for name, each in networks.items()}
    plots.profile(profiles, ax, title=f"arms of {k1} and {k2}")
    if uneven:
        ax.set(xlim=(np.median(weights) / weights.max() / 10, 1), xscale="log")
    closed = (f"{name} {at_zero(f)}" for name, f in profiles.items())
    print(f"arms of {k1} and {k2}, closed by any edge:", ", ".join(closed))
plt.show()

# %% [markdown]
# A curve starts at the chance that the closing edge exists at all, and falls as $t$ passes the
# weights that such edges have. The area under it is their mean weight, with 0 for a missing edge.
# Without weights every curve is flat, and the first is a clustering coefficient. Shading, on a
# sampled curve, spans two standard errors.
#
# ## Clusters, before and after the triangle transform
#
# The *capacity* of two nodes is the highest level $t$ at which edges of weight $t$ or more still
# connect them. Lowering $t$ merges the nodes into ever larger clusters, which a dendrogram records.
# One stray edge can merge two clusters, and without weights all merge at once.
#
# The *triangle transform* $A^F$ gives each edge a new weight: the chance that a random triangle
# $0\to1\to2$, $0\to2$ lands with its side $0\to2$ there. Edges inside close groups gain, and an
# edge with no triangle on it vanishes.

# %%
stages = {"before": G}
try:
    after = ml.motif_transform(G, clique(3), method="exact")
except ml.NoHomomorphismError:
    print("The network has no such triangle, so there is no transform to show.")
except ml.TooLargeError:
    print("The network has too many triangles to sum here, so the transform is left out.")
else:
    stages["after the triangle transform"] = after
    print(f"{after.n_edges:,} of {G.n_edges:,} edges remain. The heaviest:")
    edges = after.adjacency.tocoo()
    once = np.flatnonzero(after.directed | (edges.row <= edges.col))
    for e in once[np.argsort(-edges.data[once].astype("float32"), kind="stable")[:3]]:
        print(f"  {G.labels[edges.row[e]]} to {G.labels[edges.col[e]]}: {edges.data[e]:.3g}")

# %%
tour.dendrograms(stages)
plt.show()

# %% [markdown]
# Read from the left: branches that join early are tightly bound, and those that join at 0 are not
# connected at all. Look for groups that stand apart on the right but not on the left. At most 50
# nodes are shown, those of greatest total weight, with the capacities of the whole network.
#
# ## Try other chains
#
# A short chain sees a node's neighbourhood, and a long one sees the dense core where long walks
# gather. Move `k` and watch which differences from the rewired network last. Each picture is a
# quick estimate from 20,000 walks.


# %%
def draw(k=k):
    quick = {"method": "direct", "n_samples": 20_000, "rng": seed}
    found = {name: ml.macc(each, chain(k), **quick) for name, each in networks.items()}
    return tour.maccs(found, G.directed)


widgets.explore(draw, k=(2, 24 if k == asked else k))

# %% [markdown]
# ## Summary
#
# - A motif dropped at random turns a network of any size into a few small pictures, which can be
#   compared between networks without matching their nodes.
# - The MACC tells where the chords of a walk fall, a profile tells how heavy they are, and the
#   transform hands what was learnt back to the edges.
# - Each is an expectation under $\pi$: summed exactly where that is cheap, and otherwise sampled,
#   with an error bar.
#
# [Chapter 1](01_chains.ipynb) builds the samplers, and [Chapter 3](03_observables.ipynb) defines
# these observables in general. [Chapter 6](06_facebook.ipynb) compares universities by their MACCs.
#
# ## Exercises
#
# These use Zachary's karate club, whatever the network above.
#
# **1.** Without weights, MACC(0, 2) of the 3-chain is a ratio of two counts. Which? Check it.

# %% tags=["solution"]
# Solution
# Closed walks of three steps, over all walks of two steps.
A = nx.to_numpy_array(nx.karate_club_graph(), weight=None)
ratio = np.trace(A @ A @ A) / (A @ A).sum()
assert np.isclose(ml.macc(A, chain(3), method="exact").value[0, 2], ratio)
print(f"{ratio:.4f}")

# %% [markdown]
# **2.** The club's edges have weights. Show that the area under a profile is the mean weight of
# the closing edge, which `ml.chd` computes.

# %% tags=["solution"]
# Solution
# The mean of a weight W in [0, 1] is the integral of P(W >= t).
club = ml.Network.from_networkx(nx.karate_club_graph()).normalized("max")
H, F = arm_closure(1, 1), two_armed_path(1, 1)
f = ml.chd_profile(club, H, given=F, method="exact")
area = f.values @ np.diff(f.levels, prepend=0)
assert np.isclose(area, ml.chd(club, H, given=F, method="exact").value)
print(f"{area:.4f}")

# %% [markdown]
# **3.** One rewiring is an anecdote. Compute MACC(0, 2) of the 3-chain for 100 rewirings of the
# club without weights. How many reach the club's own value?

# %% tags=["solution"]
# Solution
rewirings = [ml.generators.rewire(A, rng=i) for i in range(100)]
null = np.array([ml.macc(each, chain(3), method="exact").value[0, 2] for each in rewirings])
print(f"club {ratio:.3f}; rewired {null.mean():.3f} with standard deviation {null.std():.3f}")
print(f"{(null >= ratio - 1e-9).sum()} of 100 reach it")
