# %% [markdown]
# # 2. How long to run a chain
#
# **When can the average along one run be trusted, and to how many digits?**
#
# The Glauber and pivot chains of [Chapter 1](01_chains.ipynb) both leave the law $\pi$ unchanged.
# That is not enough: a chain that never moves does the same. We need to know *whether* a chain
# forgets its start, *how soon*, and *how far* an average over $N$ steps can then be from the truth.
# For each question the paper has a theorem. We put each beside the exact answer on small networks,
# to see both that it holds and how much it gives away.
#
# This chapter covers §2.4, §2.5 and Appendix B. Several bounds are taught in a corrected form;
# [Chapter 9](09_errata.ipynb) sets them beside the printed ones.

# %% tags=["parameters"]
eps = 0.25  # the distance to stationarity that counts as mixed, in sections 2.2 to 2.4 and 2.7
n_steps = 20_000  # length of each run in sections 2.5 to 2.7
n_repeats = 200  # runs from which the coverage of an interval is measured
network = None  # a network file for section 2.7; Zachary's karate club if None
directed = None  # whether the edges in that file have directions; None goes by the file
school = None  # instead of a file, a Facebook100 school for section 2.7, such as "Caltech36"
k = 10  # nodes in the chain motif of section 2.7
seed = 0  # for every random choice

# %%
import warnings

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd

import motiflib as ml
from motiflib import generators, mixing, motifs, parameters, plots, widgets

plots.use_style()
eps = parameters.number("eps", eps, least=1e-9, below=0.5)
n_steps = parameters.integer("n_steps", n_steps, least=2000)
n_repeats = parameters.integer("n_repeats", n_repeats, least=10)
network = parameters.path("network", network, optional=True)
directed = parameters.flag("directed", directed, optional=True)
school = parameters.choice("school", school, ml.datasets.schools(), optional=True)
k = parameters.integer("k", k, least=2, most=200)
seed = parameters.integer("seed", seed)
if school and network:
    raise ml.MotiflibError("school and network both name the network of section 2.7; give one.")
if school or network:
    yours = ml.datasets.facebook100(school) if school else ml.read_network(network, directed)
else:
    yours = ml.Network.from_networkx(nx.karate_club_graph(), weight=None)
rng = np.random.default_rng(seed)
warnings.showwarning = lambda message, *_: print("Warning:", message)  # they are part of the story

# %% [markdown]
# ## 2.1 Does the chain converge?
#
# A chain is described by its **transition matrix**: $P(x,y)$ is the probability of going from $x$
# to $y$ in one step. Here are the two matrices for the 18 homomorphisms of the 3-chain into the
# paw, a triangle 0, 1, 2 with a tail from 2 to 3.

# %%
paw = ml.Network([[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]])
F, CHAINS = motifs.chain(3), {"glauber": ml.GlauberChain, "pivot": ml.PivotChain}
states, pi = ml.homomorphisms(paw, F)
names = ["".join(map(str, x)) for x in states]

for ax, chain in zip(plt.subplots(1, 2, figsize=(10, 4.4))[1], CHAINS, strict=True):
    P = mixing.transition_matrix(paw, F, chain).toarray()
    plots.heatmap(P, ax, title=chain, labels=names, xlabel="to", ylabel="from", cmap="Blues")
    flow = pi[:, None] * P
    print(f"{chain:8} possible moves: {np.count_nonzero(P)};", end=" ")
    print(f"stationary: {np.allclose(pi @ P, pi)}; reversible: {np.allclose(flow, flow.T)}")
plt.show()

# %% [markdown]
# Glauber's matrix is heavy on the diagonal: it often stays put. The pivot's is made of blocks,
# since its next state depends only on where the pivot $x_0$ is. Both are **reversible**,
# $\pi(x)P(x,y)=\pi(y)P(y,x)$, and summing over $x$ shows that $\pi$ is stationary.
#
# Two more properties decide convergence. A chain is **irreducible** if it can get from any state to
# any other; then time averages converge. If it is also **aperiodic**, not locked into a cycle of
# fixed length, the law of the state itself converges to $\pi$, and we say that the chain *mixes*.
#
# The paper turns these into conditions on the network. Call $G$ *connected* if it is so when
# directions are ignored (the paper says "irreducible"), and *bidirectional* if every edge has a
# reverse edge, of any weight. Its *skeleton* is the graph of these two-way edges, and is
# *bipartite* if it has no cycle of odd length.
#
# > **Theorem 2.1.** $\pi$ is stationary for the Glauber chain. If $F$ is a tree with at least one
# > edge and $G$ is connected and bidirectional, the chain is irreducible exactly when the skeleton
# > is not bipartite.
# >
# > **Theorem 2.2.** If $F$ is a rooted tree, $G$ is connected, and an edge leaves every node, then
# > the pivot chain is irreducible, with stationary law $\pi$.
# >
# > **Theorem 2.3.** In either case, for any function $g$ and any start, the time average
# > $\frac1N\sum_{s=1}^N g(x^{(s)})$ of an irreducible chain converges to $\mathbb E_\pi\,g$.
#
# Why an odd cycle? Glauber moves can fold any copy of a tree onto a single edge, and slide that
# edge anywhere. To turn the edge round, they must carry it about an odd cycle.
#
# `mixing.conditions` checks the hypotheses on any network, and says what follows.

