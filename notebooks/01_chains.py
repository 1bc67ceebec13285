# %% [markdown]
# # 1. Sampling a motif
#
# **How do you draw a fair, connected piece of a sparse network?**
#
# Choose twenty people at random from a university and hardly any two are friends: the sample says
# almost nothing about how friendships fit together. The network is *sparse*: nearly all pairs of
# its nodes are not joined. The paper's answer is to fix a small shape, a *motif*, and to draw a
# random copy of that shape from the network. This chapter says exactly what "a random copy" means,
# lists all copies in a network of four nodes, and then builds three samplers that need no list.
# Each is judged against the list.
#
# It covers §1 and §2.1 to §2.3 of the paper, and assumes only first courses in probability and
# linear algebra. Markov chains are explained from the beginning, in Section 1.4.

# %% tags=["parameters", "hide-input"]
k = 20  # nodes in each sampled path of Section 1.8
n_subgraphs = 4  # subgraphs drawn from each network in Section 1.8
n_samples = 100_000  # draws or steps in each check of a sampler
schools = None  # Facebook100 schools to add to Section 1.8, such as "Caltech36,Reed98"
seed = 0  # for every random choice

# %% tags=["hide-input"]
import itertools

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd

import motiflib as ml
from motiflib import generators, mixing, motifs, parameters, plots, widgets

plots.use_style()
k = parameters.integer("k", k, least=3, most=60)
n_subgraphs = parameters.integer("n_subgraphs", n_subgraphs, least=1, most=8)
n_samples = parameters.integer("n_samples", n_samples, least=1000)
schools = parameters.names("schools", schools, options=ml.datasets.schools(), optional=True)
seed = parameters.integer("seed", seed)
rng = np.random.default_rng(seed)


def spell(x):
    """Write a map as a string of digits, such as 012."""
    return "".join(map(str, x))


# %% [markdown]
# ## 1.1 Three ways to sample
#
# A network is too large to look at, so we look at pieces: choose some nodes, and keep every edge
# between them. That is the subgraph *induced* on those nodes. Here are three ways to choose.
#
# - **Independent sampling** takes a fixed number of nodes at random, here eight.
# - **Neighbourhood sampling** takes one random node and everything within a fixed distance of it,
#   here one step.
# - **Motif sampling** takes a fixed number of nodes at random, *given that* they carry a chosen
#   shape. Here the shape is a path on eight nodes.

# %% tags=["hide-input"]
novel = nx.convert_node_labels_to_integers(nx.les_miserables_graph())
characters = ml.Network.from_networkx(novel, weight=None)
samples = {
    "independent": [rng.choice(len(novel), 8, replace=False) for _ in range(1000)],
    "neighbourhood": [[v, *novel[v]] for v in rng.integers(len(novel), size=1000)],
    "motif": ml.sample(characters, motifs.chain(8), 1000, injective=True, rng=rng),
}

columns = plt.subplots(2, 3, figsize=(10, 5.4), height_ratios=[2, 1])[1].T
for (above, below), (name, drawn) in zip(columns, samples.items(), strict=True):
    x = sorted(drawn, key=len)[500]  # one of median size
    promised = {
        "independent": ml.Motif(np.zeros((len(x), len(x)))),
        "neighbourhood": motifs.star(len(x)),
        "motif": motifs.chain(len(x)),
    }[name]
    plots.network(characters, above, title=f"{name} sampling", highlight=x, motif=promised)
    plots.subgraphs(ml.induced_subgraphs(characters, [x]), motif=promised, axs=[below])
plots.show(
    "One network three times, with scattered nodes, a star and a path picked out. Below, each "
    "sample alone: the first has almost no edges, and the other two have many."
)

# %% [markdown]
# *Figure 1.1. Three samples, in their network and then on their own. Orange edges are those that
# the method guarantees, and blue ones came with the sample. The first node of each is red. The
# nodes are the characters of Les Misérables, joined when they share a chapter (Knuth's data, from
# networkx).*
#
# One picture could be luck, so we describe a thousand samples of each kind.


# %% tags=["hide-input"]
def describe(drawn):
    pieces = [novel.subgraph(nodes) for nodes in drawn]
    return {
        "fewest nodes": min(map(len, pieces)),
        "most nodes": max(map(len, pieces)),
        "mean edges": np.mean([piece.size() for piece in pieces]),
        "share connected": np.mean([nx.is_connected(piece) for piece in pieces]),
    }


pd.DataFrame([describe(drawn) for drawn in samples.values()], list(samples)).round(2)

# %% [markdown]
# Independent samples have a fixed size but fall apart. Neighbourhoods are connected, but their size
# is out of our hands and their nodes come in no natural order. Motif samples have a fixed size, are
# connected, and are ordered along the path, so that two samples can be compared entry by entry.
#
# The aim of sampling is an *observable*: a number, matrix or function that summarises a network.
# "Mean edges" in the table is one. The paper asks two things of an observable. It should be
# **computable** on a large network, which is the business of this chapter and the next. And it
# should be **stable**, changing little when the network changes little
# ([Chapter 4](04_stability.ipynb)).
#
# ## 1.2 Networks and motifs
#
# A **network** $G=(A,\alpha)$ on $n$ nodes is a matrix $A$ of edge weights, none negative, and a
# probability distribution $\alpha$, positive at every node, that says how much each node matters.
# $A(a,b)$ is the weight of the edge from $a$ to $b$, and 0 means no edge. An edge from a node to
# itself is a *loop*.
#
# A *simple graph* is the plainest case: $A$ is symmetric, with entries 0 and 1 and no loops, and
# $\alpha$ is uniform. Nodes that an edge joins are *neighbours*, and the *degree* of $a$, written
# $\deg a$, is its number of neighbours.
#
# Our running example is the *paw*, a triangle with a tail. It has a *tilted* twin, in which the
# tail is three times as heavy as the other edges, and node 0 matters twice as much as the others.

# %%
A = np.array([[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]])
paw = ml.Network(A)

heavy = A.copy()
heavy[2, 3] = heavy[3, 2] = 3
tilted = ml.Network(heavy, node_weights=[2, 1, 1, 1])

# %% tags=["hide-input"]
left, right = plt.subplots(1, 2, figsize=(7.5, 2.3), gridspec_kw={"wspace": 0.15})[1]
corners = [(0, 0.6), (0, -0.6), (1, 0), (2.2, 0)]
for ax, G, title in ((left, paw, "the paw"), (right, tilted, "the tilted paw")):
    plots.network(G, ax, title=title, positions=corners)
    for a, b in np.argwhere(np.triu(A)):
        middle = np.add(corners[a], corners[b]) / 2
        ax.text(*middle, f"{G.adjacency[a, b]:.0f}", ha="center", va="center", backgroundcolor="w")
plots.show("A triangle 0, 1, 2 with a tail from 2 to 3, and a copy whose tail has weight 3.")

# %% [markdown]
# *Figure 1.2. Edges show their weights, and heavier nodes are larger. The library scales the node
# weights to sum to 1, so on the right $\alpha=(2,1,1,1)/5$.*
#
# A **motif** $F$ is a small template on the nodes $0,\dots,k-1$, given by a $k\times k$ matrix
# $A_F$. (The paper counts from 1.) Usually $A_F(i,j)$ is 1 if the motif has the edge $i\to j$, and
# 0 if not. Such a motif is *simple* if it has no loops, and no pair is joined in both directions.
# It need not be connected, or have any edge at all.
#
# We borrow some words from family trees. In an edge $i\to j$, node $i$ is the *parent* and $j$ the
# *child*. A motif is a *rooted tree* if all edges lead away from node 0, the *root*, and every
# other node has exactly one parent. A node without children is a *leaf*, and a node's *depth* is
# its number of steps from the root. The tree that we use most is the *$k$-chain*
# $0\to1\to\dots\to k-1$.

