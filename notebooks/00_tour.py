# %% [markdown]
# # 0. A tour: a network from the inside
#
# **What does a network look like from the inside?** Drop a small shape into it at random, see what
# else joins the nodes that the shape lands on, and average over many drops. This chapter tries that
# once, from a first picture to what was found. Later chapters explain each step, following the
# paper *Sampling random graph homomorphisms and applications to network data analysis*, by Lyu,
# Mémoli and Sivakoff. You need not have read it.
#
# The tour is a lesson. To learn what stands out in a network of your own, ask for
# [the report](reports/network.ipynb): `motiflib report network edges.csv`.

# %% tags=["parameters", "hide-input"]
network = None  # a network file in any format that motiflib reads; None is Les Misérables
k = 8  # nodes in each sampled path, and so the size of the MACC
method = "auto"  # for the MACC and the profiles: auto, exact, direct, glauber or pivot
tol = 0.002  # sampling stops when every standard error is below this
seed = 0  # of all the random draws

# The reader's options. None leaves it to the file, and an error names any option that is needed.
directed = None  # true or false
weighted = None  # true or false; false gives every edge the weight 1
format = None  # such as edgelist, matrix, xlsx, mat, graphml or pajek
node_weights = None  # a second file, with a label and a weight for each node
columns = None  # source, target and perhaps weight, by name or position: from,to,km or 0,1
header = None  # true or false: whether the first row holds names
skip_lines = None  # how many lines stand above the table
delimiter = None  # one character, or comma, semicolon, tab or space
decimal = None  # the decimal mark, . or ,
comment = None  # the characters that start a comment line
encoding = None  # for text that is not Unicode
part = None  # which file of an archive, sheet, variable, network or relation to read
repeats = None  # how to merge rows for the same edge: sum, mean, max, min, first or last
negative = None  # what to do with negative weights: drop or abs
missing = None  # what a missing weight stands for: drop or a number
loops = None  # drop: discard loops as the file is read, before their weights are checked
two_mode = None  # true if the two columns, or rows and columns, are different kinds of node

# %% tags=["hide-input"]
import re
import warnings

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
from IPython.display import Markdown, display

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
options = parameters.reader_options(globals())
told = network is None and not options and (k, seed) == (8, 0)  # whether the story fits the numbers


def show_warning(message, *_):
    """Leave out the source line, and give advice in terms of the parameters above."""
    advice = "Try method=exact, a much lower tol or, if there are weights, weighted=false."
    print("Warning:", re.sub(r"Raise n_samples.*", advice, str(message)))


warnings.showwarning = show_warning


def story(text):
    """Say what an output shows about Les Misérables, unless the parameters ask for other data."""
    if told:
        display(Markdown(" ".join(text.split())))


def alt(shown, found):
    """Describe a figure: what it shows of any network, and then what it shows of the novel."""
    return f"{shown} {found}" if told else shown


def decimals(estimate):
    """Four decimals are enough, unless the error would be rounded to 0."""
    return 7 if 0 < estimate.stderr < 1e-4 else 4


def written(estimate):
    return f"{estimate:.{decimals(estimate)}f}"


# %% [markdown]
# ## 0.1 The network
#
# A network is a set of *nodes* joined by *edges*, and an edge may carry a *weight*. A node's
# *degree* is its number of edges. A *component* is a piece of the network that hangs together, and
# has no edge to the rest. We divide all weights by the largest, so that the heaviest edge weighs 1.

# %% tags=["hide-input"]
story("""
    Ours joins the characters of *Les Misérables*. The weight of an edge is the number of chapters
    in which the two meet (Knuth's count, as networkx ships it).""")
if network:
    print(network.name)
source = network or nx.to_pandas_edgelist(nx.les_miserables_graph())
read = ml.read_network(source, **options, explain=print if network else None)
if read.n_nodes < 2 or read.n_edges == 0:
    raise ml.MotiflibError(f"network needs two nodes and an edge for a tour; got {read}.")
G, weights, sizes = read.normalized("max"), read.adjacency.data, np.bincount(read.components())
print(f"{G.n_nodes:,} nodes, {G.n_edges:,} edges; components: {len(sizes):,}")
if read.weighted:
    print(f"weights: median {np.median(weights):.4g}; from here on, divided by {weights.max():.4g}")
