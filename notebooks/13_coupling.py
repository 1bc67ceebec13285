# %% [markdown]
# # 13. Moves and couplings
#
# **Why does a Glauber chain forget where it started?**
#
# [Chapter 2](02_mixing.ipynb) gave two theorems about the Glauber chain: that it can reach every
# homomorphism of a tree, and that on some networks it mixes in about $k\log k$ steps. Here we prove
# both, following Appendix B.3 of the paper, and run each step of the proofs. The first rests on
# *folding* a tree onto one edge. The second rests on *coupling*: run two copies of the chain with
# shared luck, and wait until they meet.
#
# You need Sections 1.3 to 1.5, and the mixing time of Section 2.2. We begin with the smallest motif
# that can move, a single edge $0\to1$. A Glauber step keeps one of its ends still, and swings the
# other to some neighbour of that end.

# %% tags=["parameters", "hide-input"]
k = 7  # nodes of the chain motif in Sections 13.2 and 13.7, from 3 to 9
w = 0.7  # the weight between different nodes in Sections 13.4 to 13.7, from 0.05 to 0.95
n_pairs = 1000  # pairs of coupled copies in Section 13.7
seed = 0  # seeds every draw

# %% tags=["hide-input"]
from itertools import combinations, pairwise

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
from matplotlib.colors import ListedColormap
from scipy.sparse.csgraph import connected_components

import motiflib as ml
from motiflib import mixing, motifs, parameters, plots, widgets

plots.use_style()
k = parameters.integer("k", k, least=3, most=9)
w = parameters.number("w", w, least=0.05, most=0.95)
n_pairs = parameters.integer("n_pairs", n_pairs, least=20, most=100_000)
seed = parameters.integer("seed", seed, least=0)
rng = np.random.default_rng(seed)
BLUE, ORANGE = plots.COLORS[:2]
PLACES = ListedColormap(["#56B4E9", "#E69F00", "#F0E442", "#CC79A7"])


def draw_places(ax, places, numbered=True, **labels):
    """Draw a table of nodes of the network, each in its own colour."""
    aspect = "equal" if numbered else "auto"
    ax.imshow(places, PLACES, vmin=0, vmax=3, aspect=aspect, interpolation="nearest")
    for (row, column), place in np.ndenumerate(places if numbered else []):
        ax.text(column, row, place, ha="center", va="center")
    ax.locator_params(integer=True)
    ax.set(**labels)


# %% tags=["hide-input"]
square, pentagon, paw = nx.cycle_graph(4), nx.cycle_graph(5), nx.lollipop_graph(3, 1)
edge, examples = motifs.chain(2), {"square": square, "pentagon": pentagon, "paw": paw}


def circle(nodes, centre=0.0):
    """Place these nodes in order round a circle, from the top."""
    angles = 2 * np.pi * np.arange(len(nodes)) / len(nodes)
    return dict(zip(nodes, np.c_[centre + np.sin(angles), np.cos(angles)], strict=True))


places = {
    "square": circle("0123")
    | circle(["01", "21", "23", "03"], -1.6)
    | circle(["10", "12", "32", "30"], 1.6),
    "pentagon": circle("01234")
    | circle(["01", "21", "23", "43", "40", "10", "12", "32", "34", "04"]),
    "paw": {"0": (0, 1), "1": (0, -1), "2": (1.5, 0), "3": (3, 0), "23": (2, 0), "32": (-2, 0)}
    | circle(["01", "21", "20", "10", "12", "02"]),
}
rows = plt.subplots(3, 2, figsize=(7.5, 7.2), width_ratios=[2, 3])[1]
for (left, right), (name, G) in zip(rows, examples.items(), strict=True):
    at = [places[name][str(node)] for node in G]
    plots.network(G, left, title=f"the {name}", positions=at)
    possible = mixing.transition_matrix(G, edge).toarray() > 0
    np.fill_diagonal(possible, False)
    names = [f"{a}{b}" for a, b in ml.homomorphisms(G, edge)[0]]
    style = {
        "labels": names,
        "positions": [places[name][x] for x in names],
        "colors": [ORANGE if x in ("01", "10") else "0.85" for x in names],
    }
    plots.network(1 * possible, right, title=f"moves in the {name}", **style)
    for ax in (left, right):
        ax.update_datalim([(0, -1.2), (0, 1.2)])  # keeps the nodes clear of the titles
plots.show(
    "Three networks, each beside its graph of moves. That of the square has two pieces, with 01 "
    "in one and 10 in the other. That of the pentagon is a cycle of ten, and that of the paw is "
    "connected too."
)