# %% tags=["hide-input"]
row, corners = [(0, 0), (1, 0), (2, 0), (3, 0)], [(1, 1.2), (0, 0), (2, 0)]
gallery = {
    "4-chain": (motifs.chain(4), row),
    "wedge": (motifs.wedge(), corners),
    "star": (motifs.star(5), [(1.5, 1.4), *row]),
    "no edges": (ml.Motif(np.zeros((3, 3))), corners),
    "two parts": (ml.Motif.from_edges(4, [(0, 1), (2, 3)]), [(0, 1), (2, 1), (0, 0), (2, 0)]),
    "triangle": (motifs.cycle(3), corners),
}
axs = plt.subplots(2, 3, figsize=(8.5, 3.8))[1]
for ax, (name, (motif, places)) in zip(axs.flat, gallery.items(), strict=True):
    plots.network(motif, ax, title=name, positions=places).margins(0)
    ax.update_datalim([np.min(places, axis=0) - 0.2, np.max(places, axis=0) + 0.2])
    ax.add_artist(plt.Rectangle((0, 0), 1, 1, color="0.96", transform=ax.transAxes, zorder=0))
plots.show(
    "Six motifs. Above: a chain, a wedge and a star. Below: three lone nodes, two separate edges "
    "and a triangle."
)

# %% [markdown]
# *Figure 1.3. Six simple motifs. Those in the top row are rooted trees, and the others are not.*
#
# ## 1.3 The law of a random homomorphism
#
# A *map* $x=(x_0,\dots,x_{k-1})$ puts node $i$ of the motif on node $x_i$ of the network. We write
# the map $(0,2,3)$ as 023, for short. Its *weight* is the product of the weights that it lands on,
# with one factor for each edge of the motif and one for each node. For the 3-chain, that is
#
# $$A(x_0,x_1)\,A(x_1,x_2)\cdot\alpha(x_0)\,\alpha(x_1)\,\alpha(x_2).$$
#
# On the tilted paw, 023 weighs $1\cdot3\cdot\frac25\cdot\frac15\cdot\frac15=\frac6{125}$. The map
# 013 weighs 0, because there is no edge from 1 to 3.
#
# To turn weights into probabilities, divide by their total over all maps, which we call $t(F,G)$.
# For any motif, the result is
#
# $$\pi(x)=\frac{1}{t(F,G)}\prod_{i,j}A(x_i,x_j)^{A_F(i,j)}\prod_i\alpha(x_i).$$
#
# The exponent is a switch. If the motif has the edge $i\to j$, it is 1, and the factor is the
# weight of the edge beneath. If not, it is 0, and the factor is 1; we agree that $0^0=1$.
#
# A map with $\pi(x)>0$ is a **homomorphism**: it sends every edge of $F$ to an edge of $G$. The
# total $t(F,G)$ is the **homomorphism density**. *Motif sampling* is the problem of drawing $x$
# from the probability distribution, or *law*, $\pi$.
#
# On the paw we can afford the definition itself. Our motif is the 3-chain, which has $4^3=64$ maps.
# We weigh them all, and keep those whose weight is positive.


# %%
def weight(G, F, x):
    edges = G.adjacency.toarray()[np.ix_(x, x)] ** F.matrix
    return edges.prod() * G.node_weights[list(x)].prod()


F = motifs.chain(3)
maps = list(itertools.product(range(4), repeat=3))
names = [spell(x) for x in maps if weight(paw, F, x) > 0]

print(f"{len(names)} of the {len(maps)} maps are homomorphisms:")
print(*names)

# %% [markdown]
# The density is the sum of their weights, and the library agrees with that sum.

# %%
print(f"t(F, G) by hand: {sum(weight(paw, F, x) for x in maps):.5f}")
print(f"by the library:  {ml.hom_density(paw, F).value:.5f}")

# %% [markdown]
# Two things to notice. A homomorphism may **reuse nodes**: 010 goes out and comes back, so the
# homomorphisms of a chain are walks, not only paths. And on a simple graph they all weigh the same,
# so $\pi$ is **uniform** on them, and $t(F,G)=18/64$ is the chance that three independent nodes
# happen to form one. Motif sampling is independent sampling conditioned on that event.
#
# Weights tilt the law. `ml.homomorphisms` does the listing for us, and returns the maps with their
# probabilities.

# %%
states, pi = ml.homomorphisms(paw, F)
_, pi_tilted = ml.homomorphisms(tilted, F)

# %% tags=["hide-input"]
tilted_weights = np.array([weight(tilted, F, x) for x in states])
assert np.allclose(pi_tilted, tilted_weights / tilted_weights.sum())
laws = pd.DataFrame({"paw": pi, "tilted paw": pi_tilted}, names)
laws.plot.bar(figsize=(8, 2.8), xlabel="homomorphism $x_0x_1x_2$", ylabel=r"$\pi(x)$", rot=0)
plots.show(
    "Bars for 18 walks: all equal on the paw, and tallest for 232 and 323 when it is tilted."
)

# %% [markdown]
# *Figure 1.4. The law $\pi$ of the 3-chain on the two networks.*
#
# The two walks that use the heavy tail twice gain the most. Let us look closely at three of the
# bars.

# %% tags=["hide-input"]
laws.assign(ratio=pi_tilted / pi).loc[["010", "123", "232"]].round(4)

# %% [markdown]
# Count a walk on the paw as weighing 1. Tilting multiplies the weight of 232 by 9, since it uses
# the heavy edge twice. But other walks gain too, and the total weight rises from 18 to 62. So the
# *probability* of 232 goes from $1/18$ to $9/62$, a factor of only 2.6. The walk 123 triples its
# weight and still becomes less likely.
#
# Listing takes $n^k$ steps, which is hopeless for a 20-chain in a thousand nodes. Nor can we draw
# independent nodes until they form a homomorphism. On a simple graph, that takes $1/t(F,G)$ tries
# on average.

# %%
for size in (2, 4, 8, 20):
    density = ml.hom_density(characters, motifs.chain(size)).value
    tries = float(f"{1 / density:.2g}")  # to two digits
    print(f"{size:2}-chain: one success in {tries:,.0f} tries")

# %% [markdown]
# Even among the 77 characters of *Les Misérables*, a 20-chain is out of reach.
#
# We need something better, and a way to judge it. The **total variation distance** between two laws
# $\mu$ and $\pi$ is
#
# $$\frac12\sum_x|\mu(x)-\pi(x)|.$$
#
# It is the amount of probability that must be moved to turn one law into the other. (The half is
# there because what is moved counts twice, where it leaves and where it arrives.) It is also the
# most by which they disagree on the probability of any event. So it is 0 for equal laws, and 1 for
# laws with no outcome in common.
#
# To judge a sampler, we let $\mu(x)$ be the share of its draws that equal $x$, and measure the
# distance to $\pi$ on the tilted paw. We try this first on perfect draws from the list, and on
# draws that ignore the weights.


# %%
def distance_to_pi(draws):
    shares = np.array([(draws == x).all(axis=1).mean() for x in states])
    return np.abs(shares - pi_tilted).sum() / 2