# %%
mixing.conditions(paw, F)

# %% [markdown]
# ### Two ways to fail
#
# A torus of even side is bipartite: its nodes can be coloured like a chessboard.

# %%
even, odd = generators.torus(4), generators.torus(5)
mixing.conditions(even, F)

# %% [markdown]
# A Glauber step leaves $x_i$ next to its neighbours, so it never changes colour: half of the
# homomorphisms are out of reach. The pivot has the opposite trouble. All nodes look alike, so it
# never rejects, and changes colour at *every* step. We follow the share of time that $x_0$ spends
# on the black squares. Under $\pi$ it is 1/2 on the even torus, and 13/25 on the odd one.

# %%
steps = np.arange(1, 20_001)
for ax, side in zip(plt.subplots(1, 2, figsize=(10, 3), sharey=True)[1], (4, 5), strict=True):
    black = np.indices((side, side)).sum(axis=0).ravel() % 2 == 0
    for chain, Chain in CHAINS.items():
        run = Chain(generators.torus(side), F, start=[0, 1, 2], rng=rng).run(len(steps))
        average = black[run[:, 0]].cumsum() / steps
        ax.semilogx(steps, average, label=chain)
        print(f"side {side}, {chain:8}: {average[-1]:.3f} (exact {black.mean():.3f})")
    ax.axhline(black.mean(), color="black", ls=":", label="exact")
    ax.set(title=f"torus of side {side}", xlabel="steps $N$", ylabel="share of time on black")
ax.legend()
plt.show()

# %% [markdown]
# On the even torus Glauber's average is perfectly steady, and wrong. The pivot's zigzags to the
# right answer: periodicity stops mixing, but does not harm averages.
#
# The hypothesis on dead ends matters too. In $0\to1\leftarrow2$ the root of an edge can sit at 0 or
# at 2 but never at 1, and so it cannot cross.

# %%
mixing.conditions([[0, 1, 0], [0, 0, 0], [0, 1, 0]], motifs.chain(2))

# %% [markdown]
# The library's estimators avoid these traps by averaging many runs, each started from its own exact
# draw. The traps are for those who rely on a single run.
#
# ## 2.2 Mixing times, exactly
#
# After $s$ steps from $x$, the state has the law $P^s(x,\cdot)$. Take its total variation distance
# to $\pi$ from the worst start. The **mixing time** is the first step at which that is small:
#
# $$d(s)=\max_x\frac12\sum_y\left|P^s(x,y)-\pi(y)\right|,\qquad
# t_{\mathrm{mix}}(\varepsilon)=\min\{s: d(s)\le\varepsilon\}.$$
#
# It is usual to take $\varepsilon=1/4$, since each further $t_{\mathrm{mix}}(1/4)$ steps at least
# halve the bound on the distance. First by hand, then by the library:


# %%
def distances(P, pi, n):
    return np.array([abs(np.linalg.matrix_power(P, s) - pi).sum(1).max() / 2 for s in range(1, n)])


for chain in CHAINS:
    d = distances(mixing.transition_matrix(paw, F, chain).toarray(), pi, 500)
    by_library = mixing.mixing_time(paw, F, chain, eps)
    print(f"{chain:8} mixing time: by hand {1 + (d > eps).sum()}, library {by_library}")

# %% [markdown]
# A more interesting case has a bottleneck. The *kite* is a clique of five nodes joined by one edge
# to a $3\times3$ grid.

# %%
kite = generators.barbell(nx.complete_graph(5), generators.grid(3))
cases = {"paw": paw, "kite": kite, "odd torus": odd, "even torus": even}
fig, axs = plt.subplots(1, 3, figsize=(10, 3.1))
plots.network(kite, axs[0], title="the kite")
for ax, chain in zip(axs[1:], CHAINS, strict=True):
    for name, G in cases.items():
        ax.semilogx(range(1, 1001), mixing.distance_curve(G, F, 1000, chain), label=name)
    ax.axhline(eps, color="black", ls=":")
    ax.set(title=chain, xlabel="steps $s$", ylabel="distance $d(s)$", ylim=(0, 1))
