# %% [markdown]
# # 4. Stability
#
# **If a network changes a little, do its observables change only a little?**
#
# Measured networks have missing edges and noisy weights, and two networks that we wish to compare
# rarely have the same nodes. A summary that jumped at every such change would be of no use. This
# chapter first settles what "a little" means, with three ways to measure the difference between
# networks of any sizes. It then proves that the observables of [Chapter 3](03_observables.ipynb)
# can move by at most a multiple of that difference, and measures how much of this allowance they
# use. It covers §4 and Appendix C of the paper.

# %% tags=["parameters", "hide-input"]
n = 6  # nodes of the network that is perturbed, from 2 to 12
k = 4  # nodes of the chain motif F, from 3 to 8
n_large = 240  # nodes of the networks that are too large for exact distances, from 40 to 1000
seed = 0  # for every random network

# %% tags=["hide-input"]
from itertools import pairwise, permutations, product

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import motiflib as ml
from motiflib import generators, motifs, parameters, plots, stability, widgets
from motiflib.plots import kernels

plots.use_style()
n = parameters.integer("n", n, least=2, most=12)
k = parameters.integer("k", k, least=3, most=8)
n_large = parameters.integer("n_large", n_large, least=40, most=1000)
seed = parameters.integer("seed", seed)
rng = np.random.default_rng(seed)

# %% [markdown]
# ## 4.1 A network is a function on the square
#
# Matrices of different sizes cannot be subtracted, but functions on the same square can. Lay the
# nodes of $G=(A,\alpha)$ side by side in $[0,1]$, node $i$ as an interval $I_i$ of length
# $\alpha(i)$. The **step kernel** of $G$ is
#
# $$U_G(u,v) = A(i,j) \quad\text{for } u\in I_i,\ v\in I_j .$$
#
# In words, draw the matrix as a picture, and stretch each row and each column until its width is
# the weight of its node. Here is a network whose three nodes weigh $3/6$, $1/6$ and $2/6$. For
# comparison, we also split its nodes into three, one and two copies, all of weight $1/6$.

# %%
weights = [[1.0, 0.6, 0.0], [0.6, 0.2, 0.8], [0.0, 0.4, 0.9]]
G = ml.Network(weights, node_weights=[3, 1, 2])
copies = [0, 0, 0, 1, 2, 2]
split = ml.Network(G.adjacency[copies][:, copies])

# %% tags=["hide-input"]
axs = list(plt.subplot_mosaic("aabb;.cc.", figsize=(6.5, 5.4))[1].values())
plots.heatmap(G, axs[0], title=r"$A$, with $\alpha = (3, 1, 2)/6$", annotate=".1f")
kernels.kernel(G, axs[1], title="its step kernel")
plots.heatmap(split, axs[2], title="six nodes of equal weight", annotate=".1f")
plots.show(
    "A 3 by 3 matrix; its cells stretched to unequal widths; a 6 by 6 matrix just like that."
)

# %% [markdown]
# *Figure 4.1. A network, its step kernel, and a second network with the same kernel.*
#
# More generally, a **kernel** is any integrable function $U\colon[0,1]^2\to[0,\infty)$, and a
# **graphon** is a kernel with values at most 1. Neither has to be symmetric. Think of a kernel as
# a network with a continuum of nodes.
#
# The last two panels are the same picture. Splitting a node into copies that share its weight
# changes the matrix, and leaves the kernel alone. It leaves the observables alone too, because each
# of them can be written in terms of the kernel, as we now show.
#
# In a network, a map sends each of the $k$ nodes of a motif $F$ to a node. In a kernel, it gives
# each of them a position $u_i$ in $[0,1]$. The weight of the placement $u=(u_0,\dots,u_{k-1})$ is,
# as before, a product with a factor for each edge of $F$:
#
# $$w_F(u)=\prod_{i,j}U(u_i,u_j)^{A_F(i,j)} .$$
#
# For the 3-chain, this is $U(u_0,u_1)\,U(u_1,u_2)$. A profile also needs the lightest edge of a
# second motif $H$ on the same nodes:
#
# $$m_H(u)=\min_{i,j}U(u_i,u_j)^{A_H(i,j)} .$$
#
# Sums over maps now become integrals over positions. In the table, $du$ stands for all $k$
# positions, CHD is the conditional homomorphism density, and $H+F$ is the motif whose exponents are
# the sums $A_H+A_F$. As in the paper, $t(F,U)$ is a density, while a plain $t$ is a level.
#
# | observable | for a kernel $U$ |
# |---|---|
# | density | $t(F,U)=\int w_F(u)\,du$ |
# | CHD | $t(H,U\mid F)=t(H+F,U)\,/\,t(F,U)$ |
# | profile | $f_U(t)=\int_{m_H(u)\ge t} w_F(u)\,du\,/\,t(F,U)$ |
# | transform | $U^F(u_0,u_{k-1})=\int w_F(u)\,du_1\cdots du_{k-2}\,/\,t(F,U)$ |
#
# We take each ratio to be 0 if $t(F,U)=0$.
#
# A uniform point of $[0,1]$ falls in $I_i$ with probability $\alpha(i)$, so for a step kernel these
# integrals are the sums of Chapter 3. The one difference is in the transform. The entry $A^F(i,j)$
# is a probability, and $U^F$ spreads that probability evenly over the rectangle $I_i\times I_j$. So
# its height there is $A^F(i,j)$ divided by the area $\alpha(i)\alpha(j)$. (The paper's §4 omits the
# weight $w_F$ from the profile; see [Chapter 9, item 10](09_errata.ipynb#item-10).)
#
# Let us do the integrals, with the 3-chain as $F$ and the edge that joins its ends as $H$. Our
# kernel is constant on a grid of sixths, so an integral is a mean over that grid.

# %%
F3, H3 = motifs.chain(3), ml.Motif.from_edges(3, [(0, 2)])
grid = split.adjacency.toarray()
u0, u1, u2 = np.indices((6, 6, 6))
w_F, m_H = grid[u0, u1] * grid[u1, u2], grid[u0, u2]

integrals = {
    "density": w_F.mean(),
    "CHD": (m_H * w_F).mean() / w_F.mean(),
    "profile at 0.7": ((m_H >= 0.7) * w_F).mean() / w_F.mean(),
    "transform at (0, 0)": w_F[0, :, 0].mean() / w_F.mean(),
}

