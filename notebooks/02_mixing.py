# %% [markdown]
# # 2. How long to run a chain
#
# **When can the average along one run be trusted, and to how many digits?**
#
# The Glauber and pivot chains of [Chapter 1](01_chains.ipynb) both leave the law $\pi$ unchanged.
# That is not enough: a Markov chain that never moves does the same. We need to know *whether* it
# forgets its start, *how soon*, and *how far* an average over $N$ steps can then be from the truth.
# For each question the paper has a theorem. We see why it holds, and put it beside the exact answer
# on small networks, to learn how much it gives away.
#
# This chapter covers §2.4 and §2.5 of the paper, and builds on the primer in Section 1.4. Several
# bounds are taught in a corrected form; [Chapter 9](09_errata.ipynb) has the printed ones. On a
# first reading you can pass over the proofs and sketches, and go straight to the experiment after
# each.
#
# Here is what can go wrong. A *torus* is a square grid whose opposite sides are joined, so that
# every node has four neighbours. We paint two of them like chessboards, let a 3-chain move about on
# each, and follow the share of time that its first node $x_0$ spends on black.

# %% tags=["parameters", "hide-input"]
eps = 0.25  # the distance to stationarity that counts as mixed, in Sections 2.2 to 2.4 and 2.7
n_steps = 20_000  # length of each run in Sections 2.5 to 2.7
n_repeats = 200  # runs from which the coverage of an interval is measured
network = None  # a network file for Section 2.7; Zachary's karate club if None
directed = None  # whether the edges in that file have directions; None goes by the file
school = None  # instead of a file, a Facebook100 school for Section 2.7, such as "Caltech36"
k = 10  # nodes in the chain motif of Section 2.7
seed = 0  # for every random choice

# %% tags=["hide-input"]
import warnings

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
from scipy.sparse.csgraph import shortest_path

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
CHAINS = {"glauber": ml.GlauberChain, "pivot": ml.PivotChain}

# %% tags=["hide-input"]
steps = np.arange(1, 20_001)
axs = plt.subplots(2, 2, figsize=(8.5, 4.8), width_ratios=[1, 2.6])[1]
for (board, ax), side in zip(axs, (4, 5), strict=True):
    column, row = np.indices((side, side)).reshape(2, -1)
    black = (column + row) % 2 == 0
    for draw_lines in (board.hlines, board.vlines):
        draw_lines(range(side), -0.5, side - 0.5, "0.6", lw=1, zorder=0)
    board.scatter(column, row, 90, np.where(black, "black", "white"), edgecolors="black")
    board.set(title=f"torus of side {side}", aspect="equal")
    board.set_axis_off()
    for chain, Chain in CHAINS.items():
        sampler = Chain(generators.torus(side), motifs.chain(3), start=[0, 1, 2], rng=rng)
        average = black[sampler.run(len(steps))[:, 0]].cumsum() / steps
        ax.semilogx(steps, average, label=chain)
        print(f"side {side}, {chain:7}: ends at {average[-1]:.2f}, exact {black.mean():.2f}")
    ax.axhline(black.mean(), color="black", ls=":", label="exact")
    ax.set(xlabel="steps $N$", ylabel="share of time on black", ylim=(-0.05, 1.05))
ax.legend(loc="lower right", ncols=3)
plots.show(
    "Two chequered grids, each beside two running averages. Three of the averages settle near one "
    "half; Glauber's on side 4 stays at 1."
)

# %% [markdown]
# *Figure 2.1. Two tori, and a run of each sampler on each. An edge that leaves one side of a grid
# comes back on the opposite side. The exact answers are the shares of black nodes, 8/16 and 13/25.*
#
# Three of these averages approach the right answer, at different speeds. The fourth, Glauber's on
# the torus of side 4, is perfectly steady, and wrong. Nothing in that run warns us, which is why we
# need theorems.
#
# ## 2.1 Does the average converge?
#
# First some words. Let $g$ be any function of a homomorphism. In Figure 2.1, $g(x)$ is 1 if $x_0$
# is black and 0 if not. We want its mean under $\pi$, and what a run $x^{(1)},\dots,x^{(N)}$ gives
# us is its **time average**:
#
# $$\mathbb E_\pi g=\sum_x\pi(x)\,g(x),\qquad\bar g_N=\frac1N\sum_{s=1}^Ng(x^{(s)}).$$
#
# The mean is an **observable** of the network. [Chapter 3](03_observables.ipynb) chooses useful
# functions $g$; here any will do.
#
# On a small network we can write down the whole transition matrix of each sampler. Its states are
# the homomorphisms. There are 18 of those for the 3-chain in the paw, a triangle 0, 1, 2 with a
# tail from 2 to 3.

# %%
paw = ml.Network([[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]])
F = motifs.chain(3)
states, pi = ml.homomorphisms(paw, F)


def transitions(G, chain):
    return mixing.transition_matrix(G, F, chain).toarray()


# %% tags=["hide-input"]
names = ["".join(map(str, x)) for x in states]
for ax, chain in zip(plt.subplots(1, 2, figsize=(10, 4.4))[1], CHAINS, strict=True):
    P = transitions(paw, chain)
    plots.heatmap(P, ax, title=chain, labels=names, xlabel="to", ylabel="from", cmap="Blues")
plots.show("Two 18 by 18 matrices: Glauber's has a dark diagonal, and the pivot's has blocks.")

# %% [markdown]
# *Figure 2.2. The probability $P(x,y)$ of going from $x$ to $y$ in one step.*
#
# Glauber's matrix is heavy on the diagonal: it often stays put. The pivot's is made of blocks,
# since its next state depends only on where the pivot $x_0$ is. We can check detailed balance on
# both, by comparing the traffic $\pi(x)P(x,y)$ with the traffic in the opposite direction.

# %%
for chain in ("glauber", "pivot"):
    traffic = pi[:, None] * transitions(paw, chain)
    print(f"{chain}: largest imbalance {abs(traffic - traffic.T).max():.10f}")