# %% [markdown]
# *Figure 13.1. Three networks, and beside each the ways to place the motif $0\to1$ in it. The label
# 21 means $x_0=2$ and $x_1=1$. Two placements are joined if one Glauber step can lead from one to
# the other, by changing one digit.*
#
# Can the edge turn round, from 01 to 10? These two are orange. In the pentagon it can, in five
# steps, and in the paw in three. In the square no sequence of steps will do it.
#
# ## 13.1 The graph of moves
#
# A Glauber step picks one node of the motif $F$ and redraws its place in the network $G$. So it can
# lead from a homomorphism $x$ to another, $y$, exactly when they differ at a single node. Call that
# a **move**. The **graph of moves** has a node for each homomorphism and an edge for each move. We
# write $\rho(x,y)$ for the distance in it, the least number of moves from $x$ to $y$.


# %%
def graph_of_moves(G, F):
    maps = [tuple(x) for x in ml.homomorphisms(G, F)[0].tolist()]
    graph = nx.empty_graph(maps)
    for x, y in combinations(maps, 2):
        if sum(a != b for a, b in zip(x, y, strict=True)) == 1:
            graph.add_edge(x, y)
    return graph


for name, G in examples.items():
    pieces = nx.connected_components(graph_of_moves(G, edge))
    print(f"{name:9} components of sizes", [len(piece) for piece in pieces])

# %% [markdown]
# These are the graphs of Figure 13.1. Every move has a positive probability, so the Glauber chain
# is irreducible exactly when the graph of moves is connected. A question about probability has
# become a puzzle with no probability in it.
#
# The square fails because it is *bipartite*: its nodes fall into two sides, here the even and the
# odd, and every edge joins one side to the other. A motif node that moves must stay next to its
# neighbour, which has not moved, so it stays on its own side. The same holds for any motif without
# isolated nodes, in any bipartite network.
#
# ## 13.2 Folding a tree
#
# For trees, that is the only obstacle. Throughout, $G$ is connected and *bidirectional*: every edge
# has a reverse edge, so that we can speak simply of neighbours.
#
# > **Proposition B.1.** If $F$ is a tree and $G$ has a cycle of odd length, then the graph of moves
# > is connected.
#
# Together with Section 13.1, this is the claim of Theorem 2.1: the Glauber chain is irreducible
# exactly when $G$ is not bipartite.
#
# The proof has three parts: fold, slide and unfold. They all use one observation. If all the
# neighbours of a motif node are at the same place $a$, then it may move to *any* neighbour of $a$.
#
# **Fold.** Take a chain first. Suppose that from node $i$ onward it zigzags on one edge, so that
# the nodes $i, i+2,\dots$ are all at $x_i$. Then each of the nodes $i+1,i+3,\dots$ has all its
# neighbours at $x_i$, and may move to $x_{i-1}$. Now the chain zigzags from node $i-1$ onward. The
# last two nodes are a zigzag to begin with, so we can work back from there to node 0.
#
# The function `fold` does this, and keeps the *route*: the list of maps that it passes through.


# %%
def send(route, nodes, place):
    """Extend a list of maps, by moving these nodes to one place in turn."""
    for i in nodes:
        x = route[-1]
        if x[i] != place:
            route.append((*x[:i], place, *x[i + 1 :]))


def fold(x):
    route = [x]
    for i in range(len(x) - 2, 0, -1):
        send(route, range(i + 1, len(x), 2), place=x[i - 1])
    return route


print(*fold((0, 1, 2, 3, 4)), sep="\n")

# %% [markdown]
# A walk round the pentagon has been folded onto its first edge, one move in each line. First node 4
# goes back to where node 2 is, which leaves the zigzag 2, 3, 2 at the end. Then node 3 goes to
# where node 1 is, which leaves 1, 2, 1, 2. Last, nodes 2 and 4 go to where node 0 is.
#
# Any tree folds in the same way. Work from the leaves to the root, and at each node $i$ send its
# descendants at an odd distance to the place of $i$'s parent. At the root, send them all to one
# neighbour.
#
# **Slide.** In a folded tree, the nodes at an even *depth*, or distance from the root, are at some
# $a$, and the others at a neighbour $b$. Either group may move, one node at a time, to another
# neighbour of the other's place. So a folded tree can copy every move of a single edge.
#
# And a single edge can go anywhere. It follows any walk in $G$ by putting one end in front of the
# other, like a pair of feet. As $G$ is connected, it can reach any edge, though perhaps the wrong
# way round. If so, it makes a detour round the odd cycle, which changes the foot that arrives
# first. You can follow this in Figure 13.1, where once round the pentagon is 01, 21, 23, 43, 40,
# 10.
#
# **Unfold.** A move can be undone. So to reach $y$, fold $y$ too, and play that backward.
# $\blacksquare$
#
# The function `connect` puts the three parts together, for a chain.


# %%
def connect(G, x, y):
    route = fold(x)
    slides = nx.shortest_path(graph_of_moves(G, edge), x[:2], y[:2])
    for a, b in slides:
        send(route, range(0, len(x), 2), place=a)
        send(route, range(1, len(x), 2), place=b)
    return route[:-1] + fold(y)[::-1]