# %% tags=["hide-input"]
sums = [
    ml.hom_density(G, F3).value,
    ml.chd(G, H3, given=F3).value,
    ml.chd_profile(G, H3, given=F3)(0.7),
    stability.transform_kernel(G, F3).adjacency[0, 0],
]
pd.DataFrame({"kernel": integrals.values(), "network": sums}, list(integrals)).round(6)


# %% [markdown]
# The integrals over the kernel equal what the library finds for the network of three nodes.
#
# ## 4.2 Two ways to measure a difference
#
# Let $D=U-W$ be the difference of two kernels. How large is it? The obvious answer adds up the
# discrepancy point by point, whatever its sign. That is the **$p$-norm**,
#
# $$\|D\|_p=\Big(\iint |D|^p\Big)^{1/p}.$$
#
# We need only $p=1$, which is the mean of $|D|$ over the square.
#
# The second answer lets errors cancel. Choose a set $S$ of rows and a set $T$ of columns, and call
# the pair a *cut*. The integral of $D$ over $S\times T$ is the *net* discrepancy in the edges from
# $S$ to $T$. The **cut norm** is the largest that any cut can show:
#
# $$\|D\|_\square=\sup_{S,T\subseteq[0,1]}\Big|\int_S\int_T D\Big| .$$
#
# (Read $\sup$, the supremum, as a maximum that might only be approached. Later, $\inf$ or "infimum"
# is the same for a minimum.)
#
# Moving the absolute value inside the integral, and then extending the integral to the whole
# square, can only increase it. So $\|D\|_\square\le\|D\|_1$. The two are equal when $D$ has one
# sign: take $S=T=[0,1]$.
#
# One fact about the cut norm drives everything below. A set takes each point or leaves it. We might
# hope to do better by taking a fraction $g(u)$ of each row and a fraction $h(v)$ of each column,
# but we cannot. **Sets may be replaced by functions:**
#
# $$\|D\|_\square=\sup_{0\le g,h\le 1}\Big|\iint g(u)\,D(u,v)\,h(v)\,du\,dv\Big| .$$
#
# To see why, fix $h$, and let $r(u)=\int D(u,v)\,h(v)\,dv$. The integral is $\int g\,r$. It is
# largest when $g$ is 1 where $r>0$ and 0 elsewhere, and most negative for the opposite choice. So
# $g$ may as well be 1 on some set and 0 off it. Now fix that set, and argue likewise for $h$.
#
# For a step kernel, $r$ is constant on each step, so it is never useful to take part of a step. For
# a small network we can therefore find the cut norm by brute force, trying all pairs of sets of
# steps. In the code, a set is a vector of 0s and 1s, so `S @ D @ T` adds up the entries in its rows
# `S` and columns `T`.


# %%
def best_cut(D):
    """The cut norm of a kernel with equal steps, and the best S and T."""
    sets = np.array(list(product([0, 1], repeat=len(D))))
    sums = abs(sets @ D @ sets.T) / D.size
    S, T = np.unravel_index(sums.round(12).argmax(), sums.shape)
    return sums.max(), sets[S], sets[T]


# %% [markdown]
# Compare $G$ with a network of two equal nodes. Both kernels are constant on the grid of sixths.

# %%
pair = ml.Network([[0.7, 0.5], [0.1, 0.6]])
D = grid - np.kron(pair.adjacency.toarray(), np.ones((3, 3)))
value, S, T = best_cut(D)

# %% tags=["hide-input"]
axs = list(plt.subplot_mosaic("aabb;.cc.", figsize=(6.5, 5.4))[1].values())
kernels.kernel(G, axs[0], title="$U$, three nodes", vmax=1)
kernels.kernel(pair, axs[1], title="$W$, two nodes", vmax=1)
kernels.kernel(D, axs[2], title=r"$U - W$, with $S \times T$ dotted")
rows, columns = np.nonzero(np.outer(S, T))
axs[2].plot((columns + 0.5) / 6, (rows + 0.5) / 6, "o", ms=5, color="white", mec="black")
plots.show("Two step kernels and their difference. Dots cover a positive block at its top left.")

# %% [markdown]
# *Figure 4.2. Two kernels, and the best cut of their difference. Red is positive, blue negative.*
#
# The 1-norm counts every cell of the difference, red or blue. The best cut, which is dotted,
# collects only the red block at the top left. To reach the other red cells it would have to take
# whole further rows or columns, and their blue cells would cancel the gain. That is why the cut
# norm is the smaller.
#
# Now ask the library. It returns each distance as a pair `(lower, upper)`, whose ends agree when
# the answer is exact. With `relabel=False` it takes the nodes in the order given, as we have done.

# %%
by_hand_and_library = {
    "cut norm": [value, *stability.cut_distance(G, pair, relabel=False)],
    "1-norm": [abs(D).mean(), *stability.p_distance(G, pair, relabel=False)],
}
pd.DataFrame(by_hand_and_library, ["by hand", "lower", "upper"]).T.round(6)

# %% [markdown]
# The library is exact here, and agrees with us: the cut norm is only two fifths of the 1-norm. As a
# check on the argument above, let us try to beat the best pair of sets with random functions $g$
# and $h$, whose values are mostly near 0 or 1.

# %%
g, h = rng.beta(0.1, 0.1, (2, 100_000, 6))
found = abs(((g @ D) * h).sum(axis=1)).max() / D.size
print(f"best of 100,000 pairs of functions: {found:.4f}; of sets: {value:.4f}")

# %% [markdown]
# They come close, and do no better.
#
# ### The cut norm sees through noise
#
# Toss a fair coin for every entry of a matrix, and compare the result with the constant kernel
# $1/2$. Every entry is off by $1/2$, so the 1-norm of the difference is $1/2$ at every size. But
# within any large $S\times T$ the errors nearly cancel.
#
# There are too many cuts to try beyond 24 nodes, so there the library brackets the cut norm. The
# lower end is a cut that it found. The upper end is a number that no cut can exceed. (It comes from
# an easier problem that allows more choices than cuts, a *semidefinite relaxation*. We will not
# need the details.)

# %%
sizes = [4, 8, 16, *np.geomspace(32, n_large, 4).round().astype(int)]
coins = [rng.integers(2, size=(size, size)) - 0.5 for size in sizes]
lower, upper = np.transpose([stability.cut_norm(coin) for coin in coins])