# %% [markdown]
# The two directions match for every pair of states, so $\pi$ is stationary.
#
# Recall the two other properties that matter. If a Markov chain is *irreducible*, able to get from
# any state to any other, its time averages converge. If it is also *aperiodic*, the law of the
# state itself converges to $\pi$, and we say that it **mixes**.
#
# The paper turns these into conditions on the network $G$, which take four more words.
#
# - $G$ is *connected* if edges lead from any node to any other when their directions are ignored.
#   (The paper says "irreducible".)
# - $G$ is *bidirectional* if every edge has a reverse edge, of any weight.
# - Its *skeleton* is the graph of these two-way edges, without their weights.
# - A graph is *bipartite* if its nodes can be painted black and white with every edge joining the
#   two colours. That is possible exactly when it has no cycle of odd length.
#
# The torus of side 4 is bipartite. That of side 5 is not: in Figure 2.1, an edge that wraps round
# joins two nodes of one colour. We will call them the *even torus* and the *odd torus*.
#
# ### The Glauber chain
#
# > **Theorem 2.1.** $\pi$ is stationary for the Glauber chain. If $F$ is a tree with at least one
# > edge and $G$ is connected and bidirectional, the chain is irreducible exactly when the skeleton
# > is not bipartite.
#
# *Sketch.* Section 1.5 proved stationarity. In a bipartite network, a node of the motif must always
# have the opposite colour to its neighbours. They stand still while it moves, so it never changes
# colour, and some homomorphisms are out of reach. That is the flat line of Figure 2.1.
#
# For the converse, Glauber moves can fold any copy of a tree onto a single edge, and slide that
# edge anywhere. An odd cycle lets them turn the edge round as well. So any two homomorphisms can be
# folded onto the same edge, and since every move can be undone, each can reach the other.
# [Chapter 13](13_coupling.ipynb) carries out the folding.
#
# The Glauber chain is always aperiodic, because a node may be redrawn to where it already is.
#
# ### The pivot chain
#
# > **Theorem 2.2.** If $F$ is a rooted tree, $G$ is connected, and an edge leaves every node, then
# > the pivot chain is irreducible, with stationary law $\pi$.
#
# *Proof.* The pivot by itself is a Markov chain on the $n$ nodes of $G$. Call it the pivot's
# **walk**, and its transition matrix $W$. As in Section 1.6, $\pi_0$ is the law of the root's place
# under $\pi$. Write $\pi(y\mid b)=\pi(y)/\pi_0(b)$ for the law of a map $y$ given that its root is
# at $b$. A step moves the pivot and then draws from that law, so
#
# $$P(x,y)=W(x_0,y_0)\,\pi(y\mid y_0).$$
#
# The traffic from $x$ to $y$ is therefore
#
# $$\pi(x)P(x,y)=\pi_0(x_0)W(x_0,y_0)\cdot\pi(x\mid x_0)\,\pi(y\mid y_0).$$
#
# Exchange $x$ and $y$. The part before the dot stays the same, by the Metropolis–Hastings rule, and
# so does the part after it. That is detailed balance, so $\pi$ is stationary.
#
# Since an edge leaves every node, the tree can be grown from any root, and $\pi_0$ is positive
# everywhere. Every edge can be proposed in both directions, so every proposal has some chance to be
# accepted. As $G$ is connected, the pivot can then travel from $x_0$ to any $y_0$, and the last
# redraw gives $y$ with positive probability. $\blacksquare$
#
# ### Time averages
#
# > **Theorem 2.3.** Let either chain be irreducible, as it is under the conditions above. Then for
# > any $g$ and any start, $\bar g_N\to\mathbb E_\pi g$ with probability 1.
#
# *Sketch.* This is the ergodic theorem of Section 1.4, and it has four steps.
#
# 1. Fix a state $z$, and cut the run at each visit to $z$. The chain forgets its past, so the
#    pieces between visits are independent and have the same law. Their mean length is finite, since
#    $z$ can be reached from each of the finitely many states.
# 2. By the law of large numbers for these pieces, the share of time spent at $y$ tends to a limit
#    $\nu(y)$: the mean number of visits to $y$ in a piece, divided by the mean length of a piece.
# 3. Of the visits to $x$, a share $P(x,y)$ is followed by $y$. Every visit to $y$ follows some $x$,
#    so $\nu(y)=\sum_x\nu(x)P(x,y)$.
# 4. It remains to see that $\nu=\pi$. Write $r=\nu/\pi$. Divide the last equation by $\pi(y)$ and
#    use detailed balance, and it becomes $r(y)=\sum_xP(y,x)\,r(x)$. So $r$ at any state is a
#    weighted average of its values one move away. Where $r$ is largest, all those values must equal
#    it, and by irreducibility this spreads to every state. So $r$ is constant, and as both laws sum
#    to 1, they are equal.
#
# Finally, $\bar g_N$ is the sum over $y$ of $g(y)$ times the share of time spent at $y$. We have
# left out only the unfinished pieces at the two ends, whose share of the time vanishes.
#
# ### Checking the conditions
#
# `mixing.conditions` checks the hypotheses on any network, and says what follows. Here is the torus
# of side 4, from Figure 2.1.

# %%
even, odd = generators.torus(4), generators.torus(5)
mixing.conditions(even, F)

# %% [markdown]
# It is bipartite, so the Glauber chain is trapped. The pivot has the opposite trouble. All nodes
# look alike, so it never refuses a move, and changes colour at *every* step. That is the zigzag in
# Figure 2.1: being periodic stops it from mixing, but does not harm its averages. On the torus of
# side 5, each row is a cycle of odd length, and both samplers mix.
#
# A *dead end* is a node that no edge leaves. The network $0\to1\leftarrow2$ shows why Theorem 2.2
# excludes them.

# %%
mixing.conditions([[0, 1, 0], [0, 0, 0], [0, 1, 0]], motifs.chain(2))

# %% [markdown]
# The root of a 2-chain can sit at 0 or at 2 but never at 1, and so the pivot cannot cross.
#
# The library's estimators avoid these traps by averaging many runs, each started from its own exact
# draw, wherever such draws can be had. The traps are for those who rely on a single run.
#
# ## 2.2 Mixing times, exactly
#
# We know whether a sampler mixes. How soon does it? After $s$ steps from $x$, the law of the state
# is row $x$ of $P^s$. Measure its total variation distance to $\pi$, as in Section 1.3, and take
# the worst start:
#
# $$d(s)=\max_x\frac12\sum_y\left|P^s(x,y)-\pi(y)\right|.$$
#
# The **mixing time** is the first step at which this is down to a chosen level $\varepsilon$:
#
# $$t_{\mathrm{mix}}(\varepsilon)=\min\{s: d(s)\le\varepsilon\}.$$
#
# It is usual to take $\varepsilon=1/4$, and we write plain $t_{\mathrm{mix}}$ for that. A quarter
# may seem a large distance to allow. But a smaller one soon follows: after $j$ times as many steps,
# the distance is at most $2^{-j}$. (For this and other standard facts, see Levin and Peres, *Markov
# Chains and Mixing Times*.)


# %%
def distance(P, pi, s):
    return abs(np.linalg.matrix_power(P, s) - pi).sum(axis=1).max() / 2


def mixing_time(P, pi):
    s = 0
    while distance(P, pi, s) > eps:
        s += 1
    return s


for chain in CHAINS:
    by_hand = mixing_time(transitions(paw, chain), pi)
    by_library = mixing.mixing_time(paw, F, chain, eps)
    print(f"{chain}: by hand {by_hand}, by the library {by_library}")

# %% [markdown]
# The library agrees with the definition. A more interesting network has a bottleneck. The *kite* is
# a *clique* of five nodes, all joined to one another, tied by one edge to a $3\times3$ grid.

# %%
kite = generators.barbell(nx.complete_graph(5), generators.grid(3))
cases = {"paw": paw, "kite": kite, "odd torus": odd, "even torus": even}

# %% tags=["hide-input"]
layout = [["kite", chain] for chain in CHAINS]
axs = plt.subplot_mosaic(layout, figsize=(7, 5), width_ratios=[1, 2])[1]
angles, (across, down) = 2 * np.pi * np.arange(5) / 5, np.divmod(np.arange(9), 3)
clique = 1.5 * np.c_[np.sin(angles), 1 - np.cos(angles)] + (0, 1.1)
places = np.vstack([clique, np.c_[across - down, -0.75 * (across + down)]])
plots.network(kite, axs.pop("kite"), title="the kite", positions=places)
for chain, ax in axs.items():
    for name, G in cases.items():
        ax.semilogx(range(1, 1001), mixing.distance_curve(G, F, 1000, chain), label=name)
    ax.axhline(eps, color="black", ls=":")
    ax.set(title=chain, xlabel="steps $s$", ylabel="distance $d(s)$", ylim=(0, 1))
ax.legend()
plots.show("The kite, and curves of distance that fall to zero except on the even torus.")

# %% [markdown]
# *Figure 2.3. The kite, and for four networks the distance to $\pi$ from the worst start. The
# dotted line is at $\varepsilon$.*
#
# The mixing time is where a curve crosses the dotted line. In the table, `inf` means that it never
# does.

# %% tags=["hide-input"]
times = {c: [mixing.mixing_time(G, F, c, eps) for G in cases.values()] for c in CHAINS}
pd.DataFrame(times, list(cases), dtype=object).rename_axis(columns="mixing time")

