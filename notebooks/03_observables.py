# %% [markdown]
# # 3. Four observables
#
# **What does a random copy of a motif tell us about a network?**
#
# Drop a motif $F$ into a network at random, as in [Chapter 1](01_chains.ipynb), and look at the
# edges that you did *not* ask for. Do the two ends of a path know each other? How strongly? Where
# do they land? Averaging the answers gives four summaries, or *observables*: a number, a matrix, a
# function and a new network. This chapter, which covers §3 of the paper, computes each from its
# definition on a tiny network, then exactly by the library, and then by sampling.
#
# Here is a preview of all four, for the characters of *Les Misérables*.

# %% tags=["parameters", "hide-input"]
network = None  # a network file, for Section 3.8
directed = None  # whether the edges in that file have directions; None goes by the file
k = 10  # nodes in the chain of the MACC
k1 = 2  # edges in the first arm of the two-armed path
k2 = 1  # edges in its second arm
n_samples = 100_000  # draws or steps behind each sampled result
seed = 0  # for every random choice

# %% tags=["hide-input"]
import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd

import motiflib as ml
from motiflib import generators, motifs, parameters, plots, widgets

plots.use_style()
network = parameters.path("network", network, optional=True)
directed = parameters.flag("directed", directed, optional=True)
k = parameters.integer("k", k, least=3, most=60)
k1, k2 = parameters.integer("k1", k1, most=20), parameters.integer("k2", k2, most=20)
n_samples = parameters.integer("n_samples", n_samples, least=1000)
seed = parameters.integer("seed", seed)
rng = np.random.default_rng(seed)
own = ml.read_network(network, directed=directed) if network else None


def ring(n):
    """Place n points round a circle."""
    angles = 2 * np.pi * np.arange(1, n + 1) / n
    return np.c_[np.cos(angles), np.sin(angles)]


def two_versions(given):
    """Scale a network so that its heaviest edge weighs 1, and also make a simple graph of it."""
    graph = nx.Graph(given.without_loops().to_networkx())
    return given.normalized("max"), ml.Network.from_networkx(graph, weight=None)


def portrait(weighted, simple):
    """Draw the four observables of one network."""
    options = {"n_samples": n_samples, "rng": rng}
    chd = ml.chd(simple, motifs.arm_closure(1, 1), given=motifs.wedge(), **options)
    H, F = motifs.arm_closure(k1, k2), motifs.two_armed_path(k1, k2)
    number, matrix, function, transform = plt.subplots(2, 2, figsize=(8, 5.8))[1].flat
    number.barh(["open", "closed"], [1 - chd.value, chd.value], color=["0.8", plots.COLORS[0]])
    number.set(title=f"a number: CHD {chd:.3f}", xlabel="share of the wedges", xlim=(0, 1))
    macc = ml.macc(simple, motifs.chain(k), **options).value
    plots.heatmap(macc, matrix, title="a matrix: the MACC", vmin=0, vmax=1)
    profile = ml.chd_profile(weighted, H, given=F, **options)
    plots.profile(profile, function, title="a function: the profile")
    if chd.value:
        triangles = ml.motif_transform(simple, motifs.cycle(3), **options)
        heaviest = np.argsort(-triangles.adjacency.sum(axis=1), kind="stable")[:100]
        shown = triangles.subnetwork(np.sort(heaviest)).adjacency.toarray()
        plots.heatmap(shown, transform, title="a network: the transform", cmap="Blues")
        nodes = "node" if simple.n_nodes <= 100 else "the 100 nodes in most triangles"
        transform.set(xlabel=nodes, ylabel="node")
    else:
        transform.set_title("no triangle was found")
        transform.set_axis_off()


# %% tags=["hide-input"]
weighted, G = two_versions(ml.Network.from_networkx(nx.les_miserables_graph()))
portrait(weighted, G)
plots.show(
    "Four panels: bars of open and closed wedges, a matrix that is brightest beside its diagonal, "
    "a falling staircase, and a sparse matrix with a few dense blocks."
)

# %% [markdown]
# *Figure 3.1. The four observables of one network.*
#
# - The **number** is the chance that two friends of one character are friends themselves (Section
#   3.1).
# - The **matrix** gives the chance that the $i$th and $j$th nodes of a random copy of the $k$-chain
#   are joined (Section 3.3).
# - The **function** gives the chance that the ends of a short walk are joined by an edge of weight
#   at least $t$ (Section 3.4).
# - The **network**, shown as its matrix, weighs each edge by the triangles that it lies in (Section
#   3.5).
#
# The first three have the same form for every network, whatever its size and the names of its
# nodes, so they can compare any two networks. The fourth prepares a network for *clustering*, the
# search for its close groups.
#
# The data are Donald Knuth's: 77 characters, and an edge whose weight counts the chapters that two
# of them share. We keep two versions. In `weighted` the weights are scaled so that the heaviest is
# 1, and `G` is the simple graph that only records who is joined to whom.
#
# ## 3.1 A number: the conditional homomorphism density
#
# How often are two friends of one person friends themselves? The question has two parts. What we
# *assume* is a motif $F$, the wedge $1\leftarrow0\to2$. What we *ask about* is a second motif $H$
# on the same nodes, the edge $1\to2$. We will try it on the *paw*, a triangle with a tail.

# %%
paw = ml.Network([[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]])
wedge = motifs.wedge()
closing = ml.Motif.from_edges(3, [(1, 2)])

# %% tags=["hide-input"]
pictures = {"the paw": paw, "$F$": wedge, "$H$": closing, "$H+F$": closing + wedge}
axs = plt.subplots(2, 2, figsize=(5.5, 4))[1]
for ax, (title, shown) in zip(axs.flat, pictures.items(), strict=True):
    corners = [(0, 2), (0, 0), (1.4, 1), (2.8, 1)] if shown is paw else [(1, 2), (0, 0), (2, 0)]
    plots.network(shown, ax, title=title, positions=corners).margins(0.2)
plots.show("A triangle with a tail; a wedge; one edge between the wedge's ends; their sum.")