ax.legend()
plt.show()
times = {c: [mixing.mixing_time(G, F, c, eps) for G in cases.values()] for c in CHAINS}
pd.DataFrame(times, list(cases), dtype=object)

# %% [markdown]
# The mixing time is where a curve crosses the dotted line. On the even torus both curves level off
# at 1/2, for the two reasons above. Elsewhere the pivot chain needs far fewer steps, though each of
# its steps redraws all $k$ nodes.
#
# Exact answers need the whole matrix, which is out of reach for real networks. Hence bounds.
#
# ## 2.3 The Glauber chain mixes fast on dense networks
#
# Run two copies of the chain from maps that differ at a single node $u$, and let both update the
# same node with choices as alike as possible. This is *path coupling*.
#
# - With probability $1/k$ they pick $u$. Its neighbours agree, so the copies merge.
# - With probability at most $\Delta/k$, where $\Delta$ is the largest degree in $F$, they pick a
#   neighbour of $u$. Its two update laws differ by at most some $\tau$ in total variation, so it
#   lands in different places with probability at most $\tau$. That puts the copies up to two moves
#   further apart.
#
# So the expected number of moves between the copies shrinks at each step by a factor $1-c/k$, where
#
# $$c=1-2\Delta\tau.$$
#
# Here $\tau$ is the **worst** influence that moving one neighbour has on any node's update. The
# paper's $c(d,G)$ is this constant for the centre of a star with $d$ leaves: the minimum of
# $1-2d\,\lVert\mu_x-\mu_{x'}\rVert_{\mathrm{TV}}$ over placements $x,x'$ that differ at one leaf,
# where $\mu_x$ is the centre's update law. `glauber_constant(G, d)` gives that, and
# `glauber_constant(G, F)` looks at every node of $F$, as the argument requires.
#
# If $c>0$, any $2\Delta$ nodes have a common neighbour. One can then pass between any two maps in
# at most $2k$ moves, and waiting for that distance to shrink to $\varepsilon$ gives the theorem.
#
# > **Theorem 2.4 (corrected).** Let $F$ be a tree, and $G$ connected, bidirectional and not
# > bipartite, with diameter $D$. If $c>0$, then
# >
# > $$t_{\mathrm{mix}}(\varepsilon)\le
# \left\lceil\frac kc\log\frac{2k(D+1)}{\varepsilon}\right\rceil.$$
#
# Take two nodes with loops of weight 1, joined by an edge of weight $w$. Moving a leaf's only
# neighbour changes its law from $(1,w)/(1+w)$ to $(w,1)/(1+w)$, so $\tau=(1-w)/(1+w)$.


# %%
def pair(w):
    return ml.Network([[1, w], [w, 1]])


def glauber_row(w):
    return {
        "c by hand": 1 - 4 * (1 - w) / (1 + w),
        "c": mixing.glauber_constant(pair(w), F),
        "c(2, G)": mixing.glauber_constant(pair(w), 2),
        "mixing time": mixing.mixing_time(pair(w), F, "glauber", eps),
        "bound": mixing.glauber_bound(pair(w), F, eps),
    }


weights = pd.Index([1.0, 0.9, 0.8, 0.7, 0.62, 0.5], name="w")
pd.DataFrame(map(glauber_row, weights), weights).round(3)

# %% [markdown]
# The bound blows up as $c$ falls to 0, at $w=0.6$. Beyond that it is silent, and says so, although
# the chain is hardly slower. Its strength is the growth in $k$: there are $n^k$ maps, yet about
# $k\log k$ steps suffice. It takes about that long just to touch every node once.

# %%
sizes = pd.Index(range(2, 10), name="k")
growth = pd.DataFrame(
    {
        "mixing time": [mixing.mixing_time(pair(0.9), motifs.chain(m), eps=eps) for m in sizes],
        "bound": [mixing.glauber_bound(pair(0.9), motifs.chain(m), eps) for m in sizes],
    },
    sizes,
)
growth.plot(marker="o", xlabel="nodes in the chain, $k$", ylabel="steps", title="$w=0.9$")
plt.show()
growth.T

# %% [markdown]
# For colourings, $G=K_q$, a node has at least $q-\Delta$ colours to choose from, and a neighbour's
# move changes one of them. So $\tau=1/(q-\Delta)$. On a complete graph a disagreement costs one
# move, not two, and the same argument gives the classical bound for $q>2\Delta$:
# $\lceil\frac{q-\Delta}{q-2\Delta}\,k\log(k/\varepsilon)\rceil$.