# %% [markdown]
# On the even torus both curves level off at 1/2: at any given step, half of the homomorphisms are
# impossible. Elsewhere the pivot chain needs far fewer steps, though each of its steps redraws all
# $k$ nodes. The kite is the slowest of the three for both.
#
# Exact answers need the whole matrix, which is out of reach for real networks. So the next two
# sections find bounds on the mixing time that do without it.
#
# ## 2.3 The Glauber chain mixes fast when neighbours have little influence
#
# If an update ignored the node's neighbours, the Glauber chain would have forgotten its start as
# soon as every node had been picked once. It remembers for longer only because a node passes on
# something of its place to its neighbours. So we measure how much.
#
# Let $\tau$ be the **worst influence** of a neighbour: the most that the law of any node's update
# changes, in total variation, when one of its neighbours is put somewhere else. (We count only
# changes for which the old and the new law share a possible place.)
#
# For an example, take a network of two nodes with loops of weight 1, joined by an edge of weight
# $w\le1$. An end of the 3-chain has one neighbour. If that is at the first node, the end's update
# has the law $(1,w)/(1+w)$. If it is at the second, the law is $(w,1)/(1+w)$. The distance between
# these is $(1-w)/(1+w)$. The middle of the chain is swayed no more than this, so that is $\tau$. At
# $w=1$ the neighbour has no influence at all.
#
# A node can influence all its neighbours, so their number matters too. Let $\Delta$ be the largest
# degree in $F$, which is 2 for the 3-chain. The constant that decides everything is
#
# $$c=1-2\Delta\tau.$$
#
# > **Theorem 2.4 (corrected).** Let $F$ be a tree, and $G$ connected, bidirectional and not
# > bipartite, with no two nodes more than $D$ steps apart. If $c>0$, then
# >
# > $$t_{\mathrm{mix}}(\varepsilon)\le
# \left\lceil\frac kc\log\frac{2k(D+1)}{\varepsilon}\right\rceil.$$
#
# The brackets $\lceil\ \rceil$ round up to a whole number, and $\log$ is the natural logarithm.
#
# ### Why the bound holds
#
# *Sketch.* Run two copies of the Glauber chain side by side, each obeying the rule, but with their
# random choices linked. This is a **coupling**. Start one copy anywhere, and the other from $\pi$,
# which it then keeps. Their laws can differ by no more than the chance that the copies differ. So
# if we can make them meet quickly, the chain mixes quickly.
#
# Call a change of one node's place a *move* if the map is still a homomorphism after it. Measure
# how far apart two maps are by the least number of moves between them. We show that a step shrinks
# this distance on average, and then that it was not large to begin with.
#
# **Copies one move apart come closer, on average.** Say that they differ at the node $u$. Let both
# update the same node, with choices as alike as possible.
#
# - With probability $1/k$ they pick $u$. Its neighbours agree, so the copies merge.
# - With probability at most $\Delta/k$ they pick a neighbour $v$ of $u$. It lands in different
#   places with probability at most $\tau$. The copies are then at most three moves apart: put $v$
#   back, move $u$, and move $v$ again. That is two more than before.
# - Any other node has the same law in both copies, and lands in the same place.
#
# So the distance, which was 1, falls by 1 in the first case, and may rise by 2 in the second. Its
# mean after the step is at most $1-1/k+2\Delta\tau/k=1-c/k$. For copies further apart, apply this
# to each move on a shortest route between them, and the same factor results. This device is called
# *path coupling*; [Chapter 13](13_coupling.ipynb) shows it at work.
#
# **Any $2\Delta$ nodes of $G$ have a common neighbour.** We need this to see how far apart two
# copies can start. Fix a node $v$ of $F$. For a node $a$ of $G$, let $p$ be the chance that an
# update puts $v$ next to $a$. It depends on the present state.
#
# 1. *Either $p=0$ or $p\ge1-\tau$.* Suppose that $p>0$, and imagine one of $v$'s neighbours put at
#    $a$. Then $v$ would be sure to land next to $a$. So this one change raises the chance from $p$
#    to 1, and no such change is worth more than $\tau$.
# 2. *In fact $p$ is never 0.* It is 1 in a state that has a neighbour of $v$ at $a$, and moves lead
#    from there to every state. To reach 0 it would have to jump by at least $1-\tau$ in one move.
#    But a move changes it by at most $\tau$, and $\tau<1/2$ because $c>0$.
# 3. So an update fails to land next to a given node with probability at most $\tau$. For $2\Delta$
#    given nodes, add up the chances of failure: it lands next to them all with probability at least
#    $1-2\Delta\tau=c$. That is positive, so there is such a place.
#
# **So any two maps $x$ and $y$ are at most $2k$ moves apart.** Call a node of the tree even or odd
# according to its depth, so that every edge joins an even node to an odd one. An even node's
# neighbours have at most $2\Delta$ places in $x$ and $y$ together. Move it to a common neighbour of
# all those places. Once every even node has done so, the odd nodes are free to go to their places
# in $y$, and then the even ones can follow. No node has moved more than twice.
#
# **Put the two together.** The distance starts at $2k$ or less, and each step multiplies its mean
# by at most $1-c/k$. Copies that differ are at least one move apart, so the chance that they differ
# is at most the mean distance. After $s$ steps, that is at most $2k(1-c/k)^s\le2ke^{-cs/k}$. By the
# time stated in the theorem, this is down to $\varepsilon$. Our argument does not even need the
# factor $D+1$, which comes from the paper's proof.
#
# ### The bound beside the truth
#
# Go back to the 3-chain on two nodes. With $\tau=(1-w)/(1+w)$ and $\Delta=2$, we can work out $c$
# by hand.


# %%
def pair(w):
    return ml.Network([[1, w], [w, 1]])


w = 0.8
print(f"c by hand:      {1 - 4 * (1 - w) / (1 + w):.3f}")
print(f"by the library: {mixing.glauber_constant(pair(w), F):.3f}")

# %% [markdown]
# They agree. The paper works with a slightly different constant, $c(\Delta,G)$, which looks only at
# the centre of a star with $\Delta$ leaves. The library gives it, with its printed maximum
# corrected to a minimum, if we pass $\Delta$ in place of the motif.

# %%
print(f"c(2, G): {mixing.glauber_constant(pair(w), 2):.3f}")

# %% [markdown]
# It is a little too large here, because a leaf is more easily swayed than the centre, and the
# argument needs the worst node. So we keep our $c$, and put its bound beside the exact mixing time,
# first as $w$ varies and then as $k$ does.

# %% tags=["hide-input"]
left, right = plt.subplots(1, 2, figsize=(7.5, 3.2))[1]
weights, sizes = np.linspace(0.3, 1, 36), range(2, 10)
covered = weights[weights > 0.61]
left.semilogy(weights, [mixing.mixing_time(pair(w), F, eps=eps) for w in weights], "o-")
left.semilogy(covered, [mixing.glauber_bound(pair(w), F, eps) for w in covered], "s-")
left.axvline(0.6, color="black", ls=":")
left.set(title="the 3-chain", xlabel="weight of the edge, $w$", ylabel="steps")
exact = [mixing.mixing_time(pair(0.9), motifs.chain(m), eps=eps) for m in sizes]
bound = [mixing.glauber_bound(pair(0.9), motifs.chain(m), eps) for m in sizes]
right.plot(sizes, exact, "o-", label="mixing time")
right.plot(sizes, bound, "s-", label="Theorem 2.4")
right.set(title="$w=0.9$", xlabel="nodes in the motif, $k$", ylabel="steps")
right.legend()
print(f"w = 0.9, k = 9: mixing time {exact[-1]}, bound {bound[-1]}")
plots.show("The bound lies above the mixing time, soars near w = 0.6, and grows gently with k.")

# %% [markdown]
# *Figure 2.4. The Glauber chain's mixing time on two nodes, and its bound. To the left of the
# dotted line, $c$ is negative.*
#
# The bound blows up as $c$ falls to 0, at $w=0.6$. Below that it is silent, although nothing
# special happens to the sampler. Its strength is the growth in $k$: there are $2^k$ maps, yet of
# the order of $k\log k$ steps suffice. It takes about that long just to pick every node once.
#
# ### Which networks have a positive $c$?
#
# It is tempting to answer "the dense ones". Let us try the 3-chain on three networks.

# %%
hub = nx.to_numpy_array(nx.star_graph(5))
hub[0, 0] = 1000
trials = {
    "60 nodes, all pairs joined": nx.complete_graph(60),
    "60 nodes, 80% joined at random": generators.erdos_renyi(60, 0.8, rng=rng),
    "a star with a heavy loop at its hub": hub,
}
for name, G in trials.items():
    print(f"{name}: c = {mixing.glauber_constant(G, F):.2f}")

# %% [markdown]
# Density is not enough. In the random graph, moving a neighbour typically closes a fifth of the
# places open to a node. But $c>0$ needs $\tau<1/4$ even in the worst case, and that is far from
# true. Nor is density needed: in the star, an update nearly always goes to the hub, wherever the
# neighbours are.
#
# On a connected network that is not bipartite, $c>0$ does need that any two nodes have a common
# neighbour, as the sketch showed. That rules out the kite, and any other such network with two
# nodes three steps apart.

# %%
mixing.glauber_bound(kite, F, eps)

