# %% [markdown]
# # 5. Three worked examples
#
# **What do the observables see in a network whose structure we know?**
#
# Before trusting a summary on real data, try it where the answer is known. This chapter builds
# three families of networks and gives each the observable of [Chapter 3](03_observables.ipynb) that
# suits it. Conditional densities tell a lattice from a lattice with shortcuts. Profiles read the
# levels of a noisy block structure. And a motif transform repairs the best-known failing of
# single-linkage clustering. It covers §5 of the paper.

# %% tags=["parameters"]
side = 50  # the torus has side × side nodes, from 11 to 60
p = 0.1  # probability of each long edge on the torus, from 0.01 to 1
n_steps = 100_000  # steps of each Markov chain, from 1,000 to 1,000,000
r = 10  # nodes in each community of the block networks, from 1 to 30
seed = 0  # for every random network and chain

# %%
from itertools import permutations
from math import comb

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy.cluster import hierarchy as scipy_hierarchy
from scipy.spatial.distance import squareform

import motiflib as ml
from motiflib import generators, hierarchy, parameters, plots, spectral, widgets
from motiflib.motifs import arm_closure, two_armed_path
from motiflib.plots import kernels

plots.use_style()
side = parameters.integer("side", side, least=11, most=60)
p = parameters.number("p", p, least=0.01, most=1)
n_steps = parameters.integer("n_steps", n_steps, least=1000, most=1_000_000)
r = parameters.integer("r", r, least=1, most=30)
seed = parameters.integer("seed", seed)
torus_rng, chain_rng, block_rng, barbell_rng = np.random.default_rng(seed).spawn(4)

# %% [markdown]
# Most motifs here are two-armed paths. $F_{k_1,k_2}$ is two directed paths, of $k_1$ and $k_2$
# edges, that leave node 0, and $H_{k_1,k_2}$ is the one edge from the end of the first arm to the
# end of the second. An arm of length 0 ends at node 0. So $t(H_{k,0},G\mid F_{k,0})$ is, in a
# simple graph, the probability that a uniformly random walk of $k$ edges ends next to its start.
#
# ## Conditional densities on a torus
#
# The torus is a square lattice whose opposite sides are glued together, so that every node has
# four neighbours. We will also add **long edges**: each other pair $(a,b)$, $(c,d)$ is joined with
# probability $p\,(|a-c|+|b-d|)^{-\gamma}$. The exponent $\gamma$, called `decay` in the code, makes
# distant pairs less likely, and $\gamma=0$ gives a small world like that of Watts and Strogatz.

# %%
positions = np.column_stack(np.divmod(np.arange(81), 9))
pictures = {"no long edges": (0, 0), "$p$ = 0.01": (0.01, 0), r"$p$ = 0.5, $\gamma$ = 3": (0.5, 3)}

_, axs = plt.subplots(1, 3, figsize=(10, 3.3))
for ax, (title, (chance, decay)) in zip(axs, pictures.items(), strict=True):
    small = generators.torus(9, chance, decay, rng=torus_rng)
    plots.network(small, ax, title=title, positions=positions)
    print(small)
plt.show()

# %% [markdown]
# The edges that wrap around are hidden behind the rows and columns. Notice how the decay keeps the
# extra edges short.
#
# ### The plain torus has a closed form
#
# All nodes have the same degree, so a uniform copy of $F_{k,0}$ is a simple random walk
# $X_0,\dots,X_k$ (Example 5.1). If it ends next to its start, one of its four possible next steps
# takes it home. Hence
#
# $$t(H_{k,0},G\mid F_{k,0})=4\,\mathbb P(X_{k+1}=X_0)
#   =\frac1{4^k}\sum_{2(a+b)=k+1}\frac{(k+1)!}{a!\,a!\,b!\,b!}
#   =\frac1{4^k}\binom{k+1}{(k+1)/2}^2 .$$
#
# The sum counts the closed walks with $a$ steps each way across and $b$ each way up and down. It
# is empty for even $k$, and it holds while $k+1$ steps are too few to go round the torus. For $k=3$
# it gives $9/16$, and for $k=9$ it gives $3969/16384$. The value does not depend on the size, so a
# torus of side 11 is enough to check it.