# %% [markdown]
# For a test, wind a chain round a triangle, as 0, 1, 2, 0 and so on, and ask for a route to the
# chain that winds the other way.

# %%
triangle = nx.complete_graph(3)
start = tuple(i % 3 for i in range(k))
goal = tuple((1 - i) % 3 for i in range(k))
route = connect(triangle, start, goal)

moves = graph_of_moves(triangle, motifs.chain(k))
print("every step is a move:", all(moves.has_edge(*s) for s in pairwise(route)))
print("moves in our route:", len(route) - 1)
print("moves in the shortest:", nx.shortest_path_length(moves, start, goal))

# %% [markdown]
# Each step of the route is an edge of the graph of moves, as it should be. Here is the whole route,
# to be read from left to right.

# %% tags=["hide-input"]
ax = plt.subplots(figsize=(7.5, 2.6))[1]
draw_places(ax, np.transpose(route), xlabel="moves made", ylabel="motif node")
stops = [0, len(fold(start)) - 1, len(route) - len(fold(goal)), len(route) - 1]
ax.vlines(stops[1:3], -0.9, -0.5, "k", clip_on=False)
ax.set_ylim(k - 0.5, -0.5)
for phase, ends in zip(["fold", "slide", "unfold"], pairwise(stops), strict=True):
    ax.text(np.mean(ends), -0.7, phase, ha="center")
plots.show("A chain's places, move by move: it folds onto two nodes, turns round, and unfolds.")

# %% [markdown]
# *Figure 13.2. Reversing a chain that winds round a triangle. Each column is a homomorphism, and
# differs from the one before it in one entry. At the two marks it lies on the edge between 0 and 1,
# first one way round and then the other.*
#
# Our route is valid, but not the shortest. Folding may move a node many times, and takes up to
# about $k^2/4$ moves in all. The paper's proposition also claims that a number of moves linear in
# $k$ is always enough, which is not so: see [item 24](09_errata.ipynb#item-24) of Chapter 9.
#
# ## 13.3 Motifs with cycles
#
# A motif with a cycle may be unable to fold. A homomorphism into the complete graph $K_q$ is a
# *colouring* with $q$ colours, in which neighbours differ. Let us colour a triangle.

# %%
for q in (3, 4):
    moves = graph_of_moves(nx.complete_graph(q), motifs.cycle(3))
    pieces = nx.number_connected_components(moves)
    print(f"{q} colours: {len(moves)} colourings, components: {pieces}")

# %% [markdown]
# With three colours every colouring is *frozen*: each node sees the other two colours, and cannot
# move at all. A fourth colour gives a node somewhere to wait while the others change.
#
# The paper suggests that this is the general picture. Fold the motif onto a clique in place of an
# edge, and use a larger clique to rearrange it. The paper omits the proof. Here a *clique* is a set
# of nodes that are all joined to one another, and the *image* of a map is the set of places that it
# uses.
#
# > **Proposition B.2, as printed.** Let $F$ be a simple motif. Suppose that for some $r$,
# > (i) every homomorphism is within $k$ moves of one whose image is a clique of $r$ nodes;
# > (ii) nodes of $G$ at a distance below $r$ are adjacent; and (iii) $G$ has a clique of $r+1$
# > nodes. Then the graph of moves is connected.
#
# The triangle with four colours is the case $r=3$. But the proof for trees used something that we
# did not stress: a tree folds onto an edge in only *one* way, even depths against odd ones. A motif
# may fold onto a triangle in ways that have nothing to do with each other.
#
# Here is such a motif. Its nodes are the nine cells of a $3\times3$ board, and two cells are joined
# if they share neither a row nor a column. Joined cells need different colours, so cells of one
# colour must all lie in one row, or all in one column. With three colours, we can colour by rows,
# or by columns.

# %% tags=["hide-input"]
by_rows, by_columns = np.indices((3, 3))
boards = {
    "by rows": by_rows,
    "two moves later": np.array([[0, 0, 3], [1, 1, 3], [2, 2, 2]]),
    "by columns": by_columns,
}
for ax, title in zip(plt.subplots(1, 3, figsize=(6.5, 2.3))[1], boards, strict=True):
    draw_places(ax, boards[title], title=title, xlabel="column", ylabel="row")
plots.show("Three coloured boards: by rows, by rows with two cells of a fourth colour, by columns.")