# %%
for q in (7, 8, 10):
    K = nx.complete_graph(q)
    assert np.isclose(mixing.glauber_constant(K, F), 1 - 4 / (q - 2))
    classical = np.ceil((q - 2) / (q - 4) * 3 * np.log(3 / eps))
    print(f"{q:2} colours: mixing time {mixing.mixing_time(K, F, eps=eps)},", end=" ")
    print(f"classical bound {classical:.0f}, Theorem 2.4 {mixing.glauber_bound(K, F, eps)}")

# %% [markdown]
# On a sparse network $c$ is never positive, and the theorem has nothing to offer.

# %%
mixing.glauber_bound(kite, F, eps)

# %% [markdown]
# ## 2.4 The pivot chain mixes with its pivot
#
# After any step, the nodes other than the pivot have *exactly* their law under $\pi$ given the
# pivot. All of the error is therefore in the pivot, which by itself does a Metropolis walk on the
# $n$ nodes of $G$, with stationary law $\pi_0$.
#
# > **Theorem 2.5 (i).** From step 1 on, the pivot chain and the walk of its pivot are at the same
# > distance from stationarity. So they have the same mixing time.

# %%
whole = mixing.transition_matrix(kite, F, "pivot").toarray()
walk = mixing.transition_matrix(kite, F, "walk").toarray()
curves = {
    f"whole chain, {len(whole)} states": distances(whole, ml.homomorphisms(kite, F)[1], 9),
    f"walk, {len(walk)} states": distances(walk, ml.root_marginal(kite, F), 9),
}
pd.DataFrame(curves, pd.RangeIndex(1, 9, name="step")).T.round(5)

# %% [markdown]
# ### The spectral bounds
#
# A reversible matrix has real eigenvalues in $[-1,1]$, the first of which is 1. Let $\lambda_\star$
# be the largest modulus among the others. In the long run $d(s)$ decays like $\lambda_\star^s$, so
# the natural unit of time is the **relaxation time** $t_{\mathrm{rel}}=1/(1-\lambda_\star)$.
#
# > **Theorem 2.5 (ii, corrected).** If the walk is irreducible and aperiodic, then
# >
# > $$(t_{\mathrm{rel}}-1)\log\frac1{2\varepsilon}\;\le\;t_{\mathrm{mix}}(\varepsilon)\;\le\;
# t_{\mathrm{rel}}\log\frac1{\varepsilon\,\min_a\pi_0(a)}.$$
#
# One eigenvalue of a sparse matrix is cheap, so this works on networks with millions of edges.


# %%
def pivot_row(G, F):
    lower, upper = mixing.pivot_bounds(G, F, eps)
    return {
        "relaxation time": mixing.relaxation_time(G, F, "pivot"),
        "lower": lower,
        "mixing time": mixing.mixing_time(G, F, "pivot", eps) if G.n_nodes <= 1600 else np.nan,
        "upper": upper,
    }


pd.DataFrame([pivot_row(G, F) for G in cases.values()], list(cases)).round(1)

# %% [markdown]
# The walk has $n$ states whatever the motif, but it is not the same walk for every motif, because
# its target $\pi_0$ changes. A larger motif can raise the barriers between dense regions, as the
# explorer shows on two cliques joined by a path. The curve is $d(s)$, and the band runs between the
# two bounds.


# %%
def draw_barbell(motif="chain", k=3, bridge=3):
    G = ml.Network.from_networkx(nx.barbell_graph(5, bridge))
    F = motifs.chain(k) if motif == "chain" else motifs.star(k)
    row, P = pivot_row(G, F), mixing.transition_matrix(G, F, "walk").toarray()
    target = ml.root_marginal(G, F)
    s = np.unique(np.geomspace(1, 2 * row["upper"], 60).astype(int))
    d = [abs(np.linalg.matrix_power(P, step) - target).sum(1).max() / 2 for step in s]
    fig, (left, right) = plt.subplots(1, 2, figsize=(9, 3))
    left.bar(range(G.n_nodes), target)
    left.set(xlabel="node: clique, bridge, clique", ylabel=r"$\pi_0$", xticks=[])
    right.plot(np.log10(s), d)
    right.axvspan(np.log10(max(row["lower"], 1)), np.log10(row["upper"]), alpha=0.15)
    right.axhline(eps, color="black", ls=":")
    right.set(xlabel=r"$\log_{10}$ of the steps $s$", ylabel="distance $d(s)$", ylim=(0, 1))
    right.set_title(f"mixing time {row['mixing time']:,}")
    return fig