# %% [markdown]
# The library says why, and returns an infinite bound.
#
# ### Colourings
#
# For the colourings of Section 1.9, where $G=K_q$, a node has at least $q-\Delta$ colours to choose
# from, and a neighbour's move changes at most one of them. So $\tau\le1/(q-\Delta)$, and $c>0$ if
# $q>3\Delta$. The classical bound, which goes back to Jerrum (1995), needs only $q>2\Delta$. In the
# form that Levin and Peres give it,
#
# $$t_{\mathrm{mix}}(\varepsilon)\le
# \left\lceil\frac{q-\Delta}{q-2\Delta}\,k\log\frac k\varepsilon\right\rceil.$$
#
# Our argument would give the same factor in front if a disagreement added one move and not two. But
# it can add two even here. With seven colours, the 3-chains 023 and 123 are one move apart, and an
# update of the middle node can take them to 013 and 103. How far apart are those?


# %%
def moves_between(G, x, y):
    listed = ml.homomorphisms(G, F)[0].tolist()
    moves = shortest_path(transitions(G, "glauber") > 0, unweighted=True)
    return int(moves[listed.index(x), listed.index(y)])


print(moves_between(nx.complete_graph(7), [0, 1, 3], [1, 0, 3]), "moves")

# %% [markdown]
# They differ at only two nodes, but two neighbours cannot swap colours without a third colour to
# step aside to. One shortest route is 013, 213, 203, 103.
#
# The classical proof avoids this by letting its routes pass through *improper* colourings, in which
# neighbours may share a colour. The distance between two maps is then simply the number of nodes at
# which they differ. Here are both bounds beside the truth.

# %% tags=["hide-input"]
colourings = {
    f"{q} colours": {
        "mixing time": mixing.mixing_time(nx.complete_graph(q), F, eps=eps),
        "classical bound": int(np.ceil((q - 2) / (q - 4) * 3 * np.log(3 / eps))),
        "Theorem 2.4": mixing.glauber_bound(nx.complete_graph(q), F, eps),
    }
    for q in (7, 8, 10)
}
pd.DataFrame(colourings).T

# %% [markdown]
# Both bounds hold for the 3-chain, and the one that is made for colourings is the closer.
#
# ## 2.4 The pivot chain mixes with its pivot
#
# After any step, the nodes other than the pivot have *exactly* their law under $\pi$ given the
# pivot. All of the error is therefore in the walk $W$ of the pivot, which has only $n$ states.
#
# > **Theorem 2.5 (i).** From step 1 on, the pivot chain and the walk of its pivot are at the same
# > distance from stationarity. So they have the same mixing time.
#
# *Proof.* As in Theorem 2.2, $P^s(x,y)=W^s(x_0,y_0)\,\pi(y\mid y_0)$ for $s\ge1$. Subtract
# $\pi(y)=\pi_0(y_0)\,\pi(y\mid y_0)$:
#
# $$|P^s(x,y)-\pi(y)|=|W^s(x_0,y_0)-\pi_0(y_0)|\;\pi(y\mid y_0).$$
#
# Now sum over $y$. Over the maps with a given root, the last factor sums to 1. $\blacksquare$

# %%
whole, walk = transitions(kite, "pivot"), transitions(kite, "walk")
pi_kite, pi_0 = ml.homomorphisms(kite, F)[1], ml.root_marginal(kite, F)

for s in (1, 5, 25):
    print(f"d({s}): {distance(whole, pi_kite, s):.6f} on {len(whole)} maps,")
    print(f"      {distance(walk, pi_0, s):.6f} on {len(walk)} nodes")

# %% [markdown]
# On the kite, the small matrix gives the same distances as the large one.
#
# ### The spectral bounds
#
# Powers of a matrix are best understood through its eigenvalues, which are called its *spectrum*.
# The matrix $W$ need not be symmetric, but it has a symmetric relative:
#
# $$S(a,b)=\sqrt{\frac{\pi_0(a)}{\pi_0(b)}}\;W(a,b).$$
#
# This is the traffic from $a$ to $b$ divided by $\sqrt{\pi_0(a)\pi_0(b)}$, so detailed balance
# makes it symmetric. It is also just $W$ with the coordinates rescaled, so the two have the same
# eigenvalues $\lambda_1,\dots,\lambda_n$. These are therefore real.
#
# Multiplying a vector by $W$ replaces each entry by an average of entries. That cannot increase the
# largest absolute value, so the eigenvalues lie in $[-1,1]$. It leaves a constant vector as it is,
# so one of them is $\lambda_1=1$.
#
# Let $\lambda_\star$ be the largest absolute value among the others. After $s$ steps, each of them
# has been raised to the power $s$, and $\lambda_\star^s$ is the slowest to die away. The time that
# this takes is measured by the **relaxation time**, $t_{\mathrm{rel}}=1/(1-\lambda_\star)$.
#
# > **Theorem 2.5 (ii, corrected).** If the walk is irreducible and aperiodic, and $\pi_{\min}$ is
# > the smallest value of $\pi_0$, then
# >
# > $$(t_{\mathrm{rel}}-1)\log\frac1{2\varepsilon}\;\le\;t_{\mathrm{mix}}(\varepsilon)\;\le\;
# t_{\mathrm{rel}}\log\frac1{\varepsilon\,\pi_{\min}}.$$
#
# *Proof.* We trap $d(s)$ between two multiples of $\lambda_\star^s$:
#
# $$\frac{\lambda_\star^s}2\;\le\;d(s)\;\le\;\frac{\lambda_\star^s}{2\sqrt{\pi_{\min}}}.$$
#
# Being symmetric, $S$ has orthonormal eigenvectors. Divide their entries by $\sqrt{\pi_0}$, and
# they become eigenvectors $f_1=1,f_2,\dots,f_n$ of $W$ that are orthonormal under $\pi_0$. That is,
# $\sum_b\pi_0(b)f_i(b)f_j(b)$ is 1 if $i=j$, and otherwise 0.
#
# **From below.** Let $f$ be the eigenvector that gives $\lambda_\star$, and $a$ the node where
# $|f|$ is largest. The entry $a$ of $W^sf$ is $\pm\lambda_\star^sf(a)$. And $\sum_b\pi_0(b)f(b)=0$,
# since $f$ is orthogonal to $f_1$. Subtract the second from the first:
#
# $$\lambda_\star^s\,|f(a)|=\Big|\sum_b\big(W^s(a,b)-\pi_0(b)\big)f(b)\Big|.$$
#
# On the right, no $|f(b)|$ exceeds $|f(a)|$, and the absolute values of the brackets add up to at
# most $2\,d(s)$. So $\lambda_\star^s\le2\,d(s)$.
#
# **From above.** Expand the law after $s$ steps in the eigenvectors. The term of $f_1$ is 1, and we
# take it to the left:
#
# $$\frac{W^s(a,b)}{\pi_0(b)}-1=\sum_{j\ge2}\lambda_j^s\,f_j(a)f_j(b).$$
#
# Think of $b$ as drawn from $\pi_0$, so that both sides are random variables.
#
# 1. The mean absolute value of the left side is $\sum_b|W^s(a,b)-\pi_0(b)|$. That is twice the
#    distance to $\pi_0$ from the start $a$.
# 2. The mean square of the right side is $\sum_{j\ge2}\lambda_j^{2s}f_j(a)^2$, since the cross
#    terms vanish by orthonormality.
# 3. The expansion at $s=0$ and $b=a$ shows that $\sum_jf_j(a)^2=1/\pi_0(a)$. So that mean square is
#    at most $\lambda_\star^{2s}/\pi_{\min}$.
#
# A mean is at most the root of the mean square, which gives the upper side of the trap.
#
# **Solve for $s$.** By the lower side, $d(s)$ cannot be down to $\varepsilon$ until
# $s\log(1/\lambda_\star)$ reaches $\log(1/(2\varepsilon))$. By the upper side, it is sure to be
# once that reaches $\log(1/(2\varepsilon\sqrt{\pi_{\min}}))$. The inequality $\log u\le u-1$, at
# $u=\lambda_\star$ and at $u=1/\lambda_\star$, brings in the relaxation time:
#
# $$t_{\mathrm{rel}}-1\le\frac1{\log(1/\lambda_\star)}\le t_{\mathrm{rel}}.$$
#
# The upper bound comes out with $2\sqrt{\pi_{\min}}$ in place of $\pi_{\min}$, which leaves room to
# round up to a whole step. $\blacksquare$
#
# On a logarithmic scale, the two sides of the trap are parallel lines.