# %% [markdown]
# *Figure 13.3. Three homomorphisms of the board into $K_4$.*
#
# With $G=K_4$ and $r=3$, conditions (ii) and (iii) hold. So does (i), as a search in
# [item 25](09_errata.ipynb#item-25) of Chapter 9 confirms. Yet no moves lead from rows to
# columns.
#
# To see why, suppose that every row has some colour twice. That is true of the colouring by rows,
# and we claim that no move can spoil it.
#
# 1. A colour that a row has twice cannot appear in another row. A cell there would have to share a
#    column with both of those cells.
# 2. So three of the four colours are tied to their rows, one to each. A cell can have only its
#    row's colour or the fourth, before a move and after it.
# 3. After the move, then, each row has three cells and at most two colours. So it still has some
#    colour twice.
#
# The colouring by columns has no colour twice in any row, so it can never be reached. To check
# this, we list all colourings of the board, and find the components of their graph of moves.


# %%
def every_row_repeats(x):
    return all(len(set(row)) < 3 for row in x.reshape(3, 3))


cells = nx.tensor_product(triangle, triangle)
board = ml.Motif.from_edges(9, nx.convert_node_labels_to_integers(cells).edges)
K4 = nx.complete_graph(4)
colourings = ml.homomorphisms(K4, board)[0]
count, piece = connected_components(mixing.transition_matrix(K4, board))
for c in range(count):
    found = [every_row_repeats(x) for x in colourings[piece == c]]
    print(f"component {c}: every row repeats in {sum(found)} of {len(found)}")

# %% [markdown]
# The graph of moves has two components, and our property tells them apart. So **Proposition B.2 is
# false**, and for a motif with cycles, irreducibility needs an argument of its own. Exercise 1
# gives one for colourings.
#
# ## 13.4 The optimal coupling
#
# A connected graph of moves says that the chain mixes, but not how soon. For that we compare two
# copies of it. We begin with a single draw.
#
# A **coupling** of two laws $\mu$ and $\nu$ is a pair of random variables $(X,Y)$ in which $X$ has
# the law $\mu$ and $Y$ the law $\nu$. They may depend on each other as we please, and we want them
# to be equal as often as possible.
#
# Take two coins, which show heads with probability 0.5 and 0.6. Tossed independently, they disagree
# half of the time. Instead, draw one uniform number $U$ between 0 and 1, and let the first show
# heads if $U<0.5$, and the second if $U<0.6$. Each coin still has its own law, but now they
# disagree only one time in ten.
#
# How well can we do in general? The chance that $X$ and $Y$ both equal $a$ is at most $\mu(a)$, and
# at most $\nu(a)$. Summing over $a$,
#
# $$\mathbb P(X=Y)\le\sum_a\min(\mu(a),\nu(a)).$$
#
# Now use $\min(u,v)=\frac12(u+v-|u-v|)$, and the fact that both laws sum to 1. The result is the
# **coupling inequality**:
#
# $$\mathbb P(X\ne Y)\ge\frac12\sum_a|\mu(a)-\nu(a)|.$$
#
# The right side is the total variation distance of Section 1.3. For the coins it is 0.1, so we
# could not have done better.
#
# The **optimal coupling** attains this bound for any two laws. Its joint law is a table with row
# sums $\mu$ and column sums $\nu$. Put the shared mass $\min(\mu,\nu)$ on the diagonal, and pair
# what is left of $\mu$ independently with what is left of $\nu$.


# %%
def optimal_coupling(mu, nu):
    shared = np.minimum(mu, nu)
    joint, left_over = np.diag(shared), (mu - shared).sum()
    if left_over > 0:
        joint += np.outer(mu - shared, nu - shared) / left_over
    return joint


# %% [markdown]
# At each point, at most one of the two laws has anything left over. So the leftovers add nothing to
# the diagonal, and $X=Y$ with exactly the shared mass.
#
# The laws that we need to couple are those of a Glauber update. The proofs below hold for any tree
# and any weights. In the code and figures the motif is a chain, and $G$ is undirected, with equal
# node weights. Node $i$ then goes to $b$ with probability proportional to
# $A(x_{i-1},b)\,A(x_{i+1},b)$, where an end node has just one factor.
#
# Our network has three nodes, with loops of weight 1 and all other weights $w$, which is 0.7 by
# default. So a motif node prefers to sit where its neighbours do, and the more so the smaller $w$
# is. We update the middle of the 3-chains 000 and 001, which differ in their last node. Call the
# two laws $\mu$ and $\nu$.


# %%
def three_nodes(w):
    return np.where(np.eye(3), 1, w)


def update_law(A, x, i):
    neighbours = [x[j] for j in (i - 1, i + 1) if 0 <= j < len(x)]
    weights = A[neighbours].prod(axis=0)
    return weights / weights.sum()


A = three_nodes(w)
mu, nu = update_law(A, (0, 0, 0), 1), update_law(A, (0, 0, 1), 1)
joint = optimal_coupling(mu, nu)
print(f"total variation distance: {abs(mu - nu).sum() / 2:.3f}")
print(f"P(X ≠ Y), optimal:        {1 - joint.trace():.3f}")
print(f"P(X ≠ Y), independent:    {1 - mu @ nu:.3f}")

