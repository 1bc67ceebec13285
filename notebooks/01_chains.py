# %% [markdown]
# # 1. Sampling a motif
#
# **How do you draw a fair, connected piece of a sparse network?**
#
# Choose twenty people at random from a university and hardly any two are friends: the sample says
# almost nothing about how friendships fit together. The paper's answer is to fix a small shape, a
# *motif*, and to draw a random copy of that shape from the network. This chapter says exactly what
# "a random copy" means, lists all copies in a network of four nodes, and then builds three samplers
# that need no list. Each is judged against the list.
#
# It covers §1 and §2.1 to §2.3 of the paper, and assumes only a first course in probability.

# %% tags=["parameters"]
k = 20  # nodes in each sampled path of section 1.7
n_subgraphs = 4  # subgraphs drawn from each network in section 1.7
n_samples = 100_000  # draws or steps in each check of a sampler
schools = None  # Facebook100 schools to add to section 1.7, such as "Caltech36,Reed98"
seed = 0  # for every random choice

# %%
import itertools

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd

import motiflib as ml
from motiflib import generators, motifs, parameters, plots, widgets

plots.use_style()
k = parameters.integer("k", k, least=3, most=60)
n_subgraphs = parameters.integer("n_subgraphs", n_subgraphs, least=1, most=8)
n_samples = parameters.integer("n_samples", n_samples, least=1000)
schools = parameters.names("schools", schools, options=ml.datasets.schools(), optional=True)
seed = parameters.integer("seed", seed)
rng = np.random.default_rng(seed)

# %% [markdown]
# ## 1.1 Three ways to sample
#
# A network is too large to look at, so we look at pieces: choose some nodes, and keep every edge
# between them. That is the subgraph *induced* on those nodes. The choice can be made in three ways.
#
# - **Independent sampling** takes a fixed number of nodes at random.
# - **Neighbourhood sampling** takes one random node and everything within a fixed distance of it.
# - **Motif sampling** takes a fixed number of nodes at random, *given that* they carry a chosen
#   shape. Here the shape is a path on eight nodes.
#
# We try them on the characters of *Les Misérables*, joined when they share a chapter (Knuth's data,
# which networkx ships).

# %%
novel = nx.convert_node_labels_to_integers(nx.les_miserables_graph())
characters = ml.Network.from_networkx(novel, weight=None)
samples = {
    "independent": [rng.choice(len(novel), 8, replace=False) for _ in range(1000)],
    "neighbourhood": [[v, *novel[v]] for v in rng.integers(len(novel), size=1000)],
    "motif": ml.sample(characters, motifs.chain(8), 1000, injective=True, rng=rng),
}

# %%
fig, axs = plt.subplots(1, 3, figsize=(10, 3.3))
for ax, (name, drawn) in zip(axs, samples.items(), strict=True):
    typical = sorted(drawn, key=len)[500]  # one of median size
    induced = ml.Motif(ml.induced_subgraphs(characters, [typical])[0])
    plots.network(characters, ax, title=f"{name} sampling", highlight=typical, motif=induced)
plt.show()


# %%
def describe(drawn):
    pieces = [novel.subgraph(nodes) for nodes in drawn]
    return {
        "fewest nodes": min(map(len, pieces)),
        "most nodes": max(map(len, pieces)),
        "mean edges": np.mean([piece.size() for piece in pieces]),
        "share connected": np.mean([nx.is_connected(piece) for piece in pieces]),
    }


print(f"exact mean edges among 8 independent nodes: {28 * nx.density(novel):.2f}")
pd.DataFrame([describe(drawn) for drawn in samples.values()], list(samples)).round(2)