# %% tags=["hide-input"]
slowest, s = 1 - 1 / mixing.relaxation_time(kite, F, "pivot"), np.arange(1, 121)
ax = plt.subplots()[1]
ax.semilogy(s, slowest**s / (2 * np.sqrt(pi_0.min())), "--", label="from above")
ax.semilogy(s, [distance(walk, pi_0, step) for step in s], color="black", label="$d(s)$")
ax.semilogy(s, slowest**s / 2, "-.", label="from below")
ax.set(xlabel="steps $s$", ylabel="distance to stationarity")
ax.legend()
print(f"λ⋆ = {slowest:.4f}")
plots.show("On a logarithmic scale, the distance runs between two parallel straight lines.")

# %% [markdown]
# *Figure 2.5. The trap, for the pivot on the kite. After a few steps, $d(s)$ shrinks by the factor
# $\lambda_\star$ at each step.*
#
# One eigenvalue of a sparse matrix is far cheaper than its powers, so `mixing.pivot_bounds` can be
# used on networks that are much too large for the exact mixing time.


# %% tags=["hide-input"]
def pivot_row(G, F):
    lower, upper = mixing.pivot_bounds(G, F, eps)
    return {
        "relaxation time": mixing.relaxation_time(G, F, "pivot"),
        "lower bound": lower,
        "mixing time": mixing.mixing_time(G, F, "pivot", eps) if G.n_nodes <= 1600 else np.nan,
        "upper bound": upper,
    }


pd.DataFrame([pivot_row(G, F) for G in cases.values()], list(cases)).round(1)

# %% [markdown]
# Each mixing time lies between its bounds. The warning is for the even torus, whose walk has the
# eigenvalue $-1$.
#
# The walk has $n$ states whatever the motif, but it is not the same walk for every motif, because
# its target $\pi_0$ changes. Try a *barbell*: two cliques of five nodes, joined by a path.


# %% tags=["hide-input"]
def draw_barbell(motif="chain", k=3, bridge=3):
    G = ml.Network.from_networkx(nx.barbell_graph(5, bridge))
    F = motifs.chain(k) if motif == "chain" else motifs.star(k)
    row, P = pivot_row(G, F), mixing.transition_matrix(G, F, "walk").toarray()
    target = ml.root_marginal(G, F)
    s = np.unique(np.geomspace(1, 2 * row["upper bound"], 60).astype(int))
    fig, (left, right) = plt.subplots(1, 2, figsize=(9, 3))
    left.bar(range(G.n_nodes), target)
    left.set(xlabel="node: clique, bridge, clique", ylabel=r"$\pi_0$", xticks=[])
    right.semilogx(s, [distance(P, target, step) for step in s])
    right.axvspan(max(row["lower bound"], 1), row["upper bound"], alpha=0.15)
    right.axhline(eps, color="black", ls=":")
    right.set(xlabel="steps $s$", ylabel="distance $d(s)$", ylim=(0, 1))
    right.set_title(f"mixing time {row['mixing time']:,}")
    return fig


widgets.explore(
    draw_barbell,
    "Bars that are tall on two cliques and short on the bridge between them. The distance drops "
    "quickly to one half, lingers, and crosses its threshold inside the band of the bounds.",
    motif=["chain", "star"],
    k=(2, 10),
    bridge=(0, 8),
)

# %% [markdown]
# *Figure 2.6. Left: the pivot's stationary law on a barbell. Right: its distance from that law. The
# band runs between the two bounds on the mixing time.*
#
# The distance soon falls to 1/2, as the pivot spreads over its own clique, and then lingers. The
# bridge holds little of $\pi_0$, so the pivot seldom crosses it. A large star makes this much
# worse.

# %%
barbell = nx.barbell_graph(5, 3)
for size in (2, 4, 6, 8):
    time = mixing.mixing_time(barbell, motifs.star(size), "pivot", eps)
    print(f"star of {size} nodes: mixing time {time:,}")

# %% [markdown]
# For a star, $\pi_0(a)$ is proportional to $(\deg a)^{k-1}$. The bridge has the lowest degrees, so
# its share falls exponentially with $k$, and the mixing time rises to match.
#
# ### A cubic bound
#
# The stars show that no function of the size of the network bounds the mixing time for all motifs.
# The paper's bound of order $n^3$, Theorem 2.5 (iii), fails as printed
# ([Chapter 9](09_errata.ipynb)). There is such a bound when the pivot does a *simple* random walk.
# With uniform node weights, it does so for the 2-chain on a simple graph, and for any tree on a
# *regular* one, in which all nodes have the same degree.
#
# > **Theorem 2.5 (iii, replaced).** If the pivot does a simple random walk on a connected graph
# > with $n$ nodes and $m$ edges that is not bipartite, then
# >
# > $$t_{\mathrm{mix}}(\varepsilon)\le8m(2n-1)\lceil\log_2(1/\varepsilon)\rceil.$$
#
# Since $m<n^2/2$, this is at most $8n^3\lceil\log_2(1/\varepsilon)\rceil$.
#
# *Sketch.* Nothing later depends on this argument. The idea is that a walk which soon reaches every
# node cannot be slow to mix. Fix a start $a$, and put $T=4m(2n-1)$.
#
# **1. From a neighbour, the walk reaches a node $b$ in under $2m$ steps on average.** It spends a
# share $\pi_0(b)=(\deg b)/(2m)$ of its time at $b$, so a round trip from $b$ takes $2m/\deg b$
# steps on average. (The trips are the pieces in the sketch of Theorem 2.3.) A trip begins with a
# step to one of $\deg b$ equally likely neighbours. So their mean times to reach $b$ average less
# than $2m/\deg b$, and add up to less than $2m$.
#
# **2. From anywhere, the mean wait to be at $a$ at an even time is at most $T$.** Give each node
# two copies, one for even times and one for odd. The walk on the copies is a simple walk on a graph
# with $2n$ nodes and $2m$ edges. That graph is connected, because a detour round an odd cycle leads
# from one copy of a node to the other. So some route to the even copy of $a$ has at most $2n-1$
# edges. By part 1, getting from each node of the route to the next takes under $4m$ steps on
# average.
#
# **3. The chance of being back at $a$ bounds the distance.** In the last proof, the distance after
# $s$ steps was at most $\frac12\sqrt{M(s)}$, where $M(s)$ is the mean square
# $\sum_{j\ge2}\lambda_j^{2s}f_j(a)^2$. This sum is never negative, and never grows with $s$. The
# expansion in that proof, for $2s$ steps and $b=a$, says that
#
# $$W^{2s}(a,a)=\pi_0(a)\,\big(1+M(s)\big).$$
#
# **4. The sum of all the $M(s)$ is at most $T/2$.** Take one walk that starts at $a$ and one that
# starts from $\pi_0$. Look at them at times $0,2,4,\dots$, and count how often each is at $a$. We
# find the first walk's mean lead, in the long run, in two ways.
#
# - At each look, the second walk is at $a$ with chance $\pi_0(a)$. By part 3, the first gains
#   $\pi_0(a)M(s)$ on it at time $2s$. So the lead is $\pi_0(a)\sum_sM(s)$.
# - The second walk misses some mean number $H$ of looks before it is first seen at $a$, and from
#   then on behaves like the first. So it is $H$ looks behind, and in the long run a look is worth
#   $\pi_0(a)$ visits. The lead is $\pi_0(a)H$. (We take this passage to the limit on trust.)
#
# Hence $\sum_sM(s)=H$. A look takes two steps, so part 2 gives $H\le T/2$.
#
# **5. Put these together.** The first $s$ terms of that sum are each at least $M(s)$, so
# $M(s)\le T/(2s)$. At $s=2T$ this is $1/4$, and by part 3 the distance is at most $1/4$, whatever
# $a$ is. So $t_{\mathrm{mix}}\le2T$. As in Section 2.2, $\lceil\log_2(1/\varepsilon)\rceil$ times
# as many steps bring the distance down to $\varepsilon$.
#
# Can a walk really be so slow? We try barbells of growing size.