# %% [markdown]
# Under the optimal coupling, the chance of a disagreement is exactly the total variation distance.
# Independent draws disagree far more often, and the two joint laws show why.

# %% tags=["hide-input"]
top, *others = plt.subplot_mosaic("aa;bc", figsize=(6, 5), height_ratios=[2, 3])[1].values()
top.bar(np.arange(3) - 0.2, mu, 0.4, label=r"$\mu$")
top.bar(np.arange(3) + 0.2, nu, 0.4, label=r"$\nu$")
top.set(title="two update laws", xlabel="place", ylabel="probability", xticks=range(3))
top.legend()
tables = {"independent": np.outer(mu, nu), "optimal": joint}
style = {"annotate": ".3f", "vmin": 0, "vmax": joint.max(), "colorbar": False, "cmap": "Blues"}
for ax, title in zip(others, tables, strict=True):
    plots.heatmap(tables[title], ax, title=title, xlabel="$Y$", ylabel="$X$", **style)
plots.show("Two laws. Their independent table is full, and their optimal one nearly diagonal.")

# %% [markdown]
# *Figure 13.4. Two couplings of the same two laws. The tables have the same row sums and the same
# column sums, but the optimal one keeps all the mass that it can on the diagonal.*
#
# ## 13.5 Two copies to watch
#
# Now run two Glauber chains together. At each step both pick the *same* motif node, and draw its
# two new places from the optimal coupling.


# %%
def coupled_step(A, x, y, rng):
    i = rng.integers(len(x))
    joint = optimal_coupling(update_law(A, x, i), update_law(A, y, i))
    a, b = divmod(rng.choice(joint.size, p=joint.ravel()), len(A))
    return (*x[:i], a, *x[i + 1 :]), (*y[:i], b, *y[i + 1 :])


def coupled_run(A, k, n_steps, rng):
    """Start one copy all at node 0, and the other all at node 1."""
    pairs = [((0,) * k, (1,) * k)]
    for _ in range(n_steps):
        pairs.append(coupled_step(A, *pairs[-1], rng))
    return np.array(pairs).swapaxes(0, 1)


# %% [markdown]
# Someone who sees only one copy sees an ordinary Glauber chain. But wherever the copies agree on a
# node's neighbours, its two laws are equal, and it lands in the same place in both. In particular,
# copies that have met stay together for ever.


# %% tags=["hide-input"]
def draw_copies(w=w, length=24, run=0):
    x, y = coupled_run(three_nodes(w), length, 400, np.random.default_rng([seed, run]))
    figure, axs = plt.subplots(3, figsize=(9, 5.4), sharex=True)
    draw_places(axs[0], x.T, numbered=False, title="first copy", ylabel="motif node")
    draw_places(axs[1], y.T, numbered=False, title="second copy", ylabel="motif node")
    apart = (x != y).any(axis=1)
    verdict = "they have not met" if apart[-1] else f"they meet at step {apart.argmin()}"
    axs[2].imshow((x != y).T, "Greys", vmin=0, vmax=1, aspect="auto", interpolation="nearest")
    axs[2].set(title=f"where they differ: {verdict}", xlabel="step", ylabel="motif node")
    axs[2].locator_params(integer=True)
    return figure


widgets.explore(
    draw_copies,
    "Two streaked panels that begin in different colours and soon become identical. Below them, "
    "black streaks mark the nodes at which they differ, and die out one by one.",
    w=[0.02, 0.1, 0.3, 0.5, 0.7, 0.9],
    length=(4, 40),
    run=(0, 9),
)

