# %% [markdown]
# # 12. Network motifs
#
# **Which small subgraphs does a network have more of than chance would give it?** Among the genes
# of the bacterium *E. coli*, it happens 42 times that one gene controls a second, and both control
# a third. Is 42 many? Shuffle the arrows, and count again.

# %% tags=["parameters", "hide-input"]
n_nulls = 100  # null networks in a test
length = 21  # nodes in a path, for latent motifs
n_atoms = 25  # latent motifs to learn
seed = 0  # seeds whatever is computed
recompute = False  # rebuild the results on real data from the raw files, fetching any missing ones
save_to = None  # with recompute: a folder to write those results to

# %% tags=["hide-input"]
import warnings
from collections import Counter
from functools import partial
from itertools import combinations, product
from textwrap import fill

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
from matplotlib.colors import ListedColormap, LogNorm
from scipy.spatial.distance import squareform
from sklearn.decomposition import NMF, non_negative_factorization
from sklearn.metrics import roc_auc_score

import motiflib as ml
from motiflib import generators, parameters, plots, widgets
from motiflib.motifs import chain, clique, cycle, star, wedge
from motiflib.plots import COLORS, censuses

plots.use_style()
n_nulls = parameters.integer("n_nulls", n_nulls, least=19, most=10_000)
length = parameters.integer("length", length, least=5, most=30)
n_atoms = parameters.integer("n_atoms", n_atoms, least=6, most=min(50, length * (length - 1) // 2))
seed = parameters.integer("seed", seed)
recompute = parameters.flag("recompute", recompute)
save_to = parameters.path("save_to", save_to, exists=False, optional=True)

results = ml.load(ml.datasets.stored("network_motifs.npz"))


def on_real_data(study):
    """Give the stored result of a study, or run it again."""
    if recompute:
        results[study.__name__] = study()
    return results[study.__name__]


def plot_null(test, ax, xlabel, title=None):
    """Draw the null networks' values as a histogram, and the observed value as a line."""
    values = test.null_values
    whole = np.all(values == values.round()) and np.ptp(values) < 40
    bins = np.arange(values.min() - 0.5, values.max() + 1) if whole else 15
    ax.hist(values, bins, color=COLORS[5], label="null networks")
    ax.axvline(test.observed, color=COLORS[3], label="observed")
    ax.set(xlabel=xlabel, ylabel="null networks", title=title)
    ax.locator_params("y", integer=True, nbins=5)


def verdicts(tests):
    """Tabulate tests of single numbers."""
    rows = {
        name: [f"{t.observed:,.0f}", f"{t.mean:,.0f} ± {t.std:,.0f}", f"{t.z:.1f}", t.stands_out]
        for name, t in tests.items()
    }
    return pd.DataFrame(rows, ["observed", "null", "z", "stands out"]).T


# %% tags=["hide-input"]
_, (left, right) = plt.subplots(1, 2, figsize=(8.5, 2.7), width_ratios=[1, 2.6])
corners = [(0, 1), (0.9, 0.5), (0, 0)]
plots.network(clique(3), left, title="a feed-forward loop", positions=corners, labels="XYZ")
plot_null(results["ecoli"][3]["feed-forward loop"], right, "feed-forward loops")
right.legend(loc="upper center")
plots.show("A triangle of arrows, and a histogram near 8 with a line far to its right, at 42.")

# %% [markdown]
# *Figure 12.1. Left: the pattern, which is called a feed-forward loop. Right: its count in E. coli
# (the line), and in 100 shuffled or "null" networks (the bars).*
#
# No shuffled network comes close. Milo and his colleagues (*Science* 298, 2002) called such a
# subgraph a **network motif**. (Elsewhere in this book a motif is any small pattern, common or
# not.) The paper names finding them as one use of its sampler. We build that up in three steps:
# count the copies of one subgraph, count all subgraphs of a size at once, and say what "chance"
# means. Then we return to the genes, and try the Facebook schools. The chapter ends with another
# use that the paper names, **latent motifs**. The numbers in the prose are those of the default
# parameters.
#
# ## 12.1 From homomorphisms to copies
#
# So far we have counted homomorphisms: maps from a motif $F$ into a network $G$ that take edges to
# edges. That is not quite what people mean when they count subgraphs. Take the *wedge*, two edges
# that meet at a node. A network with five nodes is small enough to show the difference.

# %% tags=["hide-input"]
kite = nx.Graph([(0, 1), (0, 2), (1, 2), (1, 3), (2, 3), (3, 4)])
places = [(0, 0), (1, 0.6), (1, -0.6), (2, 0), (3.2, 0)]
_, (left, right) = plt.subplots(1, 2, figsize=(6.5, 2), width_ratios=[1, 2])
plots.network(nx.star_graph(2), left, title="the wedge $F$", positions=[(0, 1), (-1, 0), (1, 0)])
plots.network(kite, right, title="the kite $G$", positions=places)
plots.show("A wedge of three nodes, and a kite: two triangles that share an edge, with a tail.")

# %% [markdown]
# *Figure 12.2. A motif and a network. Node 0 is the centre of the wedge.*
#
# We list all maps $(x_0, x_1, x_2)$, and narrow them down in four steps.
#
# 1. A **homomorphism** has the edges $x_0 x_1$ and $x_0 x_2$. It may fold the wedge, with
#    $x_1 = x_2$.
# 2. An **injective** homomorphism uses three different nodes.
# 3. A **copy** is the set of edges that such a map lands on. Swapping $x_1$ and $x_2$ gives another
#    map, but the same copy.
# 4. An **induced copy** has no further edge among its nodes: this wedge is not part of a triangle.

# %%
edge = kite.has_edge
maps = product(kite, repeat=3)
homomorphisms = [(c, a, b) for c, a, b in maps if edge(c, a) and edge(c, b)]
injective = [(c, a, b) for c, a, b in homomorphisms if a != b]
copies = [(c, a, b) for c, a, b in injective if a < b]
induced = [(c, a, b) for c, a, b in copies if not edge(a, b)]
print(f"{len(homomorphisms)} homomorphisms, {len(injective)} injective")
print(f"{len(copies)} copies, {len(induced)} induced")

# %% [markdown]
# Of the 32 homomorphisms, 12 fold the wedge onto a single edge. The other 20 reach each of 10
# copies twice. In general, each copy is reached once for each *symmetry* of $F$, that is, for each
# injective homomorphism from $F$ to itself. The wedge has two: leave it alone, or swap its ends. So
#
# $$\text{copies of } F = \frac{\mathrm{inj}(F, G)}{\mathrm{inj}(F, F)},$$
#
# where $\mathrm{inj}$ counts injective homomorphisms. Of the 10 copies, 6 lie in the kite's two
# triangles, three in each. That leaves 4 induced copies. The library's `count` gives both numbers.

# %%
ml.count(kite, wedge()), ml.count(kite, wedge(), induced=True)

# %% [markdown]
# Both are exact, as they are whenever that is cheap. `count` ignores weights and loops, and in an
# undirected network it ignores the motif's arrows too. It can also say how many copies each node
# lies in.

# %%
ml.count(kite, clique(3), per_node=True).value

# %% [markdown]
# Nodes 1 and 2 lie in both triangles, and the tip of the tail in none.
#
# ## 12.2 A census
#
# Pick any four nodes of a network, and keep all the edges among them. That is the subgraph which
# they *induce*. If it is connected, it has one of only six shapes, which we call **classes**. A
# **census** counts the induced copies of every class. Here is the census of Zachary's karate club,
# a network of friendships among 34 people.

# %%
club = nx.to_numpy_array(nx.karate_club_graph(), weight=None, dtype=int)
ml.census(club, 4)

# %% [markdown]
# Each class is drawn above its name and its count. Stars are the commonest, and only 11 sets of
# four are all friends. How can such counts be found?
#
# ### By brute force
#
# The club has $\binom{34}{4} = 46{,}376$ sets of four, and we can look at them all. To tell a set's
# class, count each node's neighbours within the set. In a star, for instance, these degrees are 1,
# 1, 1 and 3, and no two classes have the same list.

# %%
CLASSES = {
    (1, 1, 1, 3): "4-star",
    (1, 1, 2, 2): "4-path",
    (1, 2, 2, 3): "paw",
    (2, 2, 2, 2): "4-cycle",
    (2, 2, 3, 3): "diamond",
    (3, 3, 3, 3): "4-clique",
}


def class_of(nodes):
    degrees = club[np.ix_(nodes, nodes)].sum(axis=1)
    return CLASSES.get(tuple(sorted(degrees)), "disconnected")


by_hand = Counter(class_of(nodes) for nodes in combinations(range(34), 4))
dict(by_hand.most_common())

# %% [markdown]
# The six counts are those of `census`. But nineteen sets in twenty are disconnected, and were
# looked at for nothing.

# %% [markdown]
# ### By sampling trees
#
# Brute force does not last. A university of 20,000 people has $7 \times 10^{15}$ sets of four, and
# almost none is connected. We need a way to land on the connected ones.
#
# Every connected subgraph holds a *spanning tree*: some of its edges join all its nodes without
# making a cycle. And [Chapter 1](01_chains.ipynb) showed how to draw homomorphisms of a tree $T$
# exactly. So draw a tree of four nodes. If it lands on four different nodes, they are connected,
# and we record a *hit* on their class. How often does that find a class $S$?
#
# - There are $\hom(T, G)$ homomorphisms, a number that Chapter 1's messages give exactly. Each is
#   equally likely.
# - Fix one induced copy of $S$. The homomorphisms that land on just its four nodes are the
#   injective ones from $T$ into $S$, and there are $\mathrm{inj}(T, S)$ of them.
# - So one draw lands on that copy with chance $\mathrm{inj}(T, S) / \hom(T, G)$.
#
# After $N$ draws, we expect each copy to have had $N$ times that chance in hits. Dividing all the
# hits on $S$ by this number estimates how many copies there are, with no bias:
#
# $$\text{induced copies of } S \approx
# \frac{\text{hits on } S}{N} \cdot \frac{\hom(T, G)}{\mathrm{inj}(T, S)}.$$
#
# Let $T$ be the 4-chain, whose homomorphisms are the walks of three steps. Their number is the sum
# of the entries of $A^3$, where $A$ is the adjacency matrix. A 4-cycle holds 8 walks that visit all
# its nodes: there are four places to start, and two directions. The same count for the other
# classes gives the table `ways` below.

# %%
walks = ml.sample(club, chain(4), 20_000, rng=seed)
hits = Counter(class_of(x) for x in walks if len(set(x)) == 4)
n_walks = np.linalg.matrix_power(club, 3).sum()
ways = {"4-path": 2, "paw": 4, "4-cycle": 8, "diamond": 12, "4-clique": 24}

estimates = {name: hits[name] / len(walks) * n_walks / ways[name] for name in ways}
pd.DataFrame({"hits": hits, "estimate": estimates, "exact": by_hand}, list(ways)).round(1)

# %% [markdown]
# The estimates are within about 5%. A class with $h$ hits has a relative error of about
# $1 / \sqrt{h}$, however large the network is. The star is missing, because no walk visits its four
# nodes in three steps. `census` therefore draws from every tree of that size, and pools the hits.
#
# ### At scale
#
# Here is a network with 20,000 nodes and large hubs. We ask for each of the 21 classes on five
# nodes, to a relative error of 5%.

# %%
large = generators.barabasi_albert(20_000, 5, rng=seed)
fives = ml.census(large, 5, rtol=0.05, rng=seed)
print(f"5-stars: {fives['5-star']:,.0f}")
print(f"5-cliques: {fives['5-clique'].value:.0f}")

# %% tags=["hide-input"]
for row, ax in enumerate(plt.subplots(3, 1, figsize=(5.6, 7))[1]):
    seven = range(7 * row, 7 * row + 7)
    censuses.counts(fives, ax, classes=seven)
    ax.set_xticks(range(7), [fill(fives.names[at], 9) for at in seven], rotation=0, size=9)
    ax.set(xlabel="", ylim=(0, 3e10), yticks=[1, 1e3, 1e6, 1e9])
    ax.grid(axis="y")
plots.show("Bars on a log scale for 21 classes, falling from billions of stars to a few cliques.")


# %% [markdown]
# *Figure 12.3. The five-node census of the large network, on a logarithmic scale. The classes are
# drawn below the bars, from the fewest edges to the most. The 95% error bars are almost too short
# to see.*
#
# There are billions of stars and a handful of cliques, so a tree would hardly ever land on a
# clique. When a class gets too few hits, `census` therefore goes after that class itself, in one of
# two ways. If the class has few maps, it lists them all, which is why the count of cliques is
# exact. Otherwise it grows maps a node at a time, with the sequential sampler of
# [Chapter 11](11_counting.ipynb). A class that is never met gets an upper bound.
#
# ## 12.3 More than chance
#
# A count means little until we know what to expect. A **null model** is a way to draw random
# networks that keep some features of ours, and are arbitrary in all else. A count **stands out** if
# the null networks are hardly ever so high, or so low. We report the gap in standard deviations,
#
# $$z = \frac{\text{observed} - \text{null mean}}{\text{null standard deviation}}.$$
#
# A printed result also gives a *$p$-value*, which says how easily chance could give so extreme a
# count. Suppose that ours is on the high side. Put our network among the null networks, and take
# the share of them all whose count is at least as high. Then double it, since a low count would
# have surprised us as much. With 100 null networks, our own is always 1 of 101, so $p$ cannot fall
# below $2/101$, or 0.02.
#
# ### The answer depends on the null model
#
# The karate club has 45 triangles. One null model keeps only the numbers of nodes and edges.
# Another, `"degrees"`, keeps each member's number of friends: it takes two edges $ab$ and $cd$,
# turns them into $ad$ and $cb$, and does so many times over. Each of the four nodes loses one edge
# and gains one, so no degree changes. We call the result a *rewiring*.
#
# `ml.significance` takes a network, a function that measures it, and a null model. We shorten it to
# `test`, with 100 null networks each time. In the tables, the column "null" gives their mean and
# standard deviation.


# %%
def triangles(G, rng):
    return ml.count(G, clique(3), rng=rng)


def same_size(G, rng):
    return nx.gnm_random_graph(G.n_nodes, G.n_edges, seed=int(rng.integers(2**32)))


test = partial(ml.significance, n=n_nulls, rng=seed)
in_club = {
    "same size": test(club, triangles, null=same_size),
    "same degrees": test(club, triangles, null="degrees"),
}
verdicts(in_club)

# %% tags=["hide-input"]
_, axs = plt.subplots(1, 2, figsize=(9, 2.7), sharex=True)
for ax, (name, found) in zip(axs, in_club.items(), strict=True):
    plot_null(found, ax, "triangles", title=name)
axs[0].legend(loc="upper center")
plots.show("Two histograms. The observed 45 lies far beyond the first, and inside the second.")


# %% [markdown]
# *Figure 12.4. The club's triangles against two null models.*
#
# Against networks of the same size, the club is rich in triangles. Against networks of the same
# degrees it is ordinary: two members each know half the club, and such degrees alone give most of
# the triangles. Neither answer is wrong, for they answer different questions. "Stands out" always
# means "is not explained by what this null model keeps".
#
# ### Two sides
#
# Davis, Gardner and Gardner (*Deep South*, 1941) recorded which of 18 women went to which of 14
# social events. Every edge joins a woman to an event, and a 4-cycle is two women who met at two
# events. The null model `"two_mode"` keeps the degrees, and also keeps the two sides apart.


# %%
def squares(G, rng):
    return ml.count(G, cycle(4), rng=rng)


women = nx.to_numpy_array(nx.davis_southern_women_graph())
verdicts({null: test(women, squares, null=null) for null in ("degrees", "two_mode")})


# %% [markdown]
# `"degrees"` joins events to events, which no real attendance list could do. Against it the
# 4-cycles look remarkable. Most of that excess goes once the null model knows that there are two
# sides, and the rest does not stand out.
#
# ### Weights
#
# Any observable can be tested, not only a count. In the network of *Les Misérables*, an edge's
# weight says how often two characters appear together. Do the heavy edges gather in triangles? We
# sum the product of the three weights over all triangles. The homomorphism density is the mean of
# that product over all $n^3$ maps, and six maps land on each triangle, so the sum is the density
# times $n^3/6$. The null model `"weights"` keeps every edge in its place, and deals the weights out
# anew.


# %%
def triangle_weight(G, rng):
    return ml.hom_density(G, clique(3), rng=rng) * G.n_nodes**3 / 6


verdicts({"weights": test(nx.les_miserables_graph(), triangle_weight, null="weights")})

# %% [markdown]
# The sum is three and a half times that of the null networks, so heavy edges do gather in
# triangles. The triangles are the same in all these networks, so only the places of the weights can
# account for the gap.
#
# ### Many classes at once
#
# A census makes many tests, and some will come out extreme by luck. To see this, we test a network
# in which there is nothing to find, since it is itself drawn at random. It is directed, so it has
# 199 classes on four nodes.

# %%
noise = nx.gnp_random_graph(40, 0.15, seed=seed, directed=True)
nothing = test(noise, partial(ml.census, k=4))
print(f"classes with |z| above 2: {(abs(nothing.z) > 2).sum()}")
print(f"classes that stand out:   {nothing.stands_out.sum()}")

# %% [markdown]
# The rule "$|z| > 2$" finds motifs in pure noise, as it must: about one test in twenty passes it by
# luck.
#
# `stands_out` asks for more, by the method of Westfall and Young (1993).
#
# 1. In each null network, find the class that lies furthest from chance, and note how far. Call
#    that the network's *record*.
# 2. Let a class of our network stand out only if it beats nearly all of these records: over 95% of
#    them.
#
# Suppose that our network is just one more draw from the null model. Then its own record is as
# likely to rank in any one place among the records as in any other, and it lands in the top 5% at
# most one time in twenty. If its most extreme class does not stand out, no other does. So the
# chance of even one false alarm is at most 5%, however many classes there are.
#
# In the explorer, try other networks, sizes of subgraph and null models.

# %% tags=["hide-input"]
NETWORKS = {
    "karate club": club,
    "Les Misérables": nx.les_miserables_graph(),
    "small world": generators.watts_strogatz(60, 6, 0.1, rng=seed),
    "random": generators.erdos_renyi(60, 0.1, rng=seed),
}


def what_stands_out(network="Les Misérables", k=4, null="same degrees"):
    model = same_size if null == "same size" else "degrees"
    found = test(NETWORKS[network], partial(ml.census, k=k), null=model, n=39)
    return censuses.z_scores(found).figure


widgets.explore(
    what_stands_out,
    "Bars of z for six classes. Cliques lie far above chance, and stars, paths and cycles below.",
    network=list(NETWORKS),
    k=(3, 4),
    null=["same degrees", "same size"],
)


# %% [markdown]
# *Figure 12.5. The $z$ of each class against 39 null networks. It starts with Les Misérables,
# against networks of the same degrees.*
#
# The novel has far more cliques than its degrees explain, and fewer stars, paths and cycles. But
# the classes are not independent. The degrees fix the number of ways to pick a node and three of
# its neighbours. Each such choice induces a star, a paw, a diamond or a clique. So a network with
# more of the denser classes must have fewer stars. Exercise 2 does the sum for three nodes.
#
# ## 12.4 The genes of E. coli
#
# Shen-Orr, Milo, Mangan and Alon (*Nature Genetics* 31, 2002) compiled this network. The 423 nodes
# of our version are operons, groups of genes that are read together. An arrow says that one makes a
# protein which switches another on or off. We do not tell the two apart, and the census ignores
# arrows from an operon to itself.
#
# The E. coli and Facebook files cannot be redistributed. By default we read results that motiflib
# computed from them, and nothing is downloaded; `recompute=True` runs the same cells on the files.


# %%
def ecoli():
    with warnings.catch_warnings(action="ignore"):  # of merged kinds of arrow
        G = ml.read_network(ml.datasets.fetch("networks/ecoli.net"))
    # The file's arrows lead from an operon to those that control it.
    controls = G.adjacency.T
    return {k: test(controls, partial(ml.census, k=k), null="degrees") for k in (3, 4)}


genes = on_real_data(ecoli)
genes[3]


# %% [markdown]
# With arrows, there are 13 connected classes on three nodes. They are labelled here by the codes
# that sociologists use, such as 030T; the pictures say the same. Only four of them occur.
#
# - The feed-forward loop stands out, with 42 copies against about 8.
# - The fan-out, the cascade and the fan-in stand out too, but on the low side: each falls short by
#   about 34. That is the same finding again. Remove any one arrow from a feed-forward loop, and
#   one of these three is left. The degrees fix their numbers of copies, so every extra loop uses
#   up one of each, which then no longer counts as induced.
# - Eight of the other classes have a *mutual* pair of arrows, one each way. The network has no such
#   pair, and `"degrees"` keeps each node's number of them, so these classes never had a chance.
#
# Biologists have a use for the loop. Look again at Figure 12.1. If Z needs both X and Y, and Y
# takes a while to follow X, then Z ignores a brief pulse of X and answers only a lasting one.
#
# On four nodes there are 199 classes, so we draw only those that stand out on the high side.


# %% tags=["hide-input"]
def draw_class(ax, F, found, name):
    """Draw a class of four nodes, with the arrows of its feed-forward loops in colour."""
    A, G = F.matrix, nx.DiGraph(F.edges)
    in_loop = A @ A + A @ A.T + A.T @ A
    order = np.argsort([len(nx.ancestors(G, node)) for node in range(4)], kind="stable")
    square = dict(zip(order, [(0, 1), (1, 1), (0, 0), (1, 0)], strict=True))
    colors = [COLORS[3] if in_loop[arrow] else "grey" for arrow in G.edges]
    style = {"node_color": COLORS[5], "node_size": 170, "width": 2, "arrowsize": 17}
    nx.draw(G, square, ax, edge_color=colors, **style)
    ax.set(xlim=(-0.35, 1.35), ylim=(-0.35, 1.15), aspect="equal")
    places = int(found.std < 10)
    chance = f"{found.mean:,.{places}f} ± {found.std:.{places}f} by chance"
    z = f"{found.z:.1f}".replace("inf", "∞")
    ax.set_title(f"{name}$z$ = {z}\n{found.observed:,.0f} found\n{chance}", size=10)


four = genes[4]
high = np.flatnonzero(four.stands_out & (four.z > 0))
high = high[np.argsort(-four.z[high], kind="stable")]
axs = plt.subplots(len(high) // 2 + 1, 2, figsize=(4.8, 1.9 * (len(high) // 2 + 1)))[1].ravel()
for ax in axs:
    ax.set_axis_off()
for ax, at in zip(axs, high.tolist(), strict=False):
    name = "the bi-fan, " if four.census.names[at] == "bi-fan" else ""
    draw_class(ax, four.census.motifs[at], four[at], name)
print(f"{len(high)} classes stand out above chance, and {four.stands_out.sum() - len(high)} below.")
plots.show("Seven small networks of arrows. All but the bi-fan hold a feed-forward loop.")

# %% [markdown]
# *Figure 12.6. The four-node classes that stand out above chance in E. coli, from the largest $z$
# down. Each has its count, and the mean and standard deviation over 100 rewirings. Orange arrows
# belong to a feed-forward loop. The first class occurs in no rewiring, so its $z$ is infinite.*
#
# Six of the seven hold a feed-forward loop. They need not be new discoveries: a network with five
# times the loops tends to have more of whatever contains one, and this null model does not keep the
# number of loops. One class is all grey, and is something new. It is the **bi-fan**: two operons
# that both control the same two others, with no other arrow among the four.

# %%
genes[4]["bi-fan"]

# %% [markdown]
# No rewiring has as many, so $p$ is as small as 100 null networks allow.
#
# ## 12.5 The profiles of the schools
#
# The Facebook schools of [Chapter 6](06_facebook.ipynb) have up to 25,000 people. We test twelve of
# them, and each needs a census of itself and of 19 null networks. So we ask only for estimates, to
# 2%.
#
# With counts as large as these, all six classes stand out in every school. Nor is $z$ a good guide
# to how much. The null counts often vary by less than the error of our estimates, so $z$ depends on
# that error as well as on the network. We look instead at the ratio of each count to its null mean.
# These six ratios are the network's **motif profile**, which is no relation of the profiles of
# Chapter 3.

# %%
SCHOOLS = [
    *("Caltech36", "Reed98", "Haverford76", "Simmons81", "Swarthmore42", "Amherst41"),
    *("Rice31", "MIT8", "Yale4", "UCSC68", "Rutgers89", "UCLA26"),
]


def against_rewirings(G):
    return test(G, partial(ml.census, k=4, rtol=0.02), null="degrees", n=19)


def schools():
    networks = {name: ml.datasets.facebook100(name) for name in SCHOOLS}
    return {name: (G.n_nodes, against_rewirings(G)) for name, G in networks.items()}


tested = on_real_data(schools)
ratios = {name: found.observed / found.mean for name, (_, found) in tested.items()}

# %% tags=["hide-input"]
sizes = pd.Series({name: n for name, (n, _) in tested.items()}, name="nodes")
shade = plt.cm.ScalarMappable(LogNorm(sizes.min(), sizes.max()), "viridis")
_, ax = plt.subplots(figsize=(7.5, 4.2))
like, colors = tested["Caltech36"][1].census, shade.to_rgba(sizes)
censuses.profiles(ratios, like, ax, ylabel="count / null mean", colors=colors)
ax.axhline(1, color="grey", lw=0.8)
ax.set_yscale("log")
plt.colorbar(shade, ax=ax, label="people in the school", ticks=[1000, 3000, 10_000], format="%d")
plots.show(
    "Twelve lines of one shape, near 1 for the star and the path, and highest at the clique."
)

# %% [markdown]
# *Figure 12.7. The motif profiles of twelve schools. Each line is a school, and the grey level at 1
# is chance.*
#
# Here are the ratios for two small schools, two middling ones and two large ones.

# %% tags=["hide-input"]
ends = pd.DataFrame(ratios, like.names).T.round(1).join(sizes).sort_values("nodes")
ends.loc[["Caltech36", "Reed98", "Yale4", "UCSC68", "UCLA26", "Rutgers89"]]

# %% [markdown]
# All twelve have the same shape, and triangles set it. The star, the path and the 4-cycle hold
# none, and stay within a factor of about two of chance. The paw holds one, the diamond two and the
# clique four, and their ratios rise in that order: friends of friends are friends.
#
# The height of a profile grows with the size of the school. In a larger school, rewiring has more
# strangers to choose from, so the null networks have fewer cliques. A high ratio therefore does not
# mean that Rutgers is closer-knit than Caltech.
#
# Size is not all. Yale and UCSC are of nearly one size, with clique ratios twenty times apart.
# But a Yale student has almost twice as many friends (Figure 6.7), so chance alone makes more
# cliques there. Compare profiles only between networks of like size and like degrees.
#
# ## 12.6 Latent motifs
#
# A census stops at about seven nodes, since the classes grow too many: there are 853 on seven
# nodes, and nearly twelve million on ten. To describe larger pieces, Lyu, Kureh, Vendrow and Porter
# (*Learning low-rank latent mesoscale structures in networks*, *Nature Communications* 15, 2024)
# give up listing the shapes, and learn a few typical ones. What follows is a simplified version of
# their method, so its scores are ours and not theirs.
#
# Draw a path of $k = 21$ distinct nodes, and write down the adjacency matrix among them, in the
# path's order. We call this a **patch**. Here is one from the karate club, with a shorter path.

# %% tags=["hide-input"]
(path,) = ml.sample(club, chain(8), 1, injective=True, rng=seed)
patch = club[np.ix_(path, path)]
_, (left, right) = plt.subplots(1, 2, figsize=(7, 3))
piece = nx.Graph(patch)
colors = ["black" if abs(i - j) == 1 else COLORS[3] for i, j in piece.edges]
nx.draw_circular(piece, ax=left, with_labels=True, node_color=COLORS[5], edge_color=colors, width=2)
left.set_aspect("equal")
off_path = abs(np.subtract.outer(range(8), range(8))) > 1
right.imshow(patch * (1 + off_path), cmap=ListedColormap(["white", "black", COLORS[3]]), vmax=2)
right.set(xlabel="place on the path", ylabel="place on the path", xticks=range(8))
plots.show("A path of eight nodes with further edges among them, and the same edges as a matrix.")

# %% [markdown]
# *Figure 12.8. A path of eight nodes, numbered in order, and its patch. The path's own edges
# (black) lie beside the diagonal. The other edges (orange) are what tells one patch from another.*
#
# The mean of many patches would be a MACC, but of paths in place of walks. Here we want to keep
# their variety. A patch is symmetric, so we store only its entries above the diagonal, as one row
# of 210 numbers.

# %%
above = np.triu_indices(length, 1)
on_path = above[1] - above[0] == 1


def patches(A, x):
    """Give a row for each path in x."""
    return A[x[:, above[0]], x[:, above[1]]]


# %% [markdown]
# Stack a few thousand patches as the rows of a matrix $X$. *Nonnegative matrix factorisation* (NMF)
# looks for $X \approx W H$, where no entry of $W$ or $H$ is negative and $H$ has only a few rows.
# Each row of $H$ is a patch-shaped picture, called an **atom** or a **latent motif**. Each row of
# $W$ says how much of each atom to add up to get one patch. Nothing can be subtracted, so the atoms
# tend to be parts that really occur. We take 3,000 patches and ask for 25 atoms, so $X$ is
# $3000 \times 210$, $W$ is $3000 \times 25$ and $H$ is $25 \times 210$.


# %%
def learn_atoms(A):
    """Return the atoms as rows, from the most used to the least."""
    paths = ml.sample(A, chain(length), 3000, injective=True, rng=seed)
    nmf = NMF(n_atoms, init="nndsvda", tol=0.003, max_iter=1000, random_state=seed)
    amounts = nmf.fit_transform(patches(A, paths))
    use = np.linalg.norm(amounts, axis=0) * np.linalg.norm(nmf.components_, axis=1)
    return nmf.components_[np.argsort(-use)]


# %% [markdown]
# We learn the atoms of Caltech, and of three model networks with 300 nodes and about 12 neighbours
# for each. In the *random* one, every pair is joined with the same chance. The *small world* is a
# ring on which near nodes are joined, with a tenth of the edges moved at random. The one with
# *hubs* grows a node at a time, and newcomers prefer to join nodes that have many edges already.


# %%
def matrix(G):
    return G.adjacency.toarray()


def caltech_atoms():
    return learn_atoms(matrix(ml.datasets.facebook100("Caltech36")))


models = {
    "random": matrix(generators.erdos_renyi(300, 0.04, rng=seed)),
    "small world": matrix(generators.watts_strogatz(300, 12, 0.1, rng=seed)),
    "hubs": matrix(generators.barabasi_albert(300, 6, rng=seed)),
}
atoms = {name: learn_atoms(A) for name, A in models.items()}
atoms["Caltech"] = on_real_data(caltech_atoms)

# %% tags=["hide-input"]
_, grid = plt.subplots(len(atoms), 6, figsize=(7, 4.8))
for row, (name, learned) in zip(grid, atoms.items(), strict=True):
    for ax, atom in zip(row, learned, strict=False):
        ax.imshow(squareform(atom), cmap="Greys")
        ax.set(xticks=[], yticks=[])
        ax.spines[:].set(visible=True, color="lightgrey")
    row[0].set_ylabel(name)
for rank, ax in enumerate(grid[0], 1):
    ax.set_title(f"atom {rank}")
plots.show("A grid of small matrices: the path, then specks, blobs by the diagonal, or crosses.")


# %% [markdown]
# *Figure 12.9. The six most used atoms of four networks. Rows and columns are places along the
# path, and darker entries are larger. Each panel has its own scale.*
#
# In all four, the first atom is the path itself, which every patch contains. The others differ.
#
# - In the **random** network they are scattered specks. There is nothing to learn, yet NMF returns
#   atoms all the same, so this row is the one to compare the others with.
# - In the **small world** they are blobs beside the diagonal: nodes a few steps apart are joined.
# - With **hubs** they are crosses: one node of the path is joined to many of the others.
# - **Caltech** has crosses that fade away from the diagonal, which is something of both.
#
# ### Rebuilding a network
#
# If the atoms capture a network, we should be able to rebuild it from them.
#
# 1. Draw many walks of 21 nodes. They may repeat a node, which makes them quicker to draw than
#    paths.
# 2. Replace the patch of each walk by the nearest sum of atoms. This is NMF again, with $H$ held
#    fixed. It gives a fitted value, in place of 0 or 1, to every pair of nodes on the walk.
# 3. A pair of nodes may lie on many walks. Average the values that it receives, and call it an edge
#    if the mean is above some threshold.


# %%
def rebuild(A, atoms, used=slice(None)):
    """Give each pair its mean fitted value, from the `used` entries."""
    x = ml.sample(A, chain(length), len(A) * 25, rng=seed)
    X, H = patches(A, x)[:, used], atoms[:, used]
    W, _, _ = non_negative_factorization(X, None, H, len(H), update_H=False, tol=0.003)
    pairs = x[:, above[0][used]], x[:, above[1][used]]
    total, visits = np.zeros((2, *A.shape))
    np.add.at(total, pairs, W @ H)
    np.add.at(visits, pairs, 1)
    return (total + total.T) / np.maximum(visits + visits.T, 1)


# %% [markdown]
# We score the result by the *Jaccard index*: the number of edges that both networks have, divided
# by the number that either has. It is 1 for a perfect copy. But the walks come from the very
# network that we rebuild, so a high score may be cheap. As a control we use one atom that was never
# learned: the bare path. Each method gets the threshold that suits it best.


# %%
def best_jaccard(A, rebuilt):
    pairs = np.triu_indices(len(A), 1)
    true = A[pairs] > 0
    guesses = (rebuilt[pairs] > level for level in np.arange(0, 1, 0.05))
    return max((true & guess).sum() / (true | guess).sum() for guess in guesses)


def rebuilding_scores(A, learned):
    dictionaries = {"learned atoms": learned, "the bare path": on_path[None].astype(float)}
    return {name: best_jaccard(A, rebuild(A, H)) for name, H in dictionaries.items()}


def caltech_rebuilt():
    return rebuilding_scores(matrix(ml.datasets.facebook100("Caltech36")), atoms["Caltech"])


jaccards = {"small world": rebuilding_scores(models["small world"], atoms["small world"])}
jaccards["Caltech"] = on_real_data(caltech_rebuilt)
pd.DataFrame(jaccards).round(2)


# %% [markdown]
# The atoms rebuild both networks almost perfectly, and the bare path does at least as well. It
# gives a positive value to every edge that a walk steps along, and the walks step along nearly all.
# So a good rebuild shows that we drew enough walks, and says little about the atoms.
#
# ### Finding missing and false edges
#
# A harder test is to predict what the method has not seen. We damage the network in one of two
# ways: we remove a tenth of its edges, or add as many at random. From the damaged network alone,
# each method must then tell true edges from false ones.
#
# - If edges were **removed**, the method sees neither them nor the pairs that never were edges. It
#   should score the removed edges higher.
# - If edges were **added**, the method sees both them and the edges that were there all along. It
#   should score the added edges lower.


# %%
def damaged(A, how):
    """Return the damaged network, some true edges, and as many pairs that are none."""
    rng = np.random.default_rng(seed)
    edges, gaps = np.argwhere(np.triu(A, 1)), np.argwhere(np.triu(1 - A, 1))
    true = rng.choice(edges, len(edges) // 10, replace=False)
    false = rng.choice(gaps, len(true), replace=False)
    B, (u, v) = A.copy(), (true if how == "removed" else false).T
    B[u, v] = B[v, u] = 1 - A[u, v]
    return B, true, false


# %% [markdown]
# The atoms score a pair by its rebuilt value. We leave out the path's own entries, or any edge that
# a walk steps along would vouch for itself. Beside the atoms we put two controls, which learn
# nothing. One is a single *flat* atom, with all entries equal, which scores a pair by how dense its
# patches are. The other is the Adamic–Adar index. It counts the common neighbours of two nodes, and
# gives less weight to popular ones:
#
# $$\mathrm{AA}(u, v) = \sum_{w \text{ next to } u \text{ and } v} \frac{1}{\ln \deg w}.$$
#
# All are judged on the same pairs, by the *AUC*: the chance that a true edge scores above a false
# one, with a tie counted as half. Guessing gives 0.5.


# %%
def adamic_adar(A):
    return (A / np.log(np.maximum(A.sum(axis=1), 2))) @ A


def aucs(A, how):
    B, true, false = damaged(A, how)
    scores = {
        "learned atoms": rebuild(B, learn_atoms(B), ~on_path),
        "one flat atom": rebuild(B, np.ones((1, len(on_path))), ~on_path),
        "Adamic–Adar": adamic_adar(B),
    }
    u, v = np.vstack([true, false]).T
    is_true = np.arange(len(u)) < len(true)
    return {name: roc_auc_score(is_true, score[u, v].round(9)) for name, score in scores.items()}


def caltech_aucs():
    A = matrix(ml.datasets.facebook100("Caltech36"))
    return {how: aucs(A, how) for how in ("removed", "added")}


found = {"small world": {how: aucs(models["small world"], how) for how in ("removed", "added")}}
found["Caltech"] = on_real_data(caltech_aucs)
pd.concat({name: pd.DataFrame(each) for name, each in found.items()}, axis=1).round(2)

# %% [markdown]
# The learned atoms beat the flat one, so they have learned something, though much of their lead
# over guessing needs no learning. They only tie with Adamic–Adar on the small world, and lose to it
# on Caltech. Each figure comes from one damaged network, so a gap of 0.01 means nothing. Use latent
# motifs to see what a network is made of; to predict its edges, try common neighbours first.

# %% tags=["hide-input"]
if recompute and save_to:
    settings = {"n_nulls": n_nulls, "length": length, "n_atoms": n_atoms, "seed": seed}
    ml.save(save_to / "network_motifs.npz", results, settings)

# %% [markdown]
# ## Summary
#
# - A copy is an injective homomorphism, counted once for all the motif's symmetries. An induced
#   copy has no further edges.
# - Every connected subgraph holds a spanning tree. Exact draws of trees therefore give a whole
#   census, with errors that depend on the number of hits and not on the size of the network.
# - A motif stands out only against a null model, and another null model may explain it. Among many
#   classes, some have a large $z$ by luck.
# - Latent motifs picture pieces that are too large for a census. In our tests they predict edges
#   no better than common neighbours do.
#
# ## Exercises
#
# **1.** A census counts induced copies. Use the club's census to find its number of 4-cycles,
# induced or not, and check it with `count`.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The four nodes of a 4-cycle induce a 4-cycle, a diamond or a clique. A diamond holds
# one 4-cycle, which is what is left without its middle edge. A clique holds three, one for each way
# to split its nodes into two opposite pairs. So the total is
# $N_\text{cycle} + N_\text{diamond} + 3 N_\text{clique}$.
#
# </details>

# %% tags=["solution"]
# Solution
fours = ml.census(club, 4)
total = fours["4-cycle"] + fours["diamond"] + 3 * fours["4-clique"]
print(f"from the census {total.value:.0f}, from count {ml.count(club, cycle(4)).value:.0f}")

# %% [markdown]
# **2.** Against `"degrees"`, the induced wedge of an undirected network always has the opposite $z$
# to the triangle. Why?

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# A node of degree $d$ is the centre of $\binom{d}{2}$ wedges. Each wedge is either
# induced or one of the three in a triangle, so
#
# $$N_\text{wedge} + 3 N_\text{triangle} = \sum_v \binom{\deg v}{2}.$$
#
# The right side is the same in every null network. The wedges' gap from their mean is thus $-3$
# times that of the triangles, and their standard deviation is 3 times as large. In $z$ the 3
# cancels, and the minus sign stays.
#
# </details>

# %% tags=["solution"]
# Solution
z_wedge, z_triangle = test(club, partial(ml.census, k=3)).z
print(f"z of the wedge {z_wedge:.3f}, of the triangle {z_triangle:.3f}")

# %% [markdown]
# **3.** Estimate the club's induced 4-stars by the formula of Section 12.2, with the star `star(4)`
# as the tree $T$. What are $\hom(T, G)$ and $\mathrm{inj}(T, S)$?

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# A homomorphism picks a centre $v$, and then any neighbour three times over, so
# $\hom(T, G) = \sum_v (\deg v)^3$. An induced star is reached in $\mathrm{inj}(T, S) = 3! = 6$
# ways, one for each order of its leaves. So we multiply the share of hits by
# $\sum_v (\deg v)^3 / 6$.
#
# </details>

# %% tags=["solution"]
# Solution
stars = ml.sample(club, star(4), 20_000, rng=seed)
share = np.mean([len(set(x)) == 4 and class_of(x) == "4-star" for x in stars])
print(f"estimate {share * (club.sum(axis=1) ** 3).sum() / 6:.0f}, exact {by_hand['4-star']}")