def judge(name, draws):
    print(f"{name}, {len(draws):,} draws: {distance_to_pi(draws):.4f} from π")


judge("perfect", rng.choice(states, n_samples, p=pi_tilted))
judge("unweighted", rng.choice(states, n_samples))

# %% [markdown]
# Even perfect draws leave a little distance, which shrinks like one over the root of their number.
# A sampler with the wrong law stays far off, however many draws it makes.
#
# ## 1.4 A primer on Markov chains
#
# The paper's samplers never draw from $\pi$ afresh. They keep one map and keep changing it at
# random, by a rule under which it comes to have the law $\pi$. This section explains how that can
# work, on something simpler than a map: a token that hops about the paw.
#
# A **Markov chain** is a random sequence of *states* in which the next state depends on the present
# one alone, and not on how it was reached. So the whole rule fits in a **transition matrix**:
# $P(a,b)$ is the probability of going to $b$ from $a$. Each row sums to 1. (The word *chain* now
# has two uses. A $k$-chain is a motif, and a Markov chain is a process.)
#
# In the *simple random walk*, the token hops to a uniformly chosen neighbour.

# %%
P = A / A.sum(axis=1, keepdims=True)
print(P.round(2))

# %% [markdown]
# Row 2 says that from node 2 the token goes to 0, 1 or 3, each with probability 1/3. From node 3
# it has no choice.
#
# ### The law after many steps
#
# Suppose that the token's place has the law $\mu$, written as a row vector. To be at $b$ after the
# next step it must be at some $a$ now, and then hop from $a$ to $b$. That has probability
# $\sum_a\mu(a)P(a,b)$, which is entry $b$ of the product $\mu P$. After $s$ steps the law is
# $\mu P^s$. A token that starts at $a$ therefore has row $a$ of $P^s$ as its law.


# %%
def law_after(P, start, steps):
    return np.linalg.matrix_power(P, steps)[start]


print("from node 0:", law_after(P, 0, 40).round(3))
print("from node 3:", law_after(P, 3, 40).round(3))

# %% [markdown]
# After 40 steps, the two starts give the same law to three decimals. The figure shows how they get
# there.

# %% tags=["hide-input"]
axs = plt.subplots(1, 2, figsize=(9, 2.9), sharey=True)[1]
for ax, node in zip(axs, (0, 3), strict=True):
    history = np.array([law_after(P, node, s) for s in range(16)])
    for b, style in enumerate(("o-", "s--", "^-", "d-")):
        ax.plot(history[:, b], style, label=f"node {b}")
    ax.set(title=f"starting from node {node}", xlabel="steps $s$")
axs[0].set_ylabel("probability")
axs[0].legend(ncols=2)
plots.show("From either start, four probabilities swing and then settle at the same four values.")

# %% [markdown]
# *Figure 1.5. Where the token is likely to be after $s$ steps. It forgets where it began.*
#
# Both starts lead to the law $p=(2,2,3,1)/8$, which is proportional to the degrees. A further step
# leaves this law as it is: $pP=p$. Such a law is called **stationary**. The token keeps moving, and
# only the probabilities stand still.
#
# ### Detailed balance
#
# There is an easy way to recognise a stationary law. Think of $p(a)P(a,b)$ as the *traffic* from
# $a$ to $b$, and suppose that it is the same in both directions:
#
# $$p(a)\,P(a,b)=p(b)\,P(b,a)\qquad\text{for all }a,b.$$
#
# This is **detailed balance**, and a Markov chain that has it is called *reversible*. Sum both
# sides over $a$. The left becomes entry $b$ of $pP$. The right becomes $p(b)$, since row $b$ of $P$
# sums to 1. So $p$ is stationary. On the paw, the traffic along any edge is
# $\frac{\deg a}{8}\cdot\frac1{\deg a}=\frac18$, either way.
#
# ### Two theorems
#
# Does a token always forget where it began? Two things can prevent it.
#
# First, the token may be shut in. On a network in two pieces, it never leaves the piece where it
# began. A Markov chain is **irreducible** if it can get from every state to every other.
#
# Second, it may keep a rhythm. On a square, a ring of four nodes, it can be back at its start only
# at even times, so its law swings for ever. A Markov chain is **aperiodic** if the times at which
# it can return to a state have no common divisor but 1.
#
# The paw is connected, and the token can return to node 0 in two steps or in three. So its walk is
# both irreducible and aperiodic.
#
# > **Ergodic theorem.** An irreducible Markov chain with finitely many states has exactly one
# > stationary law $p$. From any start, the share of time that it spends at $a$ tends to $p(a)$.
# >
# > **Convergence theorem.** If it is also aperiodic, its law after $s$ steps tends to $p$.
#
# Figure 1.5 showed the second, which is Theorem 4.9 in Levin and Peres, *Markov Chains and Mixing
# Times*. Our [Chapter 2](02_mixing.ipynb) explains the first. It is the one that we use
# most, because it needs only a single run.


# %%
def time_shares(P, steps):
    a, visits = 0, np.zeros(len(P))
    for _ in range(steps):
        a = rng.choice(len(P), p=P[a])
        visits[a] += 1
    return visits / steps


print("one run:", time_shares(P, 10_000).round(3))
print("p:      ", A.sum(axis=1) / 8)

# %% [markdown]
# The shares of time are close to $p$, although the token started at node 0 and we never computed a
# power of $P$. A run needs only the rule for one step, and so it is possible even when there are
# far too many states to list.
#
# ### Choosing the stationary law
#
# *Markov chain Monte Carlo* turns this round. We are given a law $p$, and design a Markov chain for
# which it is stationary. One general design is the **Metropolis–Hastings rule**. Take any
# transition matrix $\Psi$ (the Greek letter psi), and treat its moves as proposals. Accept a
# proposal from $a$ to $b$ with probability
#
# $$\lambda(a,b)=\min\left(1,\ \frac{p(b)\,\Psi(b,a)}{p(a)\,\Psi(a,b)}\right),$$
#
# and otherwise stay at $a$. The traffic from $a$ to $b$ is then $p(a)\Psi(a,b)\lambda(a,b)$, which
# is the smaller of $p(a)\Psi(a,b)$ and $p(b)\Psi(b,a)$. The traffic from $b$ to $a$ is the smaller
# of the same two numbers, so detailed balance holds. The rule trims the busier direction of each
# edge until it matches the other.
#
# Let us make the token visit all four nodes equally often. The proposals are the simple random
# walk, and $p$ is the same everywhere, so it cancels. From node 3 the token always proposes node 2,
# but the opposite proposal has a chance of only 1/3. So $\lambda(3,2)=1/3$. The code does this for
# every edge.


# %%
def metropolis(proposal, p):
    traffic = p[:, None] * proposal
    moves = np.minimum(traffic, traffic.T) / p[:, None]
    return moves + np.diag((proposal - moves).sum(axis=1))  # refusals stay


fair = metropolis(P, np.ones(4))
print(fair.round(2))
print("one run:", time_shares(fair, 10_000).round(3))