# %% [markdown]
# *Figure 13.5. Two coupled copies. A column is a homomorphism, and its colours are the three nodes
# of the network. The bottom panel is black where the two above it differ.*
#
# A black streak can end only when its node is picked, and a new one can begin only beside another.
# With $w$ near 1 the neighbours matter little, so the copies meet about as soon as every node has
# been picked once. Lower $w$, and disagreements begin to spread almost as fast as they die. The
# proof weighs these two effects against each other.
#
# ## 13.6 One step brings the copies closer
#
# Recall that $\rho$ counts the moves between two maps, and that $F$ has $k$ nodes. Let $\Delta$ be
# the largest degree in $F$. Let $\tau$ be the worst influence of a neighbour, as in Section 2.3.
# Whenever a motif node makes a move, the update law of each of its neighbours changes by at most
# $\tau$ in total variation. Put $c=1-2\Delta\tau$, which is what `mixing.glauber_constant(G, F)`
# computes.
#
# > **Lemma B.2.** If moves lead from $x$ to $y$, then one step from each can be coupled so that its
# > results $X$ and $Y$ satisfy $\mathbb E\,\rho(X,Y)\le(1-c/k)\,\rho(x,y)$.
#
# *Proof.* First let $x$ and $y$ be one move apart, at the node $u$, and use `coupled_step`. There
# are three cases for the node that it picks.
#
# | it picks | with chance | the distance becomes |
# |---|---|---|
# | $u$ | $1/k$ | 0, since the neighbours of $u$ agree |
# | a neighbour of $u$ | at most $\Delta/k$ | 1, or with chance at most $\tau$, up to 3 |
# | another node | the rest | 1, since its neighbours agree |
#
# The 3 is the length of the route from $X$ back to $x$, across to $y$, and on to $Y$. So the
# distance, which was 1, falls by 1 with chance $1/k$, and rises by at most 2 with chance at most
# $(\Delta/k)\,\tau$. Adding up,
#
# $$\mathbb E\,\rho(X,Y)\le1-\frac1k+\frac\Delta k\cdot\tau\cdot2=1-\frac ck.$$
#
# Now let $x$ and $y$ be $m$ moves apart, along a route $x=z_0,z_1,\dots,z_m=y$. Take a step from
# $z_0$, with the result $Z_0$. Draw $Z_1$ from its coupling with $Z_0$, given $Z_0$; then $Z_2$
# given $Z_1$, and so on. Each $Z_j$ is a true Glauber step from $z_j$, and by the triangle
# inequality
#
# $$\mathbb E\,\rho(Z_0,Z_m)\le\sum_{j=1}^m\mathbb E\,\rho(Z_{j-1},Z_j)
# \le m\left(1-\frac ck\right).\qquad\blacksquare$$
#
# That last step is called *path coupling*, and it is what makes the method practical: only pairs
# that are one move apart need to be examined. On a small case we can examine them all, exactly. The
# first function averages the new distance over the node that is picked and over its two new places.
# The second takes the worst of all pairs, and the third is the lemma's bound.


# %%
def distance_after_a_step(A, x, y, rho):
    total = 0
    for i in range(len(x)):
        joint = optimal_coupling(update_law(A, x, i), update_law(A, y, i))
        for a, b in np.argwhere(joint > 1e-12):
            X, Y = (*x[:i], a, *x[i + 1 :]), (*y[:i], b, *y[i + 1 :])
            total += joint[a, b] * rho[X][Y]
    return total / len(x)


def worst_pair(A, F):
    moves = graph_of_moves(A, F)
    rho = dict(nx.all_pairs_shortest_path_length(moves))
    return max(distance_after_a_step(A, x, y, rho) for x, y in moves.edges)


def lemma(A, F):
    return 1 - mixing.glauber_constant(A, F) / F.n_nodes


# %% tags=["hide-input"]
chain3 = motifs.chain(3)
families = {
    "weight $w$": {weight / 10: three_nodes(weight / 10) for weight in range(1, 11)},
    "colours $q$": {q: 1 - np.eye(q) for q in range(4, 9)},
}
axs = plt.subplots(1, 2, figsize=(9, 3.2), sharey=True)[1]
for ax, (label, family) in zip(axs, families.items(), strict=True):
    ax.plot(list(family), [lemma(M, chain3) for M in family.values()], label="$1-c/k$")
    ax.plot(list(family), [worst_pair(M, chain3) for M in family.values()], "o-", label="exact")
    ax.axhline(1, color="k", ls=":")
    ax.set_xlabel(label)
axs[0].set(title="the three-node network", ylabel="expected distance after a step")
axs[1].set(title="the complete graph $K_q$", xticks=range(4, 9))
axs[1].legend()
for name, M in (("w = 0.7", three_nodes(0.7)), ("q = 7", 1 - np.eye(7))):
    print(f"{name}: exact {worst_pair(M, chain3):.3f}, bound {lemma(M, chain3):.3f}")
plots.show("The worst expected distance and its bound both fall below 1 as w or q grows.")

