# %% [markdown]
# # 3. Four observables
#
# **What does a random copy of a motif tell us about a network?**
#
# Drop a motif $F$ into a network at random, as in [Chapter 1](01_chains.ipynb), and look at the
# edges that you did *not* ask for. Do the two ends of a path know each other? How strongly? Where
# do they land? Averaging the answers gives four summaries of a network: a number, a matrix, a
# function and a new network. The first three do not depend on the names or the number of the nodes,
# so they can compare any two networks.
#
# This chapter covers §3 of the paper. Each observable is computed three ways: from its definition
# on a tiny network, exactly by the library, and by sampling.

# %% tags=["parameters"]
network = None  # a network file; the characters of Les Misérables if None
directed = None  # whether the edges in that file have directions; None goes by the file
k = 10  # nodes in the chain of the MACC
k1 = 2  # edges in the first arm of the two-armed path
k2 = 1  # edges in its second arm
n_samples = 100_000  # draws or steps behind each sampled result
seed = 0  # for every random choice

# %%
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

# %% [markdown]
# We use two networks throughout. The *paw* is small enough to check by hand. The other is
# `network`, by default Knuth's characters of *Les Misérables*, in which an edge's weight counts the
# chapters that two of them share. We keep two versions of it: `weighted`, scaled so that the
# heaviest edge weighs 1, and `G`, the simple graph that only records who is joined to whom.

# %%
paw = ml.Network([[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]])
novel = ml.Network.from_networkx(nx.les_miserables_graph())
read = ml.read_network(network, directed=directed) if network else novel
weighted = read.normalized("max")
graph = nx.Graph(read.to_networkx())
graph.remove_edges_from(list(nx.selfloop_edges(graph)))
G = ml.Network.from_networkx(graph, weight=None)
print(weighted, G, sep="\n")

# %% [markdown]
# ## 3.1 A number: the conditional homomorphism density
#
# The density $t(F,G)$ is of little use on a sparse network. It is tiny, and mostly measures how
# sparse the network is. A ratio of two densities cancels that.
#
# > **Definition 3.1.** Let $H$ and $F$ be motifs on the same $k$ nodes, and $H+F$ the motif with
# > the edges of both. The **conditional homomorphism density** (CHD) of $H$ given $F$ is
# >
# > $$t(H,G\mid F)=\frac{t(H+F,G)}{t(F,G)}=\mathbb E\prod_{i,j}A(x_i,x_j)^{A_H(i,j)},$$
# >
# > where $x$ is a random homomorphism of $F$. It is 0 if $t(F,G)=0$.
#
# On a simple graph, it is the probability that a random copy of $F$ also has the edges of $H$. Let
# $F$ be the wedge $1\leftarrow0\to2$, and $H$ the edge $1\to2$ that closes it.

# %%
wedge, closing = motifs.wedge(), ml.Motif.from_edges(3, [(1, 2)])
pictures = {"the paw": paw, "$F$": wedge, "$H$": closing, "$H+F$": closing + wedge}
for ax, (title, shown) in zip(plt.subplots(1, 4, figsize=(9, 2))[1], pictures.items(), strict=True):
    plots.network(
        shown, ax, title=title, positions=None if shown is paw else [(1, 2), (0, 0), (2, 0)]
    )
plt.show()

A = paw.adjacency.toarray()
x, pi = ml.homomorphisms(paw, wedge)
print(f"{A[x[:, 1], x[:, 2]].sum():.0f} of the {len(x)} wedges are closed")
ratio = ml.hom_density(paw, closing + wedge).value / ml.hom_density(paw, wedge).value
print(f"ratio of densities {ratio:.4f}; ml.chd {ml.chd(paw, closing, given=wedge).value:.4f}")

# %% [markdown]
# Every observable takes a `method`. The default, `"auto"`, is exact where that is cheap and samples
# otherwise. A result says how it was made, and carries its standard error. `ESS` is the number of
# independent draws that would be as accurate.

# %%
METHODS = ("direct", "pivot", "glauber")


def by(method):
    return {"method": method, "n_samples": n_samples, "rng": rng}


print(ml.chd(G, closing, given=wedge, method="exact"))
for method in METHODS:
    print(ml.chd(G, closing, given=wedge, **by(method)))