if uneven := weights.max() > 50 * np.median(weights):
    print("A few edges outweigh the rest and will draw most walks. Try weighted=false as well.")
tour.overview(read)
plots.show(
    alt(
        "A drawing of the network, beside falling curves for its degrees and any weights.",
        "Valjean is at the centre, with several tight groups around him.",
    )
)

# %% [markdown]
# *Figure 0.1. The network, with some of its best-connected nodes named. Each curve gives the share
# of the nodes that have at least a given degree, or of the edges that have at least a given weight,
# before that division.*

# %% tags=["hide-input"]
story("""
    The novel's hero is the hunted convict Jean Valjean, near the centre of the drawing. Valjean
    meets 36 of the other 76 characters, while 17 of them meet only one.""")
story("""
    Does the cast live in close circles, in which everyone knows everyone? The drawing hints that it
    does. But a drawing depends on where we put the nodes, and for a large network it is only a
    blot. We want a picture that depends on the network alone.""")

# %% [markdown]
# ## 0.2 Paths drawn at random
#
# The shape that we drop is called a *motif*. Here it is the *chain* on $k$ nodes,
# $0\to1\to\dots\to k-1$. It lands on a *walk*: a list of nodes $x_0,\dots,x_{k-1}$, each joined to
# the next. Unless you change it, $k$ is 8.
#
# Which walk does it land on? Write $A(u,v)$ for the weight of the edge from $u$ to $v$, with 0 for
# no edge. A node $u$ may have a weight too, $\alpha(u)$, which by default is the same for all. A
# walk $x$ is drawn with a probability $\pi(x)$ that is proportional ($\propto$) to the product of
# all the weights on it:
#
# $$\pi(x)\propto\prod_{i=0}^{k-2}A(x_i,x_{i+1})\prod_{i=0}^{k-1}\alpha(x_i).$$
#
# So heavy walks are likelier: an edge that is twice as heavy doubles the chance of a walk that uses
# it once. Without weights, all walks are equally likely.
#
# A walk may return to a node. One that does not is a *path*, and paths make the clearer pictures.
# We draw eight, and look in each for *chords*: edges that join two of its nodes, but are not steps
# of the path.

# %% tags=["hide-input"]
asked = k
while ml.hom_density(G, chain(k), log=True).value == -np.inf:
    k -= 1
if k < asked:
    print(f"No walk has {asked} nodes, so k is {k} from here on. Try directed=false as well.")