# %% tags=["hide-input"]
ax = plt.subplots(figsize=(6.5, 3.8))[1]
ax.loglog(sizes, [abs(coin).mean() for coin in coins], "s-", label="1-norm")
ax.loglog(sizes, upper, "v-", label="cut norm, upper bound")
ax.loglog(sizes, lower, "^-", label="cut norm, lower bound")
ax.loglog(sizes, 0.25 / np.sqrt(sizes), "k:", label=r"$1 / (4\sqrt{n})$")
ax.set(xlabel="nodes $n$", ylabel="distance from the constant 1/2")
ax.set_yticks([0.02, 0.05, 0.1, 0.2, 0.5], ["0.02", "0.05", "0.1", "0.2", "0.5"])
ax.tick_params(which="minor", labelleft=False, labelbottom=False)
ax.legend()
plots.show("The 1-norm stays at one half, while both bounds on the cut norm fall along a line.")
print(f"at {sizes[-1]} nodes the cut norm is between {lower[-1]:.3f} and {upper[-1]:.3f}")

# %% [markdown]
# *Figure 4.3. How far a matrix of coin tosses is from its mean, in two norms. The dotted line is
# only a guide to the slope.*
#
# The 1-norm stays at $1/2$, while the cut norm falls like $1/\sqrt n$. A short count shows why it
# cannot fall more slowly. It uses *Hoeffding's inequality*, which we take on trust. If $m$
# independent errors have mean 0, and each lies in an interval of length 1, then their sum exceeds
# $x$ in size with probability at most $2e^{-2x^2/m}$.
#
# 1. One cut adds up at most $m=n^2$ errors. So the chance that its sum exceeds $x=n^{3/2}$ in size
#    is at most $2e^{-2n}$.
# 2. There are $2^n$ sets $S$, and as many sets $T$. So the chance that *any* cut exceeds $n^{3/2}$
#    is at most $4^n\cdot2e^{-2n}$. This tends to 0, because $4<e^2$.
# 3. Each entry has the area $1/n^2$. So when no cut exceeds $n^{3/2}$, the cut norm is at most
#    $n^{3/2}/n^2=1/\sqrt n$.
#
# The argument works for any independent entries in $[0,1]$. So in this norm a large random graph is
# close to the model that produced it, and two draws from one model are close to each other. That
# makes a bound in terms of the cut norm much stronger than the same bound in terms of the 1-norm.
#
# ## 4.3 Forgetting the labels
#
# The kernel depends on the order in which we laid the nodes down, and a distance between networks
# should not. So we take the best order:
#
# $$\hat\delta_\square(G_1,G_2)=\min_{\text{orders}}\|U_{G_1}-U_{G_2}\|_\square ,$$
#
# and likewise $\hat\delta_p$ for the $p$-norm. The paper permutes the nodes of one of two networks
# of equal size. To cover any sizes and node weights, the library minimises over the orders of the
# nodes of *both*, each node keeping its weight. For equally many nodes of equal weight this is the
# paper's definition, which we check on two random networks of five nodes.

# %%
A, B = rng.random((2, 5, 5))
differences = [A - B[np.ix_(order, order)] for order in permutations(range(5))]
cuts = np.array([best_cut(difference)[0] for difference in differences])
print(f"as numbered:        {cuts[0]:.6f}")
print(f"best of 120 orders: {cuts.min():.6f}")
print(f"cut_distance:       {stability.cut_distance(A, B)[1]:.6f}")

# %% [markdown]
# Renumbering brings the two networks closer, and the library finds the best of the 120 orders. Next
# we shuffle the six nodes of Figure 4.1, and compare them with the three from which they were
# split.

# %%
shuffled = split.subnetwork([4, 0, 3, 1, 5, 2])
for relabel in (False, True):
    distance = stability.cut_distance(G, shuffled, relabel=relabel)[1]
    print(f"relabel={relabel}: {distance:.6f}")

# %% [markdown]
# In the order given, the two look different. In the best order their distance is 0, as it should be
# for two descriptions of one kernel.
#
# ### The price of keeping nodes whole
#
# So far each node stays in one piece, and that has a price. Take two nodes with a loop each, and
# two nodes joined by an edge. In either order, one kernel is 1 exactly where the other is 0. Now
# cut each looped node into halves. The kernel is the same, but there are now four nodes to put in
# order, and the halves can be interleaved.

# %%
loops, edge = np.eye(2), 1 - np.eye(2)
halves = np.kron(loops, np.ones((2, 2)))  # each entry becomes a 2 × 2 block

# %% tags=["hide-input"]
interleaved = halves[np.ix_([0, 2, 1, 3], [0, 2, 1, 3])]
pictures = {"two loops": loops, "their halves, interleaved": interleaved, "one edge": edge}
for ax, (title, M) in zip(plt.subplots(1, 3, figsize=(7.5, 2))[1], pictures.items(), strict=True):
    kernels.kernel(M, ax, title=title, vmax=1)
plots.show("A 2 by 2 chessboard, a 4 by 4 chessboard, and the first with its colours swapped.")

# %% [markdown]
# *Figure 4.4. The middle kernel is a rearrangement of the left one.*
#
# The left kernel agrees with the right one nowhere, and the middle one agrees with it on half of
# the square. So cutting the nodes has brought us closer. Here are the three distances.

# %%
print("loops to edge:  ", round(stability.cut_distance(loops, edge)[1], 6))
print("loops to halves:", round(stability.cut_distance(loops, halves)[1], 6))
print("halves to edge: ", round(stability.cut_distance(halves, edge)[1], 6))


# %% [markdown]
# The direct route from the loops to the edge has length $1/4$. The detour by way of the halves has
# length $0+1/8$, which is shorter. A true distance, or *metric*, never allows that:
# $\hat\delta_\square$ **breaks the triangle inequality**. It is safe among networks with equally
# many nodes of equal weight (Exercise 2). Across sizes, do not give it to a method that needs a
# metric.
#
# Graphon theory mends this, as does the paper's Appendix C, by allowing nodes to be cut. An
# *arrangement* may now cut $[0,1]$ into pieces as fine as we like and shuffle them, so long as
# lengths are preserved. The infimum of the norm over all such arrangements is the **cut distance**
# $\delta_\square$, or the **$p$-distance** $\delta_p$. The cut distance does obey the triangle
# inequality (Lemma 6.5 in Janson, *Graphons, cut norm and distance, couplings and rearrangements*,
# arXiv:1009.2376). More choices can only lower a minimum, so
#
# $$\delta_\square\ \le\ \hat\delta_\square\ \le\ \|U-W\|_\square .$$
#
# So we have three numbers: the hat means that nodes stay whole, and the norm means that nothing is
# moved at all. Our plan is to bound the change in an observable by the norm, in an *arbitrary*
# arrangement. The observables do not depend on the arrangement, so we may then choose the best one,
# and the bound holds for $\delta_\square$ too. The library uses $\hat\delta_\square$, which gives a
# bound that is valid, and may be larger than need be.
#
# ### Large networks
#
# The library tries all orders if the two networks have at most 10 nodes between them. If they are
# of one size and all their nodes weigh the same, it does so for up to 8 nodes each. Beyond that,
# the upper end belongs to the best of a few promising orders, which `align` returns. The lower end
# comes from things that no order can change, such as the distribution of degrees and the distance
# from a constant kernel.
#
# Here are two shuffled draws, of different sizes, from a model with two communities.