widgets.explore(draw_barbell, motif=["chain", "star"], k=(2, 10), bridge=(0, 8))

# %% [markdown]
# ### A cubic bound
#
# Can the size of the network alone bound the mixing time? Not for every motif, as the explorer
# suggests: the paper's bound of order $n^3$, Theorem 2.5 (iii), fails as printed
# ([Chapter 9](09_errata.ipynb), item 19). It can when the pivot does a *simple* random walk, as it
# does for the 2-chain on a simple graph, and for any tree on a regular one.
#
# > **Theorem 2.5 (iii, replaced).** If the pivot does a simple random walk on a connected graph
# > with $n$ nodes and $m$ edges that is not bipartite, then
# >
# > $$t_{\mathrm{mix}}(\varepsilon)\le8m(2n-1)\lceil\log_2(1/\varepsilon)\rceil
# \le8n^3\lceil\log_2(1/\varepsilon)\rceil.$$
#
# *Sketch.* Follow the walk together with the parity of the time. That is a simple walk on a
# connected graph with $2n$ nodes and $2m$ edges, which reaches any node within $T=4m(2n-1)$ steps
# on average. Writing hitting times in eigenvalues gives $d(s)\le\frac12\sqrt{T/2s}$, which is 1/4
# at $s=2T$. Barbells show that the power 3 is right, though the constant is generous.

# %%
edge, barbells = motifs.chain(2), {3 * m: nx.barbell_graph(m, m) for m in (4, 8, 16, 32, 64)}
cubic = pd.DataFrame(
    [
        (mixing.mixing_time(G, edge, "pivot", eps), mixing.cubic_bound(G, edge, eps))
        for G in barbells.values()
    ],
    pd.Index(barbells, name="n"),
    ["mixing time", "cubic bound"],
)
cubic.assign(**{"mixing time / n³": cubic["mixing time"] / cubic.index**3}).round(4)

# %%
mixing.cubic_bound(barbells[12], motifs.star(4), eps)

# %% [markdown]
# ## 2.5 How good is a time average?
#
# Write $\bar g_N$ for the average of $g$ over $N$ steps, and $t_{\mathrm{mix}}$ for
# $t_{\mathrm{mix}}(1/4)$. Roughly, each stretch of $t_{\mathrm{mix}}$ steps is worth one
# independent draw. McDiarmid's inequality for Markov chains (Paulin, 2015) makes this exact.
#
# > **Theorem 2.6 (corrected).** Let the values of $g$ lie in an interval of length $L$, and start
# > either chain from $\pi$. Then
# >
# > $$\mathbb P\left(|\bar g_N-\mathbb E_\pi g|\ge\delta\right)\le
# 2\exp\left(-\frac{2\delta^2N}{9L^2\,t_{\mathrm{mix}}}\right).$$
#
# From any other start, first discard a *burn-in* of $t_{\mathrm{mix}}(\varepsilon)$ steps, and add
# $\varepsilon$ to the bound: the chain then agrees with a stationary one except with that
# probability. Any upper bound may stand in for $t_{\mathrm{mix}}$.
#
# Set the right side to 0.05 and solve, for $\delta$ to get a 95% interval, or for $N$ to get a
# sample size. `mixing.Concentration` does both. Our $g$ is 1 if the ends of a 3-chain in the kite
# are adjacent, and 0 if not.

# %%
A, closing = kite.adjacency.toarray(), ml.Motif.from_edges(3, [(0, 2)])
truth = ml.chd(kite, closing, given=F, method="exact").value
bounds = {chain: mixing.Concentration(mixing.mixing_time(kite, F, chain)) for chain in CHAINS}


def g(x):
    return A[x[:, 0], x[:, 2]]


print(f"exact mean of g: {truth:.4f}")
for chain, bound in bounds.items():
    lower, upper = bound.interval(g(CHAINS[chain](kite, F, rng=rng).run(n_steps)))
    print(f"{chain:8} {n_steps:,} steps give ({lower:.3f}, {upper:.3f});", end=" ")
    print(f"±0.01 is guaranteed by {bound.sample_size(0.01):,}")

# %% [markdown]
# A guarantee is costly. To see how costly, we repeat the run many times and count how often four
# kinds of 95% interval hold the truth.
#
# - **naive**: $\pm1.96\,\sigma/\sqrt N$, as if the steps were independent.
# - **autocorrelation**: the same, with $N$ divided by the autocorrelation time of section 2.6.
# - **library**: what `ml.chd` reports for the same number of steps, from the spread between
#   independent runs.
# - **Theorem 2.6**.