def some_paths(length):
    """Draw eight paths, of fewer nodes if long ones are too rare."""
    try:
        return ml.sample(G, chain(length), 8, injective=length > 1, rng=seed)
    except ml.MotiflibError:
        return some_paths(2 * length // 3 if length > 5 else length - 1)


paths = some_paths(k)
if paths.shape[1] < k:
    print(f"Paths of {k} distinct nodes are rare or absent. These have {paths.shape[1]}.")
induced = ml.induced_subgraphs(G, paths)
joined = induced > 0
chords = np.triu(joined | joined.mT, 2).sum(axis=(1, 2))
print("chords in each:", *chords)
names = [[G.labels[i] for i in x] for x in paths] if paths.shape[1] <= 12 else None
plots.subgraphs(induced, labels=names, columns=2)
plots.show(
    alt(
        "Eight paths, each drawn round a circle, with any further edges across it.",
        "Every circle is crossed by at least seven.",
    )
)

# %% [markdown]
# *Figure 0.2. Each circle is one path, in orange, running clockwise from $x_0$ at the top. The blue
# edges are its chords.*
#
# Many chords mean that the path stayed in a close group, and a bare path has wandered among
# strangers.

# %% tags=["hide-input"]
story("""
    None of these paths is bare. Eight characters make 21 pairs that are not steps of the path, and
    here between 7 and 15 of those pairs have met. The same names keep coming up, too: Valjean,
    Marius, and the students of the barricade, such as Enjolras and Bossuet.""")

# %% [markdown]
# ## 0.3 The MACC, beside a rewired network
#
# Eight pictures are anecdotes. So take all walks, and for each pair of positions $i$ and $j$
# average the weight of the edge between them, with 0 for no edge:
#
# $$\mathrm{MACC}(i,j)=\mathbb{E}\,A(x_i,x_j),\qquad x\sim\pi.$$
#
# Here $\mathbb E$ is the mean, and $x\sim\pi$ says that the walk is drawn from $\pi$. For example,
# MACC(0, 2) is the mean weight of the edge between a walk's first node and its third. Without
# weights, it is the chance that those two are joined.
#
# The entries make up the *matrix of average clustering coefficients*, or MACC. It is a $k\times k$
# matrix, however large the network is. The entries $(i,i+1)$, which are the chain's own edges, are
# set to 1 by convention. The entry $(i+1,i)$ is an average like any other: in an *undirected*
# network, where every edge goes both ways, it is the mean weight of that step.
#
# Is an entry large? Nodes of high degree make chords by sheer luck, so we need something to compare
# with. To *rewire* a network, take two edges at random and swap their ends, again and again. Every
# node keeps its degree and every edge its weight, but who is joined to whom is now left to chance.
#
# In the code, `ml` is the library motiflib, and `G` is our network.

# %%
networks = {"network": G, "rewired": ml.generators.rewire(G, rng=seed)}
how = {"method": method, "tol": tol, "rng": seed}
maccs = {name: ml.macc(networks[name], chain(k), **how) for name in networks}

# %% tags=["hide-input"]
if k > 2:
    print("MACC(0, 2):", ", ".join(f"{name} {written(m[0, 2])}" for name, m in maccs.items()))
tour.maccs(maccs, G.directed)
plots.show(
    alt(
        "Three heat maps: the MACC of the network, that of a rewiring, and their difference.",
        "The novel's is higher at every chord, and both are highest three steps off the diagonal.",
    )
)

# %% [markdown]
# *Figure 0.3. The MACC of the network and of one rewiring, on one scale of colour, and their
# difference, in red where the network has more. The square in row $i$ and column $j$ is the entry
# $(i,j)$. The steps of the walk are grey. In a directed network, the entries below the diagonal are
# edges that point backwards.*
#
# Read a MACC outward from its diagonal. The further a square is from the diagonal, the more steps
# of the walk lie between its two nodes.

# %% tags=["hide-input"]
story("""
    Two steps off the diagonal the novel is far brighter than its rewiring: MACC(0, 2) is about five
    times as large. So the first and third characters of a walk tend to know each other well.""")
story("""
    Two more conclusions are tempting. The brightest entries are three steps off the diagonal, which
    suggests that the novel is full of *squares*, rings of four acquaintances. And the third panel
    is red at every chord, which suggests that the whole difference lies in who meets whom. The next
    two sections show that neither conclusion follows.""")

# %% [markdown]
# ## 0.4 Cycles, or walking back and forth?
#
# A chord from $x_0$ to $x_2$ closes a triangle, unless the network has *loops*, edges from a node
# to itself. But a chord from $x_0$ to $x_3$ need not close a square. Take the walk $a,b,a,c$, which
# *backtracks*: it goes out to $b$ and straight back. Its ends $a$ and $c$ are certainly joined,
# because that edge is its own last step. The same happens with $a,b,c,b$, whose ends are joined by
# its first step.
#
# We can draw many walks, and see how much of MACC(0, 3) comes from those that repeat a node. As a
# check we do the same on a *tree*, a connected network with no triangle, square or longer cycle.


# %%
def backtracking_share(G):
    """The share of MACC(0, 3) from walks that repeat a node by then."""
    x = ml.sample(G, chain(k), 50_000, rng=seed)[:, :4]
    chord = G.adjacency[x[:, 0], x[:, 3]]
    repeats = (np.diff(np.sort(x), axis=1) == 0).any(axis=1)
    return chord[repeats].sum() / chord.sum() if chord.any() else 0.0


# %% tags=["hide-input"]
if k > 3:
    tree = ml.Network.from_networkx(nx.balanced_tree(2, 2))
    for name, each in {"the network": G, "a tree of 7 nodes": tree}.items():
        entry, share = ml.macc(each, chain(k), **how)[0, 3], backtracking_share(each)
        print(f"{name}: MACC(0, 3) = {written(entry)}, of which {share:.0%} is backtracking")
story("""
    About three quarters of the novel's entry is backtracking. The tree, whose edges all weigh 1,
    comes close to the highest possible score, and it has no cycle at all.""")

# %% [markdown]
# To count true cycles only, average over paths: `ml.macc(G, chain(k), injective=True)`.
#
# ## 0.5 The edges, or their weights?
#
# One rewiring could be a fluke, and it changes two things at once: who is joined to whom, and where
# the heavy weights lie. To separate them, we compare the network with many random ones. A recipe
# for such random networks is called a *null model*, and we use two.
#
# - The null model **degrees** rewires the network, as before.
# - The null model **weights** keeps every edge in place, and shuffles only the weights. It needs a
#   network that has weights.
#
# `ml.significance` draws the random networks and measures each. What we measure is the entry for
# triangles, MACC(0, 2).


# %%
def triangle_entry(G, rng):
    return ml.macc(G, chain(k), tol=tol, rng=rng)[0, 2]


def against(null):
    n = 100 if G.n_edges < 2000 else 19  # random networks
    return ml.significance(G, triangle_entry, null, n=n, rng=seed)


# %% tags=["hide-input"]
if k > 2 and G.n_edges <= 200_000:
    results = {null: against(null) for null in ["degrees"] + ["weights"] * G.weighted}
    size = (7, 0.6 + 1.5 * len(results))
    axs = plt.subplots(len(results), figsize=size, sharex=True, squeeze=False)[1][:, 0]
    for ax, colour, (null, result) in zip(axs, plots.COLORS, results.items(), strict=False):
        print(f"null model {null}: {result.mean:.3f}, with standard deviation {result.std:.3f}")
        ax.hist(result.null_values.round(9), 15, color=colour)
        ax.axvline(result.observed, color="black")
        ax.set(title=f"null model: {null}", ylabel="networks")
    ax.set_xlabel("MACC(0, 2)")
    plots.show(
        alt(
            "A histogram of the entry for each null model, and a line at the network's own value.",
            "The line is far to the right of both, and shuffled weights lie above rewirings.",
        )
    )
else:
    print("This needs k of 3 or more, and at most 200,000 edges. The report takes any size.")

# %% [markdown]
# *Figure 0.4. The spread of MACC(0, 2) over the random networks of each null model. The black line
# is the value of the network itself.*
#
# A line that lies among the bars is the kind of value that the null model gives by chance. A line
# far outside them shows something that the null model does not explain.

# %% tags=["hide-input"]
if told:
    own, rewired, shuffled = result.observed, results["degrees"].mean, results["weights"].mean
    x = ml.sample(G, chain(k), 50_000, rng=seed)[:, :3]
    trio = np.isin(x, [G.labels.index(name) for name in ("Valjean", "Cosette", "Marius")])
    share = np.average(trio.all(axis=1), weights=G.adjacency[x[:, 0], x[:, 2]])
    story(f"""
        The novel's {own:.3f} is far beyond both histograms. Read the figure from the left. Rewired
        networks score {rewired:.3f} on average. The novel's own edges, with their weights shuffled,
        score {shuffled:.3f}: the pattern of who meets whom multiplies the entry by
        {shuffled / rewired:.1f}. Putting the weights back in their places multiplies it by a
        further {own / shuffled:.1f}, and that step is {(own - shuffled) / (own - rewired):.0%} of
        the whole gap.""")
    story(f"""
        So both matter, and the weights matter more. Heavy edges lie together in triangles, and
        walks favour heavy edges. A single triangle, that of Valjean, Cosette and Marius, supplies
        {share:.0%} of the entry.""")

# %% [markdown]
# ## 0.6 How large are the errors?
#
# On a small network the MACC can be summed exactly. On a large one it is estimated from random
# walks, and a second batch of walks would give a slightly different answer. The standard deviation
# of such answers is the *standard error*, and the library reports one for every entry. Where we
# have the exact value we sample too, to see the estimate meet the truth.

# %% tags=["hide-input"]
sampled = {
    name: macc
    if macc.n_samples
    else ml.macc(networks[name], chain(k), **how | {"method": "direct"})
    for name, macc in maccs.items()
}
tour.errors(sampled, maccs)
plots.show(
    alt(
        "Two heat maps of standard errors, and the first row of each MACC with error bars.",
        "The bars are tiny beside the gap between the novel and its rewiring.",
    )
)

# %% [markdown]
# *Figure 0.5. The standard errors of both sampled MACCs, and their first rows. Points are
# estimates, with bars of about two standard errors on each side. Lines, where they appear, are
# exact values.*
#
# The table gives a few entries of those first rows.

# %% tags=["hide-input"]
entries = [(0, j) for j in sorted({2, 3, 4, k - 1}) if 1 < j < k] + [(k - 1, 0)] * G.directed
table = {}
for name, m in sampled.items():
    if not maccs[name].n_samples:
        table[f"{name}, exact"] = [f"{maccs[name][at].value:.{decimals(m[at])}f}" for at in entries]
    table[f"{name}, sampled"] = [written(m[at]) for at in entries]
pd.DataFrame(table, index=[f"MACC{at}" for at in entries])

# %% [markdown]
# The number after ± is one standard error. An estimate should be within two of them of the exact
# value about 19 times in 20. Halving the errors, by lowering `tol`, takes four times as many
# samples.
#
# These errors say how well we have measured one network. They do not say how much one rewiring
# differs from the next, which was the question of Section 0.5.

# %% tags=["hide-input"]
story("""
    For the novel the errors are near 0.001, and the gaps between it and its rewiring are dozens
    of times as large. Sampling would have told the same story as the exact sums.""")

# %% [markdown]
# ## 0.7 How strong are the closing edges?
#
# The MACC averages weights, so it cannot tell a few heavy chords from many light ones. A curve can.
# This time the motif is a pair of *arms*: two chains, of $k_1$ and $k_2$ edges, that start at the
# same node. Drop it into the network, and look at the *closing edge*, which leads from the end of
# the first arm to the end of the second.
#
# Choose a level $t$ between 0 and 1, and let $f(t)$ be the chance that the closing edge weighs at
# least $t$. The curve $f$ is its *profile*. With arms of one edge each, the closing edge completes
# a triangle.


# %% tags=["hide-input"]
def at_zero(f, t=1e-300):
    return f"{f(t):.3f}" + (f" ± {f.stderr(t):.3f}" if f.n_samples else "")


arms = [(1, 1), (2, 1), (2, 2)] if k > 2 else [(1, 1)]
size = (1 + 3 * len(arms), 4.2)
axs = plt.subplots(2, len(arms), figsize=size, height_ratios=[1, 2], squeeze=False)[1]
for (above, ax), (k1, k2) in zip(axs.T, arms, strict=True):
    H, F = arm_closure(k1, k2), two_armed_path(k1, k2)
    places = np.c_[np.r_[0 : k1 + 1, 1 : k2 + 1], np.repeat([0, 0.5, -0.5], [1, k1, k2])]
    plots.network(F, above, title=f"arms of {k1} and {k2}", positions=places).margins(0.25)
    above.plot(*places[[k1, -1]].T, "k--")
    profiles = {name: ml.chd_profile(each, H, given=F, **how) for name, each in networks.items()}
    plots.profile(profiles, ax)
    if uneven:
        ax.set(xlim=(np.median(weights) / weights.max() / 10, 1), xscale="log")
    closed = (f"{name} {at_zero(f)}" for name, f in profiles.items())
    print(f"arms of {k1} and {k2}, closed by any edge:", ", ".join(closed))
plots.show(
    alt(
        "Motifs with two arms, each above the profiles of the network and of its rewiring.",
        "The novel's staircase is the higher in all three, and least so for arms of 2 and 1.",
    )
)

# %% [markdown]
# *Figure 0.6. Above, each motif, with its closing edge dashed. Below, the profiles of that edge,
# each panel on its own vertical scale. A sampled curve is shaded to two standard errors on either
# side.*
#
# A curve starts at the chance that the closing edge exists at all, and falls as $t$ passes the
# weights that such edges have. The area under it is their mean weight, with 0 for a missing edge.
# Without weights every curve is flat, and the height of the first is a kind of clustering
# coefficient ([Chapter 3](03_observables.ipynb) says which).

# %% tags=["hide-input"]
story("""
    In the first panel the novel's curve starts higher than the rewired one, and loses its height
    more slowly: its closing edges are both commoner and heavier. The middle panel closes a walk of
    three steps, so it counts backtracking too, and the rewired network scores high as well.""")

# %% [markdown]
# ## 0.8 Clusters, before and after the triangle transform
#
# So far we have described the network as a whole. Which nodes make up its close groups, or
# *clusters*?
#
# Here is a simple way to look for them. Keep only the edges of weight $t$ or more, and see which
# nodes are still connected. When $t$ is high, few are. As $t$ is lowered, they merge into ever
# larger clusters. The level at which two nodes first become connected is their *capacity*, and a
# branching diagram of all the mergers is a *dendrogram*.
#
# The method has two weaknesses. One stray edge can merge two clusters. And without weights, all
# nodes that are connected merge at once.
#
# A motif can help. Drop a triangle, with the edges $0\to1$, $1\to2$ and $0\to2$, and give each edge
# of the network a new weight: the chance that the side $0\to2$ lands on it. The result is the
# *triangle transform*. Edges inside close groups lie in many triangles, and gain on the others. An
# edge with no such triangle on it vanishes.

# %% tags=["hide-input"]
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
tour.dendrograms(stages)
plots.show(
    alt(
        "Dendrograms of the network, and of its triangle transform if it has one.",
        "After the transform, Valjean, Cosette and Marius join long before anyone else joins them.",
    )
)

# %% [markdown]
# *Figure 0.7. Dendrograms. Each node starts as a branch of its own. Read from the left, as the
# level falls: branches that join early are tightly bound, and any that join at 0 are not connected
# at all. At most 50 nodes are shown, those of greatest total weight, with the capacities of the
# whole network. Each panel has its own logarithmic scale.*

# %% tags=["hide-input"]
story("""
    The heaviest edges after the transform are the three sides of one triangle: Valjean, Cosette
    and Marius, who are the hero, his adopted daughter and the man she marries. Enjolras and three
    more students of the barricade form a branch of their own, and so does Bishop Myriel's
    household. All three groups can be seen on the left too: here the transform sharpens what the
    weights already show.""")

# %% [markdown]
# ## 0.9 Try other chains
#
# A short chain sees a node's neighbourhood. A long one sees the best-connected part of the network,
# because that is where most long walks are. If you are running this chapter as a notebook, move the
# slider for `k`, and watch which differences from the rewired network last.


# %% tags=["hide-input"]
def draw(k=12 if told else k):
    found = {name: ml.macc(each, chain(k), **how) for name, each in networks.items()}
    return tour.maccs(found, G.directed)


widgets.explore(
    draw,
    alt(
        "The MACC of the network, that of a rewiring, and their difference, for a chosen chain.",
        "With 12 nodes, the rewiring's is a chessboard and the novel's is bright throughout.",
    ),
    k=(2, 24 if k == asked else k),
)

# %% [markdown]
# *Figure 0.8. Figure 0.3 for a chain of any length.*

# %% tags=["hide-input"]
story("""
    The rewiring makes a chessboard, which is the mark of backtracking: a walk that goes back and
    forth on an edge is next to its start after every odd number of steps. The novel is bright at
    even distances too, and far from the diagonal, because its walks stay within close groups.""")

# %% [markdown]
# ## Summary

# %% tags=["hide-input"]
story("""
    *Les Misérables* closes its triangles more often, and with heavier edges, than its degrees
    explain. The pattern of edges accounts for part of that, and a few characters who meet again
    and again account for more. What looked like squares was mostly walks that go back and
    forth.""")

# %% [markdown]
# - A motif dropped at random turns a network of any size into a few small pictures, which can be
#   compared between networks without matching their nodes.
# - The MACC tells where the chords of a walk fall, a profile tells how heavy they are, and the
#   transform hands what was learnt back to the edges.
# - Each is a mean under $\pi$: summed exactly where that is cheap, and otherwise sampled, with an
#   error bar.
# - A number means little until it is set beside a null model, and each null model asks its own
#   question.
#
# [Chapter 1](01_chains.ipynb) shows how to draw the random walks and paths, and
# [Chapter 3](03_observables.ipynb) defines the MACC, the profile and the transform for any motif.
# [Chapter 6](06_facebook.ipynb) compares universities by their MACCs. To ask such questions of a
# file of your own, use [the report](reports/network.ipynb).
#
# ## Exercises
#
# These use Zachary's karate club, a network of 34 friends that comes with networkx.
#
# **1.** Without weights, MACC(0, 2) of the 3-chain is a ratio of two counts. Which? Check it.
# (Hint: the entry $(u,v)$ of the matrix power $A^s$ counts the walks of $s$ steps from $u$ to $v$.)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# A walk $x_0,x_1,x_2$ has the chord exactly when one more step can take it back to
# where it began. Walks of three steps that end where they began are counted by the diagonal of
# $A^3$, whose sum is the trace $\operatorname{tr}A^3$. In all there are $\sum_{u,v}A^2(u,v)$ walks
# of two steps, and they are equally likely. So
#
# $$\mathrm{MACC}(0,2)=\frac{\operatorname{tr}A^3}{\sum_{u,v}A^2(u,v)}.$$
#
# </details>

# %% tags=["solution"]
# Solution
A = nx.to_numpy_array(nx.karate_club_graph(), weight=None)
ratio = np.trace(A @ A @ A) / (A @ A).sum()
entry = ml.macc(A, chain(3), method="exact").value[0, 2]
print(f"by counting {ratio:.4f}, by ml.macc {entry:.4f}")

# %% [markdown]
# **2.** The club's edges have weights. Show that the area under a profile is the mean weight of the
# closing edge. (Hint: first draw the profile of an edge whose weight is always 0.3.)
# `ml.chd_profile` computes the profile, and `ml.chd` the mean, which Chapter 3 calls a *conditional
# homomorphism density*.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Let $W$ be the closing edge's weight, scaled to be at most 1. Write
# $\mathbf 1(W\ge t)$ for the function of $t$ that is 1 up to $W$, and 0 beyond. Its graph is a
# rectangle of height 1 and width $W$, so
#
# $$W=\int_0^1\mathbf 1(W\ge t)\,dt.$$
#
# Now take the mean of both sides. The mean of $\mathbf 1(W\ge t)$ is the chance that $W\ge t$,
# which is $f(t)$. So $\mathbb E\,W=\int_0^1 f(t)\,dt$.
#
# </details>

# %% tags=["solution"]
# Solution
club = ml.Network.from_networkx(nx.karate_club_graph()).normalized("max")
H, F = arm_closure(1, 1), two_armed_path(1, 1)
f = ml.chd_profile(club, H, given=F, method="exact")
area = f.values @ np.diff(f.levels, prepend=0)
mean = ml.chd(club, H, given=F, method="exact").value
assert np.isclose(area, mean)
print(f"area {area:.4f}, mean weight {mean:.4f}")

# %% [markdown]
# **3.** Do by hand what `ml.significance` does. Compute MACC(0, 2) of the 3-chain for 100
# rewirings of the club without weights. How many reach the club's own value?

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The club closes more of its walks than the average rewiring does, but only by about
# one standard deviation, and 16 rewirings in 100 do as well. So this entry gives no good evidence
# of anything beyond the degrees. The club has two leaders, each joined to about half of its
# members, and they make triangles however the edges fall.
#
# </details>

# %% tags=["solution"]
# Solution
rewirings = [ml.generators.rewire(A, rng=i) for i in range(100)]
null = np.array([ml.macc(B, chain(3)).value[0, 2] for B in rewirings])
print(f"club {ratio:.3f}; rewired {null.mean():.3f}")
print(f"standard deviation of the rewirings {null.std():.3f}")
print(f"{(null >= ratio - 1e-9).sum()} of 100 reach it")