# %%
def two_communities(size):
    chances = [[0.9, 0.1], [0.1, 0.9]]
    drawn = generators.stochastic_blocks([size // 2] * 2, chances, rng=rng)
    return drawn.subnetwork(rng.permutation(drawn.n_nodes))


first, second = two_communities(n_large), two_communities(3 * n_large // 4)
aligned = stability.align(first, second)

# %% tags=["hide-input"]
axs = plt.subplots(2, 2, figsize=(6, 5.8))[1].flat
titles = ["first", "second", "first, aligned", "second, aligned"]
for ax, shown, title in zip(axs, [first, second, *aligned], titles, strict=True):
    plots.heatmap(shown, ax, title=title, colorbar=False, cmap="Greys")
plots.show("Two matrices that look like noise. Reordered, each has two dark diagonal blocks.")

# %% [markdown]
# *Figure 4.5. Two draws from one model, before and after `align`. Edges are black.*
#
# Aligning has uncovered the communities in both. As a control, take a third network with the same
# density and no communities.

# %%
flat = generators.erdos_renyi(3 * n_large // 4, 0.5, rng=rng)
for name, other in {"second": second, "flat": flat}.items():
    low, high = stability.cut_distance(first, other)
    print(f"first to {name}: between {low:.3f} and {high:.3f}")

# %% [markdown]
# At the default size the two brackets do not overlap. That *proves* that the first network is
# nearer to the second than to the flat one, although we know neither value of $\hat\delta_\square$.
#
# As the networks grow, the noise fades as in Figure 4.3, and only the models are left. The first
# value then tends to 0. For the second, take one community as both $S$ and $T$. That is a quarter
# of the square, on which the models differ by $0.9-0.5$, so the value tends to $0.4/4=0.1$. At our
# size it is a little lower, because some orders make the flat network's noise look like faint
# communities.
#
# ## 4.4 A distance between filtrations
#
# A profile looks at a network through every threshold $t$, so it calls for a distance that does the
# same. Write $U_{\ge t}$ for the *layer* of $U$ at level $t$: the kernel that is 1 where $U\ge t$
# and 0 elsewhere. It is the unweighted network of the edges that reach the threshold. As $t$ rises
# the layers lose edges, and the whole shrinking family is called a *filtration*. To compare two
# filtrations, add up the cut norms layer by layer:
#
# $$d_\blacksquare(U,W)=\int_0^\infty\|U_{\ge t}-W_{\ge t}\|_\square\,dt .$$
#
# The **filtration cut distance** $\delta_\blacksquare$ is the infimum of this over arrangements,
# with one arrangement for all levels.
#
# > **Proposition C.1.** $\ \delta_\square\le\delta_\blacksquare\le\delta_1$.
#
# *Proof.* Fix any arrangement, and let $D_t=U_{\ge t}-W_{\ge t}$. A point of weight $0.6$, say,
# belongs to the layers from $t=0$ to $t=0.6$, and so integrating over $t$ gives its weight back.
# Thus a kernel is the sum of its layers, $U=\int_0^\infty U_{\ge t}\,dt$, and
# $U-W=\int_0^\infty D_t\,dt$. For any $S$ and $T$,
#
# $$\begin{aligned}
# \Big|\iint_{S\times T}(U-W)\Big|&\le\int_0^\infty\Big|\iint_{S\times T}D_t\Big|\,dt\\
# &\le\int_0^\infty\|D_t\|_\square\,dt .
# \end{aligned}$$
#
# That is the first inequality: one cut for all levels does no better than a new cut at each level.
# For the second, use $\|D_t\|_\square\le\|D_t\|_1$. At each point of the square, $|D_t|=1$ for
# exactly the levels $t$ between $U$ and $W$, so $\int_0^\infty\|D_t\|_1\,dt=\|U-W\|_1$. Finally,
# take the infimum over arrangements. ∎
#
# Let us watch the proof on the random five-node networks `A` and `B` from above. At each level we
# measure $D_t$ in three ways: by its 1-norm, by its own best cut, and by the one cut that is best
# for $U-W$ as a whole. A layer changes only when $t$ passes one of the weights, so those are the
# only levels that we need.

# %%
levels = np.unique([0, 1, *A.flat, *B.flat])
layers = [1.0 * (t <= A) - (t <= B) for t in levels[1:]]
cut_norm, S, T = best_cut(A - B)
sign = np.sign(S @ (A - B) @ T)
integrands = {
    "1-norm": [abs(D).mean() for D in layers],
    "each level's best cut": [best_cut(D)[0] for D in layers],
    "one cut for all levels": [sign * S @ D @ T / D.size for D in layers],
}

# %% tags=["hide-input"]
figure, ax = plt.subplots(figsize=(6.5, 3.6))
for name, heights in integrands.items():
    ax.stairs(heights, levels, label=name, fill=True)
ax.set(xlabel="level $t$", ylabel=r"size of $U_{\geq t} - W_{\geq t}$")
figure.legend(loc="outside upper center", ncols=3)
plots.show("Three filled curves over the levels from 0 to 1, each lying under the one before.")

# %% [markdown]
# *Figure 4.6. Proposition C.1, level by level.*
#
# No curve rises above the one behind it. The areas under them should be the three quantities of the
# proof, which the library computes with `relabel=False`.

# %% tags=["hide-input"]
distances = stability.p_distance, stability.filtration_distance, stability.cut_distance
areas = {
    "area": [heights @ np.diff(levels) for heights in integrands.values()],
    "library": [distance(A, B, relabel=False)[1] for distance in distances],
}
pd.DataFrame(areas, [distance.__name__ for distance in distances]).round(6)


# %% [markdown]
# They are, and the filtration distance lies between the other two. (The one cut for all levels can
# have the wrong sign at some level, and then that part of its area counts as negative.)
#
# ## 4.5 The counting lemma
#
# We can now say what a small change is. Does it lead to a small change in the observables? They are
# all built from densities, so we begin with those.
#
# Recall that a motif is **simple** if it has no loops, all its exponents are 1, and no two nodes
# are joined in both directions. Write $E_F$ for its number of edges. From here on $U$ and $W$ are
# graphons, so weights are at most 1.
#
# > **Counting lemma** (Lovász and Szegedy). If $F$ is simple, then
# >
# > $$|t(F,U)-t(F,W)|\le E_F\,\delta_\square(U,W).$$
#
# The idea is one that works for plain numbers. To compare two products, change one factor at a
# time:
#
# $$\begin{aligned}
# abc-a'b'c'={}&(a-a')\,b\,c\\
# &+a'\,(b-b')\,c\\
# &+a'\,b'\,(c-c').
# \end{aligned}$$
#
# If all six numbers lie in $[0,1]$, each term is no larger than the change in its one factor.
#
# *Proof.* In $t(F,U)$ every edge of $F$ reads its weight from $U$. Switch the edges to $W$, one at
# a time. Consider the step that switches the edge $(i,j)$, and hold all positions but $u_i$ and
# $u_j$ fixed. As $F$ is simple, no other edge involves both of them. So we can collect the other
# factors that involve $u_i$ into a function $g(u_i)$, and all the rest into a function $h(u_j)$.
# Both are products of weights, and so lie between 0 and 1. The step changes the integral over $u_i$
# and $u_j$ by
#
# $$\iint g(u_i)\,(U-W)(u_i,u_j)\,h(u_j)\,du_i\,du_j .$$
#
# Sets may be replaced by functions (Section 4.2), so this is at most $\|U-W\|_\square$ in size, and
# so is its mean over the positions that we held fixed. There are $E_F$ steps. Finally, densities do
# not depend on the arrangement, so take the infimum. ∎
#
# Here is the proof at work on a triangle, whose three edges switch from `A` to `B` in turn.


# %%
def triangle_density(X, Y, Z):
    """The edges 0 → 1, 1 → 2 and 0 → 2 have the weights X, Y and Z."""
    return ((X @ Y) * Z).sum() / len(X) ** 3


stages = [(A, A, A), (B, A, A), (B, B, A), (B, B, B)]
for before, after in pairwise(triangle_density(*stage) for stage in stages):
    print(f"{before:.4f} to {after:.4f}, a change of {abs(after - before):.4f}")
print(f"cut norm: {cut_norm:.4f}")


# %% [markdown]
# The density walks from its value in `A` to its value in `B`, and no step changes it by more than
# the cut norm.
#
# ## 4.6 Three stability inequalities
#
# The CHD, the transform and the profile are each a ratio $a_U/t_U$. Their numerators $a_U$ differ,
# but the denominator is always the density $t_U=t(F,U)$. A ratio can change through its numerator
# or through its denominator, and one identity separates the two. Multiply out its right side to
# check it:
#
# $$\frac{a_U}{t_U}-\frac{a_W}{t_W}
#   =\frac{1}{t_U}\Big[(a_U-a_W)+\frac{a_W}{t_W}\,(t_W-t_U)\Big].$$
#
# (If $t_W=0$ then $a_W=0$ too, and the identity holds with that ratio read as 0.) We know three
# things about the right side.
#
# 1. The observable $a_W/t_W$ has size at most 1. (For a transform, size means cut norm, which is 1
#    for a kernel of integral 1.)
# 2. The counting lemma bounds $|t_W-t_U|$ by $E_F\,\|U-W\|_\square$.
# 3. We may name the two graphons so that $t_U$ is the larger density, which we call $t_{\max}$ and
#    assume to be positive.
#
# Now take the size of each side. By the first two facts, the second term in the bracket is at most
# $E_F\,\|U-W\|_\square$. By the third, we divide by $t_{\max}$. So the *gap* in the observable,
# which is the size of its change, obeys
#
# $$\text{gap}\le\frac{\text{gap in }a+E_F\,\|U-W\|_\square}{t_{\max}} .$$
#
# It remains to bound the gap in the numerator $a$, for each observable in turn. Assume throughout
# that $H+F$ is simple.
#
# ### The CHD and the MACC
#
# The numerator is the density of $H+F$, which has $E_F+E_H$ edges. By the counting lemma, its gap
# is at most $(E_F+E_H)\,\|U-W\|_\square$. Add the $E_F\,\|U-W\|_\square$ that came from the
# denominator, and choose the best arrangement.
#
# > **Proposition 4.1** (corrected).
# >
# > $$|t(H,U\mid F)-t(H,W\mid F)|\le\frac{(2E_F+E_H)\,\delta_\square(U,W)}{t_{\max}}.$$
#
# The paper prints $2E_H$ for $2E_F+E_H$, and [item 11](09_errata.ipynb#item-11) of Chapter 9 is a
# small case against that.
#
# An entry $(i,j)$ of the MACC, the matrix of [Section 3.3](03_observables.ipynb#section-3-3), is
# the case where $H$ is the one edge $(i,j)$, so it moves by at most
# $(2E_F+1)\,\delta_\square/t_{\max}$. This covers the pairs of distinct nodes that $F$ does not
# join. On the diagonal, and opposite an edge of $F$, the sum $H+F$ is not simple.
#
# ### Transforms
#
# A transform is a kernel and not a number, so we measure its gap in the cut norm. The numerator is
# the kernel $t(F,U)\,U^F$, which is $w_F$ integrated over the inner nodes. To find the cut norm of
# a difference of two such kernels, we multiply by $g(u_0)\,h(u_{k-1})$ and integrate over the two
# ends as well.
#
# Apart from those two extra factors, the result is a difference of two densities of $F$. The extra
# factors lie in $[0,1]$ and depend on one position each. So the proof of the counting lemma absorbs
# them into its own $g$ and $h$, and again gives $E_F\,\|U-W\|_\square$. The denominator adds as
# much again. Finally, rearranging a graphon rearranges its transform in the same way, so we may
# pass to distances on both sides.
#
# > **Proposition 4.2** (corrected).
# >
# > $$\delta_\square(U^F,W^F)\le\frac{2E_F\,\delta_\square(U,W)}{t_{\max}}.$$
#
# The paper prints $1+1/t_{\max}$ for $2/t_{\max}$, and [item 12](09_errata.ipynb#item-12) of
# Chapter 9 is a case against that.
#
# ### Profiles
#
# At level $t$ the numerator $a_U(t)$ is a density in which the edges of $F$ read $U$, and those of
# $H$ read the layer $U_{\ge t}$. (A product of such 0s and 1s is 1 just when every edge of $H$
# reaches $t$.) Switch one edge at a time, once more. An edge of $F$ costs at most the cut norm
# between the graphons, and an edge of $H$ at most that between their layers.
#
# > **Proposition C.2** (in one arrangement).
# >
# > $$|a_U(t)-a_W(t)|\le E_F\,\|U-W\|_\square+E_H\,\|U_{\ge t}-W_{\ge t}\|_\square .$$
#
# We check it on `A` and `B` at every level, for the 3-chain and its closing edge. Together they
# make a triangle, in which $E_F=2$ edges read the weights and $E_H=1$ reads the layer.


# %%
def numerator(M, t):
    return triangle_density(M, M, t <= M)


gaps = np.array([abs(numerator(A, t) - numerator(B, t)) for t in levels[1:]])
allowed = 2 * cut_norm + np.array(integrands["each level's best cut"])
print(f"the gap is at most {(gaps / allowed).max():.1%} of its bound")

# %% [markdown]
# It holds, with room to spare. Now put this into our bound for a ratio, which adds a second
# $E_F\,\|U-W\|_\square$, and integrate over $t$ from 0 to 1. On the left we get the area between
# the two profiles. On the right, the norm between the layers becomes $d_\blacksquare(U,W)$, which
# is at most $\|U-W\|_1$ by the proof of Proposition C.1.
#
# > **Theorem 4.1** (in one arrangement).
# >
# > $$\int_0^1|f_U(t)-f_W(t)|\,dt\le\frac{2E_F\,\|U-W\|_\square+E_H\,\|U-W\|_1}{t_{\max}}.$$
#
# **This is weaker than what the paper prints.** Its Theorem 4.1 has $\delta_\square$ and $\delta_1$
# in place of the two norms, and its Proposition C.2 likewise has two distances. That lets each term
# choose its own best arrangement. But the proof, there as here, switches the edges of $F$ and of
# $H$ inside one integral, so one arrangement must serve both terms. And the order that is best for
# one norm need not be best for the other. With $E_F=2$ and $E_H=1$, the top of the fraction is four
# times the cut norm plus the 1-norm. We minimise it in both ways, over the 120 orders of our
# five-node networks.

# %%
one_norms = np.array([abs(difference).mean() for difference in differences])
print(f"one order for both terms: {(4 * cuts + one_norms).min():.4f}")
print(f"each term its own order:  {4 * cuts.min() + one_norms.min():.4f}")

# %% [markdown]
# The second number is never the larger, and with the default seed it is smaller. The difference is
# modest here, but it can be decisive: **the printed theorem is false**.
# [Item 13](09_errata.ipynb#item-13) of Chapter 9 builds two graphons that are close in the cut norm
# in one arrangement, and close in the 1-norm in another, and whose profiles are further apart than
# it allows.
#
# If you want a bound in terms of a distance, use $\|U-W\|_\square\le\|U-W\|_1$ first and then take
# the infimum. That gives $(2E_F+E_H)\,\delta_1(U,W)/t_{\max}$.
#
# ## 4.7 Gap against bound
#
# How much of its allowance does an observable use? Take a random network $U$ on `n` nodes, and move
# it a share $\varepsilon$ of the way towards another: $W=(1-\varepsilon)U+\varepsilon V$. Let $F$
# be the chain on `k` nodes, and $H$ the edge that joins its ends. The nodes correspond, so we do
# not relabel. Here is the CHD, for $\varepsilon=0.1$.

# %%
U, V = rng.uniform(0.3, 1, (n, n)), rng.random((n, n))
W = 0.9 * U + 0.1 * V
F, H = motifs.chain(k), ml.Motif.from_edges(k, [(0, k - 1)])

gap = abs(ml.chd(U, H, given=F).value - ml.chd(W, H, given=F).value)
bound = stability.chd_bound(U, W, H, given=F, relabel=False)
print(f"gap {gap:.4f}; bound {bound:.4f}")


# %% [markdown]
# The bound is far above the gap. The library has such a function for each inequality, so we can do
# the same for all of them, over a range of $\varepsilon$.


# %% tags=["hide-input"]
def compare(W, k):
    """Tabulate the gap between U and W in each observable, and its bound."""
    F, H = motifs.chain(k), ml.Motif.from_edges(k, [(0, k - 1)])
    density = [ml.hom_density(X, F).value for X in (U, W)]
    chd = [ml.chd(X, H, given=F).value for X in (U, W)]
    macc = [ml.macc(X, F).value for X in (U, W)]
    transform = [stability.transform_kernel(X, F) for X in (U, W)]
    f_U, f_W = (ml.chd_profile(X, H, given=F) for X in (U, W))
    entries = stability.macc_bound(U, W, F, relabel=False)
    covered = np.isfinite(entries)
    rows = {
        "density": (np.ptp(density), stability.density_bound(U, W, F, relabel=False)),
        "CHD": (np.ptp(chd), stability.chd_bound(U, W, H, F, relabel=False)),
        "MACC, worst entry": (np.ptp(macc, axis=0)[covered].max(), entries[covered].max()),
        "transform": (
            stability.cut_distance(*transform, relabel=False)[1],
            stability.transform_bound(U, W, F, relabel=False),
        ),
        "profile": (f_U.l1_distance(f_W), stability.profile_bound(U, W, H, F, relabel=False)),
    }
    return pd.DataFrame(rows, index=["gap", "bound"]).T


shares = np.geomspace(0.001, 0.9, 8)
results = pd.concat({share: compare(U + share * (V - U), k) for share in shares})

# %% tags=["hide-input"]
figure, panels = plt.subplot_mosaic("ab;cd;e.", figsize=(6, 6.5), sharey=True)
for ax, (name, rows) in zip(panels.values(), results.groupby(level=1, sort=False), strict=True):
    ax.loglog(shares, rows["gap"], "o-", label="gap")
    ax.loglog(shares, rows["bound"], "--", label="bound")
    ax.set(title=name, xlabel=r"perturbation $\varepsilon$")
figure.supylabel("change in the observable", fontsize="medium")
panels["a"].legend()
plots.show("Five panels on logarithmic axes. In each the gap runs parallel to its bound, below it.")

# %% [markdown]
# *Figure 4.7. The exact change in each observable, and the most that its inequality allows.*
#
# The lines are about parallel: gap and bound both grow in proportion to $\varepsilon$, so the
# inequalities have the right rate. The space between the lines is the part of the allowance that
# goes unused. Here is the largest share that each observable does use.

# %% tags=["hide-input"]
used = (results["gap"] / results["bound"]).groupby(level=1, sort=False).max()
used.to_frame("largest gap / bound").round(3)

# %% [markdown]
# With the defaults, the density uses over a third of its allowance, and the four ratios only a few
# percent. So the constants are generous here. They allow for the worst case at every edge of the
# motif, and for no cancellation between numerator and denominator. Yet Exercise 4 shows that the
# constant cannot be lowered for densities, nor for the transform by a single edge.
#
# The explorer draws the same comparison for one perturbation at a time.

# %% tags=["hide-input"]
targets = {"noise": V, "empty": np.zeros((n, n)), "complete": np.ones((n, n))}


def draw(perturbation=0.1, towards="noise", k=k):
    W = U + perturbation * (targets[towards] - U)
    table = compare(W, k)
    figure, axs = plt.subplots(1, 2, figsize=(9, 3), width_ratios=[1, 1.6])
    kernels.kernel(W, axs[0], title="$W$", vmax=1)
    axs[1].barh(table.index, table["bound"], color=plots.COLORS[1], label="bound")
    axs[1].barh(table.index, table["gap"], 0.45, color=plots.COLORS[0], label="gap")
    axs[1].set(xscale="log", xlim=(1e-5, 1e3), xlabel="change in the observable")
    axs[1].set_xticks([1e-4, 0.01, 1, 100], ["0.0001", "0.01", "1", "100"])
    axs[1].minorticks_off()
    axs[1].axvline(1, color="black", linestyle=":", linewidth=1)
    axs[1].invert_yaxis()
    axs[1].legend(loc="upper right")
    return figure


widgets.explore(
    draw,
    "A noisy kernel, and five pairs of bars. Each gap is shorter than its bound, which is below 1.",
    perturbation=[0.001, 0.01, 0.1, 0.3, 0.9],
    towards=list(targets),
    k=(3, 8),
)


# %% [markdown]
# *Figure 4.8. A perturbed network, with the gap in each observable drawn inside its bound. The axis
# is logarithmic.*
#
# Every blue bar ends inside its orange one. Try moving towards the empty network: that only
# multiplies $U$ by a constant, which cancels in the transform, so its gap vanishes. Then try a
# longer chain. It lowers $t_{\max}$, so the bounds on the ratios grow. Past the dotted line at 1, a
# bound says nothing at all.
#
# ## 4.8 Why the bounds say little on sparse networks
#
# Let a simple graph have edge density $\rho$, so that its kernel is 1 on a share $\rho$ of the
# square. Its cut distance from the empty graph is then $\rho$. So *all* sparse graphs are close to
# the empty graph, and to each other.
#
# That sounds like good news, but the bounds divide by $t(F,G)$. When $F$ is a tree and the degrees
# are about equal, each edge of $F$ is present with probability about $\rho$, so $t(F,G)$ is about
# $\rho^{E_F}$. Deleting a share $\eta$ of the edges makes a difference of cut norm $\eta\rho$, and
# so a bound of order
#
# $$\frac{\eta\rho}{\rho^{E_F}}=\eta\,\rho^{\,1-E_F}.$$
#
# This explodes as $\rho$ falls, unless $F$ is a single edge. To see it, we take a small-world ring,
# in which each node is joined to its ten nearest nodes and a few edges are then moved at random. As
# the ring grows, it gets sparser. Our small change is to delete a random 2% of its edges.


# %%
def thinned(ring):
    kept = ring.adjacency.toarray()
    i, j = np.nonzero(np.triu(kept))
    lost = rng.choice(len(i), len(i) // 50, replace=False)
    kept[i[lost], j[lost]] = kept[j[lost], i[lost]] = 0
    return ml.Network(kept)


# %% [markdown]
# We return to the 3-chain and its closing edge, and record the largest gap in the CHD over five
# such deletions. Since edges are only removed, the difference has one sign, so its cut norm is
# known exactly at any size.


# %%
def closure(graph):
    return ml.chd(graph, H3, given=F3, method="exact").value


def effect_of_thinning(size):
    ring = generators.watts_strogatz(size, 10, 0.1, rng=rng)
    thin = [thinned(ring) for _ in range(5)]
    return {
        "gap": max(abs(closure(graph) - closure(ring)) for graph in thin),
        "bound": stability.chd_bound(ring, thin[0], H3, F3, relabel=False),
        "cut norm": stability.cut_distance(ring, thin[0], relabel=False)[1],
    }


# %% tags=["hide-input"]
ring_sizes = pd.Index([12, 30, 100, 300, 1000], name="n")
sparse = pd.DataFrame(map(effect_of_thinning, ring_sizes), ring_sizes)
ax = sparse.plot(loglog=True, style=["o-", "--", "s-"], figsize=(6.5, 3.8))
ax.axhline(1, color="black", linestyle=":", linewidth=1)
ax.set(xlabel="nodes $n$", ylabel="change in the CHD, and cut norm")
plots.show("As the ring grows the cut norm falls, the gap stays level, and the bound rises past 1.")
for size, row in sparse.iloc[[0, -1]].iterrows():
    print(f"n = {size}: gap {row['gap']:.4f}, bound {row['bound']:.4f}")

# %% [markdown]
# *Figure 4.9. Deleting 2% of the edges of ever sparser networks.*
#
# The networks get *closer* in the cut norm, the true gap stays between about 0.01 and 0.02, and the
# bound climbs past 1 (dotted), the most that two probabilities can differ. And that is for a motif
# with two edges. The 21-chain of [Chapter 6](06_facebook.ipynb) has twenty, and at a density of 1%
# the factor $\rho^{1-E_F}$ is $10^{38}$. The observables may well be stable on such networks, as
# this one is, but that has to be measured: these inequalities are about dense networks.
#
# ## Summary
#
# - A network is a step kernel on the unit square, and its observables depend only on that kernel.
#   This is how networks of different sizes and node weights are compared.
# - The cut distance lets errors cancel and the 1-distance does not. The filtration cut distance
#   lies between them.
# - The library reorders whole nodes. That bounds these distances from above, and is not itself a
#   metric across sizes.
# - Switching one edge of the motif at a time gives the counting lemma. With one identity for ratios
#   it gives the stability of CHDs, MACCs, transforms and profiles.
# - The bounds need simple motifs and weights at most 1. They divide by the density of $F$, so they
#   are informative only for dense networks and small motifs.
#
# [Chapter 8](08_spectral.ipynb) shows a limit of transforms for which no such inequality holds.
#
# ## Exercises
#
# **1. Why simple motifs?** The 2-cycle has the edges $0\to1$ and $1\to0$. Compare its density in an
# undirected random graph with edge probability $1/2$ and in the constant kernel $1/2$. (Figure 4.3
# shows how close two such kernels are.) Show that the conclusion of the counting lemma fails. Which
# sentence of the proof breaks?

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# In a simple graph $A(i,j)\,A(j,i)=A(i,j)$, so the 2-cycle has the density of an
# edge, about $1/2$. In the constant kernel it has $(1/2)^2=1/4$. The gap stays near $1/4$, while
# the cut distance tends to 0 as the graph grows. The proof breaks at "no other edge involves both":
# the factor $U(u_1,u_0)$ is not of the form $g(u_0)\,h(u_1)$. Both kernels are symmetric, so the
# check may write the 2-cycle as one edge that counts twice. On 200 nodes, the gap is already
# several times what the lemma would allow.
#
# </details>

# %% tags=["solution"]
# Solution
coin, half = generators.erdos_renyi(200, 0.5, rng=seed), [[0.5]]
twice = ml.Motif.from_edges(2, [(0, 1, 2)])  # an edge with exponent 2
gap = np.ptp([ml.hom_density(X, twice).value for X in (coin, half)])
claimed = 2 * stability.cut_distance(coin, half)[1]
print(f"gap {gap:.2f}; twice the cut distance is at most {claimed:.2f}")


# %% [markdown]
# **2. When whole nodes are enough.** Prove that $\hat\delta_\square$ obeys the triangle inequality
# among networks of $n$ nodes of equal weight. Which step fails for the three networks of
# Section 4.3?

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Call the matrices $X$, $Y$ and $Z$. Renumbering the nodes of two of them in the same
# way does not change the cut norm of their difference. So we may leave $Y$ as it is, and find
# renumberings $X'$ and $Z'$ that are nearest to it. The cut norm is a norm, so
#
# $$\hat\delta_\square(X,Z)\le\|X'-Z'\|_\square\le\|X'-Y\|_\square+\|Y-Z'\|_\square ,$$
#
# and the right side is $\hat\delta_\square(X,Y)+\hat\delta_\square(Y,Z)$.
#
# In Section 4.3 we cannot leave $Y$, the halves, as it is. It needs one order to match the loops,
# and another to come near the edge. The two whole loops cannot follow it from the first to the
# second. The check divides the direct distance by the length of the detour. Among networks of equal
# size that ratio never exceeds 1, and for the loops, the halves and the edge it is 2.
#
# </details>


# %% tags=["solution"]
# Solution
def direct_over_detour(X, Y, Z):
    sides = [(X, Z), (X, Y), (Y, Z)]
    direct, *detour = (stability.cut_distance(*side)[1] for side in sides)
    return direct / sum(detour)


worst = max(direct_over_detour(*rng.random((3, 3, 3))) for _ in range(50))
print(f"largest ratio in 50 triples of equal size: {worst:.2f}")
print(f"loops, halves and edge: {direct_over_detour(loops, halves, edge):.2f}")

# %% [markdown]
# **3. Profiles need more than the cut distance.** Could $\|U-W\|_1$ in Theorem 4.1 be replaced by
# $\|U-W\|_\square$? Take the two networks of Exercise 1, two nodes without an edge as $F$, and one
# edge as $H$. Compare the distance between the profiles with the three distances.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# No. Here $E_F=0$, $E_H=1$ and $t_{\max}=1$, so the bound would be the cut norm
# itself, which is small. The profile is now just the share of the square on which the kernel
# reaches $t$. For the random graph, that is about $1/2$ at every level between 0 and 1. For the
# constant, it is 1 up to level $1/2$, and 0 beyond. So the two profiles differ by $1/2$ at every
# level, and the area between them is $1/2$. A threshold can tell a coin toss from its mean. The cut
# norm cannot, and the filtration cut distance can.
#
# </details>

# %% tags=["solution"]
# Solution
no_edge, one_edge = ml.Motif(np.zeros((2, 2))), motifs.chain(2)
f_coin = ml.chd_profile(coin, one_edge, given=no_edge, method="exact")
f_half = ml.chd_profile(half, one_edge, given=no_edge, method="exact")
print(f"between the profiles: {f_coin.l1_distance(f_half):.2f}")
for distance in distances:
    print(f"{distance.__name__}: at most {distance(coin, half)[1]:.2f}")

# %% [markdown]
# **4. Two bounds that are sharp.** Find graphons for which the gap in the density of the 4-clique
# is more than 99% of its bound. Then find two that attain the bound for the transform by a single
# edge. (Hint: constants will do for the first. For the second, start from two nodes of which one
# has a loop, and there is no other edge. Make the loop lighter, and add a light edge.)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The 4-clique has six edges. For the constants 1 and $1-\varepsilon$, the gap is
# $1-(1-\varepsilon)^6$ and the bound is $6\varepsilon$. Their ratio tends to 1 as
# $\varepsilon\to0$.
#
# The transform by an edge divides a kernel by its integral. So lower one block while raising the
# integral: numerator and denominator then both push that block down. Take
#
# $$U=\begin{pmatrix}1&0\\0&0\end{pmatrix},\qquad W=\begin{pmatrix}0.9&0.1\\0.1&0\end{pmatrix}.$$
#
# The entries of $W$ add up to $1.1$. So the first block's share of the weight falls from 1 to
# $0.9/1.1=9/11$, and the cut made of that block shows a gap of $2/11$. Each block has the area
# $1/4$, so the cut distance between $U$ and $W$ is $0.1/4$, and $t_{\max}=1.1/4$. With $E_F=1$, the
# bound is $2\cdot0.1/1.1=2/11$ too.
#
# </details>

# %% tags=["solution"]
# Solution
clique, constants = motifs.clique(4), ([[1.0]], [[0.999]])
gap = np.ptp([ml.hom_density(X, clique).value for X in constants])
bound = stability.density_bound(*constants, clique)
print(f"density: gap / bound = {gap / bound:.4f}")

both = [[1, 0], [0, 0]], [[0.9, 0.1], [0.1, 0]]
transforms = [stability.transform_kernel(X, one_edge) for X in both]
gap = stability.cut_distance(*transforms)[1]
bound = stability.transform_bound(*both, one_edge)
print(f"transform: gap {gap:.4f}, bound {bound:.4f}")