# %% [markdown]
# An estimate is within two standard errors of the exact value about 19 times in 20, so a page of
# results will hold a few that are not. [Chapter 2](02_mixing.ipynb) tests that promise, and
# explains why Glauber's standard error is the largest for the same number of steps.
#
# ## 3.2 Is this the clustering coefficient?
#
# Nearly (Example 3.1). Let node $v$ have degree $d_v$ and lie in $T_v$ triangles. Three different
# numbers measure how often two friends of a node are friends:
#
# $$t(H,G\mid F)=\frac{\sum_v2T_v}{\sum_vd_v^2},\qquad
# \text{transitivity}=\frac{\sum_v2T_v}{\sum_vd_v(d_v-1)},\qquad
# \text{average clustering}=\frac1n\sum_v\frac{2T_v}{d_v(d_v-1)}.$$
#
# The CHD and the transitivity differ only in that a homomorphism may put both ends of the wedge on
# one node, which never closes it. So the CHD is the transitivity times
# $1-\sum d_v/\sum d_v^2$, and the transitivity is the CHD of *injective* wedges.
#
# Average clustering is another kind of mean. It gives each node one vote, whereas a random wedge is
# centred at $v$ with probability proportional to $d_v^2$.


# %%
def clustering(graph):
    degrees = np.array([d for _, d in graph.degree])
    chd = ml.chd(ml.Network.from_networkx(graph, weight=None), closing, given=wedge, method="exact")
    return {
        "CHD": chd.value,
        "CHD, rescaled": chd.value / (1 - degrees.sum() / (degrees**2).sum()),
        "nx.transitivity": nx.transitivity(graph),
        "nx.average_clustering": nx.average_clustering(graph),
    }


graphs = {
    "paw": paw.to_networkx(),
    "clique with a tail": nx.lollipop_graph(6, 20),
    "windmill": nx.windmill_graph(10, 3),
    "G": graph,
}
pd.DataFrame(map(clustering, graphs.values()), list(graphs)).round(4)


# %%
def ring(n):
    angles = 2 * np.pi * np.arange(1, n + 1) / n
    return np.c_[np.cos(angles), np.sin(angles)]


layouts = {
    "clique with a tail": np.vstack([2 * ring(6), np.c_[2.8 + np.arange(20) / 2, np.zeros(20)]]),
    "windmill": np.vstack([(0, 0), ring(20)]),
}
axs = plt.subplots(1, 2, figsize=(9, 2.6), width_ratios=[2, 1])[1]
for ax, (name, layout) in zip(axs, layouts.items(), strict=True):
    centres = ml.root_marginal(graphs[name], wedge)
    sized = ml.Network(nx.to_numpy_array(graphs[name]), centres)
    plots.network(sized, ax, title=name, positions=layout, labels=False)
    print(f"{name}: the six likeliest centres hold {np.sort(centres)[-6:].sum():.1%} of the wedges")
plt.show()

wedges = ml.sample(G, wedge, n_samples, injective=True, rng=rng)
print(
    f"closed share of injective wedges in G: {ml.induced_subgraphs(G, wedges)[:, 1, 2].mean():.3f}"
)

# %% [markdown]
# The two middle columns agree exactly. The last can be far above or far below them, and the
# pictures show why: larger nodes are likelier centres of a wedge. On the left most wedges are in
# the clique, but most nodes are in the tail. On the right most wedges are at the hub, and open,
# while every other node has clustering 1. So neither number bounds the other, although the paper
# says that one does ([Chapter 9](09_errata.ipynb), item 7).
#
# ## 3.3 A matrix: the MACC
#
# Why close just one pair? Ask about every pair of the motif's nodes at once.
#
# > **Definition 3.2.** The **matrix of average clustering coefficients** (MACC) of $G$ given $F$ is
# > the $k\times k$ matrix whose entry $(i,j)$ is 1 if $F$ has the edge $i\to j$, and is otherwise
# > the CHD of that one edge, $\mathbb E\,A(x_i,x_j)$.
#
# On a simple graph, it is simply the average of the induced subgraphs that we drew in Chapter 1,
# over walks instead of paths.