# %% [markdown]
# *Figure 3.2. The paw, the wedge $F$, the edge $H$ that closes it, and their sum, a triangle.*
#
# Recall from Section 1.3 that the entries of a motif's matrix are *exponents*: a map $x$ of the
# motif's nodes into the network picks up the factor $A(x_i,x_j)^{A_F(i,j)}$ for each pair. The
# *density* $t(F,G)$ adds up the products of these factors over all maps, each multiplied by the
# weights of its nodes.
#
# The **sum** $H+F$ is the motif with the matrix $A_H+A_F$, so its factors are those of $H$ times
# those of $F$. Where the two have no edge in common, as here, the sum just has the edges of both.
# An edge that is in both gets the exponent 2, which will matter in Section 3.4.
#
# > **Definition 3.1.** Let $H$ and $F$ be motifs on the same $k$ nodes. The **conditional
# > homomorphism density** (CHD) of $H$ given $F$ is
# >
# > $$t(H,G\mid F)=\frac{t(H+F,G)}{t(F,G)},$$
# >
# > or 0 if $t(F,G)=0$.
#
# This ratio is a mean. Write $w_F(x)$ and $w_H(x)$ for the products of the factors of each motif,
# and $\alpha(x)$ for the product of the node weights under $x$. A random homomorphism of $F$ has
# the law $\pi(x)=w_F(x)\,\alpha(x)/t(F,G)$, so
#
# $$t(H,G\mid F)=\sum_x w_H(x)\,\frac{w_F(x)\,\alpha(x)}{t(F,G)}=\mathbb E\,w_H(x).$$
#
# On a simple graph $w_H$ is 0 or 1, and the CHD is the probability that a random copy of $F$ also
# has the edges of $H$. Let us list all wedges of the paw, with their probabilities, and take the
# mean.

# %%
A = paw.adjacency.toarray()
x, pi = ml.homomorphisms(paw, wedge)
closed = A[x[:, 1], x[:, 2]]
print(f"{closed.sum():.0f} of {len(x)} wedges are closed: {pi @ closed:.4f}")
print(f"ml.chd: {ml.chd(paw, closing, given=wedge).value:.4f}")

# %% [markdown]
# You can count them yourself. A node of degree $d$ is the centre of $d^2$ wedges, since both ends
# may go to the same neighbour, and that makes $4+4+9+1=18$. The triangle gives 6 closed ones: three
# centres, with two orders of the ends for each.
#
# Every observable takes a `method`. The default, `"auto"`, is exact where that is cheap and samples
# otherwise. Here is the same question about the novel, answered in four ways. The helper `by`
# collects the options for a sampler, and we use it throughout the chapter.

# %%
SAMPLERS = ("direct", "pivot", "glauber")


def by(method):
    return {"method": method, "n_samples": n_samples, "rng": rng}


print(ml.chd(G, closing, given=wedge, method="exact"))
for method in SAMPLERS:
    print(ml.chd(G, closing, given=wedge, **by(method)))

# %% [markdown]
# The first line is exact, and the others come from the three samplers of Chapter 1. About 46% of
# the wedges are closed. Each result says how it was made and, after the ±, its standard error. An
# estimate should be within two standard errors of the exact value about 19 times in 20, so a page
# of results will hold a few that are not.
#
# `ESS`, the effective sample size, is the number of independent draws that would be as accurate.
# It is smallest for the Glauber sampler, which moves one node at a time, so that successive maps
# are much alike ([Chapter 2](02_mixing.ipynb)).
#
# ## 3.2 Is this the clustering coefficient?
#
# It is a relative, as the paper's Example 3.1 observes. In a simple graph, let node $v$ have degree
# $d_v$ and lie in $T_v$ triangles. Counting as we did in the paw, $v$ is the centre of $d_v^2$
# wedges, of which $2T_v$ are closed. So
#
# $$\text{CHD}=\frac{\sum_v2T_v}{\sum_vd_v^2}.$$
#
# Network science has two other measures of how often two friends of a node are friends:
#
# $$\text{transitivity}=\frac{\sum_v2T_v}{\sum_vd_v(d_v-1)},$$
#
# $$\text{average clustering}=\frac1n\sum_v\frac{2T_v}{d_v(d_v-1)},$$
#
# where a node of degree 0 or 1 adds 0 to the last sum.
#
# The transitivity leaves out the $d_v$ wedges that *fold*, with both ends on one node. It is thus
# the CHD of *injective* wedges, which `injective=True` asks for. Average clustering is another kind
# of mean. It gives each node one vote, whereas a random wedge is centred at $v$ with probability
# proportional to $d_v^2$.
#
# Two networks show how much that can matter. The *lollipop* is a clique, in which all nodes are
# joined, with a long tail. The *windmill* is ten triangles that share a hub.

# %% tags=["hide-input"]
graphs = {
    "paw": paw.to_networkx(),
    "lollipop": nx.lollipop_graph(6, 20),
    "windmill": nx.windmill_graph(10, 3),
    "novel": G.to_networkx(),
}
layouts = {
    "lollipop": np.vstack([2 * ring(6), np.c_[2.8 + np.arange(20) / 2, np.zeros(20)]]),
    "windmill": np.vstack([(0, 0), ring(20)]),
}
centres = {name: ml.root_marginal(graphs[name], wedge) for name in layouts}
axs = plt.subplots(1, 2, figsize=(9, 2.6), width_ratios=[2, 1])[1]
for ax, (name, layout) in zip(axs, layouts.items(), strict=True):
    sized = ml.Network(nx.to_numpy_array(graphs[name]), centres[name])
    plots.network(sized, ax, title=name, positions=layout, labels=False)
print(f"wedges centred in the lollipop's clique: {centres['lollipop'][:6].sum():.0%}")
print(f"wedges centred at the windmill's hub:    {centres['windmill'][0]:.0%}")
plots.show("Six large nodes in a clique with a long tail; ten triangles that share a large hub.")

# %% [markdown]
# *Figure 3.3. The lollipop and the windmill. Larger nodes are likelier centres of a random wedge.*
#
# In both, a few nodes are the centres of most wedges. Now we compute the measures, for these two
# networks, the paw and the novel.


# %%
def clustering(graph):
    plain = ml.Network.from_networkx(graph, weight=None)
    exactly = {"given": wedge, "method": "exact"}
    return {
        "CHD": ml.chd(plain, closing, **exactly).value,
        "injective": ml.chd(plain, closing, injective=True, **exactly).value,
        "transitivity": nx.transitivity(graph),
        "average": nx.average_clustering(graph),
    }