# %%
def intervals(chain):
    trace = g(CHAINS[chain](kite, F, rng=rng).run(n_steps))
    naive = 1.96 * trace.std() / np.sqrt(n_steps) * np.array([-1, 1])
    estimate = ml.chd(kite, closing, given=F, method=chain, n_samples=n_steps, rng=rng, n_jobs=1)
    return {
        "naive": trace.mean() + naive,
        "autocorrelation": trace.mean() + naive * np.sqrt(mixing.autocorrelation_time(trace)),
        "library": estimate.interval(0.95),
        "Theorem 2.6": bounds[chain].interval(trace),
    }


with warnings.catch_warnings(action="ignore"):  # runs that are flagged as short count too
    repeats = {chain: pd.DataFrame(intervals(chain) for _ in range(n_repeats)) for chain in CHAINS}

# %%
fig, axs = plt.subplots(2, 4, figsize=(10, 4.2), sharex=True, sharey="row")
coverage = {}
for row, (chain, found) in zip(axs, repeats.items(), strict=True):
    for ax, kind in zip(row, found, strict=True):
        lower, upper = np.stack(found[kind]).T
        holds = (lower <= truth) & (truth <= upper)
        coverage[chain, kind] = {"coverage": holds.mean(), "half-width": np.mean(upper - lower) / 2}
        colours = np.where(holds, plots.COLORS[5], plots.COLORS[3])[:40]
        ax.vlines(range(len(colours)), lower[:40], upper[:40], colors=colours)
        ax.axhline(truth, color="black", lw=0.8)
        ax.set_title(f"{chain}: {kind}")
fig.supxlabel("repeat", size=10)
fig.supylabel("interval for the mean of $g$", size=10)
plt.show()
print(f"a true coverage of 0.95 is measured to ±{np.sqrt(0.95 * 0.05 / n_repeats):.3f}")
pd.DataFrame(coverage).T.round(3)

# %% [markdown]
# Red intervals miss the black line. The naive bars are far too short: never use them on a chain.
# With the default settings the next two come within a few points of their promise. They rest on a
# normal approximation, and can fall short when a run holds few effective draws. The library's are
# the narrower, because each of its many runs begins with a fresh exact draw. The theorem's interval
# holds at any $N$, and is several times wider. Use ordinary bars to report a result, and the
# theorem when you need a proof.
#
# The paper notes two economies (Remark 2.2). The 9 can be lowered to about 4 if $d(s)$ drops
# abruptly. And once the chain is stationary it is the relaxation time that counts, not the mixing
# time: the variance of $\bar g_N$ is at most $2\,t_{\mathrm{rel}}\operatorname{Var}_\pi(g)/N$.

# %%
for chain, found in repeats.items():
    limit = np.sqrt(2 * mixing.relaxation_time(kite, F, chain) * truth * (1 - truth) / n_steps)
    observed = np.stack(found["naive"]).mean(axis=1).std()
    print(f"{chain:8} standard deviation of the average: {observed:.4f}, at most {limit:.4f}")

# %% [markdown]
# ### Matrices and functions
#
# Most observables of [Chapter 3](03_observables.ipynb) are not single numbers. One bound covers
# them all, with no cost for the dimension.
#
# > **Theorem 2.7 (corrected).** Let $g$ take values in a Hilbert space, no two more than $L$ apart,
# > and start either chain from $\pi$. Then for every $u\ge0$,
# >
# > $$\mathbb P\left(\lVert\bar g_N-\mathbb E_\pi g\rVert\ge
# \left(\sqrt{3/2}+u\right)L\sqrt{t_{\mathrm{mix}}/N}\right)\le e^{-2u^2/9}.$$
#
# *Proof.* The error $Z=\lVert\bar g_N-\mathbb E_\pi g\rVert$ is a number that changes by at most
# $L/N$ when one state changes. By McDiarmid's inequality again, it exceeds its mean by
# $uL\sqrt{t_{\mathrm{mix}}/N}$ with probability at most $e^{-2u^2/9}$. It remains to bound the
# mean. The variance of $g$ is at most $L^2/2$, and by reversibility values $s$ steps apart have
# correlation at most $\lambda_\star^s$. Also
# $\lambda_\star^{t_{\mathrm{mix}}}\le2d(t_{\mathrm{mix}}) \le\frac12$. Summing over all pairs of
# steps,
#
# $$(\mathbb EZ)^2\le\mathbb EZ^2\le\frac{L^2}{2N}\cdot\frac{1+\lambda_\star}{1-\lambda_\star}
# \le\frac{L^2}{2N}\cdot3\,t_{\mathrm{mix}}.\qquad\blacksquare$$
#
# For a test, let $g$ be the matrix with a single 1, at $(x_0,x_2)$. Its mean is the *motif
# transform*, and two of its values are at most $L=\sqrt2$ apart.