# %% [markdown]
# Independent samples have a fixed size but fall apart. Neighbourhoods are connected, but their size
# is out of our hands and their nodes come in no natural order. Motif samples have a fixed size, are
# connected, and are ordered along the path, so that two samples can be compared entry by entry.
#
# The aim of sampling is an *observable*: a number, matrix or function that summarises a network.
# The paper asks two things of one. It should be **computable** on a large network, which is the
# business of this chapter and the next. And it should be **stable**, changing little when the
# network changes little ([Chapter 4](04_stability.ipynb)).
#
# ## 1.2 Networks and motifs
#
# A **network** $G=(A,\alpha)$ on $n$ nodes is a matrix $A$ of edge weights, none negative, and a
# probability distribution $\alpha$ that says how much each node matters. $A(a,b)$ is the weight of
# the edge from $a$ to $b$, and 0 means no edge. A *simple graph* is the case where $A$ is symmetric
# with entries 0 and 1 and a zero diagonal, and $\alpha$ is uniform.
#
# Our running example is the *paw*, a triangle with a tail.

# %%
A = np.array([[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]])
paw = ml.Network(A)
plots.network(paw, title="the paw")
plt.show()
paw

# %% [markdown]
# A **motif** $F$ is a small template on the nodes $0,\dots,k-1$, given by a $k\times k$ matrix
# $A_F$. (The paper counts from 1.) It is *simple* if its entries are 0 or 1, it has no loops, and
# no pair is joined in both directions. It need not be connected, or have any edge at all. It is a
# *rooted tree* if every node but 0 has exactly one parent and all edges lead away from node 0. The
# workhorse is the *$k$-chain* $0\to1\to\dots\to k-1$.

# %%
gallery = {
    "no edges": ml.Motif(np.zeros((3, 3))),
    "4-chain": motifs.chain(4),
    "two parts": ml.Motif.from_edges(4, [(0, 1), (2, 3)]),
    "wedge": motifs.wedge(),
    "star": motifs.star(5),
    "triangle": motifs.cycle(3),
}
fig, axs = plt.subplots(1, 6, figsize=(10, 2))
for ax, (name, motif) in zip(axs, gallery.items(), strict=True):
    angles = 2 * np.pi * np.arange(motif.n_nodes) / motif.n_nodes
    plots.network(motif, ax, title=name, positions=np.c_[np.sin(angles), np.cos(angles)])
plt.show()
gallery["star"].edges

# %% [markdown]
# The chain, the wedge and the star are rooted trees; the other three are not.
#
# ## 1.3 The law of a random homomorphism
#
# A *map* $x=(x_0,\dots,x_{k-1})$ puts node $i$ of the motif on node $x_i$ of the network. Give it
# one factor for each node and one for each edge of the motif, and normalise:
#
# $$\pi(x)=\frac{1}{t(F,G)}\prod_{i,j}A(x_i,x_j)^{A_F(i,j)}\prod_i\alpha(x_i).$$
#
# With $0^0=1$, pairs that the motif does not join play no part. A map with $\pi(x)>0$ is a
# **homomorphism**: it sends every edge of $F$ to an edge of $G$. The constant $t(F,G)$ that makes
# $\pi$ sum to 1 is the **homomorphism density**. *Motif sampling* is the problem of drawing $x$
# from $\pi$.
#
# On the paw we can afford the definition itself.


# %%
def weight(G, F, x):
    edges = G.adjacency.toarray()[np.ix_(x, x)] ** F.matrix
    return edges.prod() * G.node_weights[list(x)].prod()


F = motifs.chain(3)
maps = list(itertools.product(range(4), repeat=3))
listed = {x: weight(paw, F, x) for x in maps if weight(paw, F, x) > 0}
names = ["".join(map(str, x)) for x in listed]
print(f"{len(listed)} of the {len(maps)} maps are homomorphisms:", *names)
print(f"t(F, G) = {sum(listed.values()):.5f}; the library: {ml.hom_density(paw, F).value:.5f}")

# %% [markdown]
# Two things to notice. A homomorphism may **reuse nodes**: 010 goes out and comes back, so the
# homomorphisms of a chain are walks, not only paths. And on a simple graph they all weigh the same,
# so $\pi$ is **uniform** on them, and $t(F,G)=18/64$ is the chance that three independent nodes
# happen to form one. Motif sampling is independent sampling conditioned on that event.
#
# Weights tilt the law. Make the tail three times as heavy as the other edges, and node 0 twice as
# important as the other nodes. `ml.homomorphisms` does the listing for us.