# %% tags=["hide-input"]
pd.DataFrame(map(clustering, graphs.values()), list(graphs)).round(4)

# %% [markdown]
# The injective CHD equals the transitivity that networkx computes, and the plain CHD is smaller,
# since a folded wedge is never closed. Average clustering can be far below both or far above.
#
# In the lollipop most wedges are in the clique, and closed, but most nodes are in the tail, where
# the clustering is 0. In the windmill most wedges are at the hub, and open, while every other node
# has clustering 1. So neither of the CHD and average clustering bounds the other, although the
# paper says that the CHD is the smaller ([item 7](09_errata.ipynb#item-7) of Chapter 9).
#
# ## 3.3 A matrix: the MACC
#
# Why close just one pair? Ask about every pair of the motif's nodes at once.
#
# > **Definition 3.2.** The **matrix of average clustering coefficients** (MACC) of $G$ given $F$ is
# > the $k\times k$ matrix whose entry $(i,j)$ is 1 if $F$ has the edge $i\to j$, and is otherwise
# > the CHD of that one edge, $\mathbb E\,A(x_i,x_j)$.
#
# (The paper defines the entries with $i\le j$. We use the same rule below the diagonal.) The usual
# motif is the $k$-chain $0\to1\to\dots\to k-1$, whose copies are the *walks* on $k$ nodes. On a
# simple graph, then, write down for each walk the table of which of its nodes are adjacent, and
# average those tables.

# %%
x, pi = ml.homomorphisms(paw, motifs.chain(4))
by_hand = np.average(ml.induced_subgraphs(paw, x), axis=0, weights=pi)
print(by_hand.round(3))
print("ml.macc, first row:", ml.macc(paw, motifs.chain(4)).value[0].round(3))

# %% [markdown]
# The diagonal is 0, because the paw has no loops. Just above it are the chain's own edges, which
# are 1 by definition. Just below it are the same edges backwards. They are 1 here because the paw
# is a simple graph, and would not be in general if it had weights or directions.
#
# Entry $(0,3)$ is twice entry $(0,2)$, yet the paw has a triangle and no square. The reason is that
# a walk may step back. If $x_2=x_0$ or $x_3=x_1$, then $x_3$ is next to $x_0$ for free.

# %%
steps_back = (x[:, 2] == x[:, 0]) | (x[:, 3] == x[:, 1])
print(f"share of the walks that step back: {pi @ steps_back:.3f}")

# %% [markdown]
# That accounts for the whole entry. Now for the novel, exactly and by sampling.

# %%
chain = motifs.chain(k)
exact = ml.macc(G, chain, method="exact").value
sampled = {method: ml.macc(G, chain, **by(method)) for method in SAMPLERS}

# %% tags=["hide-input"]
gaps = {method: estimate.value - exact for method, estimate in sampled.items()}
scale = {"scale": "signed", "vmax": np.abs(list(gaps.values())).max()}
axs = plt.subplots(2, 2, figsize=(6.5, 5.4))[1].ravel()
plots.heatmap(exact, axs[0], title="exact MACC", vmin=0, vmax=1)
for ax, (method, gap) in zip(axs[1:], gaps.items(), strict=True):
    plots.heatmap(gap, ax, title=f"error, {method}", **scale)
plots.show("A MACC that fades away from its diagonal, and three error maps; Glauber's is darkest.")

# %% [markdown]
# *Figure 3.4. The MACC of the novel, and the errors of three samplers on one colour scale. Red is
# too high, and blue too low.*
#
# Did the samplers know how wrong they were? We take the typical size of the actual errors, as the
# root of their mean square, and do the same with the standard errors that were reported.

# %% tags=["hide-input"]
off = np.triu_indices(k, 2)
for method, estimate in sampled.items():
    actual, reported = (np.sqrt(np.mean(e[off] ** 2)) for e in (gaps[method], estimate.stderr))
    print(f"{method:8} root mean square error {actual:.4f}; reported {reported:.4f}")

# %% [markdown]
# Glauber's errors are again the largest. The reported errors give the size of the actual ones, but
# do not expect a close match: all entries come from the same maps, so a run tends to be lucky or
# unlucky in many of them at once.
#
# ### How to read a MACC
#
# The MACC is a $k\times k$ matrix, however large the network is, so it can serve as a fingerprint.
# Read it by the distance from the diagonal: entry $(i,j)$ says how often the walk is next to where
# it was $|i-j|$ steps before. Try it on networks whose structure you know.
#
# Four are small versions of the random models of Section 1.8: a *ring with shortcuts* (WS), a
# *random* network (ER), one with *hubs* (BA), and one with ten *communities* (SBM). Each has 300
# nodes, and a mean degree near 12. The fifth is a *torus* of 324 nodes, a square grid whose
# opposite sides are joined, where every node has degree 4.

# %% tags=["hide-input"]
models = {
    "ring with shortcuts": generators.watts_strogatz(300, 12, 0.1, rng=rng),
    "random": generators.erdos_renyi(300, 0.04, rng=rng),
    "hubs": generators.barabasi_albert(300, 6, rng=rng),
    "communities": generators.stochastic_blocks([30] * 10, 0.002 + 0.4 * np.eye(10), rng=rng),
    "torus": generators.torus(18),
}