# %%
exact = ml.motif_transform(kite, F, method="exact").adjacency.toarray()
ball = mixing.Concentration(bounds["pivot"].t_mix, spread=np.sqrt(2), vector=True)


def error_of_one_run():
    x = ml.PivotChain(kite, F, rng=rng).run(n_steps)
    counts = np.bincount(x[:, 0] * len(A) + x[:, 2], minlength=A.size).reshape(A.shape)
    return np.linalg.norm(counts / n_steps - exact)


errors, radius = np.array([error_of_one_run() for _ in range(n_repeats)]), ball.half_width(n_steps)
print(f"95% of the errors are below {np.quantile(errors, 0.95):.4f}")
print(f"the guaranteed radius is {radius:.4f}; its coverage is {np.mean(errors < radius):.3f}")
print(f"a radius of 0.01 is guaranteed by {ball.sample_size(0.01):,} steps")

# %% [markdown]
# The radius is wide, but it speaks for all entries at once. Ordinary error bars do not: each holds
# about 95% of the time, so among many entries some nearly always fail.


# %%
def entries_covered():
    T = ml.motif_transform(kite, F, method="pivot", n_samples=n_steps, rng=rng, n_jobs=1)
    return (abs(T.adjacency.toarray() - exact) <= 2 * T.stderr.toarray())[exact > 0]


with warnings.catch_warnings(action="ignore"):
    covered = np.array([entries_covered() for _ in range(n_repeats)])
print(f"two standard errors cover {covered.mean():.3f} of the entries,", end=" ")
print(f"and all {covered.shape[1]} at once in {covered.all(axis=1).mean():.3f} of the runs")

# %% [markdown]
# ## 2.6 Diagnostics from the run itself
#
# Often no bound applies, and we must ask the run. The **autocorrelation** $\rho(s)$ is the
# correlation between values of $g$ that are $s$ steps apart. For long runs, the variance of
# $\bar g_N$ is that of $N/\tau_g$ independent draws, where
#
# $$\tau_g=1+2\sum_{s\ge1}\rho(s)$$
#
# is the **autocorrelation time**, and $N/\tau_g$ the *effective sample size* (ESS). On the kite the
# transition matrix gives $\rho$ exactly, so we can test the estimates.


# %%
def exact_autocorrelation(chain, n):
    x, p = ml.homomorphisms(kite, F)
    P, centred = mixing.transition_matrix(kite, F, chain), g(x) - truth
    ahead, covariances = centred, []
    for _ in range(n):
        covariances.append(p @ (centred * ahead))
        ahead = P @ ahead
    return np.array(covariances) / covariances[0]


# %%
fig, axs = plt.subplots(1, 2, figsize=(10, 3), sharey=True)
for ax, (chain, Chain), lags in zip(axs, CHAINS.items(), (400, 100), strict=True):
    traces = [g(Chain(kite, F, rng=rng).run(5 * n_steps)) for _ in range(8)]
    rho = exact_autocorrelation(chain, 5000)
    ax.plot(mixing.autocorrelation(traces)[:lags], label="from 8 runs")
    ax.plot(rho[:lags], ":", color="black", label="exact")
    ax.set(title=chain, xlabel="lag $s$", ylabel=r"autocorrelation $\rho(s)$")
    estimated = mixing.autocorrelation_time(traces)
    print(f"{chain:8} autocorrelation time {estimated:.1f}, exact {2 * rho.sum() - 1:.1f}")
ax.legend()
plt.show()

# %% [markdown]
# Both curves drop quickly, as the chain moves about within one part of the kite, and then have a
# long tail, which is the slow traffic between the parts. The tail makes up most of $\tau_g$.
#
# A single run cannot report on places that it has never been. So start several runs far apart and
# compare them. **R-hat** is, roughly, the standard deviation of all runs pooled over that within
# one run. Above about 1.01, the runs disagree. We start two in the clique and two in the grid.