# %% [markdown]
# The token now refuses two of every three chances to leave node 3, and the shares are all near 1/4.
# Notice that we passed weights that do not sum to 1. Only ratios of $p$ enter the rule, so we never
# need its normalising constant. That is what makes the method useful for $\pi$, whose constant
# $t(F,G)$ is a sum of $n^k$ terms.
#
# ## 1.5 The Glauber chain
#
# From now on a state is a whole homomorphism. The paper's first Markov chain changes it one node at
# a time.
#
# > **Definition 2.1 (Glauber chain).** At each step, choose a node $i$ of the motif uniformly.
# > Leave all others where they are, and move $i$ to $b$ with probability proportional to
# >
# > $$\alpha(b)\,A(b,b)^{A_F(i,i)}\prod_{j\ne i}A(x_j,b)^{A_F(j,i)}A(b,x_j)^{A_F(i,j)}.$$
#
# (Definitions and theorems keep the paper's numbers.) The formula is simpler than it looks. It
# collects the factors of $\pi$ that involve node $i$: the weight of its new place $b$, its loop if
# it has one, and its edges to the nodes that stay. For the middle of a 3-chain it is just
#
# $$\alpha(b)\,A(x_0,b)\,A(b,x_2).$$
#
# On a simple graph, then, the middle node jumps to a common neighbour of $x_0$ and $x_2$, chosen
# uniformly. We call this redrawing of one node an *update*.


# %%
def update_law(G, F, x, i):
    A, E = G.adjacency.toarray(), F.matrix
    w = G.node_weights * A.diagonal() ** E[i, i]
    for j in range(len(x)):
        if j != i:
            w = w * A[x[j], :] ** E[j, i] * A[:, x[j]] ** E[i, j]
    return w / w.sum()


for i in range(3):
    law = update_law(tilted, F, [0, 1, 2], i)
    print(f"from 012, node {i} goes to 0, 1, 2, 3 with", law.round(2))

# %% [markdown]
# Follow this on the tilted paw of Figure 1.2. Either end of 012 must stay next to the middle, which
# is at 1. So it goes to 0 or to 2, and 0 is twice as likely because it weighs twice as much. The
# middle must stay next to both 0 and 2, and has nowhere else to go.
#
# Why is $\pi$ stationary? The factors that we left out do not depend on $b$. So an update draws
# $x_i$ from its conditional law under $\pi$, given the places of the other nodes. Let $x$ and $y$
# differ only at $i$, and let $Z$ be the total probability of the maps that agree with them
# elsewhere. To go from $x$ to $y$, the step must choose $i$, with probability $1/k$, and then draw
# $y$, with probability $\pi(y)/Z$. So the traffic from $x$ to $y$ is
#
# $$\pi(x)\cdot\frac1k\cdot\frac{\pi(y)}Z.$$
#
# This is the same with $x$ and $y$ exchanged, which is detailed balance. Now let us take steps,
# starting from 012, and judge the states that we pass through.


# %%
def glauber_step(G, F, x):
    i, y = rng.integers(len(x)), x.copy()
    y[i] = rng.choice(G.n_nodes, p=update_law(G, F, x, i))
    return y


# %%
def run_by_hand(step, steps):
    trace = [np.array([0, 1, 2])]
    for _ in range(steps - 1):
        trace.append(step(trace[-1]))
    print(" → ".join(map(spell, trace[:12])))
    return np.array(trace)