def draw_macc(model="ring with shortcuts", k=k):
    M = ml.macc(models[model], motifs.chain(k), method="exact").value
    figure, (left, right) = plt.subplots(1, 2, figsize=(8.5, 3.2))
    plots.heatmap(M, left, title=model, vmin=0, vmax=1)
    right.plot(range(2, k), M[0, 2:], "o-")
    right.set(xlabel="steps along the chain, $j$", ylabel="entry $(0,j)$", ylim=(-0.02, 0.65))
    right.set_xticks(range(2, k, 1 + k // 12))
    return figure


widgets.explore(
    draw_macc,
    "The MACC of a ring with shortcuts fades with the distance from its diagonal. Beside it, its "
    "first row falls steadily from about 0.45.",
    model=list(models),
    k=(3, 30),
)

# %% [markdown]
# *Figure 3.5. The MACC of a model network, and its first row.*
#
# On the ring, a walk is often next to where it was two steps ago, and less often the longer it goes
# on. But take care in reading such a curve. A high entry can mean that the network has many cycles
# of that length, or only that walks retrace their steps, as in the paw. To tell which, compare
# walks with *paths*, which never visit a node twice.


# %%
def first_row(model, injective):
    method = "direct" if injective else "exact"
    options = {"injective": injective, "n_samples": 10_000, "rng": rng}
    return ml.macc(model, motifs.chain(12), method=method, **options).value[0]


# %% tags=["hide-input"]
axs = plt.subplots(1, 2, figsize=(9, 3.6), sharey=True)[1]
for ax, (title, injective) in zip(axs, {"walks": False, "paths": True}.items(), strict=True):
    for (name, model), marker in zip(models.items(), "os^Dv", strict=True):
        row = first_row(model, injective)
        ax.plot(range(2, 12), row[2:], marker=marker, ms=4, label=name)
        if name == "random":
            print(f"random network, {title}: entry (0, 3) is {row[3]:.2f}")
    ax.set(title=title, xlabel="steps along the chain, $j$")
axs[0].set_ylabel("entry $(0,j)$")
axs[1].legend()
plots.show(
    "First rows of five MACCs. For walks four curves peak at three steps. For paths that peak is "
    "gone, except on the torus, which zigzags between zero and positive values in both panels."
)

# %% [markdown]
# *Figure 3.6. The first row of the MACC of the 12-chain: exactly for walks, and from 10,000 draws
# for paths.*
#
# - In the **random** network, a path ends next to its start with a chance near the edge density,
#   0.04, at any length. The peak that walks have at $j=3$ is all stepping back.
# - **Hubs** raise the level, since walks and paths favour nodes of high degree (Section 3.7), and
#   those are often adjacent. The last entry dips because the end of a chain favours them less.
# - On the **ring** the entries start high, and fade as the walk drifts away.
# - In the **communities** they fade slowly, since few edges lead out of a community. Paths fade
#   sooner than walks: a path uses up the nodes of its community, which tilts it towards leaving.
# - The **torus** is coloured like a chessboard, and each step changes the colour. So a walk can be
#   next to its start only after an odd number of steps.
#
# The paper opens with the fingerprints of real friendship networks. Here are stored results from
# [Chapter 6](06_facebook.ipynb), for four Facebook100 schools (Traud, Mucha and Porter).

# %% tags=["hide-input"]
stored = ml.datasets.facebook100_maccs()
axs = plt.subplots(2, 2, figsize=(6.5, 5.4))[1].ravel()
entries = {}
for ax, name in zip(axs, ("Caltech36", "Simmons81", "NYU9", "Virginia63"), strict=True):
    M = stored[name].value
    plots.heatmap(M, ax, title=name, vmin=0, vmax=0.5)
    entries[name] = {str(pair): M[pair] for pair in [(0, 2), (5, 15), (0, 20)]}
plots.show("Four MACCs. Caltech's is the brightest, NYU's the darkest; Virginia's has a dark rim.")

# %% [markdown]
# *Figure 3.7. MACCs of the 21-chain in four schools. The colours stop at 0.5.*
#
# The table picks out three entries: a near pair at the start of the chain, a pair in its interior,
# and its two ends.

# %% tags=["hide-input"]
pd.DataFrame(entries).T.rename_axis(columns="entry").round(3)

# %% [markdown]
# At each of the three distances in the table, Caltech has the highest entry and NYU the lowest.
# Virginia has a bright interior in a dark frame: two inner nodes of a walk, ten steps apart, are
# more often friends than its first node is with its third. So an entry depends on *where* in the
# chain the pair lies, as well as on its distance.
#
# ## 3.4 A function: the CHD profile
#
# On a weighted network the CHD of an edge is a mean weight, and a mean hides a lot. A few strong
# ties and many weak ones can give the same number. So ask the question at every threshold. In this
# section all weights are at most 1.
#
# > **Definition 3.3.** The **CHD profile** of $H$ given $F$ is the function
# >
# > $$f(t)=\mathbb P\left(\min_{i,j}A(x_i,x_j)^{A_H(i,j)}\ge t\right),\qquad0\le t\le1,$$
# >
# > where $x$ is a random homomorphism of $F$.
#
# Here $t$ is a level, and has nothing to do with the density $t(F,G)$. A pair that $H$ does not
# join has the exponent 0 and contributes a 1, so the minimum picks out the lightest edge under $H$.
# When the exponents of $H$ are 0 or 1, as they will be here, $f(t)$ is thus the probability that
# every edge of $H$ weighs at least $t$. The threshold applies only to $H$: the copy of $F$ is
# always drawn from the full network.
#
# To see a profile, give the paw's edges different weights, and close a random wedge in it.

# %%
W = np.zeros((4, 4))
for a, b, weight in [(0, 1, 0.2), (0, 2, 0.5), (1, 2, 0.9), (2, 3, 1.0)]:
    W[a, b] = W[b, a] = weight

f = ml.chd_profile(W, closing, given=wedge)

# %% tags=["hide-input"]
left, ax = plt.subplots(1, 2, figsize=(8.5, 3), width_ratios=[2, 3])[1]
corners = np.array([(0, 0.6), (0, -0.6), (1, 0), (2, 0)])
plots.network(W, left, title="the weighted paw", positions=corners)
for a, b in np.argwhere(np.triu(W)):
    left.text(*corners[[a, b]].mean(axis=0), W[a, b], ha="center", va="center", backgroundcolor="w")
plots.profile(f, ax, title="the profile of the closing edge")
ax.plot(0, f(0), "o", color=plots.COLORS[0], clip_on=False)
ax.annotate("$f(0)=1$", (0, 1), (8, -4), textcoords="offset points")
ax.set_ylim(-0.02, 1.05)
plots.show(
    "The paw with its four weights. Its profile is a lone dot at height 1 for t = 0, then a "
    "staircase from 0.17 down to 0 in three steps."
)

# %% [markdown]
# *Figure 3.8. A weighted paw and its profile. A profile is a falling staircase, which may begin
# with a jump.*
#
# At $t=0$ every profile is 1, since even a missing edge weighs "at least 0". As soon as $t$ is
# positive the open wedges drop out, and $f$ jumps to 0.17, the chance that the closing edge exists.
# Then comes one step down at each weight of the triangle: 0.2, 0.5 and 0.9. The tail closes no
# wedge, so it leaves no step. (Our other plots leave out the dot at $t=0$, and begin after the
# jump.)
#
# Where does 0.17 come from? A wedge weighs the product of its two edges. The wedges at one centre
# weigh, in all, the square of the total weight of its edges. So all wedges together weigh
# $0.7^2+1.1^2+2.4^2+1^2=8.46$. Each corner of the triangle is the centre of two closed wedges, and
# these six weigh
#
# $$2\,(0.2\cdot0.5+0.2\cdot0.9+0.5\cdot0.9)=1.46.$$
#
# The ratio is $1.46/8.46=0.1726$. Listing the wedges gives every other level in the same way.

# %%
x, pi = ml.homomorphisms(W, wedge)
closing_weight = W[x[:, 1], x[:, 2]]
for t in (0.0, 0.1, 0.4, 0.7, 1.0):
    chance = pi @ (closing_weight >= t)
    print(f"f({t}): by hand {chance:.4f}, library {f(t):.4f}")

# %% [markdown]
# The library's staircase has the same heights.
#
# When $H$ is one edge, the profile contains the CHD. Write $\mathbf 1(\dots)$ for the number that
# is 1 if the statement in the brackets is true, and 0 if not. A weight $w\in[0,1]$ is the length of
# the set of levels that it reaches, $w=\int_0^1\mathbf 1(w\ge t)\,dt$. Let $w$ be the weight of the
# closing edge, and take the mean of both sides. The left becomes the CHD, and the right becomes the
# area under $f$.

# %%
area = f.values @ np.diff(f.levels, prepend=0)
print(f"area {area:.4f}; CHD {ml.chd(W, closing, given=wedge).value:.4f}")

# %% [markdown]
# The two agree. So the profile keeps the mean weight, and adds how the weights are spread.
#
# ### Two-armed paths
#
# Most profiles in the paper use one family of motifs (Example 3.2). $F_{k_1,k_2}$ is two paths, of
# $k_1$ and $k_2$ edges, that leave node 0. $H_{k_1,k_2}$ is the one edge from the end of the first
# arm to the end of the second. The wedge and its closing edge are the case $(1,1)$. An arm of
# length 0 ends at node 0. (The paper's formula for $H$ gives another edge when only the second arm
# is empty: see [item 8](09_errata.ipynb#item-8) of Chapter 9.)

# %%
F, H = motifs.two_armed_path(k1, k2), motifs.arm_closure(k1, k2)
profiles = {
    "exact": ml.chd_profile(weighted, H, given=F, method="exact"),
    "pivot": ml.chd_profile(weighted, H, given=F, **by("pivot")),
}

# %% tags=["hide-input"]
arms = [(0, 0), *((i + 1, 0.5) for i in range(k1)), *((i + 1, -0.5) for i in range(k2))]
axs = list(plt.subplot_mosaic("FH;PP", figsize=(6, 4.8), height_ratios=[1, 2])[1].values())
plots.network(F, axs[0], title=f"$F_{{{k1},{k2}}}$", positions=arms).margins(0.25)
plots.network(H, axs[1], title=f"$H_{{{k1},{k2}}}$", positions=arms).margins(0.25)
plots.profile(profiles, axs[2], title="profile of the novel")
axs[2].lines[1].set_linestyle((0, (2, 2)))  # or it would hide the exact curve
axs[2].legend(axs[2].lines, profiles)
print(f"area between the curves: {profiles['exact'].l1_distance(profiles['pivot']):.4f}")
plots.show("A two-armed path, the edge between its ends, and two staircases that nearly coincide.")

# %% [markdown]
# *Figure 3.9. A two-armed path, the edge that closes it, and their profile in the weighted novel.*
#
# The sampled curve lies almost on top of the exact one. The area between two profiles, their $L^1$
# distance, is how the paper compares networks.
#
# In an undirected network only the sum $k_1+k_2$ matters, as the two arms make one walk. In a
# directed one they ask different things. The arms $(2,0)$ ask whether a walk of two steps closes
# into a cycle, and $(1,1)$ whether two successors of one node are joined. We try them on a network
# whose heavy edges lead from each of three groups to the next. The figure starts with the arms
# $(2,0)$, and in a running notebook its sliders choose others.

# %% tags=["hide-input"]
template = np.array([[1, 8, 1], [1, 1, 8], [8, 1, 1]])
choices = {
    "three groups in a cycle": generators.gamma_blocks(template, 12, 1.0, rng=rng),
    "Les Misérables": weighted,
}


def draw_profile(network="three groups in a cycle", k1=2, k2=0):
    G, H, F = choices[network], motifs.arm_closure(k1, k2), motifs.two_armed_path(k1, k2)
    figure, (left, right) = plt.subplots(1, 2, figsize=(9, 3.2))
    plots.heatmap(G, left, title="$A(a,b)$", xlabel="$b$", ylabel="$a$")
    title = f"CHD {ml.chd(G, H, given=F, method='exact').value:.3f}"
    plots.profile(ml.chd_profile(G, H, given=F, method="exact"), right, title=title)
    right.set_ylim(0, 1.03)
    return figure


widgets.explore(
    draw_profile,
    "A matrix with three bright blocks off its diagonal. Its profile falls to a plateau at about "
    "two thirds, and drops to zero beyond the level 0.6.",
    network=list(choices),
    k1=(0, 6),
    k2=(0, 6),
)

# %% [markdown]
# *Figure 3.10. A network and its profile. With the arms (2, 0), two heavy steps lead to the third
# group, from which the edge home is heavy too: hence the high plateau.*
#
# A group's edges to the next weigh about 8, and its other edges about 1, before scaling. So a step
# goes on to the next group with a chance of about 0.8, and stays or goes back with 0.1 each. The
# edge home is heavy if both steps went on, or if one stayed and the other went back. That puts the
# plateau near $0.8^2+2\cdot0.1^2=0.66$. With the arms $(1,1)$, both ends usually land in the same
# group, where the edges are light.
#
# ### Self-loops
#
# With both arms empty, $F_{0,0}$ is a single node and $H_{0,0}$ is a loop on it. Only the loops
# $\ell_a=A(a,a)$ matter. If the node lands on $a$ with probability $p_a$, then
#
# $$\text{CHD}=\sum_ap_a\ell_a,\qquad f(t)=\sum_ap_a\,\mathbf 1(\ell_a\ge t).$$
#
# There are two natural things to condition on. Given *one node*, $p_a=\alpha_a$, and the CHD is the
# mean loop. Given *the loop itself*, $p_a$ is proportional to $\alpha_a\ell_a$. You might expect
# "the loop given the loop" to be 1, and it is if every loop weighs 1. But exponents add, so
# $H+F$ is a loop with exponent 2, and
#
# $$t(H_{0,0},G\mid H_{0,0})=\frac{\sum_a\alpha_a\ell_a^2}{\sum_a\alpha_a\ell_a}.$$
#
# To try both, we add four loops to the weighted paw, and give its nodes unequal weights.

# %%
loops = np.array([0.1, 0.2, 0.5, 0.9])
alpha = np.array([0.4, 0.3, 0.2, 0.1])
looped = ml.Network(W + np.diag(loops), alpha)
node, loop = motifs.chain(1), motifs.self_loop()

print(f"given one node: {ml.chd(looped, loop, given=node).value:.4f}")
print(f"  by formula:   {alpha @ loops:.4f}")
print(f"given the loop: {ml.chd(looped, loop, given=loop).value:.4f}")
print(f"  by formula:   {alpha @ loops**2 / (alpha @ loops):.4f}")

# %% [markdown]
# The library agrees with both formulas, and the loop given the loop is far from 1. The profiles
# show why it is the larger of the two.

# %% tags=["hide-input"]
givens = {"given one node": node, "given the loop": loop}
curves = {name: ml.chd_profile(looped, loop, given=given) for name, given in givens.items()}
plots.profile(curves, title="profiles of the loop")
plots.show("Two staircases with steps at the same four levels. Given the loop, it is the higher.")

# %% [markdown]
# *Figure 3.11. The two profiles of the loop. The areas under them are the two CHDs above.*
#
# Conditioning on the loop favours heavy loops, and lifts the curve. In a network of words, a loop
# records how often a word soon follows itself. [Chapter 7](07_wans.ipynb) draws the profile of the
# loop for novels, and asks whether it identifies the author.
#
# ## 3.5 A network: the motif transform
#
# The last observable keeps the nodes, and records where the motif's first and last nodes land.
#
# > **Definition 3.4.** For $k\ge2$, the **motif transform** of $G$ by $F$ is the network with the
# > same nodes and node weights, and the edge weights
# >
# > $$A^F(a,b)=\mathbb P(x_0=a,\;x_{k-1}=b).$$
#
# The new weights are probabilities, and sum to 1. When $F$ is a triangle, its first and last nodes
# are adjacent, so each edge is reweighted by the triangles that it lies in. The paw should lose its
# tail. (We use the cycle $0\to1\to2\to0$. In an undirected network, the directions of its edges
# make no difference.)

# %%
triangle = motifs.cycle(3)
x, pi = ml.homomorphisms(paw, triangle)
by_hand = np.zeros((4, 4))
np.add.at(by_hand, (x[:, 0], x[:, -1]), pi)
library = ml.motif_transform(paw, triangle).adjacency.toarray()
print(by_hand.round(3))
print("ml.motif_transform, row 2:", library[2].round(3))

# %% [markdown]
# Each of the triangle's three edges gets $1/6$ in each direction, and node 3 is cut off.
#
# Why is that useful? The simplest way to find clusters is to take the *components* of a network,
# the pieces that hang together. But then one thin path is enough to merge two dense groups. The
# triangle transform erases the path. A $k$-chain does something else: it joins the two ends of
# every walk on $k$ nodes.

# %% tags=["hide-input"]
barbell = ml.Network.from_networkx(nx.barbell_graph(6, 2))
versions = {
    "two cliques and a path": barbell,
    "by the triangle": ml.motif_transform(barbell, triangle),
    "by the 3-chain": ml.motif_transform(barbell, motifs.chain(3)),
}
places = np.vstack([ring(6) - (2.4, 0), [(-0.45, 0.6), (0.45, -0.6)], (2.4, 0) - ring(6)[::-1]])
axs = plt.subplots(3, figsize=(6, 5))[1]
for ax, (name, T) in zip(axs, versions.items(), strict=True):
    plots.network(T, ax, title=name, positions=places, labels=False).margins(0.15)
    print(f"{name}: components of sizes {np.bincount(T.components())}")
plots.show(
    "Two cliques joined by a path; the cliques alone; the cliques with loops and more links."
)

# %% [markdown]
# *Figure 3.12. A network and two of its transforms. The loops in the last are walks that go out and
# come straight back.*
#
# The triangle splits the network into four components: the two cliques, and each of the two nodes
# between them. The 3-chain keeps it in one piece. [Chapter 5](05_examples.ipynb) builds hierarchies
# on this idea, and [Chapter 8](08_spectral.ipynb) lets the chain grow without end.
#
# In a simple graph, the triangles through the edge $(a,b)$ correspond to the common neighbours of
# $a$ and $b$, whose number is the entry $A^2(a,b)$ of the squared matrix. So the triangle transform
# is proportional to $A(a,b)\,A^2(a,b)$, and its heaviest edges join the friends with the most
# friends in common. We compare that formula with sampling.

# %%
B = G.adjacency.toarray()
common = B * (B @ B)
drawn = ml.motif_transform(G, triangle, **by("direct"))

# %% tags=["hide-input"]
heaviest = np.argsort(-np.triu(common), axis=None, kind="stable")[:4]
rows = {
    f"{G.labels[a]}, {G.labels[b]}": {
        "in common": f"{common[a, b]:.0f}",
        "formula": f"{common[a, b] / common.sum():.4f}",
        "sampled": f"{drawn.adjacency[a, b]:.4f} ± {drawn.stderr[a, b]:.4f}",
    }
    for a, b in zip(*np.unravel_index(heaviest, common.shape), strict=True)
}
pd.DataFrame(rows).T

# %% [markdown]
# The heaviest edge joins Valjean to Javert, who have 16 neighbours in common. The sampled weights
# agree with the formula up to their errors, which are too large to rank the next three edges.
#
# ### A motif says what a cluster is
#
# The paper's Remark 3.1 points to an older idea behind the transform. Carlsson and Mémoli
# (*Classifying clustering schemes*, arXiv:1011.5270) sort ways of clustering by the rules that they
# obey. Carlsson, Mémoli and Segarra (*Robust hierarchical clustering for directed networks*,
# arXiv:2108.07247) call a method *representable* if it can be described by what it does to a
# collection of model networks. Motifs play the part of such models here: transform, then take the
# connected components, and each motif gives its own notion of a cluster. In a directed network the
# choice matters a great deal.

# %%
arrows = [(0, 1), (1, 0), (1, 2), (2, 3), (3, 4), (4, 2)]
one_way = ml.Network.from_networkx(nx.DiGraph(arrows))

# %% tags=["hide-input"]
ax = plt.subplots(figsize=(5, 1.9))[1]
plots.network(one_way, ax, positions=[(0, 0), (1, 0), (2, 0), (3, 0.5), (3, -0.5)]).margins(0.15)
plots.show("Nodes 0 and 1 point to each other, 1 points to 2, and 2, 3 and 4 form a cycle.")

# %% [markdown]
# *Figure 3.13. A directed network that two motifs cluster differently.*
#
# Which nodes belong together here? We ask two motifs: the *mutual edge*, which goes both ways
# between two nodes, and the 3-cycle.

# %%
mutual = ml.Motif.from_edges(2, [(0, 1), (1, 0)])


def clusters(motif):
    label = ml.motif_transform(one_way, motif).components()
    return [np.flatnonzero(label == c).tolist() for c in np.unique(label)]


print("by the mutual edge:", *clusters(mutual))
print("by the 3-cycle:    ", *clusters(triangle))

# %% [markdown]
# If a cluster needs ties that are returned, only nodes 0 and 1 belong together. If influence may
# come back by way of a third node, only 2, 3 and 4 do.
#
# ## 3.6 All of them are time averages
#
# Each observable is the mean of some function of a random homomorphism. By Theorem 2.3
# ([Chapter 2](02_mixing.ipynb)), such a mean is the limit of the function's average along a run of
# a Markov chain, its *time average*.
#
# > **Corollary 3.1.** Let $F$ be a rooted tree, and let $x^{(1)},x^{(2)},\dots$ be a run of its
# > pivot or Glauber sampler, which must be irreducible: able to get from any homomorphism to any
# > other. Then, with probability 1, the time average of
# >
# > - $w_H(x)$ converges to $t(H,G\mid F)$;
# > - $\mathbf 1(\text{every edge of }H\text{ weighs at least }t)$ converges to $f(t)$;
# > - $w_H(x)\,\mathbf 1(x_0=a,\,x_{k-1}=b)$ converges to $t(H,G\mid F)\,A^{H+F}(a,b)$.
#
# The first two means are the definitions. For the third, write $\pi_F$ and $\pi_{H+F}$ for the laws
# of the two motifs. Since $w_Hw_F=w_{H+F}$,
#
# $$w_H(x)\,\pi_F(x)=\frac{w_{H+F}(x)\,\alpha(x)}{t(F,G)}=t(H,G\mid F)\,\pi_{H+F}(x).$$
#
# Now sum over the maps with $x_0=a$ and $x_{k-1}=b$. (The paper prints $A^H$ for $A^{H+F}$: see
# [item 9](09_errata.ipynb#item-9) of Chapter 9.)
#
# This is a useful trick. A sampler that knows only trees gives the transform by a motif with
# cycles, and the unknown factor drops out when we scale the matrix to sum to 1 (Remark 3.2). Here
# is one run of a wedge on the weighted paw, with no help from the library's estimators. $H$ is the
# closing edge, so $w_H$ is its weight, and we record one function of each of the three kinds.

# %%
x = ml.PivotChain(W, wedge, rng=rng).run(n_samples)
w = W[x[:, 1], x[:, 2]]
series = {
    "CHD": w,
    "profile at 0.1": w >= 0.1,
    "CHD × transform at (0, 2)": w * (x[:, 0] == 0) * (x[:, 2] == 2),
}

# %% tags=["hide-input"]
chd = ml.chd(W, closing, given=wedge).value
limits = [chd, f(0.1), chd * ml.motif_transform(W, closing + wedge).adjacency[0, 2]]
figure, ax = plt.subplots(figsize=(7, 3.2))
steps = np.arange(1, n_samples + 1)
for (name, values), limit in zip(series.items(), limits, strict=True):
    ax.semilogx(steps[29:], (values.cumsum() / steps)[29:], label=name)
    ax.axhline(limit, color="black", ls=":", lw=1)
    print(f"{name:26} time average {values.mean():.4f}, exact {limit:.4f}")
ax.set(xlabel="steps $N$", ylabel="time average")
figure.legend(loc="outside upper center", ncols=3)
plots.show("Three running averages that wander at first, and then settle on three dotted lines.")

# %% [markdown]
# *Figure 3.14. Three time averages from one run. The dotted lines are the exact values.*
#
# All three wander at first, and then settle where the corollary says. One run serves for them all:
# the sampler need not know what we mean to ask.
#
# ## 3.7 An observable of your own
#
# There is nothing special about these four (Remark 3.3). The mean of any function of a random
# homomorphism is an observable, and the same samplers estimate it. `ml.expectation` takes a
# function from a batch of maps, one in each row, to a value for each row. For instance: how many
# different nodes does a random copy of a chain cover? To count them, sort each row, and see how
# often it changes.


# %%
def distinct_nodes(x):
    return 1 + np.count_nonzero(np.diff(np.sort(x), axis=1), axis=1)


six = motifs.chain(6)
print("paw:", ml.expectation(paw, six, distinct_nodes, method="exact"))
print("paw:", ml.expectation(paw, six, distinct_nodes, **by("direct")))
print("G:  ", ml.expectation(G, chain, distinct_nodes, tol=0.01, rng=rng))

# %% [markdown]
# A 6-chain covers about 3.3 of the paw's four nodes. The last line is for the $k$-chain in the
# novel, and there we gave no number of samples. With `tol`, sampling goes on until the standard
# error is below it; `rtol` does the same for the error as a share of the value.
#
# The value may also be an array, such as the degree of the node under each node of the chain. This
# one we can check. A walk with $x_i=a$ is a walk of $i$ steps that ends at $a$, followed by one of
# $k-1-i$ steps that starts there. So in a simple graph, $\mathbb P(x_i=a)$ is proportional to the
# product of the numbers of such walks.


# %%
def walks_from_each_node(steps):
    return np.linalg.matrix_power(B, steps).sum(axis=1)


def mean_degree_at(i):
    law = walks_from_each_node(i) * walks_from_each_node(k - 1 - i)
    return np.average(degree, weights=law)


degree = B.sum(axis=1)
estimate = ml.expectation(G, chain, lambda x: degree[x], **by("direct"))

# %% tags=["hide-input"]
formula = np.array([mean_degree_at(i) for i in range(k)])
ax = plt.subplots(figsize=(6, 3.2))[1]
ax.plot(formula, label="exact")
ax.errorbar(range(k), estimate.value, 2 * estimate.stderr, fmt="o", label="sampled")
ax.axhline(degree.mean(), color="black", ls=":", label="a uniform node")
ax.set(xlabel="node $i$ of the chain", ylabel="mean degree of $x_i$")
ax.legend()
print(f"uniform node {degree.mean():.1f}; end {formula[0]:.1f}; middle {formula[k // 2]:.1f}")
print(f"largest gap: {abs((estimate.value - formula) / estimate.stderr).max():.1f} standard errors")
plots.show("Mean degree along the chain: lowest at its ends, and always far above the average.")

# %% [markdown]
# *Figure 3.15. The mean degree under each node of the chain, in the novel. The error bars, of two
# standard errors, may be smaller than the dots.*
#
# The whole chain sits on nodes of far more than average degree, its inner nodes more than its ends.
# The formula says why: a node is chosen in proportion to the walks through it. Keep this in mind
# when you read any of these observables. A long motif reports on the **best-connected part** of a
# network, and not on its typical node.
#
# ## 3.8 A network of your own
#
# Set the parameter `network` to a file, and the next cell draws Figure 3.1 for it. The profile uses
# the weights and directions in the file. The other three panels use the simple graph beneath. For a
# full account of a network, run `motiflib report network FILE`.

# %% tags=["hide-input"]
if network:
    own_weighted, own_simple = two_versions(own)
    print(own_weighted, own_simple, sep="\n")
    print("closed wedges:", ml.chd(own_simple, closing, given=wedge, rng=rng))
    portrait(own_weighted, own_simple)
    plots.show("The share of closed wedges, MACC, profile and triangle transform of your network.")
else:
    print("No network was given.")

# %% [markdown]
# ## Summary
#
# | observable | the mean of | function |
# |---|---|---|
# | CHD | the product of the weights under $H$ | `ml.chd` |
# | MACC | $A(x_i,x_j)$, for every pair | `ml.macc` |
# | profile | whether all weights under $H$ reach $t$ | `ml.chd_profile` |
# | transform | whether $x_0=a$ and $x_{k-1}=b$ | `ml.motif_transform` |
# | your own | your function | `ml.expectation` |
#
# A homomorphism may fold. That is the whole difference between the CHD of a closed wedge and the
# transitivity, and it can be most of an entry of the MACC; `injective=True` forbids it.
# [Chapter 4](04_stability.ipynb) asks how much these observables can change when the network does.
#
# ## Exercises
#
# **1. Complete graphs.** In $K_n$ all pairs of the $n$ nodes are joined, so every wedge of distinct
# nodes is closed. What is the CHD of the closing edge given the wedge? Derive it, then check.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Place the centre and one end. The other end may go to any of the centre's $n-1$
# neighbours. One of them folds the wedge, and the other $n-2$ close it. So the CHD is
# $(n-2)/(n-1)$.
#
# </details>

# %% tags=["solution"]
# Solution
for n in (3, 5, 50):
    chd = ml.chd(nx.complete_graph(n), closing, given=wedge).value
    print(f"n = {n:2}: {chd:.4f}, formula {(n - 2) / (n - 1):.4f}")

# %% [markdown]
# **2. Equal means, different profiles.** Build two networks of two nodes whose loops have the same
# CHD given one node, but whose profiles are as far apart in $L^1$ as you can make them. (Harder:
# show that nothing does better.)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Take two loops of $1/2$, against loops of 0 and 1. The first profile drops from 1 to
# 0 at $t=1/2$, and the second is $1/2$ at every positive level. They are $1/2$ apart.
#
# Nothing does better. Let $X$ and $Y$ be the weights of a random loop from each network, drawn
# independently, both with mean $m$. At the level $t$, the gap between the profiles is the mean of
# $\mathbf 1(X\ge t)-\mathbf 1(Y\ge t)$. That difference is $\pm1$ at the levels between $X$ and
# $Y$, and 0 elsewhere. So the distance between the profiles is at most
#
# $$\mathbb E\int_0^1|\mathbf 1(X\ge t)-\mathbf 1(Y\ge t)|\,dt=\mathbb E|X-Y|.$$
#
# For numbers in $[0,1]$ we have $|X-Y|\le X(1-Y)+Y(1-X)$: if $X$ is the larger, the two sides
# differ by $2Y(1-X)$. By independence, the mean of the right side is $2m(1-m)$, which is at most
# $1/2$.
#
# </details>

# %% tags=["solution"]
# Solution
two = [np.diag([0.5, 0.5]), np.diag([0.0, 1.0])]
first, second = (ml.chd_profile(M, loop, given=node) for M in two)
print("CHDs:", *(ml.chd(M, loop, given=node).value for M in two))
print(f"distance between the profiles: {first.l1_distance(second):.2f}")

# %% [markdown]
# **3. Average clustering after all.** Write the average clustering coefficient of Zachary's karate
# club as the mean of a function of a random wedge. (Hint: undo the weight $d_v^2$.)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Average clustering is a sum over the closed wedges, in which one that is centred at
# $v$ counts $1/(n\,d_v(d_v-1))$. Every wedge has the probability $1/\sum_ud_u^2$. A mean multiplies
# each value by that probability, so we divide by it beforehand. Take the function that is 0 on an
# open wedge, and on a closed one is
#
# $$\frac{\sum_ud_u^2}{n\,d_v(d_v-1)}.$$
#
# </details>

# %% tags=["solution"]
# Solution
club = nx.to_numpy_array(nx.karate_club_graph(), weight=None)
d = club.sum(axis=1)
votes = (d**2).sum() / (len(d) * np.maximum(d * (d - 1), 1))


def vote(x):
    return votes[x[:, 0]] * club[x[:, 1], x[:, 2]]


mean = ml.expectation(club, wedge, vote, method="exact").value
print(f"{mean:.4f}; networkx: {nx.average_clustering(nx.Graph(club)):.4f}")