# %%
x, pi = ml.homomorphisms(paw, motifs.chain(4))
by_hand = np.tensordot(pi, ml.induced_subgraphs(paw, x), 1)
assert np.allclose(by_hand, ml.macc(paw, motifs.chain(4)).value)
by_hand.round(3)

# %% [markdown]
# The diagonal is 0 because the paw has no loops, and the entries next to it are the chain's own
# edges. Entry $(0,3)$ is larger than $(0,2)$, since a walk that doubles back puts $x_3$ on $x_1$,
# next to $x_0$. Now at scale, exactly and by sampling.

# %%
exact = ml.macc(G, motifs.chain(k), method="exact").value
sampled = {method: ml.macc(G, motifs.chain(k), **by(method)) for method in METHODS}
gaps = {method: estimate.value - exact for method, estimate in sampled.items()}
fig, axs = plt.subplots(1, 4, figsize=(10, 2.6))
plots.heatmap(exact, axs[0], title="exact MACC", vmin=0, vmax=1)
for ax, (method, gap) in zip(axs[1:], gaps.items(), strict=True):
    scale = {"scale": "signed", "vmax": np.abs(list(gaps.values())).max()}
    plots.heatmap(gap, ax, title=f"error, {method}", ylabel="", colorbar=ax is axs[-1], **scale)
plt.show()

# %%
print("first row:", exact[0].round(3))
off = np.triu_indices(k, 2)
for method, estimate in sampled.items():
    actual, reported = (np.sqrt(np.mean(e[off] ** 2)) for e in (gaps[method], estimate.stderr))
    print(f"{method:8} root mean square error {actual:.4f}; reported {reported:.4f}")

# %% [markdown]
# The three error maps share one colour scale. Glauber's errors are the largest, and come in
# patches, because neighbouring entries are estimated from the same slowly changing maps.
#
# Read a MACC by the distance from its diagonal. Entry $(i,j)$ says how often a walk is back beside
# its start after $|i-j|$ steps, so it measures clustering at that scale. Its size depends only on
# $k$, which makes it a fingerprint. Try it on networks whose structure you know.

# %%
models = {
    "ring with shortcuts": generators.watts_strogatz(300, 12, 0.1, rng=rng),
    "random": generators.erdos_renyi(300, 0.04, rng=rng),
    "hubs": generators.barabasi_albert(300, 6, rng=rng),
    "communities": generators.stochastic_blocks([30] * 10, 0.002 + 0.4 * np.eye(10), rng=rng),
    "torus": generators.torus(18),
}