# %%
starts = [[1, 2, 3], [2, 3, 4], [13, 12, 11], [13, 10, 7]]
traces = np.array([g(ml.GlauberChain(kite, F, start=x, rng=rng).run(n_steps)) for x in starts])
for n in (n_steps // 100, n_steps // 10, n_steps):
    print(f"{n:>7,} steps: R-hat {mixing.r_hat(traces[:, :n]):.3f}, means", end=" ")
    print(*(f"{mean:.2f}" for mean in traces[:, :n].mean(axis=1)))

# %% [markdown]
# Diagnostics can show that a chain has not mixed, but never that it has. Exercise 2 fools R-hat.
#
# ## 2.7 A network of your own
#
# Set `network` or `school` at the top to put another network through the same steps. The default is
# Zachary's karate club. No chain can cross between components, so we keep the largest.

# %%
G, chain_motif = yours.largest_component(), motifs.chain(k)
print(G, mixing.conditions(G, chain_motif), sep="\n")

# %%
try:
    row = pd.Series(pivot_row(G, chain_motif)).dropna()
    print("pivot chain:", "; ".join(f"{name} {value:,.1f}" for name, value in row.items()))
    print("Glauber bound:", mixing.glauber_bound(G, chain_motif, eps))
except ml.MotiflibError as error:  # too slow to resolve, or too large to search
    print(error)

# %% [markdown]
# The exact mixing time is shown for up to 1,600 nodes. Last, the diagnostics of four runs of each
# chain, watching the degree of the node under $x_0$.

# %%
degree = np.diff(G.adjacency.indptr)
print(f"exact mean: {ml.root_marginal(G, chain_motif) @ degree:.2f}")
for chain, Chain in CHAINS.items():
    traces = [degree[Chain(G, chain_motif, rng=rng).run(n_steps)[:, 0]] for _ in range(4)]
    print(f"{chain:8} mean {np.mean(traces):.2f}")
    if np.ptp(traces):  # in a regular network the degree has nothing to tell
        time, r_hat = mixing.autocorrelation_time(traces), mixing.r_hat(traces)
        print(f"{'':8} autocorrelation time {time:.1f}, R-hat {r_hat:.3f}")

# %% [markdown]
# ## Summary
#
# For a tree motif in a connected network:
#
# | question | Glauber chain | pivot chain |
# |---|---|---|
# | Do averages converge? | if $G$ is bidirectional, with an odd cycle | if $G$ has no dead ends |
# | Does it mix? | whenever averages converge | if it is also aperiodic |
# | How soon? | about $(k/c)\log k$ steps if $c>0$ | as soon as its walk does |
# | How accurate is an average? | a few times $L\sqrt{t_{\mathrm{mix}}/N}$ at worst | the same |
#
# The bounds are safe and loose; error bars that allow for
# autocorrelation are tight and usually right; naive ones are wrong. Direct sampling, where it
# applies, makes all four questions go away.
#
# ## Exercises
#
# **1. One loop.** Add a loop to one node of the even torus. What does the report say now? Which
# mixes sooner, this network or the larger odd torus, and why?

# %% tags=["solution"]
# Solution
# A loop is an odd cycle, so both chains mix. But the chessboard pattern is broken at just one node,
# which is a bottleneck. On the odd torus it is broken along two whole seams, so that mixes sooner.
looped = even.adjacency.toarray()
looped[0, 0] = 1
print(mixing.conditions(looped, F))
for chain in CHAINS:
    print(chain, *(mixing.mixing_time(G, F, chain, eps) for G in (looped, odd)))

# %% [markdown]
# **2. Fool R-hat.** Find a network, four starts and an observable for which R-hat is below 1.01
# although the Glauber chain's average is badly wrong.

# %% tags=["solution"]
# Solution
# On the even torus, start every run on black, and watch whether x0 is on one of four black squares.
# The runs agree with one another on 4/8. The truth is 4/16.
runs = [ml.GlauberChain(even, F, start=[0, 1, 2], rng=rng).run(20_000) for _ in range(4)]
traces = np.isin([x[:, 0] for x in runs], [0, 2, 5, 7])
print(f"R-hat {mixing.r_hat(traces):.3f}, average {traces.mean():.2f}, truth 0.25")

# %% [markdown]
# **3. Plan a run.** You want the mean of $g$ on the kite to within 0.02, with probability 0.99,
# from a pivot chain with an arbitrary start. You may use `pivot_bounds` but not the exact mixing
# time. Give a burn-in and a number of steps, and try them.

# %% tags=["solution"]
# Solution
# Spend a tenth of the risk of 0.01 on the start.
burn_in = int(np.ceil(mixing.pivot_bounds(kite, F, 0.001)[1]))
plan = mixing.Concentration(mixing.pivot_bounds(kite, F)[1], start_error=0.001)
needed = plan.sample_size(0.02, level=0.99)
run = ml.PivotChain(kite, F, start=[13, 12, 11], rng=rng).run(burn_in + needed)[burn_in:]
print(f"burn in for {burn_in}, then run {needed:,} steps: error {abs(g(run).mean() - truth):.4f}")