# %% [markdown]
# *Figure 13.6. The worst pair of 3-chains that are one move apart, after a coupled step. Below the
# dotted line, the coupling contracts: it brings them closer on average.*
#
# The exact values lie under the bound, as they must. On the left there is room to spare, because
# every map is a homomorphism, and a new disagreement costs one move and not two (Exercise 2).
#
# On the right it does cost two. For example, a step can take the colourings 023 and 123 to 013
# and 103. Two neighbours must now swap colours, and one of them has to step aside first.
#
# The small gap that remains has another cause. The lemma allows for a disagreement at a node that
# has $\Delta$ neighbours, and sways each by the full $\tau$. In a 3-chain only the middle node has
# two neighbours. Those are the ends, and it sways them a little less than $\tau$.
#
# ## 13.7 From contraction to mixing
#
# Suppose that $F$ is a tree, that $G$ is connected and has an odd cycle, that $c>0$, and that no
# two homomorphisms are more than $R$ moves apart. Apply the lemma $t$ times. Copies that differ are
# at least one move apart, so
#
# $$\mathbb P(X_t\ne Y_t)\le\mathbb E\,\rho(X_t,Y_t)\le R\,(1-c/k)^t\le R\,e^{-ct/k}.$$
#
# By the coupling inequality, the same number bounds the total variation distance between the laws
# of $X_t$ and $Y_t$. Start $Y$ from $\pi$, and it has the law $\pi$ for ever. So $X_t$ is within
# $\varepsilon$ of $\pi$ as soon as $t\ge(k/c)\log(R/\varepsilon)$.
#
# It remains to find $R$. Folding and unfolding take of the order of $k^2$ moves, and sliding of the
# order of $k$ times the *diameter* of $G$, the greatest distance between two of its nodes. But when
# $c>0$ there is a shorter way, because any $2\Delta$ nodes of $G$ then have a common neighbour. We
# showed this in three steps in [Section 2.3](02_mixing.ipynb#section-2-3). So, to go from $x$ to
# $y$:
#
# 1. Move each motif node of even depth to a place that is next to where its neighbours are in $x$,
#    *and* next to where they are in $y$. Those are at most $2\Delta$ nodes, so such a place exists.
# 2. Move each node of odd depth to its place in $y$. Its neighbours have even depth, and step 1 put
#    them next to that place.
# 3. Move each node of even depth to its place in $y$. Its neighbours have all arrived.
#
# No node moves more than twice, so $R\le2k$.
#
# > **Theorem 2.4.** Let $F$ be a tree, and $G$ connected, bidirectional and not bipartite. If
# > $c>0$, then $t_{\mathrm{mix}}(\varepsilon)\le\lceil(k/c)\log(2k/\varepsilon)\rceil$.
#
# Chapter 2 and `mixing.glauber_bound` keep the paper's $R=2k(D+1)$, where $D$ is the diameter of
# $G$, which is a little weaker.
#
# We end by putting three things side by side, for the two starts of Section 13.5. The first is the
# exact total variation distance between the laws of the two copies. We get it by multiplying the
# difference of those laws by the transition matrix, again and again.


# %%
def exact_distances(A, k, n_steps):
    F = motifs.chain(k)
    maps, P = ml.homomorphisms(A, F)[0], mixing.transition_matrix(A, F)
    difference = 1.0 * (maps == 0).all(axis=1) - (maps == 1).all(axis=1)
    for _ in range(n_steps + 1):
        yield abs(difference).sum() / 2
        difference = difference @ P


# %% [markdown]
# The second is the share of coupled pairs that have not met, which we estimate by running many
# pairs. The third is the bound $2k\,e^{-ct/k}$.


# %%
def still_apart(A, k, n_steps):
    """Run one coupled pair, and say for each step whether it differs."""
    x, y = (0,) * k, (1,) * k
    for t in range(n_steps + 1):
        if x == y:
            return np.arange(n_steps + 1) < t
        x, y = coupled_step(A, x, y, rng)
    return np.ones(n_steps + 1, bool)


n_steps = 12 * k
exact = np.array(list(exact_distances(A, k, n_steps)))
share = np.mean([still_apart(A, k, n_steps) for _ in range(n_pairs)], axis=0)
c = mixing.glauber_constant(A, motifs.chain(k))

# %% tags=["hide-input"]
steps, error = np.arange(n_steps + 1), np.sqrt(share * (1 - share) / n_pairs)
ax = plt.subplots(figsize=(7, 3.8))[1]
if c > 0:
    ax.plot(steps, np.minimum(1, 2 * k * np.exp(-c * steps / k)), color=ORANGE, label="the bound")
ax.plot(steps[share > 0], share[share > 0], color=BLUE, label="pairs that have not met")
ax.fill_between(steps, share - 2 * error, share + 2 * error, color=BLUE, alpha=0.25, lw=0)
ax.plot(steps, exact, "k", label="exact distance")
ax.set(yscale="log", ylim=(1e-3, 1.5), xlabel="steps $t$", ylabel="probability")
ax.legend()
print(f"c = {c:.3f}" + ("" if c > 0 else ", so the theorem gives no bound"))
t = 4 * k
print(f"after {t} steps: distance {exact[t]:.3f}, apart {share[t]:.3f} ± {error[t]:.3f}")
plots.show("Falling curves: the exact distance is lowest, then the share apart, then any bound.")