# %% tags=["hide-input"]
edge, barbells = motifs.chain(2), {3 * m: nx.barbell_graph(m, m) for m in (4, 8, 16, 32, 64)}
exact = [mixing.mixing_time(G, edge, "pivot", eps) for G in barbells.values()]
bound = [mixing.cubic_bound(G, edge, eps) for G in barbells.values()]
ax = plt.subplots()[1]
ax.loglog(list(barbells), exact, "o-", label="mixing time")
ax.loglog(list(barbells), bound, "s-", label="cubic bound")
ax.set(xlabel="nodes in the barbell, $n$", ylabel="steps")
ax.set_xticks(list(barbells), map(str, barbells))
ax.minorticks_off()
ax.legend()
print(f"from 96 nodes to 192, the mixing time grows {exact[-1] / exact[-2]:.1f}-fold")
print(f"at 192 nodes, the bound is {bound[-1] / exact[-1]:.0f} times the mixing time")
plots.show("Two parallel lines of slope three on logarithmic axes, the bound far above the truth.")

# %% [markdown]
# *Figure 2.7. The 2-chain on barbells that have a third of their nodes in each clique.*
#
# Doubling $n$ multiplies the mixing time by about $8=2^3$, and we can see why. A clique has of the
# order of $n^2$ edges, and the walk uses all edges equally often, so it steps onto the bridge about
# once in $n^2$ steps. On the bridge it is like a gambler who starts with one coin, and makes fair
# bets until none are left or there are $n/3$: it gets across only once in about $n/3$ tries. A
# crossing thus takes of the order of $n^3$ steps. So the power 3 cannot be improved, though the
# constant is generous.
#
# ## 2.5 How good is a time average?
#
# The average of $N$ independent draws has an error of the order of $1/\sqrt N$. The steps of a
# Markov chain are not independent, but after $t_{\mathrm{mix}}$ of them it has largely forgotten
# where it was. So we expect a run to be worth at least about $N/t_{\mathrm{mix}}$ independent
# draws. The next theorem makes this exact: it bounds the chance of an error of $\delta$ or more. It
# is a case of McDiarmid's inequality for Markov chains (Paulin, 2015).
#
# > **Theorem 2.6 (corrected).** Let the values of $g$ lie in an interval of length $L$, and start
# > either chain from $\pi$. Then
# >
# > $$\mathbb P\left(|\bar g_N-\mathbb E_\pi g|\ge\delta\right)\le
# 2\exp\left(-\frac{2\delta^2N}{9L^2\,t_{\mathrm{mix}}}\right).$$
#
# *Sketch.* Cut the run into $B=N/t_{\mathrm{mix}}$ blocks of $t_{\mathrm{mix}}$ steps, and reveal
# them one at a time. After each, forecast $\bar g_N$ by its mean given what we have seen. The first
# forecast is $\mathbb E_\pi g$, and the last is $\bar g_N$ itself. How much can one block matter?
#
# 1. Changing all the states in one block changes $\bar g_N$ by at most $L/B$.
# 2. The block also affects the future. But after $t_{\mathrm{mix}}$ steps, runs from any two states
#    are within $1/4$ of $\pi$, and so within $1/2$ of each other. They can be coupled so that the
#    chance that they still differ halves with each block.
# 3. Add up the block itself, the next one, and all later ones. Whatever the block holds, the new
#    forecast lies in an interval of length
#    $(1+1+\frac12+\frac14+\cdots)\,L/B=3L/B$.
#
# So the error is a sum of $B$ changes of forecast, each with mean 0 given the past, and each with a
# range of $r=3L/B$. The Azuma–Hoeffding inequality, which we take on trust, says that such a sum
# reaches $\pm\delta$ with probability at most $2\exp(-2\delta^2/(Br^2))$. That is the theorem, and
# its 9 is $3^2$. Paulin gives the details, also for when $B$ is not a whole number.
#
# What if we cannot start from $\pi$? Then first discard $t_{\mathrm{mix}}(\varepsilon)$ steps,
# which is called a *burn-in*. The rest of the run can be coupled to a stationary one, except with
# probability $\varepsilon$, so we add $\varepsilon$ to the bound. And if we do not know
# $t_{\mathrm{mix}}$, any upper bound may stand in for it.
#
# ### The price of a guarantee
#
# For a test, let $g$ be 1 if the ends of a 3-chain in the kite are joined, and 0 if not.
# `ml.expectation` finds the mean of any $g$, here exactly, by listing.

# %%
A = kite.adjacency.toarray()


def g(x):
    """Take one map in each row."""
    return A[x[:, 0], x[:, 2]]


truth = ml.expectation(kite, F, g, method="exact").value
print(f"exact mean of g: {truth:.4f}")

# %% [markdown]
# Now pretend that we do not know this mean. Set the right side of the theorem to 0.05, and solve
# for $\delta$. Then $\bar g_N\pm\delta$ is a *95% interval*: it holds the true mean in at least 95%
# of all runs. Solving for $N$ instead gives the length of run that a given accuracy needs.
# `mixing.Concentration` does both.


# %%
def run(chain, steps=n_steps, start=None):
    return CHAINS[chain](kite, F, start=start, rng=rng).run(steps)


bounds = {}
for chain in CHAINS:
    bounds[chain] = mixing.Concentration(mixing.mixing_time(kite, F, chain))
    lower, upper = bounds[chain].interval(g(run(chain)))
    print(f"{chain}: {n_steps:,} steps give ({lower:.2f}, {upper:.2f})")
    print(f"  ±0.01 needs {bounds[chain].sample_size(0.01):,} steps")

# %% [markdown]
# These intervals are wide, and may even reach below 0, where no mean of $g$ can be. Two digits cost
# millions of steps, on a network of 14 nodes. Is that much really needed? We repeat the run many
# times, and count how often four kinds of 95% interval hold the truth. That share is their
# *coverage*.
#
# - **naive**: $\pm1.96\,\sigma/\sqrt N$, where $\sigma$ is the standard deviation of $g$ in the
#   run. It treats the steps as independent.
# - **autocorrelation**: the same, with $N$ divided by the number of steps that are worth one
#   independent draw. Section 2.6 explains how that is estimated.
# - **library**: what `ml.expectation` reports. It shares the same number of steps among many
#   independent runs, and looks at the spread between them.
# - **Theorem 2.6**: the guaranteed interval.


# %% tags=["hide-input"]
def intervals(chain):
    trace = g(run(chain))
    naive = 1.96 * trace.std() / np.sqrt(n_steps) * np.array([-1, 1])
    estimate = ml.expectation(kite, F, g, method=chain, n_samples=n_steps, rng=rng, n_jobs=1)
    return {
        "naive": trace.mean() + naive,
        "autocorrelation": trace.mean() + naive * np.sqrt(mixing.autocorrelation_time(trace)),
        "library": estimate.interval(0.95),
        "Theorem 2.6": bounds[chain].interval(trace),
    }


with warnings.catch_warnings(action="ignore"):  # runs that are flagged as short count too
    repeats = {chain: pd.DataFrame(intervals(chain) for _ in range(n_repeats)) for chain in CHAINS}

# %% tags=["hide-input"]
fig, axs = plt.subplots(2, figsize=(9, 5.4), sharex=True)
coverage, shown = {}, 10
for ax, (chain, found) in zip(axs, repeats.items(), strict=True):
    for group, kind in enumerate(found):
        lower, upper = np.stack(found[kind]).T
        holds = (lower <= truth) & (truth <= upper)
        coverage[chain, kind] = {"coverage": holds.mean(), "half-width": np.mean(upper - lower) / 2}
        x, middle = group + np.linspace(-0.33, 0.33, shown), (lower + upper)[:shown] / 2
        half = upper[:shown] - middle
        for hit, style, colour in ((True, "o", plots.COLORS[0]), (False, "x", plots.COLORS[3])):
            which = holds[:shown] == hit
            ax.errorbar(x[which], middle[which], half[which], fmt=style, color=colour, lw=1.2)
        note = f"{holds.mean():.1%} hold the truth"
        ax.text(group, 0.93, note, ha="center", transform=ax.get_xaxis_transform())
    ax.axhline(truth, color="black", lw=0.8)
    ax.set(title=f"{chain} chain", ylabel="mean of $g$", ymargin=0.15)
axs[1].set_xticks(range(4), found.columns, size=10)
plots.show(
    "Ten intervals of each of four kinds, for each sampler. The naive ones are tiny and mostly "
    "miss the truth, the next two kinds mostly hold it, and the theorem's are very wide."
)