# %%
heavy = A.copy()
heavy[2, 3] = heavy[3, 2] = 3
tilted = ml.Network(heavy, node_weights=[2, 1, 1, 1])
states, pi = ml.homomorphisms(paw, F)
_, pi_tilted = ml.homomorphisms(tilted, F)

by_hand = np.array([weight(tilted, F, x) for x in states])
assert np.allclose(pi_tilted, by_hand / by_hand.sum())
laws = pd.DataFrame({"paw": pi, "tilted paw": pi_tilted}, names)
laws.plot.bar(figsize=(8, 2.8), xlabel="homomorphism $x_0x_1x_2$", ylabel=r"$\pi(x)$", rot=0)
plt.show()
laws.loc[["010", "123", "232"]].round(4)

# %% [markdown]
# The walks 232 and 323 use the heavy edge twice, and gain a factor of 9.
#
# Listing takes $n^k$ steps, which is hopeless for a 20-chain in a thousand nodes. Nor can we draw
# independent nodes until they form a homomorphism: that takes $1/t(F,G)$ tries on average.

# %%
for length in (2, 4, 8, 20):
    tries = 1 / ml.hom_density(characters, motifs.chain(length)).value
    print(f"{length:2}-chain in Les Misérables: one success in {tries:.2g} tries")

# %% [markdown]
# We need something better, and a way to judge it. The **total variation distance** between two
# laws, $\tfrac12\sum_x|\mu(x)-\pi(x)|$, is the most by which they disagree on the probability of
# any event. Our judge is that distance between a sampler's frequencies and $\pi$ on the tilted paw.
# Even perfect draws leave a little, which shrinks like one over the root of their number.


# %%
def distance_to_pi(draws):
    frequencies = np.array([(draws == x).all(axis=1).mean() for x in states])
    return np.abs(frequencies - pi_tilted).sum() / 2


perfect = rng.choice(states, n_samples, p=pi_tilted)
print(f"{n_samples:,} perfect draws: {distance_to_pi(perfect):.4f}")
print(f"draws that ignore the weights: {distance_to_pi(rng.choice(states, n_samples)):.4f}")

# %% [markdown]
# ## 1.4 The Glauber chain
#
# The first idea is to keep one homomorphism and change it a little at a time.
#
# > **Definition 2.1 (Glauber chain).** At each step, choose a node $i$ of the motif uniformly.
# > Leave all others where they are, and move $i$ to $b$ with probability proportional to
# >
# > $$\alpha(b)\,A(b,b)^{A_F(i,i)}\prod_{j\ne i}A(x_j,b)^{A_F(j,i)}A(b,x_j)^{A_F(i,j)}.$$
#
# These are just the factors of $\pi$ that involve $x_i$, so the step redraws $x_i$ from its law
# under $\pi$ given the rest. If $x$ has law $\pi$ before the step, it still does afterwards: $\pi$
# is *stationary*. The unknown $t(F,G)$ has cancelled. On a simple graph, the rule is to jump to a
# uniform common neighbour of the places of $i$'s neighbours.


# %%
def update_law(G, F, x, i):
    A, E = G.adjacency.toarray(), F.matrix
    w = G.node_weights * A.diagonal() ** E[i, i]
    for j in range(len(x)):
        if j != i:
            w = w * A[x[j], :] ** E[j, i] * A[:, x[j]] ** E[i, j]
    return w / w.sum()


def glauber_step(G, F, x):
    i, y = rng.integers(len(x)), x.copy()
    y[i] = rng.choice(G.n_nodes, p=update_law(G, F, x, i))
    return y