def draw_macc(model="ring with shortcuts", k=k):
    M = ml.macc(models[model], motifs.chain(k), method="exact").value
    fig, (left, right) = plt.subplots(1, 2, figsize=(8.5, 3.2))
    plots.heatmap(M, left, title=model, vmin=0, vmax=1)
    right.plot(range(2, k), M[0, 2:], "o-")
    right.set(xlabel="steps along the chain, $j$", ylabel="entry $(0,j)$", ylim=(-0.02, 0.65))
    right.set_xticks(range(2, k, 1 + k // 12))
    return fig


widgets.explore(draw_macc, model=list(models), k=(3, 30))

# %%
maccs = [ml.macc(model, motifs.chain(12), method="exact").value for model in models.values()]
first_rows = pd.DataFrame([M[0] for M in maccs], list(models))[[2, 3, 4, 5, 10, 11]]
first_rows.rename_axis(columns="entry (0, j) for k = 12").round(4)

# %% [markdown]
# On the ring the entries fade as the walk drifts away. In the communities they stay high, since
# the walk is trapped. In the random network they soon settle at about the edge density. The torus
# is bipartite, so a walk can be beside its start only after an odd number of steps.
#
# The paper opens with the fingerprints of real friendship networks. These are stored results from
# [Chapter 6](06_facebook.ipynb), for the 21-chain in four Facebook100 schools (Traud, Mucha and
# Porter).

# %%
stored = ml.datasets.facebook100_maccs()
fig, axs = plt.subplots(1, 4, figsize=(10, 2.6))
for ax, name in zip(axs, ("Caltech36", "Simmons81", "NYU9", "Virginia63"), strict=True):
    M = stored[name].value
    plots.heatmap(M, ax, title=name, vmin=0, vmax=0.5, colorbar=ax is axs[-1])
    print(
        f"{name:11} entries (0, 2): {M[0, 2]:.3f}, (5, 15): {M[5, 15]:.3f}, (0, 20): {M[0, 20]:.3f}"
    )
plt.show()

# %% [markdown]
# The colours stop at 0.5; the chain's own edges are 1. Caltech is the most clustered at every
# scale, and NYU the least. Virginia has a bright interior in a dark frame: the middle of the chain
# sits in a tightly knit group, and its ends stray outside.
#
# ## 3.4 A function: the CHD profile
#
# On a weighted network, a CHD is a mean weight, and a mean hides a lot. A few strong ties and many
# weak ones can give the same number. So ask the question at every threshold.
#
# > **Definition 3.3.** The **CHD profile** of $H$ given $F$ is the probability that every edge of
# > $H$ is at least as heavy as $t$, in a random homomorphism of $F$:
# >
# > $$f(t)=\mathbb P\left(\min_{i,j}A(x_i,x_j)^{A_H(i,j)}\ge t\right),\qquad0\le t\le1.$$
#
# It starts at 1 and falls in steps. The threshold applies only to $H$: the copy of $F$ is always
# drawn from the full network. When $H$ is one edge, the area under $f$ is the mean weight of that
# edge, which is the CHD. Give the paw's triangle three different weights.

# %%
W = np.array([[0, 0.2, 0.5, 0], [0.2, 0, 0.9, 0], [0.5, 0.9, 0, 1], [0, 0, 1, 0]])
x, pi = ml.homomorphisms(W, wedge)
f = ml.chd_profile(W, closing, given=wedge)
for t in (0.1, 0.4, 0.7, 1.0):
    print(f"f({t}): by hand {pi[W[x[:, 1], x[:, 2]] >= t].sum():.4f}, library {f(t):.4f}")
area = f.values @ np.diff(f.levels, prepend=0)
print(f"area {area:.4f}; CHD {ml.chd(W, closing, given=wedge).value:.4f}")
plots.profile(f, title="closing a wedge in the weighted paw")
plt.show()

# %% [markdown]
# Most wedges are open, so $f$ drops from 1 as soon as $t$ is positive. Then there is one step down
# at each weight of the triangle. The tail has weight 1 but closes no wedge, so it leaves no step.
#
# ### Two-armed paths
#
# The paper's favourite pair of motifs (Example 3.2) is $F_{k_1,k_2}$, two paths of $k_1$ and $k_2$
# edges that leave node 0, with $H_{k_1,k_2}$, the one edge from the end of the first arm to the end
# of the second. An arm of length 0 ends at the root. The wedge and its closing edge are the case
# $(1,1)$.

# %%
F, H = motifs.two_armed_path(k1, k2), motifs.arm_closure(k1, k2)
arms = [(0, 0), *((i + 1, 0.5) for i in range(k1)), *((i + 1, -0.5) for i in range(k2))]
profiles = {
    "exact": ml.chd_profile(weighted, H, given=F, method="exact"),
    "pivot": ml.chd_profile(weighted, H, given=F, **by("pivot")),
}
fig, axs = plt.subplots(1, 3, figsize=(10, 2.8), width_ratios=[1, 1, 1.7])
plots.network(F, axs[0], title=f"$F_{{{k1},{k2}}}$", positions=arms)
plots.network(H, axs[1], title=f"$H_{{{k1},{k2}}}$", positions=arms)
plots.profile(profiles, axs[2], title="profile of the weighted network")
plt.show()
print(f"area between the two curves: {profiles['exact'].l1_distance(profiles['pivot']):.4f}")
levels = pd.Index([0.01, 0.1, 0.25, 0.5, 1.0], name="t")
pd.DataFrame({name: f(levels) for name, f in profiles.items()}, levels).T.round(3)

# %% [markdown]
# The sampled curve lies almost on top of the exact one. The area between two profiles, their $L^1$
# distance, is how the paper compares networks.
#
# In an undirected network only the sum $k_1+k_2$ matters, as both arms make one walk. In a directed
# one, $(2,0)$ asks for a cycle, and $(1,1)$ for two successors of one node to be joined. Change the
# arms below.

# %%
template = np.array([[1, 8, 1], [1, 1, 8], [8, 1, 1]])
choices = {"three groups in a cycle": generators.gamma_blocks(template, 12, 1.0, rng=rng)}
choices["Les Misérables"] = novel.normalized()


def draw_profile(network="three groups in a cycle", k1=2, k2=0):
    G, H, F = choices[network], motifs.arm_closure(k1, k2), motifs.two_armed_path(k1, k2)
    fig, (left, right) = plt.subplots(1, 2, figsize=(9, 3.2))
    plots.heatmap(G, left, title="$A(a,b)$", xlabel="$b$", ylabel="$a$")
    title = f"CHD {ml.chd(G, H, given=F, method='exact').value:.3f}"
    plots.profile(ml.chd_profile(G, H, given=F, method="exact"), right, title=title).set_ylim(
        0, 1.03
    )
    return fig


widgets.explore(draw_profile, network=list(choices), k1=(0, 6), k2=(0, 6))

# %% [markdown]
# ### Self-loops
#
# With both arms empty, $F_{0,0}$ is a single node and $H_{0,0}$ is a loop on it. Only the diagonal
# $\ell_a=A(a,a)$ matters, and everything has a closed form. There are two natural things to
# condition on. Given one node, it lands on $a$ with probability $p_a=\alpha_a$. Given the loop
# itself, $p_a$ is proportional to $\alpha_a\ell_a$. Either way,
#
# $$\text{CHD of the loop}=\sum_ap_a\ell_a,\qquad f(t)=\sum_ap_a\,\mathbf 1(\ell_a\ge t).$$
#
# So the first CHD is the mean loop, and the second is the ratio of its second moment to its first.

# %%
loops, alpha = np.array([0.1, 0.2, 0.5, 0.9]), np.array([0.4, 0.3, 0.2, 0.1])
looped, loop = ml.Network(W + np.diag(loops), alpha), motifs.self_loop()
givens = {"one node": (motifs.chain(1), alpha), "the loop": (loop, alpha * loops / (alpha @ loops))}
curves = {}
for name, (given, law) in givens.items():
    curves[f"given {name}"] = f = ml.chd_profile(looped, loop, given=given)
    assert np.allclose(f(loops), [law[loops >= t].sum() for t in loops])
    chd = ml.chd(looped, loop, given=given).value
    print(f"given {name}: CHD {chd:.4f}, formula {law @ loops:.4f}; steps {f(loops).round(3)}")
plots.profile(curves, title="profiles of the loop")
plt.show()

# %% [markdown]
# Conditioning on the loop favours heavy loops, and lifts the curve. In a network of words, a loop
# records how often a word soon follows itself. [Chapter 7](07_wans.ipynb) draws these very profiles
# for novels, as the paper's introduction does, and asks whether they identify the author.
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
# The weights sum to 1. When $F$ is a triangle, each edge is reweighted by the triangles that it
# lies in, so the paw should lose its tail.

# %%
triangle = motifs.cycle(3)
x, pi = ml.homomorphisms(paw, triangle)
by_hand = np.zeros((4, 4))
np.add.at(by_hand, (x[:, 0], x[:, -1]), pi)
assert np.allclose(by_hand, ml.motif_transform(paw, triangle).adjacency.toarray())
by_hand.round(3)

# %% [markdown]
# This mends a weakness of clustering by connectivity, for which one thin path is enough to merge
# two dense groups. The triangle transform erases the path. A chain does the opposite, and joins
# nodes that are a few steps apart.

# %%
barbell = ml.Network.from_networkx(nx.barbell_graph(6, 2))
versions = {
    "two cliques and a path": barbell,
    "by the triangle": ml.motif_transform(barbell, triangle),
    "by the 3-chain": ml.motif_transform(barbell, motifs.chain(3)),
}
places = np.vstack([ring(6) - (2.4, 0), [(-0.45, 0.6), (0.45, -0.6)], (2.4, 0) - ring(6)[::-1]])
for ax, (name, T) in zip(plt.subplots(1, 3, figsize=(10, 2))[1], versions.items(), strict=True):
    plots.network(T, ax, title=name, positions=places, labels=False)
    print(f"{name}: components of sizes {np.bincount(T.components())}")
plt.show()

# %% [markdown]
# [Chapter 5](05_examples.ipynb) builds hierarchies on this idea, and [Chapter 8](08_spectral.ipynb)
# lets the chain grow without end. In `G`, the heaviest edges of the triangle transform join the
# pairs with the most friends in common. We check the library against the formula
# $A^F\propto A\circ A^2$, where $\circ$ multiplies entry by entry, and against sampling.

# %%
B = G.adjacency
common = B * (B @ B)
if common.nnz:
    T = ml.motif_transform(G, triangle, method="exact").adjacency
    assert abs(T - common / common.sum()).max() < 1e-12
    drawn = ml.motif_transform(G, triangle, **by("direct"))
    pairs = zip(*common.nonzero(), -common.data, strict=True)
    for _, a, b in sorted((rank, a, b) for a, b, rank in pairs if a < b)[:4]:
        value, error = drawn.adjacency[a, b], drawn.stderr[a, b]
        print(f"{G.labels[a]} and {G.labels[b]}: {common[a, b]:.0f} friends in common,", end=" ")
        print(f"exact {T[a, b]:.4f}, sampled {value:.4f} ± {error:.4f}")
else:
    print("G has no triangle.")

# %% [markdown]
# ## 3.6 All of them are time averages
#
# Each observable is the mean of some function of $x$, so Theorem 2.3 applies to all of them.
#
# > **Corollary 3.1.** Let $F$ be a rooted tree, and $x^{(1)},x^{(2)},\dots$ an irreducible pivot or
# > Glauber chain of $F$. Write $w(x)=\prod_{i,j}A(x_i,x_j)^{A_H(i,j)}$. Then the time average of
# >
# > - $w(x)$ converges to $t(H,G\mid F)$;
# > - $\mathbf 1(\text{every edge of }H\text{ weighs at least }t)$ converges to $f(t)$;
# > - $w(x)\,\mathbf 1(x_0=a,\,x_{k-1}=b)$ converges to $t(H,G\mid F)\,A^{H+F}(a,b)$.
#
# The third line is a useful trick. A chain of *trees* gives the transform by a motif with cycles,
# and the unknown factor drops out when we scale the matrix to sum to 1. (The paper prints $A^H$
# there: [Chapter 9](09_errata.ipynb), item 9.) Here is one run on the weighted paw, with no help
# from the estimators.

# %%
x = ml.PivotChain(W, wedge, rng=rng).run(n_samples)
w = W[x[:, 1], x[:, 2]]
chd = ml.chd(W, closing, given=wedge).value
corner = ml.motif_transform(W, closing + wedge).adjacency[0, 2]
series = {
    "CHD": (w, chd),
    "profile at 0.1": (w >= 0.1, ml.chd_profile(W, closing, given=wedge)(0.1)),
    "CHD × transform at (0, 2)": (w * (x[:, 0] == 0) * (x[:, 2] == 2), chd * corner),
}

# %%
fig, ax = plt.subplots(figsize=(7, 3.2))
steps = np.arange(1, n_samples + 1)
for name, (values, limit) in series.items():
    ax.semilogx(steps[29:], (values.cumsum() / steps)[29:], label=name)
    ax.axhline(limit, color="black", ls=":", lw=1)
    print(f"{name:26} time average {values.mean():.4f}, exact {limit:.4f}")
ax.set(xlabel="steps $N$", ylabel="time average")
fig.legend(loc="outside upper center", ncols=3)
plt.show()

# %% [markdown]
# Each average settles on its dotted line, the exact value.
#
# ## 3.7 An observable of your own
#
# There is nothing special about these four. Any function of a random homomorphism is an observable,
# with the same samplers and the same guarantees. `ml.expectation` takes a function from a batch of
# maps, one in each row, to a value for each row. For instance: how many different nodes does a
# random walk of the chain visit? Few means that it is caught in small, dense places.


# %%
def distinct_nodes(x):
    return 1 + np.count_nonzero(np.diff(np.sort(x), axis=1), axis=1)


print("paw:", ml.expectation(paw, motifs.chain(6), distinct_nodes, method="exact"))
print("paw:", ml.expectation(paw, motifs.chain(6), distinct_nodes, **by("direct")))
print("G:  ", ml.expectation(G, motifs.chain(k), distinct_nodes, tol=0.01, rng=rng))

# %% [markdown]
# With `tol`, sampling goes on until the standard error is below it. The value may also be an array.
# Here is the mean degree under each node of the chain, against the exact answer: node $i$ is at $a$
# with probability proportional to the number of walks of $i$ steps, times that of $k-1-i$ steps,
# that leave $a$.

# %%
degree = B.sum(axis=1)
estimate = ml.expectation(G, motifs.chain(k), lambda x: degree[x], **by("direct"))
walks = [np.ones(G.n_nodes)]
for _ in range(k - 1):
    walks.append(B @ walks[-1])
formula = [np.average(degree, weights=walks[i] * walks[k - 1 - i]) for i in range(k)]

fig, ax = plt.subplots(figsize=(6, 3.2))
ax.plot(formula, label="exact")
ax.errorbar(range(k), estimate.value, 2 * estimate.stderr, fmt="o", label="sampled")
ax.axhline(degree.mean(), color="black", ls=":", label="a uniform node")
ax.set(xlabel="node $i$ of the chain", ylabel="mean degree of $x_i$")
ax.legend()
plt.show()
pd.DataFrame({"exact": formula, "sampled": estimate.value}).T.round(2)

# %% [markdown]
# The whole chain sits on nodes of more than average degree, its inner nodes more than its ends.
# Keep this in mind when you read any of these observables: a long motif reports on the **dense
# core** of a network, not on its typical node.
#
# ## Summary
#
# | observable | value | the mean of | function |
# |---|---|---|---|
# | CHD | a number | the product of the weights under $H$ | `ml.chd` |
# | MACC | a $k\times k$ matrix | $A(x_i,x_j)$ for every pair | `ml.macc` |
# | CHD profile | a falling function | whether all weights under $H$ reach $t$ | `ml.chd_profile` |
# | motif transform | a network | where $x_0$ and $x_{k-1}$ are | `ml.motif_transform` |
# | your own | anything | your function | `ml.expectation` |
#
# The CHD of a closed wedge is the transitivity, up to wedges that fold; it is not the average
# clustering coefficient. [Chapter 4](04_stability.ipynb) shows that these observables change little
# when the network does.
#
# ## Exercises
#
# **1. Complete graphs.** Every wedge of distinct nodes in $K_n$ is closed. What is the CHD of the
# closing edge given the wedge? Derive it, then check.

# %% tags=["solution"]
# Solution
# Given the centre and one end, the other end has n − 1 places, and one of them folds the wedge.
for n in (3, 5, 50):
    chd = ml.chd(nx.complete_graph(n), closing, given=wedge).value
    print(f"n = {n:2}: {chd:.4f}, and (n − 2)/(n − 1) = {(n - 2) / (n - 1):.4f}")

# %% [markdown]
# **2. Equal means, different profiles.** Build two networks of two nodes whose loops have the same
# CHD given one node, but whose profiles are as far apart in $L^1$ as you can make them.

# %% tags=["solution"]
# Solution
# Two loops of 1/2, against loops of 0 and 1. The profiles are then 1/2 apart at every level.
two = [np.diag([0.5, 0.5]), np.diag([0.0, 1.0])]
first, second = (ml.chd_profile(M, loop, given=motifs.chain(1)) for M in two)
print("CHDs:", *(ml.chd(M, loop, given=motifs.chain(1)).value for M in two))
print(f"distance between the profiles: {first.l1_distance(second):.2f}")

# %% [markdown]
# **3. Average clustering after all.** Write the average clustering coefficient of Zachary's karate
# club as the mean of a function of a random wedge. (Hint: undo the weight $d_v^2$.)

# %% tags=["solution"]
# Solution
# Each wedge has probability 1/Σd². A closed one at v should count 1/(n d_v (d_v − 1)).
club = nx.to_numpy_array(nx.karate_club_graph(), weight=None)
d = club.sum(axis=1)
votes = (d**2).sum() / (len(d) * np.maximum(d * (d - 1), 1))
mean = ml.expectation(
    club, wedge, lambda x: votes[x[:, 0]] * club[x[:, 1], x[:, 2]], method="exact"
)
print(f"{mean.value:.4f}; networkx: {nx.average_clustering(nx.karate_club_graph()):.4f}")