# %% [markdown]
# *Figure 2.8. The first ten intervals of each kind. The black line is the truth, and intervals that
# miss it are marked by a cross. The percentages count all the repeats. The two panels have
# different scales, and a naive interval can be shorter than its mark.*
#
# A good interval has a coverage of 0.95 and is short. The table gives both, with the *half-width*
# as the mean distance from an interval's middle to its end.

# %% tags=["hide-input"]
print(f"a true coverage of 0.95 is measured to ±{np.sqrt(0.95 * 0.05 / n_repeats):.3f}")
pd.DataFrame(coverage).T.round(3)

# %% [markdown]
# The naive intervals are far too short: never use them on a Markov chain. With the default settings
# the next two kinds come within a few points of their promise. They rest on a normal approximation,
# and can fall short when a run is worth only a few independent draws. The library's are the
# narrower, because each of its many runs begins with a fresh exact draw. The theorem's interval
# holds at any $N$, and is several times wider. Use ordinary error bars to report a result, and the
# theorem when you need a proof.
#
# ### The variance of an average
#
# The paper notes two ways to get by with fewer steps (Remark 2.2). First, by a remark of Paulin's,
# the 9 can be lowered to about 4 if $d(s)$ drops abruptly from near 1 to near 0. Second, once a run
# is stationary, it is the relaxation time that counts, and not the mixing time.
#
# To see the second, expand $g$ in eigenvectors of $P$. (Section 2.4 applies to any reversible
# chain, and the pivot's $P$ has the same nonzero eigenvalues as its walk.) A step multiplies each
# part of $g$ by its eigenvalue, and for every part but the mean that is at most $\lambda_\star$ in
# size. So values of $g$ that are $s$ steps apart have a correlation of at most $\lambda_\star^s$.
#
# The variance of a sum is the sum of the covariances of all pairs of its terms. Each step of the
# run pairs with itself, and with at most two steps at each distance $s$. Its correlations therefore
# add up to at most
#
# $$1+2\lambda_\star+2\lambda_\star^2+\dots=\frac{1+\lambda_\star}{1-\lambda_\star}.$$
#
# This is at most $2\,t_{\mathrm{rel}}$. There are $N$ steps, and taking the average divides the
# variance by $N^2$. So
#
# $$\operatorname{Var}\bar g_N\le\frac{\operatorname{Var}_\pi g}N\cdot
# \frac{1+\lambda_\star}{1-\lambda_\star}\le\frac{2\,t_{\mathrm{rel}}\operatorname{Var}_\pi g}N.$$
#
# We compare the root of the right side with the spread of our repeated runs.

# %% tags=["hide-input"]
for chain, found in repeats.items():
    limit = np.sqrt(2 * mixing.relaxation_time(kite, F, chain) * truth * (1 - truth) / n_steps)
    observed = np.stack(found["naive"]).mean(axis=1).std()
    print(f"{chain}: standard deviation of the average {observed:.3f}, bound {limit:.3f}")

# %% [markdown]
# For our repeated runs, this bound is of the right size. It leaves some room because it has to hold
# for every $g$, including the one that averages out most slowly.
#
# ### Many numbers at once
#
# An observable can be a whole vector, matrix or curve. One bound covers them all, with no cost for
# the dimension. It is stated for a *Hilbert space*; think of vectors with the Euclidean length.
#
# > **Theorem 2.7 (corrected).** Let $g$ take values in a Hilbert space, no two more than $L$ apart,
# > and start either chain from $\pi$. Then for every $u\ge0$,
# >
# > $$\mathbb P\left(\lVert\bar g_N-\mathbb E_\pi g\rVert\ge
# \left(\sqrt{3/2}+u\right)L\sqrt{t_{\mathrm{mix}}/N}\right)\le e^{-2u^2/9}.$$
#
# *Proof.* The error $Z=\lVert\bar g_N-\mathbb E_\pi g\rVert$ is a number that changes by at most
# $L/N$ when one state changes. That is all that the argument for Theorem 2.6 used. So $Z$ exceeds
# its mean by $uL\sqrt{t_{\mathrm{mix}}/N}$ with probability at most $e^{-2u^2/9}$.
#
# It remains to bound that mean. The variance of $g$, summed over its coordinates, is half the mean
# squared distance between two independent values, so it is at most $L^2/2$.
#
# The lower side of the trap in Section 2.4 holds for any reversible chain. After
# $j\,t_{\mathrm{mix}}$ steps it says that $\lambda_\star^{j\,t_{\mathrm{mix}}}\le2\cdot2^{-j}$.
# Take the $j$th root and let $j$ grow, to get $\lambda_\star\le2^{-1/t_{\mathrm{mix}}}$. At this
# limit, the ratio $(1+\lambda_\star)/(1-\lambda_\star)$ is 3 when $t_{\mathrm{mix}}=1$, and a
# little calculus shows that it is never more than $3\,t_{\mathrm{mix}}$. By the bound on the
# variance above,
#
# $$(\mathbb EZ)^2\le\mathbb EZ^2\le\frac{L^2}{2N}\cdot3\,t_{\mathrm{mix}}.\qquad\blacksquare$$
#
# For a test, let $g$ be the vector with a 1 at the place of the root, and 0 at the kite's other 13
# nodes. Its mean is $\pi_0$, and two of its values are at most $L=\sqrt2$ apart.


# %%
def place_of_root(x):
    return np.eye(kite.n_nodes)[x[:, 0]]


def error_of_one_run():
    return np.linalg.norm(place_of_root(run("pivot")).mean(axis=0) - pi_0)


errors = [error_of_one_run() for _ in range(n_repeats)]
t_mix = bounds["pivot"].t_mix
ball = mixing.Concentration(t_mix, spread=np.sqrt(2), vector=True)
print(f"95% of the errors are below {np.quantile(errors, 0.95):.3f}")
print(f"the theorem promises        {ball.half_width(n_steps):.3f}")

# %% [markdown]
# Again the guarantee is far too cautious. But it speaks for all entries at once, and ordinary error
# bars do not. To see the difference, we count how often the library's 14 intervals are right, one
# by one and all together.


# %% tags=["hide-input"]
def entries_covered():
    options = {"method": "pivot", "n_samples": n_steps, "rng": rng, "n_jobs": 1}
    lower, upper = ml.expectation(kite, F, place_of_root, **options).interval(0.95)
    return (lower <= pi_0) & (pi_0 <= upper)


with warnings.catch_warnings(action="ignore"):
    covered = np.array([entries_covered() for _ in range(n_repeats)])
print(f"the library's 95% intervals hold {covered.mean():.0%} of the entries,")
print(f"and all {covered.shape[1]} at once in {covered.all(axis=1).mean():.0%} of the repeats")

# %% [markdown]
# Each interval keeps its own promise, yet quite often one of the 14 misses. Among hundreds of
# entries, expect some to.
#
# ## 2.6 Diagnostics from the run itself
#
# Often no bound applies, and we must ask the run. The **autocorrelation** $\rho(s)$ is the
# correlation between values of $g$ that are $s$ steps apart. The variance of $\bar g_N$ is a sum of
# covariances over all pairs of steps, and in a long run about $2N$ pairs are $s$ apart. So
#
# $$\operatorname{Var}\bar g_N\approx\frac{\operatorname{Var}_\pi g}N\,\tau_g,\qquad
# \tau_g=1+2\sum_{s\ge1}\rho(s).$$
#
# This is the variance that $N/\tau_g$ independent draws would have. We call $\tau_g$ the
# **autocorrelation time**, and $N/\tau_g$ the *effective sample size*. (It has nothing to do with
# the influence $\tau$ of Section 2.3.) On the kite the transition matrix gives $\rho$ exactly, so
# we can test the estimates that the library makes from runs.


# %%
def exact_autocorrelation(chain, lags):
    x, pi = ml.homomorphisms(kite, F)
    P, centred = transitions(kite, chain), g(x) - truth
    ahead, covariances = centred, []
    for _ in range(lags):
        covariances.append(pi @ (centred * ahead))
        ahead = P @ ahead  # the mean of g - truth, one step further on
    return np.array(covariances) / covariances[0]