# %%
def closed_form(k):
    return comb(k + 1, (k + 1) // 2) ** 2 / 4**k if k % 2 else 0.0


def closing(G, k, **options):
    return ml.chd(G, arm_closure(k, 0), given=two_armed_path(k, 0), **options)


pd.DataFrame(
    {
        k: [closed_form(k), closing(generators.torus(11), k, method="exact").value]
        for k in range(10)
    },
    index=["closed form", "motiflib, exact"],
).rename_axis(columns="k").round(4)

# %% [markdown]
# ### The two chains find it
#
# Now run the Glauber and pivot chains of [Chapter 1](01_chains.ipynb) on the large torus, and
# follow the running mean of the indicator that the edges of $H$ are present.


# %%
def traces(ax, G, H, F, exact, title):
    """Draw the running mean along each chain, and return where it ends."""
    steps = np.arange(1, n_steps + 1)
    shown = np.unique(np.geomspace(30, n_steps, 400).astype(int)) - 1
    ends = {"exact": exact}
    for name, Chain in [("Glauber", ml.GlauberChain), ("pivot", ml.PivotChain)]:
        x = Chain(G, F, rng=chain_rng).run(n_steps)
        present = np.prod([G.adjacency[x[:, i], x[:, j]] for i, j in H.edges], axis=0)
        mean = present.cumsum() / steps
        ax.semilogx(steps[shown], mean[shown], label=name)
        ends[name] = mean[-1]
    ax.axhline(exact, color="black", linestyle=":", label="exact")
    ax.set(title=title, xlabel="steps", ylabel="running mean")
    return ends


def closing_traces(G, exact):
    _, axs = plt.subplots(1, len(exact), figsize=(10, 3), sharey=True)
    ends = {
        k: traces(ax, G, arm_closure(k, 0), two_armed_path(k, 0), exact[k], f"$k$ = {k}")
        for ax, k in zip(axs, exact, strict=True)
    }
    axs[0].legend()
    plt.show()
    return pd.DataFrame(ends).T.rename_axis("k").round(4)


torus = generators.torus(side)
closing_traces(torus, {k: closed_form(k) for k in (0, 3, 9)})

# %% [markdown]
# For $k=0$ the motif $H$ is a loop, and the torus has none. In the other panels both means settle
# on the exact value. A torus of even side is bipartite, so neither chain mixes in the sense of
# [Chapter 2](02_mixing.ipynb), but the lattice looks the same from every node and the means are
# right all the same.
#
# One trace is an anecdote. To compare the chains, we ask how many steps are worth one independent
# draw, judging by the spread of many runs.

# %%
worth = {
    method: {k: closing(torus, k, method=method, n_samples=10 * n_steps, rng=seed) for k in (3, 9)}
    for method in ("glauber", "pivot")
}
pd.DataFrame(worth).map(lambda estimate: estimate.n_samples / estimate.ess).rename_axis("k").round(
    1
)

# %% [markdown]
# The pivot chain draws a whole new walk at each step. The Glauber chain moves one node, which on a
# lattice has at most four places to go, so a long walk changes its shape slowly.
#
# ### With long edges
#
# Now add each possible edge with probability `p` (Example 5.2). With the defaults a node has about
# 250 long edges beside its 4 short ones. A random walk almost surely takes a long one, after which
# its two ends are an arbitrary pair, adjacent with probability about $p$. The lattice is drowned
# out. For the exact value, divide the closed walks of $k+1$ edges by all walks of $k$ edges.

# %%
shortcut = generators.torus(side, p, rng=torus_rng)
A = shortcut.adjacency.toarray()
A2 = A @ A
A3 = A2 @ A
A5 = A2 @ A3
exact = {
    2: (A2 * A).sum() / A2.sum(),
    3: (A3 * A).sum() / A3.sum(),
    9: (A5 * A5).sum() / (A5.sum(axis=0) @ A3 @ A.sum(axis=1)),
}
print(shortcut, f"with edge density {A.mean():.4f}")
closing_traces(shortcut, exact)

# %% [markdown]
# With the defaults, all three values are close to the edge density. The small excess at $k=3$
# comes from walks that step straight back along an edge, and so end next to their start for free.
#
# The same reasoning works for any tree. Take the paper's tree on six nodes, and let $H$ add the two
# edges $1\to4$ and $2\to5$. Each should be present with probability about $p$, nearly
# independently, which predicts $p^2$. For the exact value, notice that $H+F$ is the edge $(0,3)$
# with two paths of three edges beside it.

# %%
tree = ml.Motif.from_edges(6, [(0, 1), (0, 2), (0, 3), (3, 4), (3, 5)])
extra = ml.Motif.from_edges(6, [(1, 4), (2, 5)])
degrees = A.sum(axis=1)
both_present = (A * A3**2).sum() / (degrees**2 @ A @ degrees**2)

_, axs = plt.subplots(1, 2, figsize=(9, 3), width_ratios=[1, 2])
layout = [(0, 2), (-1.3, 1), (1.3, 1), (0, 1), (-0.7, 0), (0.7, 0)]
plots.network(tree, axs[0], positions=layout, title="$F$, and $H$ in orange")
for i, j in extra.edges:
    arrow = {"arrowstyle": "-|>", "color": plots.COLORS[1], "lw": 2, "shrinkA": 9, "shrinkB": 9}
    axs[0].annotate("", layout[j], layout[i], arrowprops=arrow)
ends = traces(axs[1], shortcut, extra, tree, both_present, r"$t(H, G \mid F)$")
axs[1].legend()
plt.show()
pd.DataFrame([{"p²": p**2, **ends}], index=["t(H, G | F)"]).round(4)

# %% [markdown]
# The exact value is a little above $p^2$, again because of walks that step back. The event is rare,
# so the means move in jumps and need more steps for the same relative accuracy.
#
# ## Profiles of block networks
#
# A conditional density is one number. On a weighted network we can ask for more: the **profile**
# $f(t)$ is the probability that, in a random copy of $F$, every edge of $H$ weighs at least $t$.
#
# To make networks with known levels, take a small template $(A,\alpha)$ and replace each node by a
# community of $r$ nodes, which share its weight equally. Replace each positive entry $a$ by an
# $r\times r$ block of independent gamma variables with mean $a$ and standard deviation $\sigma$,
# that is, with shape $a^2/\sigma^2$ and rate $a/\sigma^2$. Finally divide by the largest entry. The
# paper uses two templates: one with strong communities, and a directed one whose heavy blocks all
# lie off the diagonal.

# %%
assortative = 1 + 4 * np.eye(6)
scattered = np.array(
    [
        [1, 1, 1, 5, 5, 1],
        [1, 1, 1, 1, 1, 5],
        [5, 1, 1, 5, 1, 5],
        [5, 1, 1, 1, 1, 2],
        [1, 5, 1, 1, 1, 1],
        [1, 1, 5, 10, 1, 1],
    ]
)
recipes = {"$B_1$": (assortative, 1.0), "$B_2$": (scattered, 1.5), "$B_3$": (scattered, 0.5)}
blocks = {
    name: generators.gamma_blocks(template, r, sigma, rng=block_rng)
    for name, (template, sigma) in recipes.items()
}

_, axs = plt.subplots(1, 3, figsize=(10, 3.1))
for ax, (name, B) in zip(axs, blocks.items(), strict=True):
    title = rf"{name}, $\sigma$ = {recipes[name][1]}"
    plots.heatmap(B, ax, title=title, vmin=0, vmax=1, colorbar=ax is axs[-1] and "weight")
plt.show()

# %% [markdown]
# $B_2$ and $B_3$ share a template and differ only in their noise. Here are the profiles of all
# three for three pairs of arms, exactly and by `n_steps` steps of each chain.

# %%
_, axs = plt.subplots(3, 3, figsize=(10, 7), sharex=True, sharey=True)
report = {}
for row, arms in zip(axs, [(0, 0), (0, 1), (4, 5)], strict=True):
    H, F = arm_closure(*arms), two_armed_path(*arms)
    for ax, (name, B) in zip(row, blocks.items(), strict=True):
        truth = ml.chd_profile(B, H, given=F, method="exact")
        plots.profile(truth, ax, title=f"{name}, arms {arms}", color="0.8", linewidth=5)
        found = report[str(arms), name[1::2]] = {"f(0.3)": truth(0.3), "f(0.7)": truth(0.7)}
        for method, line in [("glauber", "-"), ("pivot", "--")]:
            sampled = ml.chd_profile(B, H, given=F, method=method, n_samples=n_steps, rng=chain_rng)
            plots.profile(sampled, ax, linewidth=1.2, linestyle=line)
            found[f"L¹ error, {method}"] = sampled.l1_distance(truth)
        ax.label_outer()
axs[0, -1].legend(axs[0, -1].lines, ["exact", "Glauber", "pivot"])
plt.show()
pd.DataFrame(report).T.rename_axis(["arms", "network"]).round(3)

# %% [markdown]
# The chains lie on top of the exact curves. Read the figure row by row.
#
# - **Arms (0, 0).** $F$ is one node and $H$ its loop, so $f(t)$ is the share of diagonal entries
#   that reach $t$. Only $B_1$ has a heavy diagonal.
# - **Arms (0, 1).** $F$ and $H$ are the same edge. An edge is drawn *in proportion to its weight*,
#   and $f(t)$ is the chance that it reaches $t$. The low noise of $B_3$ keeps the template's levels
#   1, 5 and 10 apart, and its profile has two plateaus. In $B_2$ the noise has blurred them.
# - **Arms (4, 5).** The edge of $H$ joins the ends of two long arms. It is no longer itself
#   favoured for being heavy, so the plateaus are lower.
#
# The height of the first plateau can be read off the template, without any noise: it is the chance
# that the edge of $H$ falls in a block of weight 5 or more.

# %%
heavy = scattered >= 5
print(f"share of the blocks that are heavy:  {heavy.mean():.3f}")
print(f"their share of the total weight:     {scattered[heavy].sum() / scattered.sum():.3f}")
for arms in [(0, 1), (4, 5)]:
    H, F = arm_closure(*arms), two_armed_path(*arms)
    noiseless = ml.chd_profile(scattered / 10, H, given=F, method="exact")
    print(f"plateau of the template, arms {arms}: {noiseless(0.3):.3f}")

# %% [markdown]
# Compare these with $f(0.3)$ for $B_3$ in the table. (The paper reads about 0.7 and 0.4 off its
# own figure.) Then raise the noise until the plateaus melt.


# %%
def draw_blocks(template="scattered", sigma=0.5, k1=0, k2=1):
    chosen = {"assortative": assortative, "scattered": scattered}[template]
    B = generators.gamma_blocks(chosen, r, sigma, rng=seed)
    figure, axs = plt.subplots(1, 2, figsize=(9, 3.1), width_ratios=[1, 1.5])
    plots.heatmap(B, axs[0], vmin=0, vmax=1, colorbar="weight")
    H, F = arm_closure(k1, k2), two_armed_path(k1, k2)
    plots.profile(ml.chd_profile(B, H, given=F, method="exact"), axs[1])
    return figure


widgets.explore(
    draw_blocks, template=["scattered", "assortative"], sigma=(0.0, 3.0, 0.1), k1=(0, 5), k2=(0, 5)
)

# %% [markdown]
# ## Clustering a network
#
# The last example needs a way to find clusters. A **hierarchical clustering** gives a partition of
# the nodes at each height $h\ge0$, such that clusters only merge as $h$ rises, until one is left.
# Its **dendrogram** is the tree of those merges. Given distances between the nodes,
# **single linkage** puts two nodes in one cluster at height $h$ if one can be reached from the
# other by hops of length at most $h$.
#
# ### From weights to distances
#
# A weight measures closeness, so turn it round. Give an edge the length $\max A-A(i,j)$, and let
# $d_A(i,j)$ be the length of the shortest path from $i$ to $j$, or $\infty$ if there is none. The
# ends of a heaviest edge are at distance 0, so strictly $d_A$ is a pseudometric. For a directed
# network we use $\max(A,A^\top)$.

# %%
W = np.diag([7.0, 10, 9, 4, 9, 8])
for i, j, w in [(0, 1, 5), (0, 2, 6), (1, 2, 8), (0, 4, 2), (3, 4, 1), (3, 5, 3), (4, 5, 7)]:
    W[i, j] = W[j, i] = w
toy = ml.Network(W)

_, axs = plt.subplots(1, 3, figsize=(10, 3))
layout = [(1.2, 0), (0, 1), (0, -1), (3.8, 1), (2.6, 0), (3.8, -1)]
plots.network(toy, axs[0], positions=layout, title="a small network")
plots.heatmap(toy, axs[1], title="weights $A$", annotate="g", colorbar=False)
plots.heatmap(hierarchy.metric(toy), axs[2], title="distances $d_A$", annotate="g", colorbar=False)
plt.show()
print("distances from node 1:", hierarchy.metric(toy)[1])

# %% [markdown]
# For instance $d_A(1,4)=(10-5)+(10-2)=13$, by way of node 0.
#
# ### Capacity
#
# There is a more direct view. Think of the edges as pipes: a path carries as much as its narrowest
# one. The **capacity** between two nodes is that of the best path,
#
# $$T(i,j)=\max_{\text{paths from }i\text{ to }j}\ \min_{\text{edges }e\text{ of the path}}A(e),$$
#
# with $T(i,i)=A(i,i)$. Equivalently, it is the highest threshold at which the edges that reach it
# still connect $i$ and $j$. On six nodes we can try every path.


# %%
def widest(i, j):
    others = set(range(6)) - {i, j}
    paths = ([i, *inner, j] for size in range(5) for inner in permutations(others, size))
    return max(W[path[:-1], path[1:]].min() for path in paths)


T = hierarchy.capacity(toy)
assert all(T[i, j] == widest(i, j) for i, j in permutations(range(6), 2))
print(T)

# %% [markdown]
# Two paths can be joined end to end, so for distinct nodes $T(i,j)\ge\min(T(i,l),T(l,j))$. This is
# the ultrametric inequality upside down, and it is what makes "capacity at least $t$" an
# equivalence relation, with clusters as its classes.
#
# These are the single-linkage clusters of $d_A$. A hop of length at most $h$ is a path whose edges
# all have length at most $h$, and each such edge is itself a hop. So
#
# $$i\text{ and }j\text{ merge at height }\max A-T(i,j).$$
#
# Nodes in different components have capacity 0, and the library draws them as merging at $\max A$,
# above every true merge. Let us check both claims, with scipy's single linkage of $d_A$ as the
# judge.

# %%
assert all(T[i, j] >= min(T[i, m], T[m, j]) for i, j, m in permutations(range(6), 3))

by_scipy = scipy_hierarchy.linkage(squareform(hierarchy.metric(toy)), "single")
assert (scipy_hierarchy.cophenet(by_scipy) == squareform(W.max() - T, checks=False)).all()
print("merge heights by scipy:   ", by_scipy[:, 2])
print("merge heights by motiflib:", hierarchy.linkage(toy)[:, 2])

# %% [markdown]
# ### Treegrams
#
# A dendrogram ignores the diagonal of $A$. A **treegram** uses it: node $i$ appears only at height
# $\max A-A(i,i)$, when the falling threshold reaches its loop.

# %%
_, axs = plt.subplots(1, 2, figsize=(9, 3.2))
plots.dendrogram(hierarchy.linkage(toy), axs[0], title="dendrogram")
axs[0].set(ylim=(0, 10), xlabel="node")
kernels.treegram(toy, axs[1], title="treegram")
plt.show()
print("heights at which the nodes appear:", hierarchy.treegram(toy)[1])

# %% [markdown]
# It is the same tree, with the axis relabelled as $10$ minus the height and with each leaf starting
# at its dot. Node 3 is a latecomer. [Chapter 8](08_spectral.ipynb) draws the treegrams of graphons
# (Example 5.3).
#
# ### At scale
#
# The paper computes $d_A$ for all pairs, in time $n^3$. But a best path can always be found within
# a *maximum spanning tree*: an edge outside the tree is no heavier than any edge on the tree's path
# between its ends. So `linkage` needs only that tree, and little more time than sorting the edges.
# Here it is on 40,000 nodes, for which $d_A$ would take 13 GB.

# %%
lattice = generators.gamma_blocks(generators.torus(200), 1, 0.5, symmetric=True, rng=block_rng)
merges = hierarchy.linkage(lattice)
for share in (0.4, 0.5, 0.6):
    height = 1 - np.quantile(lattice.adjacency.data, 1 - share)
    largest = merges[merges[:, 2] <= height, 3].max()
    print(
        f"with the heaviest {share:.0%} of the edges, the largest cluster has {largest:,.0f} nodes"
    )

# %% [markdown]
# One cluster suddenly swallows the lattice when about half of the edges are in. This is bond
# percolation, and it shows the weakness of single linkage: any thin thread is enough to join two
# clusters.
#
# ## Barbells, and the transform that splits them
#
# A **barbell** is two networks, its bells, joined by one edge of weight 1. Anyone would call the
# bells two clusters. Single linkage does not, because the bridge is as heavy as any edge and
# merges its ends first.

# %%
sketch = generators.barbell(1 - np.eye(7), 1 - np.eye(7))
circle = np.exp(2j * np.pi * np.arange(7) / 7)
points = np.concatenate([circle - 2, 2 - circle])

_, axs = plt.subplots(1, 2, figsize=(9, 2.2))
shown = {"a barbell": sketch, "its triangle transform": spectral.cycle_transform(sketch, 3)}
for ax, (title, network) in zip(axs, shown.items(), strict=True):
    plots.network(network, ax, title=title, positions=np.c_[points.real, points.imag], labels=False)
plt.show()

# %% [markdown]
# The transform by the triangle $C_3$ weighs each edge by the triangles through it. A bridge lies in
# none, so it disappears.
#
# Example 5.4 has three barbells, each with its bridge from node 80 of one bell to node 53 of the
# other. $G_1$ joins a plain $10\times10$ torus to one with long edges ($p=0.2$). $G_2$ joins two
# gamma block networks with $r=5$, whose templates are a plain $5\times5$ torus ($\sigma=0.6$) and
# one with long edges ($\sigma=0.2$). We draw the noise symmetrically, so that $G_2$ is undirected.
# $G_3$ is the triangle transform of $G_2$.
#
# One detail matters. A torus has no loops, so taken literally the recipe puts no edges *inside* a
# community of five, and the plain bell then has no triangles at all. We join the members of each
# community to one another, and come back to the literal version below.


# %%
def bell(template, sigma, inside):
    B = generators.gamma_blocks(
        template.adjacency + inside * np.eye(25), 5, sigma, symmetric=True, rng=barbell_rng
    ).adjacency.toarray()
    return ml.Network(B - np.diag(B.diagonal())).normalized()


def block_barbell(inside):
    plain, busy = generators.torus(5), generators.torus(5, 0.2, rng=barbell_rng)
    return generators.barbell(bell(plain, 0.6, inside), bell(busy, 0.2, inside), (80, 53))


G1 = generators.barbell(generators.torus(10), generators.torus(10, 0.2, rng=barbell_rng), (80, 53))
G2 = block_barbell(inside=True)
G3 = ml.motif_transform(G2, ml.motifs.cycle(3), method="exact")

_, axs = plt.subplots(1, 3, figsize=(10, 2.9))
logarithmic = {"scale": "log", "vmin": 0.001, "vmax": 1, "cmap": "viridis_r"}
for number, (ax, G) in enumerate(zip(axs, (G1, G2, G3), strict=True), start=1):
    label = number == 3 and "weight / largest weight"
    plots.heatmap(G.normalized(), ax, title=f"$G_{number}$", colorbar=label, **logarithmic)
    other_end = G.n_nodes // 2 + 53
    ax.plot([80, other_end], [other_end, 80], "o", ms=9, mfc="none", color=plots.COLORS[3])
    edges, bridge = G.adjacency.nnz // 2, G.adjacency[80, other_end]
    print(f"G{number}: {edges:,} edges, and the bridge weighs {bridge:g}")
plt.show()

# %% [markdown]
# Grey is no edge, and the bridge is circled. $G_1$ is unweighted and connected, so all its nodes
# merge at height 0 and there is no hierarchy to draw. Here are the dendrograms of the other two,
# with each leaf coloured by its bell. A weight of $G_3$ comes from products of three weights, so we
# draw its cube root. That spreads out the heights and leaves the order of the merges alone.


# %%
def bells_dendrogram(G, ax, title):
    merges = hierarchy.linkage(G.normalized())
    plots.dendrogram(merges, ax, title=title, max_leaves=250)
    colours = np.take(plots.COLORS[1:3], scipy_hierarchy.leaves_list(merges) // 125)
    ax.scatter(ax.get_xticks(), np.full(250, -0.04), c=colours, marker="|", s=70)
    ax.set(xticks=[], ylim=(-0.08, 1.03), xlabel="nodes: plain bell orange, busy bell green")


_, axs = plt.subplots(2, 1, figsize=(10, 6))
bells_dendrogram(G2, axs[0], "$G_2$")
bells_dendrogram(ml.Network(G3.adjacency.power(1 / 3)), axs[1], "$G_3$, the triangle transform")
plt.show()


# %%
def two_clusters(G):
    """How many nodes of each bell fall on each side of the dendrogram's last merge."""
    top = scipy_hierarchy.to_tree(hierarchy.linkage(G))
    smaller, larger = sorted(
        [top.left.pre_order(), top.right.pre_order()], key=lambda c: (len(c), min(c))
    )
    return [
        np.bincount(np.array(nodes) // 125, minlength=2).tolist() for nodes in (smaller, larger)
    ]


print("[plain, busy] nodes in the last two clusters")
print("G2:", *two_clusters(G2))
print("G3:", *two_clusters(G3))

# %% [markdown]
# In $G_2$ the bridge puts an orange leaf among the green ones at height 0, so no cut of the tree
# gives the two bells. With the default seed, the last merge only adds one straggler to all the
# rest. In $G_3$ the last two clusters are the bells. They have capacity 0,
# so no threshold ever joins them, and each keeps a hierarchy of its own.
#
# ### What the transform costs
#
# The transform does not know which edge is the bridge. It removes *every* edge that lies in no
# triangle. Here is the literal recipe, with no edges inside the communities:

# %%
literal = block_barbell(inside=False)
for k in (3, 4):
    kept = spectral.cycle_transform(literal, k).adjacency
    plain, busy = kept[:125, :125].nnz // 2, kept[125:, 125:].nnz // 2
    bridge = "stays" if kept[80, 178] else "goes"
    print(f"cycle on {k} nodes: the bells keep {plain:,} and {busy:,} edges; the bridge {bridge}")

# %% [markdown]
# The triangle wipes out the plain bell along with the bridge. The 4-cycle keeps the lattice, but it
# keeps the bridge too, since a homomorphism may fold a square onto a single edge. The motif has to
# be one that the clusters contain and the links between them do not.
#
# In the explorer, add random edges between the bells of $G_2$. A few lie in no triangle. As they
# multiply they begin to close triangles with each other, and the transform only weakens them: the
# capacity between the bells is no longer 0.


# %%
def draw_barbell(bridges=20, motif="triangle"):
    ends = np.random.default_rng(seed).integers(125, size=(bridges - 1, 2))
    M = G2.adjacency.toarray()
    M[ends[:, 0], 125 + ends[:, 1]] = M[125 + ends[:, 1], ends[:, 0]] = 1
    k = {"none": None, "triangle": 3, "4-cycle": 4, "5-cycle": 5}[motif]
    G = (spectral.cycle_transform(M, k) if k else ml.Network(M)).normalized()
    across = G.adjacency[:125, 125:]
    figure, axs = plt.subplots(1, 2, figsize=(9, 3.4))
    plots.heatmap(G, axs[0], title=f"{across.nnz} bridges left", colorbar=False, **logarithmic)
    title = f"capacity: at most {across.max():.2f} across"
    plots.heatmap(hierarchy.capacity(G), axs[1], title=title, **logarithmic)
    return figure


widgets.explore(
    draw_barbell, bridges=[1, 5, 20, 100, 500], motif=["none", "triangle", "4-cycle", "5-cycle"]
)

# %% [markdown]
# ## Summary
#
# - On a torus, the chance that a walk ends next to its start has a closed form, and both chains
#   find it. The pivot chain needs far fewer steps for a long walk.
# - Many random long edges drown the lattice: each edge of $H$ then costs a factor of about $p$.
# - A profile shows the levels of a weighted network as plateaus. The motif $F$ decides how much
#   heavy edges are favoured.
# - Single linkage of $d_A$ merges two nodes at $\max A$ minus their capacity, and a maximum
#   spanning tree is enough to compute it. A treegram adds the loops.
# - A motif transform before clustering removes the links that do not support the motif, whether
#   they are bridges or not.
#
# ## Exercises
#
# **1. Round the torus.** The closed form is 0 for $k=4$. On a torus of side 5 it is wrong. Work out
# the true value, and check it.

# %% tags=["solution"]
# Solution
# Four steps in a straight line end next to the start, from behind. That is 4 of the 4^4 walks.
value = closing(generators.torus(5), 4, method="exact").value
print(f"{value:.6f}, and 4 / 4^4 = {4 / 4**4:.6f}")

# %% [markdown]
# **2. How many shortcuts drown a lattice?** On a torus of side 20, find how
# $t(H_{3,0},G\mid F_{3,0})$ changes as $p$ rises from 0 to 1. Why is it not monotone?

# %% tags=["solution"]
# Solution
# In a sparse graph most closed walks retrace their steps, a share of about 2 / degree, which falls
# as edges are added. In a dense one the ends are adjacent by chance, with a probability near p.
for chance in (0, 0.003, 0.01, 0.03, 0.06, 0.1, 0.3, 1):
    value = closing(generators.torus(20, chance, rng=seed), 3, method="exact").value
    print(f"p = {chance:<5}  {value:.4f}")

# %% [markdown]
# **3. A bridge that survives.** Give every node of the 14-node barbell a loop of weight 1. Does the
# triangle transform still remove the bridge? Predict its weight relative to an edge inside a bell.

# %% tags=["solution"]
# Solution
# No: a triangle may fold onto the bridge and a loop. Its third node can be either end of the
# bridge, against any of the 7 nodes for an edge inside a bell.
looped = spectral.cycle_transform(sketch.adjacency + np.eye(14), 3).adjacency
print(f"{looped[0, 7] / looped[1, 2]:.4f}, and 2 / 7 = {2 / 7:.4f}")