# %% [markdown]
# *Figure 13.7. Three measures of how much two copies remember of their starts. The band is two
# standard errors wide on each side. While the bound exceeds 1 it says nothing, and we draw it at
# 1.*
#
# With the default $w$, all three end up falling exponentially, and each gap has its own reason. The
# blue curve is above the black one by the coupling inequality: `coupled_step` is optimal for each
# update, but not for the whole run. The bound is higher still, since it charges every step with the
# worst case. (For copies that are far apart, `coupled_step` is not the coupling along a route that
# the lemma used. Exercise 2 shows that on this network it obeys the bound too.)
#
# ## Summary
#
# - The Glauber chain is irreducible exactly when the graph of moves is connected.
# - A tree folds onto an edge, and an odd cycle turns the edge round. A motif with cycles can get
#   stuck, even under the hypotheses of Proposition B.2.
# - The total variation distance is the least chance of disagreement that a coupling can achieve.
# - If a coupled step brings neighbouring homomorphisms closer by a factor $1-c/k$, then some
#   coupling does so for all pairs that moves connect. For a tree, in a connected network with an
#   odd cycle, the Glauber chain then mixes in about $(k/c)\log k$ steps.
#
# ## Exercises
#
# **1. Enough colours.** Let $F$ be any simple motif, with largest degree $\Delta$. Show that with
# $q\ge\Delta+2$ colours the graph of moves is connected. (Hint: put the nodes right one at a time,
# and first clear the way for each.) Is $\Delta+1$ enough for the 5-cycle?

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# To go from $x$ to $y$, give the nodes their colours in $y$ one at a time. The colour
# that node $i$ needs may be held by some of its neighbours. None of those is finished, since $y$ is
# a colouring. Each of them sees at most $\Delta$ colours, so it has at least two to choose from,
# and can move to one that is not its present one. After that, $i$ can move.
#
# Three colours are not enough for the 5-cycle. Put the colours on a clock with three hours, so that
# each edge of the cycle goes one hour forward or one back. The five edges must add up to whole
# turns, and five odd numbers cannot add up to 0. So a colouring winds once round the clock, forward
# or backward.
#
# A node can move only if its two neighbours have the same colour. Its two edges then go one forward
# and one back, both before the move and after it. So no move changes the winding, and the two
# directions are two components.
#
# </details>

# %% tags=["solution"]
# Solution
for q in (3, 4):
    moves = graph_of_moves(nx.complete_graph(q), motifs.cycle(5))
    print(f"{q} colours, components: {nx.number_connected_components(moves)}")

# %% [markdown]
# **2. Losing the factor 2.** Suppose that *all* weights of $G$ are positive, loops included. Show
# that `coupled_step` then shrinks the expected distance of any pair by the factor $1-c'/k$, where
# $c'=1-\Delta\tau$. Check it on the three-node network.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Every map is a homomorphism, so $\rho(x,y)$ is just the number $m$ of nodes at which
# $x$ and $y$ differ. Suppose that $m_i$ of them are neighbours of node $i$. Moving those one at a
# time, we see that the two update laws of $i$ are within $m_i\tau$.
#
# A step picks some node $i$, and forgets its old places. With chance $m/k$ those differed, and the
# count falls by 1. It then draws new places, which differ with a chance of at most $m_i\tau$. Each
# of the $m$ disagreements has at most $\Delta$ neighbours, so $\sum_im_i\le\Delta m$. Averaging
# over $i$ gives
#
# $$\mathbb E\,\rho(X,Y)\le m-\frac mk+\frac{\Delta m\tau}k=\left(1-\frac{c'}k\right)m.$$
#
# From $c=1-2\Delta\tau$ we get $c'=(1+c)/2$. Without the loops this fails, as
# [item 26](09_errata.ipynb#item-26) of Chapter 9 shows. On the three-node network, the worst pair
# of 5-chains meets the new bound exactly.
#
# </details>

# %% tags=["solution"]
# Solution
F = motifs.chain(5)
improved = (1 + mixing.glauber_constant(A, F)) / 2
print(f"worst pair {worst_pair(A, F):.4f}, bound {1 - improved / 5:.4f}")

# %% [markdown]
# **3. Where the logarithm comes from.** Let $w=1$, so that a node ignores its neighbours. How long
# does it take, on average, for two copies that differ everywhere to meet?

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# A node agrees from the first time that it is picked, so the copies meet when every
# node has been picked. While $j$ nodes are left, a step picks one of them with chance $j/k$, and
# the wait for that is $k/j$ steps on average. The total is
#
# $$k\left(1+\frac12+\dots+\frac1k\right)\approx k\log k,$$
#
# as in the coupon collector's problem. Here $c=1$, so the order of Theorem 2.4 is the best that
# this coupling can give.
#
# </details>

# %% tags=["solution"]
# Solution
times = [still_apart(three_nodes(1), k, 50 * k).sum() for _ in range(n_pairs)]
stderr = np.std(times, ddof=1) / np.sqrt(n_pairs)
print(f"simulated {np.mean(times):.2f} ± {stderr:.2f}")
print(f"exact     {sum(k / j for j in range(1, k + 1)):.2f}")