trace = run_by_hand(lambda x: glauber_step(tilted, F, x), n_samples // 10)
judge("Glauber by hand", trace)

# %% [markdown]
# Each state differs from the last in at most one place, and often in none. The distance from $\pi$
# is not yet small, so we need longer runs. The library's Glauber chain is the same rule, compiled
# for speed. It starts from an exact draw unless given a `start`, and each `run` carries on from the
# last.

# %%
glauber = ml.GlauberChain(tilted, F, rng=rng)
for steps in (n_samples // 10, n_samples, 10 * n_samples):
    judge("ml.GlauberChain", glauber.run(steps))

# %% [markdown]
# The distance falls towards 0, but for a given number of steps it is typically larger than that of
# perfect draws, because successive states are alike. To see how alike, watch a 6-chain on the
# $9\times9$ grid.

# %% tags=["hide-input"]
grid, snake = generators.grid(9), motifs.chain(6)
start = np.array([29, 30, 39, 40, 41, 50])
squares = np.array([(node % 9, node // 9) for node in range(81)])


def draw_on_grid(x, ax, title):
    plots.network(grid, ax, title=title, positions=squares, highlight=x).margins(0.08)
    for node in np.unique(x):
        here = ",".join(map(str, np.flatnonzero(x == node)))
        ax.text(*squares[node] + (0.1, 0.16), here, size=8, zorder=5)


def draw_moves(sampler):
    trace = np.vstack([start, sampler.run(200)])
    moves = 1 + np.flatnonzero(np.diff(trace, axis=0).any(axis=1))
    shown = [0, *moves[:3]]
    used = squares[trace[shown].ravel()]
    middle, reach = (used.min(axis=0) + used.max(axis=0)) / 2, np.ptp(used, axis=0).max() / 2 + 0.7
    axs = plt.subplots(2, 2, figsize=(5.2, 5.2), gridspec_kw={"wspace": 0.15})[1]
    for ax, step in zip(axs.flat, shown, strict=False):
        draw_on_grid(trace[step], ax, f"step {step}")
        plt.setp(ax.collections, clip_on=True)
        ax.set(adjustable="box", xlim=middle[0] + [-reach, reach], ylim=middle[1] + [-reach, reach])


draw_moves(ml.GlauberChain(grid, snake, start=start, rng=rng))
plots.show("Four grids with a walk of six nodes, of which one node moves from panel to panel.")

# %% [markdown]
# *Figure 1.6. Successive states of the Glauber chain, on a part of the grid. Steps that change
# nothing are left out. The digits name the nodes of the motif.*

# %% tags=["hide-input"]
choices = [np.count_nonzero(update_law(grid, snake, start, i)) for i in range(6)]
print("places open to nodes 0 to 5 at step 0:", *choices)

# %% [markdown]
# Each node is chosen with probability 1/6. At step 0, an end can swing to any of four places, a
# corner can stay or flip to one other place, and node 3, in a straight stretch, cannot move at all.
# The walk wriggles, and travels slowly.
#
# ## 1.6 Messages and direct sampling
#
# When the motif is a rooted tree we can do far better, because the sum over $n^k$ maps can be done
# one node at a time. Take the 3-chain, and begin at its far end. If node 1 sits at $a$, all the
# ways to place node 2 have the total weight
#
# $$h_1(a)=\sum_bA(a,b)\,\alpha(b).$$
#
# If node 0 sits at $a$, we place node 1 at some $b$, and $h_1(b)$ already accounts for the rest. So
# all the ways to place nodes 1 and 2 have the total weight
#
# $$h_0(a)=\sum_bA(a,b)\,\alpha(b)\,h_1(b).$$
#
# The same works for any rooted tree. Let $h_i(a)$, the **message** of node $i$, be the total weight
# of all ways to place its *descendants* (its children, their children, and so on), given that $i$
# sits at $a$. A leaf has nothing to place, so its message is 1. The branches below different
# children are placed independently, so their totals multiply:
#
# $$h_i(a)=\prod_{c\text{ child of }i}\;\sum_b A(a,b)^{A_F(i,c)}\,\alpha(b)\,h_c(b).$$
#
# That is one product of a matrix and a vector for each edge of the motif.


# %%
def messages(G, F):
    """For a rooted tree whose parents are numbered before their children."""
    h = np.ones((F.n_nodes, G.n_nodes))
    for parent, child in reversed(F.edges):
        edge_weights = G.adjacency.power(F.matrix[parent, child])
        h[parent] *= edge_weights @ (G.node_weights * h[child])
    return h


h = messages(tilted, F)
print(h)

# %% [markdown]
# Row $i$ is the message $h_i$ on the tilted paw, with a column for each place $a$. Read the rows
# from the bottom up. The leaf has $h_2=1$. Then $h_1=A\alpha=(2,3,6,3)/5$, and
# $h_0=(9,10,16,18)/25$. Only the root is left to place. The maps with their root at $a$ weigh
# $\alpha(a)h_0(a)$ in all. Adding these up gives the density, and dividing by that gives the law
# $\pi_0$ of the root's place:
#
# $$t(F,G)=\sum_a\alpha(a)h_0(a),$$
#
# $$\pi_0(a)=\frac{\alpha(a)h_0(a)}{t(F,G)}.$$

# %%
density = tilted.node_weights @ h[0]
pi_0 = tilted.node_weights * h[0] / density

# %% tags=["hide-input"]
print(f"t(F, G) by messages {density:.4f}, by listing {tilted_weights.sum():.4f}")
root_laws = {
    "by messages": pi_0,
    "by listing": np.bincount(states[:, 0], pi_tilted),
    "ml.root_marginal": ml.root_marginal(tilted, F),
}
pd.DataFrame(root_laws).rename_axis("place of the root").round(4)

# %% [markdown]
# All three give $\pi_0=(18,10,16,18)/62$.
#
# Now go back down the tree. Draw the root from $\pi_0$. Then, for each child $c$ whose parent $i$
# has been put at $a$, draw
#
# $$\mathbb P(x_c=b)\;\propto\;A(a,b)^{A_F(i,c)}\,\alpha(b)\,h_c(b).$$
#
# The sign $\propto$ means "is proportional to": divide the right side by its sum over $b$. The
# message lets a child look ahead, so that it prefers places with much room for its own descendants.
#
# Why does this give $\pi$? In a chain, the sum that we divide by is exactly the parent's message.
# So when we multiply the probabilities of all the draws, each message appears once above the line
# and once below, and cancels. For the 3-chain,
#
# $$\frac{\alpha(x_0)h_0(x_0)}{t(F,G)}\cdot\frac{A(x_0,x_1)\alpha(x_1)h_1(x_1)}{h_0(x_0)}\cdot
# \frac{A(x_1,x_2)\alpha(x_2)}{h_1(x_1)}=\pi(x).$$
#
# Where a node has several children, we divide by one sum for each. The product of those sums is
# again its message, so the same cancellation works in any tree.


# %%
def draw_children(G, F, h, root):
    A, x = G.adjacency.toarray(), np.full(F.n_nodes, root)
    for parent, child in F.edges:
        w = A[x[parent]] ** F.matrix[parent, child] * G.node_weights * h[child]
        x[child] = rng.choice(G.n_nodes, p=w / w.sum())
    return x


roots = rng.choice(4, n_samples // 10, p=pi_0)
judge("by hand", np.array([draw_children(tilted, F, h, a) for a in roots]))
judge("ml.sample", ml.sample(tilted, F, n_samples, rng=rng))

# %% [markdown]
# This is **direct sampling**. The draws are exact and independent, so they do as well as the
# perfect draws of Section 1.3, and there is nothing to wait for. It is not in the paper, and it is
# what `ml.sample` does by default.
#
# For a motif with cycles, such as the triangle, `ml.sample` leaves out edges until a tree remains,
# and draws that tree. It then keeps the draw or throws it away, according to the weights beneath
# the edges that it left out. This is called *rejection*. Where nearly every draw would be rejected,
# it turns to a method of [Chapter 11](11_counting.ipynb), and says so.
#
# ## 1.7 The pivot chain
#
# The paper's second Markov chain lies between the two samplers. The root, called the *pivot*, takes
# one step of a random walk, and the rest of the tree is thrown away and drawn afresh.
#
# > **Definition 2.2 (pivot chain).** Let $F$ be a rooted tree, with the pivot at $x_0=a$.
# >
# > 1. Propose a neighbour $b$, in either direction, with probability
# >    $\Psi(a,b)\propto\max(A(a,b),A(b,a))\,\alpha(b)$.
# > 2. Move the pivot to $b$ with probability
# >    $\lambda=\min\left(1,\dfrac{\pi_0(b)\,\Psi(b,a)}{\pi_0(a)\,\Psi(a,b)}\right)$, else stay.
# > 3. Draw all other nodes given the pivot, as in Section 1.6.
#
# The maximum in step 1 lets the pivot go against an arrow; if $A$ is symmetric, it is just
# $A(a,b)$. Steps 1 and 2 are the Metropolis–Hastings rule of Section 1.4, so $\pi_0$ is stationary
# for the pivot. Step 3 then makes $\pi$ stationary for the whole map. (As printed in the paper,
# step 3 lacks the message, and samples another law: see [Chapter 9](09_errata.ipynb).)
#
# ### One step by hand
#
# Take the tilted paw, with the 3-chain at 323. What is the chance that the next state is 201?
#
# 1. **Propose.** The pivot is at 3, whose only neighbour is 2. So $\Psi(3,2)=1$.
# 2. **Accept.** We need the chance of the opposite proposal. From node 2, the weights
#    $A(2,b)\,\alpha(b)$ of the neighbours 0, 1 and 3 are as $2:1:3$, so $\Psi(2,3)=1/2$. With
#    $\pi_0(2)=16/62$ and $\pi_0(3)=18/62$, the move is accepted with probability
#    $\lambda=(16\cdot\frac12)/(18\cdot1)=4/9$.
# 3. **Redraw.** For $x_1$, multiply those weights $2:1:3$ by the messages $h_1$, which are as
#    $2:3:3$. That makes $4:3:9$, so $x_1=0$ has probability $4/16$. From node 0, the leaf goes to
#    1 or 2 with probability $1/2$ each.
#
# The answer is $1\cdot\frac49\cdot\frac14\cdot\frac12=\frac1{18}$. Here are the same three steps
# in code.


# %%
def proposal_matrix(G):
    A = G.adjacency.toarray()
    w = np.maximum(A, A.T) * G.node_weights
    return w / w.sum(axis=1, keepdims=True)


def pivot_step(G, F, h, x):
    psi, target = proposal_matrix(G), G.node_weights * h[0]
    a = x[0]
    b = rng.choice(G.n_nodes, p=psi[a])
    accept = rng.random() < target[b] * psi[b, a] / (target[a] * psi[a, b])
    return draw_children(G, F, h, b if accept else a)


# %% tags=["hide-input"]
tries = n_samples // 10
share = np.mean([spell(pivot_step(tilted, F, h, [3, 2, 3])) == "201" for _ in range(tries)])
entry = mixing.transition_matrix(tilted, F, "pivot")[names.index("323"), names.index("201")]
print(f"323 → 201 on paper:  {1 / 18:.4f}")
print(f"by the library:      {entry:.4f}")
print(f"by pivot_step:       {share:.4f} ± {np.sqrt(share * (1 - share) / tries):.4f}")

# %% [markdown]
# The library's transition matrix has our $1/18$. So does `pivot_step`, tried many times from 323,
# up to its sampling error; the number after ± is one standard error. Now let it run.

# %%
trace = run_by_hand(lambda x: pivot_step(tilted, F, h, x), n_samples // 10)
judge("pivot by hand", trace)
judge("ml.PivotChain", ml.PivotChain(tilted, F, rng=rng).run(n_samples))

# %% [markdown]
# Both come close to $\pi$, and now all three digits can change in one step. The grid shows the
# difference from the Glauber chain.

# %% tags=["hide-input"]
draw_moves(ml.PivotChain(grid, snake, start=start, rng=rng))
plots.show("Four grids with a walk of six nodes, which has a new shape in every panel.")

# %% [markdown]
# *Figure 1.7. Successive states of the pivot chain. A label such as 3,5 means that those nodes of
# the motif are in the same place.*
#
# The pivot, node 0, moves by at most one edge, and the rest keeps no memory of its old shape. Now
# run both samplers for longer, and record where node 0 goes.


# %% tags=["hide-input"]
def draw_run(steps=10_000):
    fig, axs = plt.subplots(1, 2, figsize=(8.5, 4.2))
    for ax, name, Chain in zip(
        axs, ("Glauber", "pivot"), (ml.GlauberChain, ml.PivotChain), strict=True
    ):
        trace = np.vstack([start, Chain(grid, snake, start=start, rng=seed).run(10_000)])
        seen = np.unique(trace[: steps + 1, 0])
        draw_on_grid(trace[steps], ax, f"{name} chain: node 0 has seen {len(seen)} of 81 points")
        for corner in squares[seen] - 0.5:
            shade = plt.Rectangle(corner, 1, 1, color=plots.COLORS[2], alpha=0.18, lw=0, zorder=0)
            ax.add_artist(shade)
    return fig


widgets.explore(
    draw_run,
    "Two grids after 10,000 steps. The points that the Glauber chain's first node has seen form a "
    "chessboard. Those of the pivot chain fill the grid.",
    steps=[*range(11), 30, 100, 300, 1000, 10_000],
)

# %% [markdown]
# *Figure 1.8. A run of each sampler. The walk is its last state, and the green squares are the
# points at which node 0 has been.*
#
# The Glauber chain paints a chessboard. Node 0 always lands next to node 1, which stands still
# meanwhile, so it moves by two edges or not at all, and never reaches a point of the other colour.
# This Markov chain is therefore not irreducible, and the ergodic theorem does not apply. That is a
# real failure, and [Chapter 2](02_mixing.ipynb) says when it happens. The pivot chain does not
# share it.
#
# ### How often does the pivot move?
#
# A pivot that refuses most proposals explores slowly, so it is worth knowing how often it accepts.
# On a simple graph $\Psi(a,b)=1/\deg a$, and $\pi_0(a)$ is proportional to $w(a)$, the number of
# homomorphisms with their root at $a$. Put these into step 2:
#
# $$\lambda=\min\left(1,\ \frac{w(b)/\deg b}{w(a)/\deg a}\right).$$
#
# The number $w(a)$ is easy to count for the two simplest trees on $k$ nodes (the paper's Examples
# 2.1 and 2.2).
#
# - In a **star**, each of the $k-1$ leaves picks a neighbour of $a$. So $w(a)=(\deg a)^{k-1}$.
# - For the **$k$-chain**, $w(a)=\sum_bA^{k-1}(a,b)$, the number of walks of $k-1$ steps from $a$.
#
# For $k=2$ both are $\deg a$, so $\lambda=1$ and the pivot does a simple random walk. For larger
# $k$ we average $\lambda$ over all proposals in *Les Misérables*, and compare with how often the
# library's pivot really moves. For the average we reuse `metropolis`, whose diagonal holds the
# chance of a refusal at each node.

# %%
B = characters.adjacency.toarray()
degree = B.sum(axis=1)


def share_accepted(w):
    stays = metropolis(B / degree[:, None], w).diagonal()
    return 1 - np.average(stays, weights=w)


def share_moved(motif):
    run = ml.PivotChain(characters, motif, rng=rng).run(n_samples)
    return np.mean(np.diff(run[:, 0]) != 0)


# %% tags=["hide-input"]
sizes = [2, 3, 4, 6, 8, 12]
rooted_counts = {
    motifs.star: [degree ** (size - 1) for size in sizes],
    motifs.chain: [np.linalg.matrix_power(B, size - 1).sum(axis=1) for size in sizes],
}
ax = plt.subplots()[1]
for (shape, counts), colour in zip(rooted_counts.items(), plots.COLORS, strict=False):
    formula = [share_accepted(w) for w in counts]
    observed = [share_moved(shape(size)) for size in sizes]
    ax.plot(sizes, formula, color=colour, label=f"{shape.__name__}, formula")
    ax.plot(sizes, observed, "o", color=colour, label=f"{shape.__name__}, observed")
    print(f"{shape.__name__} of 12 nodes: formula {formula[-1]:.3f}, observed {observed[-1]:.3f}")
limit = share_accepted(np.abs(np.linalg.eigh(B)[1][:, -1]))
print(f"with the leading eigenvector as w: {limit:.3f}")
ax.set(xlabel="nodes in the motif, $k$", ylabel="share of proposals accepted", ylim=(0, 1.05))
ax.legend(loc="center right")
plots.show("Acceptance falls to nearly zero for large stars, and stays near 0.9 for long chains.")

# %% [markdown]
# *Figure 1.9. How often the pivot accepts a proposal.*
#
# For a large star, $(\deg a)^{k-1}$ puts nearly all of $\pi_0$ on the biggest *hub*, or node of
# high degree, and the pivot refuses nearly every move away from it. In this network, a long
# $k$-chain has no such trouble. Multiplying by $A$ again and again turns $w$ towards the *leading
# eigenvector* of $A$, the one with the largest eigenvalue ([Chapter 8](08_spectral.ipynb)), so the
# share settles at the value that this vector gives.
#
# ### Looking only a little way ahead
#
# The paper expects $\pi_0$ to cost a time exponential in the depth of the tree, and suggests a
# shortcut that uses only a few powers of $A$ (Remark 2.1). In our terms, each node looks only $d$
# levels down the tree when it computes its message, and ignores anything deeper. The option
# `lookahead=d` does this. How far does it take the pivot's law from $\pi_0$, in total variation? We
# try a 12-chain in *Les Misérables*.


# %%
def lookahead_bias(G, F, depth):
    cut_off = ml.root_marginal(G, F, lookahead=depth)
    return np.abs(cut_off - ml.root_marginal(G, F)).sum() / 2


for depth in (0, 1, 4, 11):
    bias = lookahead_bias(characters, motifs.chain(12), depth)
    print(f"lookahead {depth:2}: the pivot's law is {bias:.3f} from π₀")

# %% [markdown]
# The bias shrinks as we look further ahead, and vanishes at 11, the full depth of this motif. It is
# a change in the stationary law, so no length of run removes it. And the full messages cost only
# $k-1$ products of a matrix and a vector, computed once. There is thus no need for the shortcut,
# except to reproduce results that used it.
#
# We now have three samplers.
#
# | sampler | motifs | one step redraws | successive draws are |
# |---|---|---|---|
# | Glauber | any | one node | very alike |
# | pivot | trees | all $k$ nodes | alike only through the pivot |
# | direct | trees, or few cycles | all $k$ nodes | independent |
#
# ## 1.8 Subgraphs on uniform paths
#
# A walk may repeat nodes; a *path* may not. To draw a uniform path, draw homomorphisms of the
# $k$-chain and keep those that are **injective**, with all their nodes different. Conditioning a
# uniform law leaves it uniform. `injective=True` asks the library for this law. The paw has ten
# paths on three nodes, counting both directions, so each should appear a tenth of the time.

# %%
drawn = ml.sample(paw, F, n_samples, injective=True, rng=rng)
paths, counts = np.unique(drawn, axis=0, return_counts=True)
print("paths:", *map(spell, paths))
print(f"shares from {counts.min() / n_samples:.3f}", end=" ")
print(f"to {counts.max() / n_samples:.3f}")

# %% [markdown]
# All ten appear, about equally often. There may also be no path to draw: a star-shaped network
# holds walks of any length, but no path on four nodes, since every second node of a walk is the
# centre.
#
# The subgraph induced on a path is connected, and the path, which visits all its nodes (it is
# *Hamiltonian*), puts them in order. So the sample is a definite $k\times k$ matrix.

# %%
paths = ml.sample(characters, motifs.chain(12), 2, injective=True, rng=rng)
matrices = ml.induced_subgraphs(characters, paths)

# %% tags=["hide-input"]
axs = plt.subplots(2, 2, figsize=(6, 5.6), width_ratios=[5, 4])[1]
for path, matrix, (left, right) in zip(paths, matrices, axs, strict=True):
    plots.network(characters, left, highlight=path, title="a path on 12 nodes")
    plots.heatmap(matrix, right, title="$A(x_i,x_j)$", colorbar=False, cmap="Blues")
plots.show("Two paths in a network, each beside its 12 by 12 matrix of edges.")

# %% [markdown]
# *Figure 1.10. Two uniform paths in Les Misérables, and the matrices of the subgraphs that they
# induce. Dark entries are edges.*
#
# The path fills the two diagonals next to the main one. Every dark entry beyond them is news about
# the network.
#
# Now to scale. We draw from the four random models of the paper's Appendix D, at their full size.
#
# - **ER** (Erdős–Rényi): every pair is joined with probability 0.01.
# - **WS** (Watts–Strogatz): a ring in which each node knows its 50 nearest, with a tenth of the
#   edges moved at random.
# - **BA** (Barabási–Albert): each new node joins 50 older ones, preferring those of high degree.
# - **SBM** (stochastic block model): three communities, with probability 0.5 inside one and 0.001
#   between two.
#
# To add real friendship networks from [Chapter 6](06_facebook.ipynb), name them in the parameter
# `schools` at the top. They are downloaded if they are not at hand.

# %%
blocks = np.where(np.eye(3), 0.5, 0.001)
networks = {
    "ER": generators.erdos_renyi(5000, 0.01, rng=rng),
    "WS": generators.watts_strogatz(5000, 50, 0.1, rng=rng),
    "BA": generators.barabasi_albert(5000, 50, rng=rng),
    "SBM": generators.stochastic_blocks([1000] * 3, blocks, rng=rng),
} | {name: ml.datasets.facebook100(name) for name in schools or []}


def uniform_paths(G):
    return ml.sample(G, motifs.chain(k), 1000, injective=True, rng=rng)


paths = {name: uniform_paths(G) for name, G in networks.items()}

# %% tags=["hide-input"]
pieces = {name: ml.induced_subgraphs(G, paths[name]) for name, G in networks.items()}
shown = np.concatenate([stack[:n_subgraphs] for stack in pieces.values()])
plots.subgraphs(shown, titles=np.repeat(list(pieces), n_subgraphs), columns=n_subgraphs)
plots.show(
    "Subgraphs on circles: nearly bare for ER, short chords for WS, long ones that gather at a "
    "few nodes for BA, and dense for SBM."
)

# %% [markdown]
# *Figure 1.11. Subgraphs induced on uniform paths, with a row for each network. The path is orange,
# and the edges that came with it are blue.*
#
# ER and WS have the same density of edges, yet one glance tells them apart. Four paths are few,
# and chance makes some of them busier than is typical. So the table puts numbers to the pictures,
# from a thousand paths in each network.


# %% tags=["hide-input"]
def summarise(name):
    G, (i, j) = networks[name], np.triu_indices(k, 2)
    degrees = np.diff(G.adjacency.indptr)
    walks = np.sort(ml.sample(G, motifs.chain(k), 2000, rng=rng))
    return {
        "nodes": f"{G.n_nodes:,}",
        "share of all pairs joined": f"{degrees.mean() / (G.n_nodes - 1):.3f}",
        "share of pairs off the path joined": f"{pieces[name][:, i, j].mean():.3f}",
        "mean degree": f"{degrees.mean():.0f}",
        "mean degree on the path": f"{degrees[paths[name]].mean():.0f}",
        "share of walks that are paths": f"{np.diff(walks).all(axis=1).mean():.2f}",
    }


pd.DataFrame({name: summarise(name) for name in networks})

# %% [markdown]
# - In **ER**, two nodes of a path that are not next to each other are joined about as often as any
#   other pair.
# - In **WS** they are joined far more often, since a path stays in one part of the ring for many
#   steps.
# - In **BA**, paths favour hubs, as their mean degree shows, and hubs are often joined.
# - In **SBM**, a node has about 500 neighbours in its community and 2 outside. So a path seldom
#   leaves, and nearly half of its pairs are joined.
#
# The last row is the share of draws that we would keep, if we drew walks and rejected those that
# repeat a node. In these four networks, at the default $k=20$, it is large enough to make rejection
# cheap.
#
# ### Walks and paths have different averages
#
# The average of many such matrices is an observable. The paper's *matrix of average clustering
# coefficients* (MACC), which [Chapter 3](03_observables.ipynb) defines, is a close relative: it
# averages over **walks**, not paths. The two can differ greatly. How often are the ends of a
# 4-chain joined in ER?


# %%
def share_with_ends_joined(G, injective):
    x = ml.sample(G, motifs.chain(4), n_samples, injective=injective, rng=rng)
    return G.adjacency[x[:, 0], x[:, 3]].mean()


print(f"paths: {share_with_ends_joined(networks['ER'], True):.3f}")
print(f"walks: {share_with_ends_joined(networks['ER'], False):.3f}")

# %% [markdown]
# For paths it is the density of edges, 0.01. A walk can also step back. If $x_2=x_0$ or $x_3=x_1$,
# its ends are joined by one of its own edges. With about 50 neighbours to choose from, each of
# these has a chance of about 0.02, which brings the total to nearly 0.05.
#
# ## 1.9 Where the idea comes from
#
# The paper draws on three older subjects (its §1.2).
#
# ### Colourings
#
# Let $G$ be the *complete graph* $K_q$, the simple graph on $q$ nodes in which every pair is
# joined. Think of its nodes as $q$ colours. A map is a homomorphism exactly when neighbours in $F$
# get different colours. So motif sampling includes the classical problem of drawing a uniform
# **proper colouring**, and the Glauber chain is the classical algorithm: pick a node, and give it a
# random colour that no neighbour has. We try five colours on the Petersen graph, which has ten
# nodes, and keep every 200th state.

# %%
petersen = nx.petersen_graph()
to_colour = ml.Motif.from_edges(10, petersen.edges)
sampler = ml.GlauberChain(nx.complete_graph(5), to_colour, rng=rng)
colourings = sampler.run(4, thin=200)

# %% tags=["hide-input"]
palette, angles = np.array(plots.COLORS)[[1, 2, 4, 5, 7]], 2 * np.pi * np.arange(10) / 5
rings = np.c_[np.sin(angles), np.cos(angles)] * np.repeat([2, 1], 5)[:, None]
for ax, x in zip(plt.subplots(2, 2, figsize=(5.2, 5))[1].flat, colourings, strict=True):
    assert all(x[i] != x[j] for i, j in petersen.edges)
    plots.network(petersen, ax, positions=rings, colors=palette[x], labels=x)
plots.show("Four copies of the Petersen graph in five colours, with no two neighbours alike.")

# %% [markdown]
# *Figure 1.12. Four colourings of the Petersen graph, 200 Glauber steps apart. No edge joins two
# nodes of one colour.*
#
# The point of view is the opposite of ours. In colouring, $F$ is the large object of interest, and
# $G$ is a small palette. In motif sampling, $F$ is a small probe, and $G$ is what we want to learn
# about.
#
# ### Graph limits
#
# The theory of graph limits describes a large graph by its densities $t(F,G)$ for all small $F$.
# These are computable, by sampling independent nodes. They are also stable: by the *counting lemma*
# of Lovász and Szegedy (2006), graphs that are close in the *cut distance* of
# [Chapter 4](04_stability.ipynb) have close densities.
#
# But on sparse networks all these densities are near 0. Take a ring of $n$ nodes, each joined to
# the two nearest on either side. Whatever its size, it looks the same from every node.


# %%
def ring_densities(n):
    ring = nx.circulant_graph(n, [1, 2])
    closed = ml.hom_density(ring, motifs.cycle(3), method="exact").value
    walks = ml.hom_density(ring, motifs.chain(3)).value
    return closed, closed / walks


for n in (10, 100, 1000):
    closed, ratio = ring_densities(n)
    print(f"n = {n:4}: triangles {closed:.6f}, per 3-chain {ratio:.3f}")

# %% [markdown]
# Each node is the start of $4\cdot4=16$ walks of two steps, and 6 of them end next to it. So the
# density of triangles is $6n/n^3=6/n^2$, which mostly tells us the size of the ring. Divided by the
# density of 3-chains it is $6/16=3/8$ at every size. That ratio is the chance that a random 3-chain
# has its ends joined, which is just the kind of question that motif sampling answers.
#
# ### Topological data analysis
#
# A density has a second weakness: it blends weak and strong edges into one number. Topological data
# analysis instead looks at data through a sliding threshold, and records how its shape changes. The
# record, a *persistence diagram*, is stable (Cohen-Steiner, Edelsbrunner and Harer, 2007), but
# costly to compute for large data. The paper borrows the threshold, and computes by sampling. The
# result is the *profile* of [Chapter 3](03_observables.ipynb).
#
# The samplers have since been used to learn dictionaries of typical subgraphs, which is a subject
# of [Chapter 12](12_motifs.ipynb).
#
# ## Summary
#
# - A random homomorphism has the law $\pi$: a product of edge and node weights, divided by the
#   density $t(F,G)$. On a simple graph it is uniform.
# - A Markov chain in detailed balance with $\pi$ leaves $\pi$ unchanged. If it is irreducible, one
#   long run visits each state as often as $\pi$ says.
# - The Glauber chain redraws one node given the rest, and takes any motif.
# - For a tree, messages give $t(F,G)$ and the root's law exactly, and with them independent draws.
# - The pivot chain walks the root by Metropolis–Hastings, and redraws the rest at every step.
# - Injective draws of a $k$-chain are uniform paths, whose induced subgraphs show local structure.
#
# Both Markov chains leave $\pi$ unchanged. Whether they *reach* it, and when, is the question of
# [Chapter 2](02_mixing.ipynb).
#
# ## Exercises
#
# **1. A uniform walk is not a random walk.** Start at a uniform node of the paw and take two steps,
# each to a uniform neighbour. Which walks does this make too likely, and how far is its law from
# $\pi$? On what kind of graph would the two agree?

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# We choose among 4 nodes, then among $\deg x_0$ neighbours, and then among
# $\deg x_1$. So the walk $x$ has probability $1/(4\deg x_0\deg x_1)$, against $\pi(x)=1/18$. It is
# too likely when $\deg x_0\deg x_1\le4$. Four walks begin along the edge between 0 and 1, with
# probability $1/16$, and four begin along the tail, with probability $1/12$. The distance is their
# total excess:
#
# $$4\left(\tfrac1{16}-\tfrac1{18}\right)+4\left(\tfrac1{12}-\tfrac1{18}\right)=\tfrac5{36}.$$
#
# The laws agree when $\deg a\deg b$ is the same on every edge, as on a star, or on a *regular*
# graph, in which all degrees are equal.
#
# </details>

# %% tags=["solution"]
# Solution
walk_law = 1 / (4 * A.sum(axis=1)[states[:, :2]].prod(axis=1))
print("too likely:", *np.array(names)[walk_law > pi])
print(f"distance {np.abs(walk_law - pi).sum() / 2:.4f}; 5/36 = {5 / 36:.4f}")

# %% [markdown]
# **2. Counting with messages.** Use `messages` to count the homomorphisms of the 5-node star into
# *Les Misérables*, and check the count against the degrees. What share of these stars are centred
# on the best-connected character?

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Each of the four leaves contributes the factor $\sum_bA(a,b)/n=\deg a/n$ to the
# root's message. So $n^4h_0(a)=(\deg a)^4$ stars are centred on $a$. The fourth power gives one
# character, with 36 neighbours, nearly two thirds of them all.
#
# </details>

# %% tags=["solution"]
# Solution
stars = characters.n_nodes**4 * messages(characters, motifs.star(5))[0]
print(f"by messages {stars.sum():,.0f}, by degrees {(degree**4).sum():,.0f}")
print(f"degree {degree.max():.0f} holds {stars.max() / stars.sum():.1%}")

# %% [markdown]
# **3. A frozen chain.** The triangle has six homomorphisms into the paw. How many of them does one
# Glauber chain visit? Explain, and check that `ml.sample` finds them all.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Only one. A corner must go to a common neighbour of the other two corners, and in
# the paw the only such node is the one where it already is. The transition matrix is the identity.
# It leaves $\pi$ unchanged, as it does every law, but it is not irreducible.
#
# </details>

# %% tags=["solution"]
# Solution
triangle = motifs.cycle(3)
by_chain = ml.GlauberChain(paw, triangle, rng=rng).run(1000)
by_draws = ml.sample(paw, triangle, 1000, rng=rng)
print("one Glauber chain visits", len(np.unique(by_chain, axis=0)))
print("direct sampling finds", len(np.unique(by_draws, axis=0)))

# %% [markdown]
# **4. Counting colourings.** In how many ways can a cycle of $k$ nodes be properly coloured with
# $q$ colours? Check your answer with `ml.hom_density`. (Hint: if $A$ is the matrix of $K_q$, what
# does the trace of $A^k$ count? It is also the sum of the $k$th powers of the eigenvalues.)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Read the colours round the cycle. They make a walk of $k$ steps in $K_q$ that ends
# where it began. The entry $A^k(a,a)$ counts those that begin at $a$, so the trace of $A^k$ counts
# them all.
#
# The matrix $A$ is all ones minus the identity. It multiplies a constant vector by $q-1$, and any
# vector whose entries sum to 0 by $-1$. So it has the eigenvalue $q-1$ once, and $-1$ with
# multiplicity $q-1$. The density is the count divided by the $q^k$ maps. Hence
#
# $$q^k\,t(F,K_q)=(q-1)^k+(-1)^k(q-1).$$
#
# The code checks this for $k=7$.
#
# </details>

# %% tags=["solution"]
# Solution
for q in (2, 3, 4, 5):
    t = ml.hom_density(nx.complete_graph(q), motifs.cycle(7), method="exact")
    print(f"q = {q}: {q**7 * t.value:.0f}, formula {(q - 1) ** 7 - (q - 1)}")