# %%
trace = [np.array([0, 1, 2])]
for _ in range(n_samples // 10):
    trace.append(glauber_step(tilted, F, trace[-1]))
print(" → ".join("".join(map(str, x)) for x in trace[:12]))
print(f"distance to π after {n_samples // 10:,} steps: {distance_to_pi(np.array(trace)):.4f}")

# %% [markdown]
# Each state differs from the last in at most one place, and often in none. The library's chain is
# the same rule, compiled. It starts from an exact draw unless given a `start`, and each `run`
# carries on from the last.

# %%
glauber = ml.GlauberChain(tilted, F, rng=rng)
for steps in (n_samples // 10, n_samples, 10 * n_samples):
    print(f"{steps:>10,} steps: distance to π {distance_to_pi(glauber.run(steps)):.4f}")

# %% [markdown]
# The distance falls towards 0, but for a given number of steps it is typically larger than that of
# perfect draws, because successive states are alike. To see how alike, watch a 6-chain on the
# $9\times9$ grid. The panels show successive states, leaving out steps that change nothing.

# %%
grid, snake = generators.grid(9), motifs.chain(6)
start = np.array([29, 30, 39, 40, 41, 50])
squares = np.array([(node % 9, node // 9) for node in range(81)])


def draw_on_grid(x, ax, title):
    plots.network(grid, ax, title=title, positions=squares, highlight=x).margins(0.08)
    for node in np.unique(x):
        label = ",".join(map(str, np.flatnonzero(x == node)))
        ax.text(*squares[node] + (0.12, 0.2), label, size=7)


def show_moves(chain):
    trace = np.vstack([start, chain.run(200)])
    moves = 1 + np.flatnonzero(np.diff(trace, axis=0).any(axis=1))
    for ax, step in zip(plt.subplots(1, 4, figsize=(10, 2.9))[1], [0, *moves], strict=False):
        draw_on_grid(trace[step], ax, f"step {step}")
        print(f"step {step:2}: x = {trace[step]}")
    plt.show()


# %%
show_moves(ml.GlauberChain(grid, snake, start=start, rng=rng))
print("places open to each node at the start:")
print([int(np.count_nonzero(update_law(grid, snake, start, i))) for i in range(6)])

# %% [markdown]
# Each node is chosen with probability 1/6. An end can then swing to any of four places, a corner
# can flip to one other place, and node 3, in a straight stretch, cannot move at all. The chain
# wriggles, and travels slowly.
#
# ## 1.5 Messages and direct sampling
#
# When the motif is a tree we can do far better, because the sum over $n^k$ maps factorises. Let
# $h_i(a)$, the **message** of node $i$, be the total weight of all ways to place the descendants of
# $i$, given that $i$ sits at $a$. A leaf has $h=1$. The subtrees of different children do not
# interact, so
#
# $$h_i(a)=\prod_{c\text{ child of }i}\;\sum_b A(a,b)^{A_F(i,c)}\,\alpha(b)\,h_c(b).$$
#
# That is one product of a matrix and a vector for each edge of the motif. At the root we read off
# the density, and the law $\pi_0$ of the root's place:
#
# $$t(F,G)=\sum_a\alpha(a)h_0(a),\qquad \pi_0(a)=\frac{\alpha(a)h_0(a)}{t(F,G)}.$$


# %%
def messages(G, F):
    """For a rooted tree in which every parent is numbered before its children."""
    h = np.ones((F.n_nodes, G.n_nodes))
    for parent, child in reversed(F.edges):
        h[parent] *= G.adjacency.power(F.matrix[parent, child]) @ (G.node_weights * h[child])
    return h


h, alpha = messages(tilted, F), tilted.node_weights
print(f"t(F, G) by messages {alpha @ h[0]:.4f}, by listing {by_hand.sum():.4f}")
root_laws = {
    "by messages": alpha * h[0] / (alpha @ h[0]),
    "by listing": np.bincount(states[:, 0], pi_tilted),
    "ml.root_marginal": ml.root_marginal(tilted, F),
}
pd.DataFrame(root_laws).rename_axis("place of the root").round(4)

# %% [markdown]
# Now go back down the tree. Draw the root from $\pi_0$. Then, for each child $c$ whose parent $i$
# has been put at $a$, draw
#
# $$\mathbb P(x_c=b)\;\propto\;A(a,b)^{A_F(i,c)}\,\alpha(b)\,h_c(b).$$
#
# The message lets a child look ahead: it prefers places with much room for its own descendants.
# Multiply these probabilities together and every message cancels against the normalising sum one
# level down, which leaves exactly $\pi(x)$.


# %%
def draw_children(G, F, h, root):
    A, x = G.adjacency.toarray(), np.full(F.n_nodes, root)
    for parent, child in F.edges:
        w = A[x[parent]] ** F.matrix[parent, child] * G.node_weights * h[child]
        x[child] = rng.choice(G.n_nodes, p=w / w.sum())
    return x


roots = rng.choice(4, n_samples // 10, p=root_laws["by messages"])
ours = np.array([draw_children(tilted, F, h, root) for root in roots])
theirs = ml.sample(tilted, F, n_samples, rng=rng)
print(f"by hand,   {len(ours):>9,} draws: distance to π {distance_to_pi(ours):.4f}")
print(f"ml.sample, {len(theirs):>9,} draws: distance to π {distance_to_pi(theirs):.4f}")

# %% [markdown]
# This is **direct sampling**. The draws are exact and independent, so there is nothing to wait
# for. It is not in the paper, and it is what `ml.sample` does by default. For a motif with cycles,
# it draws a spanning tree and accepts or rejects on the remaining edges.
#
# ## 1.6 The pivot chain
#
# The paper's second chain lies between the two. The root, called the *pivot*, takes one step of a
# random walk, and the rest of the tree is thrown away and drawn afresh.
#
# > **Definition 2.2 (pivot chain).** Let $F$ be a rooted tree, with the pivot at $x_0=a$.
# >
# > 1. Propose a neighbour $b$, in either direction, with probability
# >    $\Psi(a,b)\propto\max(A(a,b),A(b,a))\,\alpha(b)$.
# > 2. Move the pivot to $b$ with probability
# >    $\lambda=\min\left(1,\dfrac{\pi_0(b)\,\Psi(b,a)}{\pi_0(a)\,\Psi(a,b)}\right)$, else stay.
# > 3. Draw all other nodes given the pivot, as in section 1.5.
#
# Step 2 is the Metropolis–Hastings rule. It trims the busier direction of each edge until the
# traffic from $a$ to $b$ equals that from $b$ to $a$ under $\pi_0$, which makes $\pi_0$ stationary
# for the pivot. Step 3 then makes $\pi$ stationary for the whole map. (As printed, step 3 lacks the
# message, and samples another law: see item 1 of [Chapter 9](09_errata.ipynb).)

# %%
pivot = ml.PivotChain(tilted, F, rng=rng)
print(f"{n_samples:,} steps: distance to π {distance_to_pi(pivot.run(n_samples)):.4f}")
show_moves(ml.PivotChain(grid, snake, start=start, rng=rng))

# %% [markdown]
# The pivot, in red, moves by at most one square, and the rest keeps no memory of its old shape.
# Two digits on one square are two nodes of the motif in the same place. Run both chains for longer
# below: the right-hand panel counts where node 0 has been.


# %%
def draw_run(chain="pivot", steps=300):
    Chain = {"Glauber": ml.GlauberChain, "pivot": ml.PivotChain}[chain]
    trace = np.vstack([start, Chain(grid, snake, start=start, rng=seed).run(10_000)])[: steps + 1]
    visits = np.bincount(trace[:, 0], minlength=81).reshape(9, 9)
    fig, (left, right) = plt.subplots(1, 2, figsize=(8, 3.4))
    draw_on_grid(trace[-1], left, f"{chain} chain after {steps:,} steps")
    title = f"node 0 has seen {np.count_nonzero(visits)} squares"
    plots.heatmap(visits, right, title=title, xlabel="column", ylabel="row", colorbar="visits")
    right.invert_yaxis()
    return fig


widgets.explore(
    draw_run, chain=["Glauber", "pivot"], steps=[*range(11), 30, 100, 300, 1000, 10_000]
)

# %% [markdown]
# With enough steps the Glauber chain leaves a chessboard: node 0 never changes colour. That is a
# real failure, and [Chapter 2](02_mixing.ipynb) starts from it.
#
# ### How often does the pivot move?
#
# On a simple graph $\Psi(a,b)=1/\deg a$, and $\lambda$ has a closed form for the two simplest trees
# on $k$ nodes (Examples 2.1 and 2.2).
#
# | motif | $\pi_0(a)$ is proportional to | $\lambda$ is the smaller of 1 and |
# |---|---|---|
# | star | $(\deg a)^{k-1}$ | $(\deg b/\deg a)^{k-2}$ |
# | chain | $w(a)=\sum_bA^{k-1}(a,b)$ | $\dfrac{w(b)/\deg b}{w(a)/\deg a}$ |
#
# Here $w(a)$ counts the walks of $k-1$ steps from $a$. For $k=2$ both ratios are 1, and the pivot
# does a simple random walk. We average $\lambda$ over all proposals, and compare with how often the
# library's pivot really moves.

# %%
B = characters.adjacency.toarray()
degree = B.sum(axis=1)


def acceptance(shape, size):
    w = degree ** (size - 1) if shape == "star" else np.linalg.matrix_power(B, size - 1).sum(axis=1)
    chance = np.minimum(1, (w / degree)[None, :] / (w / degree)[:, None])
    exact = w / w.sum() @ (B / degree[:, None] * chance).sum(axis=1)
    motif = motifs.star(size) if shape == "star" else motifs.chain(size)
    places = ml.PivotChain(characters, motif, rng=rng).run(n_samples)[:, 0]
    return {(shape, "formula"): exact, (shape, "observed"): np.mean(np.diff(places) != 0)}


sizes = pd.Index([2, 3, 4, 6, 8, 12], name="k")
rates = pd.DataFrame(
    [acceptance("star", size) | acceptance("chain", size) for size in sizes], sizes
)

# %%
fig, ax = plt.subplots()
for shape, colour in zip(("star", "chain"), plots.COLORS, strict=False):
    ax.plot(rates[shape, "formula"], color=colour, label=f"{shape}, formula")
    ax.plot(rates[shape, "observed"], "o", color=colour, label=f"{shape}, observed")
ax.set(xlabel="nodes in the motif, $k$", ylabel="share of proposals accepted", ylim=(0, 1.05))
ax.legend(loc="center right")
plt.show()
rates.rename(columns=", ".join).round(3)

# %% [markdown]
# A large star clings to the biggest hub and refuses nearly every move. A long chain does not: the
# ratios $w(b)/w(a)$ settle down to those of the leading eigenvector of $A$.
#
# ### Looking only a little way ahead
#
# The paper expects $\pi_0$ to cost a time exponential in the depth of the tree, and suggests using
# only a few powers of $A$ (Remark 2.1). `lookahead=d` does this, by cutting every message off $d$
# levels down. The price is a bias, which no length of run removes.

# %%
exact_root = ml.root_marginal(characters, motifs.chain(12))
for depth in (0, 1, 2, 4, 8, 11):
    gap = np.abs(ml.root_marginal(characters, motifs.chain(12), lookahead=depth) - exact_root)
    print(f"lookahead {depth:2}: the pivot's law is {gap.sum() / 2:.4f} from π₀")

# %% [markdown]
# Since the full messages cost only $k-1$ sparse products, once, there is no need to pay that price
# except to reproduce results that did.
#
# | sampler | motifs | one step costs | successive draws | choose it for |
# |---|---|---|---|---|
# | Glauber | any | one node's update | very alike | motifs with many cycles, dense networks |
# | pivot | trees | $k$ nodes' updates | alike only through the pivot | the paper's theory |
# | direct | trees, or few cycles | $k$ nodes' updates | independent | everything that it can do |
#
# ## 1.7 Subgraphs on uniform paths
#
# A walk may repeat nodes; a *path* may not. To draw a uniform path, draw homomorphisms of the chain
# and keep the first that is **injective**. Conditioning a uniform law leaves it uniform. The paw
# has ten paths on three nodes, counting both directions, so each should appear a tenth of the time.

# %%
drawn = ml.sample(paw, F, n_samples, injective=True, rng=rng)
for path, count in zip(*np.unique(drawn, axis=0, return_counts=True), strict=True):
    print(*path, f": {count / n_samples:.3f}", sep="", end="  ")

# %% [markdown]
# There may be no path to draw. A star holds walks of any length, but no path on four nodes.

# %%
in_star, _ = ml.homomorphisms(nx.star_graph(5), motifs.chain(4))
print(f"{len(in_star)} homomorphisms, {sum(len(set(x)) == 4 for x in in_star)} of them injective")

# %% [markdown]
# The subgraph induced on a path is connected, and the path, which visits all its nodes (it is
# *Hamiltonian*), puts them in order. So the sample is a definite $k\times k$ matrix. The path fills
# the two diagonals next to the main one, and every other entry is news about the network.

# %%
paths = ml.sample(characters, motifs.chain(12), 2, injective=True, rng=rng)
matrices = ml.induced_subgraphs(characters, paths)
fig, axs = plt.subplots(1, 4, figsize=(10, 2.7))
for path, matrix, (left, right) in zip(paths, matrices, axs.reshape(2, 2), strict=True):
    plots.network(characters, left, highlight=path, title="a path on 12 nodes")
    plots.heatmap(matrix, right, title="$A(x_i,x_j)$", colorbar=False, cmap="Blues")
    print(f"path {path}: {matrix.sum() / 2 - 11:.0f} edges besides its own")
plt.show()

# %% [markdown]
# Now to scale. These are the four random networks of the paper's Appendix D, at their full size.
#
# - **ER** (Erdős–Rényi): every pair is joined with probability 0.01.
# - **WS** (Watts–Strogatz): a ring in which each node knows its 50 nearest, with a tenth of the
#   edges moved at random.
# - **BA** (Barabási–Albert): each new node joins 50 older ones, preferring those of high degree.
# - **SBM** (stochastic block model): three communities, with probability 0.5 inside one and 0.001
#   between two.
#
# Any `schools` named at the top join them; they are downloaded if they are not at hand.

# %%
networks = {
    "ER": generators.erdos_renyi(5000, 0.01, rng=rng),
    "WS": generators.watts_strogatz(5000, 50, 0.1, rng=rng),
    "BA": generators.barabasi_albert(5000, 50, rng=rng),
    "SBM": generators.stochastic_blocks([1000] * 3, np.where(np.eye(3), 0.5, 0.001), rng=rng),
} | {name: ml.datasets.facebook100(name) for name in schools or []}
pieces = {
    name: ml.induced_subgraphs(G, ml.sample(G, motifs.chain(k), 1000, injective=True, rng=rng))
    for name, G in networks.items()
}

# %%
shown = np.concatenate([stack[:n_subgraphs] for stack in pieces.values()])
plots.subgraphs(shown, titles=np.repeat(list(pieces), n_subgraphs), columns=n_subgraphs)
plt.show()


# %%
def summarise(name):
    G, (i, j) = networks[name], np.triu_indices(k, 2)
    walks = np.sort(ml.sample(G, motifs.chain(k), 2000, rng=rng))
    return {
        "nodes": G.n_nodes,
        "edges": G.n_edges,
        "edge density": G.n_edges / (G.n_nodes * (G.n_nodes - 1) / 2),
        "density off the path": pieces[name][:, i, j].mean(),
        "share of walks that are paths": np.diff(walks).all(axis=1).mean(),
    }


pd.DataFrame(map(summarise, networks), list(networks)).round(3)

# %% [markdown]
# The path is orange, and the edges that came with it are blue. ER and WS have the same density, yet
# one glance tells them apart: in ER a pair off the path is joined no more often than any other
# pair, while in WS nodes close on the path are often friends. In BA the extra edges gather at hubs,
# and in SBM a path seldom leaves its community, where half of all pairs are joined. The last column
# shows that rejection is cheap: with the default $k=20$, a good share of walks are already paths.
#
# Averaging these matrices gives the MACC of [Chapter 3](03_observables.ipynb).
#
# ## 1.8 Colourings are homomorphisms
#
# Let $G$ be the complete graph $K_q$, and think of its nodes as $q$ colours. A map is a
# homomorphism exactly when neighbours in $F$ get different colours. So motif sampling includes the
# classical problem of drawing a uniform **proper colouring**, now with $F$ as the object of
# interest, and the Glauber chain is the classical algorithm: pick a node, and give it a random
# colour that no neighbour has. The number of colourings is $q^k\,t(F,K_q)$.

# %%
petersen = nx.petersen_graph()
shape = ml.Motif.from_edges(10, petersen.edges)
colourings = ml.GlauberChain(nx.complete_graph(5), shape, rng=rng).run(4, thin=200)
palette, angles = np.array(plots.COLORS)[[1, 2, 4, 5, 7]], 2 * np.pi * np.arange(10) / 5
rings = np.c_[np.sin(angles), np.cos(angles)] * np.repeat([2, 1], 5)[:, None]
for ax, x in zip(plt.subplots(1, 4, figsize=(10, 2.5))[1], colourings, strict=True):
    assert all(x[i] != x[j] for i, j in petersen.edges)
    plots.network(petersen, ax, positions=rings, colors=palette[x], labels=x)
plt.show()
print(colourings)

# %% [markdown]
# No edge of the Petersen graph joins two nodes of one colour. For a cycle on $k$ nodes the count is
# known to be $(q-1)^k+(-1)^k(q-1)$, which checks the density of a motif that is not a tree.

# %%
for q in (2, 3, 4, 5):
    count = q**7 * ml.hom_density(nx.complete_graph(q), motifs.cycle(7), method="exact").value
    print(f"{q} colours, 7-cycle: {count:6.0f} colourings; the formula: {(q - 1) ** 7 - (q - 1):6}")

# %% [markdown]
# ## Summary
#
# - A random homomorphism has the law $\pi$: a product of edge and node weights, divided by the
#   density $t(F,G)$. On a simple graph it is uniform.
# - The Glauber chain redraws one node given the rest, and takes any motif.
# - For a tree, messages give $t(F,G)$ and the root's law exactly, and with them independent draws.
# - The pivot chain walks the root by Metropolis–Hastings, and redraws the rest at every step.
# - Injective draws of a chain are uniform paths, whose induced subgraphs show local structure.
#
# Both chains leave $\pi$ unchanged. Whether they *reach* it, and when, is the question of
# [Chapter 2](02_mixing.ipynb).
#
# ## Exercises
#
# **1. A uniform walk is not a random walk.** Start at a uniform node of the paw and take two steps,
# each to a uniform neighbour. Which walks does this make too likely, and how far is its law from
# $\pi$? On what kind of graph would the two agree?

# %% tags=["solution"]
# Solution
# A walk has probability 1/(4 deg(x0) deg(x1)), so those through nodes of low degree gain.
# The laws agree when that is the same for all walks, as on a regular graph.
walk_law = 1 / (4 * A.sum(axis=1)[states[:, :2]].prod(axis=1))
print("too likely:", *np.array(names)[walk_law > pi])
print(f"distance to π: {np.abs(walk_law - pi).sum() / 2:.4f}")

# %% [markdown]
# **2. Counting with messages.** Use `messages` to count the homomorphisms of the 5-node star into
# *Les Misérables*. Guess a formula in terms of the degrees, and check it. What share of these stars
# are centred on the best-connected character?

# %% tags=["solution"]
# Solution
# Each of the four leaves picks a neighbour of the centre, so a node carries deg⁴ stars.
n = characters.n_nodes
stars = n**4 * messages(characters, motifs.star(5))[0]
assert np.allclose(stars, degree**4)
print(f"{stars.sum():,.0f} stars, {stars.max() / stars.sum():.1%} of them on one character")

# %% [markdown]
# **3. A frozen chain.** The triangle has six homomorphisms into the paw. How many of them does one
# Glauber chain visit? Explain, and check that `ml.sample` finds them all.

# %% tags=["solution"]
# Solution
# Two corners of the triangle have just one common neighbour, so the third can never move.
triangle = motifs.cycle(3)
by_chain = np.unique(ml.GlauberChain(paw, triangle, rng=rng).run(1000), axis=0)
by_draws = np.unique(ml.sample(paw, triangle, 1000, rng=rng), axis=0)
print(f"one Glauber chain visits {len(by_chain)}; direct sampling finds {len(by_draws)}")