# %% tags=["hide-input"]
axs = plt.subplots(1, 2, figsize=(7.5, 3), sharey=True)[1]
for ax, chain, lags in zip(axs, CHAINS, (400, 100), strict=True):
    traces = [g(run(chain, 5 * n_steps)) for _ in range(8)]
    rho = exact_autocorrelation(chain, 5000)
    ax.plot(mixing.autocorrelation(traces)[:lags], label="from 8 runs")
    ax.plot(rho[:lags], ":", color="black", label="exact")
    ax.set(title=chain, xlabel="lag $s$", ylabel=r"autocorrelation $\rho(s)$")
    estimated, time = mixing.autocorrelation_time(traces), 2 * rho.sum() - 1
    print(f"{chain}: autocorrelation time {estimated:.1f}, exact {time:.1f},", end=" ")
    print(f"of which {2 * rho[6:].sum() / time:.0%} is from lags over 5")
ax.legend()
plots.show("Estimated and exact autocorrelations coincide: a quick drop and then a long tail.")

# %% [markdown]
# *Figure 2.9. The autocorrelation of $g$ on the kite. The two panels have different scales of lag.*
#
# The estimates lie on the exact curves. Both drop quickly, as the motif moves about within one part
# of the kite, and then have a long tail, which is the slow traffic between the parts. The tail
# makes up most of $\tau_g$.
#
# A single run cannot report on places that it has never been. So start several runs far apart and
# compare them. **R-hat** is, roughly, the standard deviation of all runs pooled over that within
# one run (Gelman and Rubin, 1992). It is near 1 if the runs agree, and a common rule is to distrust
# them above 1.01. We start two Glauber chains in the clique and two in the grid.

# %%
starts = [[1, 2, 3], [2, 3, 4], [13, 12, 11], [13, 10, 7]]
traces = np.array([g(run("glauber", start=x)) for x in starts])

for n in (n_steps // 100, n_steps // 10, n_steps):
    means, r_hat = traces[:, :n].mean(axis=1), mixing.r_hat(traces[:, :n])
    print(f"{n:>6,} steps: R-hat {r_hat:.3f}, means {means.round(2)}")

# %% [markdown]
# Short runs disagree, and R-hat says so. As they lengthen, their means draw together and R-hat
# falls towards 1. Diagnostics can show that a sampler has not mixed, but never that it has:
# Exercise 2 fools R-hat.
#
# ## 2.7 A network of your own
#
# Set `network` or `school` at the top to put another network through the same steps. The default is
# Zachary's karate club, and the motif is a $k$-chain. Neither sampler can carry it from one
# component to another, so we keep the largest.

# %%
G, chain_motif = yours.largest_component(), motifs.chain(k)
print(G)
mixing.conditions(G, chain_motif)

# %% [markdown]
# The last two lines say whether a single run can be trusted in the end. The bounds say how soon.

# %% tags=["hide-input"]
try:
    for name, value in pd.Series(pivot_row(G, chain_motif)).dropna().items():
        print(f"pivot chain, {name}: {value:,.1f}")
    print("Glauber chain, upper bound:", mixing.glauber_bound(G, chain_motif, eps))
except ml.MotiflibError as error:  # too slow to resolve, or too large to search
    print(error)

# %% [markdown]
# The exact mixing time is shown for up to 1,600 nodes. An infinite bound comes with the hypothesis
# that failed, and need not mean that the sampler is slow. Last come the diagnostics of four runs of
# each sampler, where $g$ is the number of edges that leave the node under $x_0$.

# %% tags=["hide-input"]
degree = np.diff(G.adjacency.indptr)
print(f"exact mean: {ml.root_marginal(G, chain_motif) @ degree:.3f}")
for chain, Chain in CHAINS.items():
    traces = [degree[Chain(G, chain_motif, rng=rng).run(n_steps)[:, 0]] for _ in range(4)]
    if not np.ptp(traces):
        print(f"{chain}: g is {np.mean(traces):.0f} at every step of every run")
        continue
    time, r_hat = mixing.autocorrelation_time(traces), mixing.r_hat(traces)
    error = np.std(traces) * np.sqrt(time / np.size(traces))
    print(f"{chain}: mean {np.mean(traces):.3f} ± {error:.3f},", end=" ")
    print(f"autocorrelation time {time:.1f}, R-hat {r_hat:.3f}")

# %% [markdown]
# Each mean comes with one standard error, which allows for autocorrelation. There are three signs
# that runs are too short, or are trapped.
#
# - Their mean is several standard errors from the exact one.
# - R-hat is above 1.01. With the default parameters, Glauber's is borderline.
# - The value of $g$ never changes, and is not the exact mean.
#
# An autocorrelation time below 1 is no mistake: it arises when high and low values tend to
# alternate.
#
# ## Summary
#
# For a tree motif in a connected network:
#
# | question | Glauber chain | pivot chain |
# |---|---|---|
# | Do averages converge? | if $G$ is bidirectional, with an odd cycle | if $G$ has no dead ends |
# | Does it mix? | whenever it is irreducible | if it is also aperiodic |
# | How soon? | in about $(k/c)\log k$ steps, if it mixes and $c>0$ | as soon as its walk does |
# | How large is an average's error? | a few times $L\sqrt{t_{\mathrm{mix}}/N}$ | the same |
#
# The bounds are safe and loose. Error bars that allow for autocorrelation are tight and usually
# right, and naive ones are wrong. Direct sampling, where it applies, needs none of this: its draws
# are independent from the first.
#
# ## Exercises
#
# **1. One loop.** Add a loop to one node of the even torus. What does `mixing.conditions` say now?
# Which mixes sooner, this network or the larger odd torus, and why?

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# A loop is a cycle of length 1, which is odd, so both samplers now mix. But the
# chessboard pattern is broken at just one node, and a sampler must use that loop to escape from it.
# On the odd torus the pattern is broken along two whole seams, ten edges in all. So the odd torus
# mixes sooner, although it is larger.
#
# </details>

# %% tags=["solution"]
# Solution
looped = even.adjacency.toarray()
looped[0, 0] = 1
print(mixing.conditions(looped, F))
for chain in CHAINS:
    slow, fast = (mixing.mixing_time(G, F, chain, eps) for G in (looped, odd))
    print(f"{chain}: {slow} steps with the loop, {fast} on the odd torus")

# %% [markdown]
# **2. Fool R-hat.** Find a network, four starts and a function $g$ for which R-hat is below 1.01
# although the Glauber chain's average is badly wrong. (Hint: look again at Figure 2.1.)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Put all four runs in the same trap. On the even torus, start each with $x_0$ on
# black, and let $g$ be 1 if $x_0$ is on one of four chosen black nodes. Every run sees only the
# eight black nodes, so they agree on $4/8$. The truth is $4/16$.
#
# </details>

# %% tags=["solution"]
# Solution
trapped = [ml.GlauberChain(even, F, start=[0, 1, 2], rng=rng) for _ in range(4)]
roots = [sampler.run(20_000)[:, 0] for sampler in trapped]
traces = np.isin(roots, [0, 2, 5, 7])
print(f"R-hat {mixing.r_hat(traces):.3f}, average {traces.mean():.2f}")

# %% [markdown]
# **3. Plan a run.** You want the mean of $g$ on the kite to within 0.02, with probability 0.99,
# from a pivot chain with an arbitrary start. You may use `pivot_bounds` but not the exact mixing
# time. Give a burn-in and a number of steps, and try them. (Hint: a failure can come from the start
# or from the run, and the two chances must add up to 0.01.)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The risk of 0.01 has to be shared between the start and the run. Spend 0.001 on the
# start, by burning in for the upper bound on $t_{\mathrm{mix}}(0.001)$. That leaves 0.009 for
# Theorem 2.6. With $L=1$, and the upper bound $T$ in place of $t_{\mathrm{mix}}$, it asks for
#
# $$N\ge\frac{9\,T}{2\cdot0.02^2}\,\log\frac2{0.009}.$$
#
# The burn-in is tiny beside $N$, and the actual error is far below what was guaranteed.
#
# </details>

# %% tags=["solution"]
# Solution
burn_in = int(np.ceil(mixing.pivot_bounds(kite, F, 0.001)[1]))
T = mixing.pivot_bounds(kite, F)[1]
needed = mixing.Concentration(T, start_error=0.001).sample_size(0.02, 0.99)
by_formula = np.ceil(9 * T / (2 * 0.02**2) * np.log(2 / 0.009))
x = run("pivot", burn_in + needed, start=[13, 12, 11])[burn_in:]
print(f"burn-in {burn_in}; N = {needed:,}, by the formula {by_formula:,.0f}")
print(f"error {abs(g(x).mean() - truth):.4f}")
