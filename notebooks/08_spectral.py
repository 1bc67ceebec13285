# %% [markdown]
# # 8. Long paths and the spectrum
#
# **What does a network look like through a very long chain?**
#
# The motif transform of [Chapter 3](03_observables.ipynb) draws a random homomorphism $x$ of a
# motif $F$, and records where its first and last nodes land. Its entry $A^F(i,j)$ is the chance
# that $x_0=i$ and $x_{k-1}=j$. When $F$ is a chain or a cycle, this is a matrix power in disguise.
# So eigenvalues give it for every length at once, and tell us its limit, the *transitive closure*.
# This chapter covers Appendix A of the paper, and its Example 5.3.
#
# Our running example is Zachary's karate club, a network of friendships among 34 members. The club
# split into two factions of 17, and we list one faction after the other. We ignore its edge
# weights. The two leaders, who come first and last, get three times the node weight of the others,
# so that the node weights $\alpha$ matter.

# %% tags=["parameters", "hide-input"]
k = 5  # nodes of the chain and of the cycle, from 3 to 30
s = 0.5  # weight of the two edges of the three-node network, from 0.05 to 1
eps = 0.1  # weight of its middle node, from 0.01 to 0.9

# %% tags=["hide-input"]
import textwrap
import warnings

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
from scipy.linalg import block_diag

import motiflib as ml
from motiflib import hierarchy, motifs, parameters, plots, spectral, stability, widgets
from motiflib.plots import kernels

plots.use_style()
k = parameters.integer("k", k, least=3, most=30)
s = parameters.number("s", s, least=0.05, most=1)
eps = parameters.number("eps", eps, least=0.01, most=0.9)


def dense(G):
    return G.adjacency.toarray()


def three_panels():
    """Two above and one below, so that they can be read on a phone."""
    return plt.subplot_mosaic("AB;CC", figsize=(6.5, 5.6))[1].values()


def compare(name, formula, library):
    """Stop unless two results agree everywhere, and print each, or its largest entry."""
    np.testing.assert_allclose(formula, library, rtol=1e-7, atol=1e-10)
    name += ", largest entry:\n " if np.ndim(formula) else ":"
    print(f"{name} formula {np.max(formula):.5g}, library {np.max(library):.5g}")


# %% tags=["hide-input"]
club = nx.karate_club_graph()
members = sorted(club, key=lambda member: club.nodes[member]["club"])
A = nx.to_numpy_array(club, members, weight=None)
G = ml.Network(A, node_weights=[3 if member in (0, 33) else 1 for member in members])

transforms = {length: dense(spectral.path_transform(G, length)) for length in (2, 3, 6, 10**9)}
axs = plt.subplots(2, 2, figsize=(6, 5.8))[1].flat
for ax, (length, T) in zip(axs, transforms.items(), strict=True):
    plots.heatmap(T, ax, title=f"$k$ = {length:,}", colorbar=False, vmax=np.quantile(T, 0.9))
    ax.axhline(16.5, color="white", linewidth=1)
    ax.axvline(16.5, color="white", linewidth=1)
plots.show("Four matrices. Two sparse diagonal blocks fill in, and end as a pattern of stripes.")

# %% [markdown]
# *Figure 8.1. Where the two ends of a chain of $k$ nodes land in the karate club. White lines part
# the factions. Brighter is more likely; in each panel, about a tenth of the entries reach the top
# of the scale, in yellow.*
#
# The 2-chain shows the edges, most of which lie within a faction, in one of the two diagonal
# blocks. Longer chains fill the blocks in, and then leak between them. Here is the chance that the
# two ends lie in different factions.

# %% tags=["hide-input"]
for length, T in transforms.items():
    print(f"{2 * T[:17, 17:].sum():.3f} for k = {length:,}")

# %% [markdown]
# It rises to about a half, as if the one end knew nothing of the other. In the last panel only a
# tartan is left: a row pattern times a column pattern. We shall see where the tartan comes from,
# and how a chain of a billion nodes can be computed at all.
#
# ## 8.1 A chain is a matrix power
#
# Write $P_k$ for the chain $0\to1\to\dots\to k-1$. The weight of a map $x$ has a factor $\alpha$
# for each node and a factor $A$ for each edge. For $k=3$ it is
#
# $$\alpha(x_0)\,A(x_0,x_1)\,\alpha(x_1)\,A(x_1,x_2)\,\alpha(x_2).$$
#
# Without the node weights, summing over $x_1$ would be a matrix product. So let us hide them in the
# matrix. Split each $\alpha$ into two square roots, and give one to the edge on either side. Every
# edge then carries an entry of the matrix
#
# $$B(i,j)=\sqrt{\alpha(i)}\;A(i,j)\,\sqrt{\alpha(j)},$$
#
# with one root left over at each end. Now fix the two ends, and sum over the inner nodes. For $k=3$
# that is $\sum_bB(i,b)\,B(b,j)$, an entry of $B^2$, and each further node multiplies by $B$ again:
#
# $$t(P_k,G)\,A^{P_k}(i,j)=\sqrt{\alpha(i)}\;B^{k-1}(i,j)\,\sqrt{\alpha(j)} .$$
#
# Here the density $t(P_k,G)$ is the total weight of all maps, which makes the transform sum to 1.
#
# In the code, `G` is the club and `A` its matrix, and `dense` gives the matrix of any network.
# `compare` checks that a formula and the library agree in every entry, and prints the largest.

# %%
root = np.sqrt(G.node_weights)
B = A * np.outer(root, root)


def law_of_the_ends(power_of_B):
    weights = power_of_B * np.outer(root, root)
    return weights / weights.sum()


by_powers = law_of_the_ends(np.linalg.matrix_power(B, k - 1))
transform = dense(ml.motif_transform(G, motifs.chain(k), method="exact"))
compare("transform", by_powers, transform)

# %% [markdown]
# The matrix power gives the transform of Chapter 3. And powers are cheap: squaring $B$ thirty times
# reaches $B^{2^{30}}$, beyond a billion. That is how `spectral.path_transform` made Figure 8.1,
# rescaling as it went so that the entries did not underflow.
#
# ## 8.2 The spectral formula
#
# If $G$ is undirected then $B$ is symmetric. By the spectral theorem it has real eigenvalues
# $\lambda_1\ge\dots\ge\lambda_n$ and orthonormal eigenvectors $v_1,\dots,v_n$. A power of $B$ has
# the same eigenvectors, and the powers of the eigenvalues:
#
# $$B^{k-1}=\sum_\ell\lambda_\ell^{k-1}\,v_\ell v_\ell^\top.$$
#
# The exponent is $k-1$, the number of edges. Put this into the formula of Section 8.1:
#
# $$\begin{aligned}
# &t(P_k,G)\,A^{P_k}(i,j)\\
# &\quad=\sum_\ell\lambda_\ell^{k-1}\sqrt{\alpha(i)}\,v_\ell(i)\,\sqrt{\alpha(j)}\,v_\ell(j).
# \end{aligned}$$
#
# Now sum over $i$ and $j$. On the left, the transform sums to 1 and leaves the density. On the
# right, each of the two sums is the inner product
# $\langle\sqrt\alpha,v_\ell\rangle=\sum_i\sqrt{\alpha(i)}\,v_\ell(i)$. So
#
# $$t(P_k,G)=\sum_\ell\lambda_\ell^{k-1}\langle\sqrt\alpha,v_\ell\rangle^2 .$$
#
# `spectral.spectrum` returns the eigenvalues and the vectors $f_\ell=v_\ell/\sqrt\alpha$, for a
# reason that will appear in Section 8.8. We multiply by $\sqrt\alpha$ to get the $v_\ell$ back, and
# then test both formulas.

# %%
values, f = spectral.spectrum(G)
v = root[:, None] * f  # column l is the eigenvector of values[l]
powers = values ** (k - 1)

compare("transform", law_of_the_ends(v @ np.diag(powers) @ v.T), transform)
density = ml.hom_density(G, motifs.chain(k)).value
compare("density", powers @ (root @ v) ** 2, density)

# %% [markdown]
# Both agree with the library, which uses no eigenvalues for these. The length of the chain now
# appears only as an exponent.
#
# ## 8.3 Cycles
#
# The cycle $C_k$ is the chain with one more edge, from the last node back to the first. That edge
# involves only the two nodes that the transform records, so it is a plain factor:
#
# $$A^{C_k}(i,j)\propto A^{P_k}(i,j)\,A(j,i).$$
#
# The sign $\propto$ means "proportional to": divide by the sum of all entries to get the transform.
#
# The density is simpler than a chain's. In a cycle every node lies between two edges, so no square
# root is left over, and the weight of a map is a product of $k$ entries of $B$. The walk ends where
# it began, so summing over all maps gives the sum of the diagonal of $B^k$. That is its *trace*,
# which is also the sum of its eigenvalues:
#
# $$t(C_k,G)=\sum_\ell\lambda_\ell^k .$$

# %%
closed = transform * A.T
by_library = dense(spectral.cycle_transform(G, k))
compare("transform", closed / closed.sum(), by_library)
density = ml.hom_density(G, motifs.cycle(k), method="exact").value
compare("density", (values**k).sum(), density)

# %% [markdown]
# Both formulas hold. Notice what the factor $A(j,i)$ does. A chain's transform creates edges,
# between nodes that are joined only by a walk. In an undirected network, a cycle's transform can
# only reweight the edges that exist, by the closed walks through them. It may even delete some.

# %%
kept = spectral.cycle_transform(G, 3).n_edges
print(f"The transform by a triangle keeps {kept} of {G.n_edges} edges.")

# %% [markdown]
# The club has no loops, so the edges that are lost are just those that lie in no triangle.
#
# ## 8.4 The transitive closure
#
# As $k$ grows, the eigenvalue that is largest in size takes over the sums of Section 8.2. Suppose
# that $G$ is undirected and connected (the paper says *irreducible*). Suppose also that it is not
# *bipartite*: its nodes cannot be put on two sides so that every edge crosses. The Perron–Frobenius
# theorem, which we take on trust, then says two things. The top eigenvalue $\lambda_1$ is strictly
# larger than every other $|\lambda_\ell|$. And all entries of $v_1$ can be taken positive.
#
# Section 8.2 gives the transform as one sum over $\ell$ divided by another, the density. Divide
# both sums by $\lambda_1^{k-1}$. Term $\ell$ then has the factor $(\lambda_\ell/\lambda_1)^{k-1}$,
# which dies out unless $\ell=1$. What remains is a product,
#
# $$\bar A(i,j)=\lim_{k\to\infty}A^{P_k}(i,j)=q(i)\,q(j),$$
#
# $$q(i)=\frac{\sqrt{\alpha(i)}\,v_1(i)}{\langle\sqrt\alpha,v_1\rangle} .$$
#
# The network $\bar G=(\bar A,\alpha)$ is the **transitive closure** of $G$. The numbers $q(i)$ are
# positive and sum to 1. So in words: the two ends of a long chain are independent, each with the
# law $q$. With equal node weights, $q$ is the top eigenvector of $A$, a common measure of a node's
# importance that is known as *eigenvector centrality*.

# %%
q = root * v[:, 0] / (root @ v[:, 0])
closure = dense(spectral.transitive_closure(G))
compare("closure", np.outer(q, q), closure)

# %% [markdown]
# This product is the tartan of Figure 8.1. How soon is it reached? The slowest of the vanishing
# terms shrinks by the factor $\max_{\ell>1}|\lambda_\ell|/\lambda_1$ with each further edge, so in
# the long run the error should too.

# %% tags=["hide-input"]
lengths, rate = np.arange(2, 51), abs(values[1:]).max() / values[0]
errors = [abs(dense(spectral.path_transform(G, length)) - closure).sum() for length in lengths]

left, right = plt.subplots(1, 2, figsize=(9, 3.2))[1]
left.stem(np.arange(1, 35), values, basefmt="k")
left.set(xlabel=r"rank $\ell$", ylabel=r"eigenvalue $\lambda_\ell$")
right.semilogy(lengths, errors, "o", label=r"$\sum |A^{P_k} - \bar A|$")
right.semilogy(lengths, rate ** (lengths - 1), label="the predicted rate")
right.set(xlabel="nodes in the chain, $k$", ylabel="distance from the closure")
right.legend()
plots.show("The club's 34 eigenvalues, and an error that falls parallel to the predicted line.")
print(f"eigenvalues: first {values[0]:.4f}, second {values[1]:.4f}, last {values[-1]:.4f}")
print(f"predicted rate {rate:.3f}, observed {(errors[-1] / errors[-3]) ** 0.5:.3f}")


# %% [markdown]
# *Figure 8.2. The spectrum of the club (left), and the approach to its closure (right).*
#
# The points run parallel to the line. Here it is the most *negative* eigenvalue that sets the rate,
# just ahead of the second largest. So $\lambda_1$ has two rivals, and each of our assumptions holds
# off one of them. Because the network is connected, the second eigenvalue stays below $\lambda_1$.
# Because it is not bipartite, the last stays above $-\lambda_1$. Let us drop these assumptions in
# turn.
#
# ### Several components
#
# In a disconnected network each component has its own top eigenvalue, and a chain lies in one
# component. Those with the largest eigenvalue hold exponentially more long chains than the rest,
# so they take everything. If $r$ components tie, none of them bipartite, then $r$ terms survive.
# With their top eigenvectors $v_1,\dots,v_r$,
#
# $$\bar A(i,j)=\frac{\sum_{\ell\le r}\sqrt{\alpha(i)}\,v_\ell(i)\,\sqrt{\alpha(j)}\,v_\ell(j)}
# {\sum_{\ell\le r}\langle\sqrt\alpha,v_\ell\rangle^2} .$$
#
# A triangle and a 5-cycle tie, as a walk in either has two ways to go on at every step. It has 3
# places to start in the one and 5 in the other, so they should share the mass as 3 to 5. A path on
# three nodes has fewer walks, and should get nothing. We check that, and then make the triangle
# heavier by one part in a million.


# %%
def three_components(triangle_weight):
    graphs = nx.cycle_graph(3), nx.cycle_graph(5), nx.path_graph(3)
    triangle, pentagon, path = map(nx.to_numpy_array, graphs)
    return block_diag(triangle_weight * triangle, pentagon, path)


limits = {
    "tied": dense(spectral.transitive_closure(three_components(1))),
    "tipped": dense(spectral.transitive_closure(three_components(1 + 1e-6))),
}

# %% tags=["hide-input"]
first, *others = three_panels()
plots.heatmap(three_components(1), first, title="three components")
for ax, name in zip(others, limits, strict=True):
    plots.heatmap(limits[name], ax, title=f"closure, {name}")
plots.show("Three diagonal blocks. Two survive in the tied closure, and one in the tipped closure.")

# %% [markdown]
# *Figure 8.3. A triangle, a 5-cycle and a path, and their closure before and after a tiny change.*
#
# The path vanishes from both closures, and the 5-cycle from the second. Add up each block to get
# its share of the mass.

# %% tags=["hide-input"]
shares = {name: [rows.sum() for rows in np.split(limit, [3, 8])] for name, limit in limits.items()}
pd.DataFrame(shares, ["triangle", "5-cycle", "path"]).T.round(3)

# %% [markdown]
# The shares are 3/8, 5/8 and 0 while the tie lasts. After that the winner takes all, however narrow
# its lead.
#
# ### Bipartite networks
#
# In a bipartite network $-\lambda_1$ is an eigenvalue too, and its term never dies out: it changes
# sign with each step. This is easy to see without eigenvalues. A chain with an odd number of edges
# ends on the other side, and one with an even number on the side where it began. So the transforms
# alternate, and **there is no limit**, a case that the paper passes over
# ([Chapter 9, item 22](09_errata.ipynb#item-22)). Here is a star, with its centre at node 0.

# %% tags=["hide-input"]
star = nx.star_graph(3)
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    mean = dense(spectral.transitive_closure(star))

even, odd = (dense(spectral.path_transform(star, length)) for length in (1000, 1001))
panels = {"$k$ = 1,000": even, "$k$ = 1,001": odd, "transitive_closure": mean}
for ax, title in zip(three_panels(), panels, strict=True):
    plots.heatmap(panels[title], ax, title=title, annotate=".3f", vmin=0, vmax=0.25, colorbar=False)
plots.show("Two matrices with positive entries in complementary places, and their mean.")

# %% [markdown]
# *Figure 8.4. Two long chains in a star, and what the library returns as its closure.*
#
# A chain of 1,000 nodes has an odd number of edges, so just one of its ends is at the centre. With
# one more node, both are or neither is. The two panels have no positive entry in common. Asked for
# the closure, the library returns their mean, and says so.

# %% tags=["hide-input"]
print(textwrap.fill(f"Warning: {caught[0].message}", 80))
compare("mean of the two", (even + odd) / 2, mean)


# %% [markdown]
# If you meet this warning on a network of your own, look at two consecutive lengths.
#
# ## 8.5 Three nodes and two limits
#
# What about a network that is connected, but only just? Example A.1 of the paper joins two heavy
# nodes through a light one:
#
# $$A=\begin{pmatrix}1&s&0\\ s&1&s\\ 0&s&1\end{pmatrix},$$
#
# $$\alpha=\Big(\frac{1-\varepsilon}2,\ \varepsilon,\ \frac{1-\varepsilon}2\Big).$$


# %%
def three_nodes(s, eps):
    A = [[1, s, 0], [s, 1, s], [0, s, 1]]
    return ml.Network(A, [(1 - eps) / 2, eps, (1 - eps) / 2])


G3 = three_nodes(s, eps)

# %% tags=["hide-input"]
ax = plt.subplots(figsize=(4.5, 1.9))[1]
title = rf"$s$ = {s:.2g}, $\varepsilon$ = {eps:g}"
plots.network(G3, ax, title=title, positions=[(0, 0), (1, 0.3), (2, 0)])
plots.show("Three nodes in a row, each with a loop. The middle one is the smallest.")

# %% [markdown]
# *Figure 8.5. The three-node network. The loops weigh 1, the two links weigh $s$, and the middle
# node has the small weight $\varepsilon$.*
#
# Can a chain get from one heavy node to the other? To answer, we need the spectrum of
#
# $$B=\begin{pmatrix}\frac{1-\varepsilon}2&g&0\\ g&\varepsilon&g\\
# 0&g&\frac{1-\varepsilon}2\end{pmatrix},$$
#
# where $g=s\sqrt{\varepsilon(1-\varepsilon)/2}$. The mirror symmetry suggests trying
# $v_0=(-1,0,1)$, and it is indeed an eigenvector, with $\lambda_0=(1-\varepsilon)/2$. The other two
# are orthogonal to it, so their first and last entries are equal, and we can write them as
# $(1,y,1)$. The first two rows of $Bv=\lambda v$ are then
#
# $$\frac{1-\varepsilon}2+gy=\lambda,\qquad 2g+\varepsilon y=\lambda y.$$
#
# Eliminating $y$ leaves the quadratic equation $(\lambda-\lambda_0)(\lambda-\varepsilon)=2g^2$. Its
# roots are
#
# $$\lambda_\pm=\frac{1+\varepsilon\pm R}4,$$
#
# $$R=\sqrt{(3\varepsilon-1)^2+16s^2\varepsilon(1-\varepsilon)},$$
#
# and the first row then gives $y_\pm=(3\varepsilon-1\pm R)/(4g)$. Let us check all this.

# %%
values3, f3 = spectral.spectrum(G3)
v3 = np.sqrt(G3.node_weights)[:, None] * f3

R = np.sqrt((3 * eps - 1) ** 2 + 16 * s**2 * eps * (1 - eps))
g = s * np.sqrt(eps * (1 - eps) / 2)
compare("λ₊", (1 + eps + R) / 4, values3[0])
compare("λ₀", (1 - eps) / 2, values3[1])
compare("λ₋", (1 + eps - R) / 4, values3[2])
compare("y₊", (3 * eps - 1 + R) / (4 * g), v3[1, 0] / v3[0, 0])


# %% [markdown]
# The formulas hold. Now let $\varepsilon$ be small, and work *to first order*, which means dropping
# $\varepsilon^2$ and higher powers. Since $\sqrt{1+x}\approx1+x/2$, we get
# $R\approx1-3\varepsilon+8s^2\varepsilon$, and so $\lambda_+\approx\lambda_0+2s^2\varepsilon$. The
# top two eigenvalues nearly tie.
#
# ### The order of the limits
#
# There are two limits to take, a long chain and a light middle, and their order matters.
#
# **First $k\to\infty$, then $\varepsilon\to0$.** The network is connected, so the closure is
# $q(i)\,q(j)$, from the top eigenvector alone. Multiplying $(1,y_+,1)$ by $\sqrt\alpha$ gives, to
# first order, a multiple of $(1,4s\varepsilon,1)$. Scaled to sum to 1, that is
# $q=(\frac12-s\varepsilon,\ 2s\varepsilon,\ \frac12-s\varepsilon)$, and so
#
# $$\bar A\approx\begin{pmatrix}1/4&0&1/4\\0&0&0\\1/4&0&1/4\end{pmatrix}
# +\varepsilon\begin{pmatrix}-s&s&-s\\ s&0&s\\ -s&s&-s\end{pmatrix}.$$
#
# The heavy nodes communicate perfectly: a chain is as likely to end at the other as at its start.
#
# **First $\varepsilon\to0$, then $k\to\infty$.** Nearly all the probability now belongs to two
# chains, which sit on one heavy node throughout, and have about $1/2$ each. Moving one node of such
# a chain to the light node multiplies its weight by about $2\varepsilon$, and by $s$ for each link
# that it then uses. So for a fixed $k$, and to first order, a chain visits the light node at most
# once.
#
# - A chain from node 0 that ends at the light node uses one link. It has the probability
#   $s\varepsilon$.
# - A chain that crosses to node 2 uses both links, and can do so at any of its $k-2$ inner
#   positions. Together these have the probability $c\varepsilon$, where $c=(k-2)s^2$.
#
# The two large entries give up what the others gain, since the total is 1. So
#
# $$A^{P_k}\approx\begin{pmatrix}1/2&0&0\\0&0&0\\0&0&1/2\end{pmatrix}
# +\varepsilon\begin{pmatrix}-c-2s&s&c\\ s&0&s\\ c&s&-c-2s\end{pmatrix}.$$
#
# Now, as $\varepsilon\to0$, the heavy nodes do not communicate at all.
#
# To check the two expansions, take a tiny $\varepsilon$, subtract the first matrix from the exact
# transform, and divide by $\varepsilon$. That should leave the second matrix. We show row 0.


# %%
def slopes(network, at_zero):
    return (dense(network)[0] - at_zero) / tiny


tiny, c = 1e-6, (k - 2) * s**2
faint = three_nodes(s, tiny)
rows = {
    "closure": slopes(spectral.transitive_closure(faint), [1 / 4, 0, 1 / 4]),
    "closure, predicted": [-s, s, -s],
    "chain": slopes(spectral.path_transform(faint, k), [1 / 2, 0, 0]),
    "chain, predicted": [-c - 2 * s, s, c],
}
pd.DataFrame(rows, ["(0, 0)", "(0, 1)", "(0, 2)"]).T.round(3)

# %% [markdown]
# Each row matches its prediction. (The paper's $\lambda_\pm$ and its second expansion differ from
# these: [Chapter 9, item 21](09_errata.ipynb#item-21).)
#
# ### The crossover
#
# The spectrum also says where one limit gives way to the other. For small $\varepsilon$, the terms
# of $\lambda_+$ and $\lambda_0$ are the only ones that matter in Section 8.2. Their unit
# eigenvectors are about $(1,0,1)/\sqrt2$ and $(-1,0,1)/\sqrt2$. So in entry $(0,2)$ they contribute
# $\lambda_+^{k-1}/4$ and $-\lambda_0^{k-1}/4$, while the density is about $\lambda_+^{k-1}$.
# Divide, and use $\lambda_0/\lambda_+\approx1-4s^2\varepsilon$:
#
# $$\begin{aligned}
# A^{P_k}(0,2)&\approx\tfrac14\left(1-(\lambda_0/\lambda_+)^{k-1}\right)\\
# &\approx\tfrac14\big(1-e^{-4s^2\varepsilon k}\big).
# \end{aligned}$$
#
# This is near 0 for a short chain and near $1/4$ for a long one. It crosses over when $k$ is about
# $1/(4s^2\varepsilon)$.

# %% tags=["hide-input"]
lengths = np.unique(np.geomspace(2, 1e9, 36).astype(int))
ax, halfway = plt.subplots(figsize=(7, 3.4))[1], {}
for color, marker, small in zip(plots.COLORS, "os^", (1e-2, 1e-4, 1e-6), strict=False):
    exact = [dense(spectral.path_transform(three_nodes(s, small), m))[0, 2] for m in lengths]
    approximate = (1 - np.exp(-4 * s**2 * small * lengths)) / 4
    ax.semilogx(lengths, exact, marker, color=color, label=rf"$\varepsilon$ = {small:g}")
    ax.semilogx(lengths, approximate, color=color, linewidth=1)
    halfway[small] = lengths[np.argmax(np.array(exact) > 1 / 8)]
ax.set(xlabel="nodes in the chain, $k$", ylabel="$A^{P_k}(0, 2)$")
ax.legend()
plots.show("Three curves rise from 0 to a quarter, each a hundred times later than the last.")
for small, length in halfway.items():
    print(f"ε = {small:g}: the first point above 1/8 is at k = {length:,}")


# %% [markdown]
# *Figure 8.6. The chance that a chain starts at node 0 and ends at node 2. Points are exact, and
# lines are the approximation.*
#
# Every curve ends near $1/4$, but a bridge a hundred times lighter needs a chain a hundred times
# longer. The length of the chain is a resolution: it decides how weak a link still counts.
#
# Find the crossover yourself. The explorer keeps only the chains that start at node 0, and shows
# where they end.


# %% tags=["hide-input"]
def draw(s=s, eps=eps, k=k):
    network = three_nodes(s, eps)
    figure, ax = plt.subplots(figsize=(6.5, 3))
    laws = {
        f"chain of $k$ = {k:,} nodes": spectral.path_transform(network, k),
        "closure": spectral.transitive_closure(network),
    }
    for shift, (label, law) in zip((-0.2, 0.2), laws.items(), strict=True):
        row = dense(law)[0]
        bars = ax.bar(np.arange(3) + shift, row / row.sum(), 0.4, label=label)
        ax.bar_label(bars, fmt="%.2f")
    ax.set_xticks(range(3), ["node 0\n(the start)", "node 1\n(light)", "node 2\n(across)"])
    ax.set(ylim=(0, 1.1), ylabel="chance of ending there")
    ax.set_title(rf"the crossover is near $k = 1/(4s^2\varepsilon)$ = {1 / (4 * s**2 * eps):,.0f}")
    ax.legend(loc="upper right")
    return figure


widgets.explore(
    draw,
    "Bars for where a chain from node 0 ends. "
    "A short chain mostly ends at node 0. In the closure, node 2 is just as likely.",
    s=(0.05, 1.0, 0.05),
    eps=[0.001, 0.01, 0.1, 0.3],
    k=[2, 3, 10, 30, 100, 1000, 10_000],
)

# %% [markdown]
# *Figure 8.7. Where a chain that starts at node 0 ends: for a chain of $k$ nodes, and in the
# limit.*
#
# A short chain mostly ends where it began. In the closure it has forgotten its start, and the two
# heavy nodes are equally likely. Raise $k$, and the bars come to match once it is well beyond
# $1/(4s^2\varepsilon)$.
#
# ## 8.6 The same for graphons
#
# [Chapter 4](04_stability.ipynb) turned a network into a *kernel*, a function $U$ on the unit
# square, in which node $i$ is an interval $I_i$ of length $\alpha(i)$. A kernel with values in
# $[0,1]$ is a *graphon*. Sums weighted by $\alpha$ become integrals, and the matrix power becomes
# the **graphon power**. Its first step is just like a matrix product,
#
# $$U^{\circ2}(u,v)=\int U(u,w)\,U(w,v)\,dw ,$$
#
# and each further power takes one more such step:
#
# $$U^{\circ(m+1)}(u,v)=\int U^{\circ m}(u,w)\,U(w,v)\,dw .$$
#
# The small circle tells this apart from raising each value of $U$ to a power.
#
# For a symmetric $U$, the formulas of Sections 8.1 and 8.3 become (Examples A.2 and A.3)
#
# $$U^{P_k}=\frac{U^{\circ(k-1)}}{t(P_k,U)},\qquad
# U^{C_k}=\frac{U\cdot U^{\circ(k-1)}}{t(C_k,U)},$$
#
# where the dot is the pointwise product, and each denominator is the integral of its numerator.
# These kernels are probability densities: on $I_i\times I_j$ they equal
# $A^F(i,j)/(\alpha(i)\alpha(j))$.
#
# For the three-node network (Example A.4), the integral over the middle point is a sum of three
# terms, $\sum_hA(i,h)\,\alpha(h)\,A(h,j)$. It gives
#
# $$U^{\circ2}=\begin{pmatrix}a&b&s^2\varepsilon\\ b&d&b\\ s^2\varepsilon&b&a\end{pmatrix},$$
#
# $$a=\frac{1-\varepsilon}2+s^2\varepsilon,\quad b=\frac{s(1+\varepsilon)}2,$$
#
# $$d=s^2(1-\varepsilon)+\varepsilon .$$
#
# For instance, the only way from node 0 to node 2 is through the light node, and it contributes
# $s\cdot\varepsilon\cdot s$.

# %%
a = (1 - eps) / 2 + s**2 * eps
b = s * (1 + eps) / 2
d = s**2 * (1 - eps) + eps
by_hand = [[a, b, s**2 * eps], [b, d, b], [s**2 * eps, b, a]]

square = spectral.power(G3, 2)
compare("the square", by_hand, dense(square))

# %% [markdown]
# The library's power is the same. For the triangle we also need its pointwise product with $U$.

# %%
product = ml.Network(dense(G3) * dense(square), G3.node_weights)

# %% tags=["hide-input"]
graphons = {"$U$": G3, r"$U^{\circ 2}$": square, r"$U \cdot U^{\circ 2}$": product}
for ax, title in zip(three_panels(), graphons, strict=True):
    kernels.kernel(graphons[title], ax, title=title)
    corner, middle = f"{dense(graphons[title])[0, 2]:.3g}", (1 - eps) / 4
    for place in [(middle, 1 - middle), (1 - middle, middle)]:
        ax.text(*place, corner, color="white", ha="center", va="center")
plots.show("Three kernels of three blocks each. Only the second has weight in its far corners.")


# %% [markdown]
# *Figure 8.8. The graphon of the three-node network, its square, and the product of the two. The
# numbers are the values in the corners.*
#
# Squaring puts a little weight in the two empty corners, and multiplying by $U$ removes it again.
# Divided by their integrals, the last two pictures should be the transforms by $P_3$ and $C_3$.


# %%
def as_a_density(U):
    return dense(U) / (U.node_weights @ dense(U) @ U.node_weights)


by_chain = stability.transform_kernel(G3, motifs.chain(3))
by_cycle = stability.transform_kernel(G3, motifs.cycle(3))
compare("3-chain", as_a_density(square), dense(by_chain))
compare("triangle", as_a_density(product), dense(by_cycle))

# %% [markdown]
# They are, so the kernel and the network give the same transforms, up to that change of scale.
#
# ## 8.7 Their treegrams
#
# [Chapter 5](05_examples.ipynb) clusters a network by lowering a threshold. Two nodes merge at
# their *capacity*, the highest level at which a path joins them, and in a *treegram* a node
# appears at the level of its loop. In a graphon each node is a whole interval of points. They all
# have the same neighbours, so they stay apart until the threshold reaches the node's heaviest edge,
# which joins them all at once. In Example 5.3, and with our default parameters, that edge is the
# loop.

# %% tags=["hide-input"]
for ax, title in zip(plt.subplots(1, 3, figsize=(10, 3.1))[1], graphons, strict=True):
    kernels.treegram(graphons[title], ax, title=title, shaded=True)
plots.show("Three treegrams. In each, three shaded intervals become branches that merge at once.")

# %% [markdown]
# *Figure 8.9. The treegrams of the three graphons. Points that are still apart are shaded.*
#
# Read each panel from the bottom up, as the threshold falls. A shaded interval shrinks to one
# branch at its dot, and later the three branches merge. In between, the two heavy nodes are
# separate clusters. We can read both levels off the matrices.
#
# | graphon | the heavy nodes appear at | they merge at |
# |---|---|---|
# | $U$ | $1$ | $s$ |
# | $U^{\circ2}$ | $a$ | $b$ |
# | $U\cdot U^{\circ2}$ | $a$ | $sb$ |
#
# A transform is rescaled anyway, so it is the ratio of the two levels that says how distinct the
# clusters are. Here they are as the library finds them.

# %% tags=["hide-input"]
capacities = [hierarchy.capacity(U) for U in graphons.values()]
pd.DataFrame(
    [[T[0, 0], T[0, 2], T[0, 0] / T[0, 2]] for T in capacities],
    index=["U", "its square (3-chain)", "the product (triangle)"],
    columns=["appear", "merge", "ratio"],
).round(4)

# %% [markdown]
# With the default parameters, the 3-chain lowers the ratio and the triangle raises it: the one
# blurs the two clusters, and the other sharpens them. (The paper's figure has a slip in $d$, the
# level at which the light node appears: [Chapter 9, item 21](09_errata.ipynb#item-21).)
#
# ## 8.8 Eigenfunctions
#
# A symmetric graphon acts on functions as a matrix does on vectors, with an integral in place of
# the sum:
#
# $$(T_Uf)(u)=\int U(u,v)f(v)\,dv .$$
#
# An **eigenfunction** is an $f$, not zero, with $T_Uf=\lambda f$. The spectral theorem carries
# over, and we take that on trust. (Look for it under *compact self-adjoint operators*.) The
# eigenvalues are real, though there may be infinitely many. The eigenfunctions $f_\ell$ can be
# chosen orthonormal, which now means that $\int f_\ell^2=1$, and $\int f_\ell f_m=0$ for
# $\ell\ne m$. And
#
# $$U(u,v)=\sum_\ell\lambda_\ell f_\ell(u)f_\ell(v),$$
#
# in the sense that the mean squared error of the partial sums tends to 0. As for matrices, a power
# of $U$ has the powers of these eigenvalues, so
#
# $$U^{P_k}(u,v)=\frac{\sum_\ell\lambda_\ell^{k-1}f_\ell(u)f_\ell(v)}
# {\sum_\ell\lambda_\ell^{k-1}\big(\int f_\ell\big)^2}.$$
#
# If $\lambda_1$ occurs $r$ times, and $-\lambda_1$ is not an eigenvalue, this tends to
#
# $$\bar U(u,v)=\frac{\sum_{\ell\le r}f_\ell(u)f_\ell(v)}{\sum_{\ell\le r}\big(\int
# f_\ell\big)^2}.$$
#
# These are the formulas of Sections 8.2 and 8.4 again, by the following dictionary.
#
# > **Proposition A.1 (corrected).** If $Bv=\lambda v$, then the step function equal to
# > $v(i)/\sqrt{\alpha(i)}$ on $I_i$ is an eigenfunction of the network's kernel, with the same
# > eigenvalue. Every eigenfunction with $\lambda\ne0$ arises in this way.
#
# *Proof.* On a step function $f$, the integral is the sum $\sum_jA(i,j)\,\alpha(j)f(j)$. Multiply
# by $\sqrt{\alpha(i)}$ and put $v=\sqrt\alpha f$, and $T_Uf=\lambda f$ becomes $Bv=\lambda v$.
# Conversely, $T_Uf$ is constant on each $I_i$ for any $f$. If it equals $\lambda f$ with
# $\lambda\ne0$, then $f$ is a step function too. ∎
#
# This is why `spectral.spectrum` returns $v/\sqrt\alpha$: those are the heights of the steps. The
# paper omits the condition $\lambda\ne0$ ([Chapter 9, item 23](09_errata.ipynb#item-23)). With
# equal node weights $B=A/n$, so the kernel's eigenvalues are those of $A$ divided by $n$ (Remark
# A.1).
#
# To check the proposition we forget the nodes, read the kernel on a grid of 1,000 points, and
# diagonalise that.

# %%
points = (np.arange(1000) + 0.5) / 1000
node = np.searchsorted(G3.node_weights.cumsum(), points)
grid_values, grid_f = spectral.spectrum(dense(G3)[np.ix_(node, node)])
nonzero = abs(grid_values) > 1e-9

print("the network:", values3.round(4))
print("the grid:   ", grid_values[nonzero].round(4))
print("and", sum(~nonzero), "zeros")

# %% tags=["hide-input"]
marks, leading = np.append(0, G3.node_weights.cumsum()), np.sort(np.argsort(-abs(grid_values))[:3])
axs = plt.subplots(1, 3, figsize=(10, 2.7), sharey=True)[1]
for rank, ax in enumerate(axs):
    ax.stairs(f3[:, rank], marks, baseline=None, linewidth=2, label=r"$v / \sqrt{\alpha}$")
    ax.plot(points[20::40], grid_f[20::40, leading[rank]], "o", color=plots.COLORS[1], label="grid")
    ax.set(title=rf"$\lambda$ = {values3[rank]:.4f}", xlabel="$u$")
axs[0].set_ylabel("eigenfunction $f(u)$")
axs[0].legend()
plots.show("Three step functions, with the points found on the grid lying on them.")


# %% [markdown]
# *Figure 8.10. The eigenfunctions of the three-node kernel, from the network and from the grid.*
#
# The grid finds the same three eigenvalues and step functions. Its zeros belong to functions that
# average to 0 on each interval, which the network cannot express. The second eigenfunction tells
# the heavy nodes apart, and its near tie with the first is what delayed the limit in Section 8.5.
#
# ## 8.9 The closure is not stable
#
# By Proposition 4.2 of [Chapter 4](04_stability.ipynb), the transform by a given chain moves
# continuously with the network. But the constant there grows with the motif, and the limit need not
# be continuous. Example A.5 of the paper compares two kernels, each with two steps of equal length:
#
# $$U=\begin{pmatrix}2&0\\0&2\end{pmatrix},\quad
# U_\varepsilon=\begin{pmatrix}2-\varepsilon&\varepsilon\\ \varepsilon&2-\varepsilon\end{pmatrix}.$$
#
# The first is two separate communities, and in the second they just touch. They have the same
# eigenfunctions. One is the constant $f_1=1$. The other, $f_2$, is 1 on the first half of $[0,1]$
# and $-1$ on the second. Writing $f\otimes f$ for the kernel $f(u)f(v)$, we have
#
# $$\begin{aligned}
# U&=f_1\otimes f_1+f_2\otimes f_2,\\
# U_\varepsilon&=f_1\otimes f_1+(1-\varepsilon)\,f_2\otimes f_2 .
# \end{aligned}$$
#
# Now take the limit of Section 8.8, whose denominator is 1 because $\int f_1=1$ and $\int f_2=0$.
# In $U$ the two eigenvalues tie, so both terms survive, and $\bar U=U$. In $U_\varepsilon$ the tie
# is broken, so only the first survives, and $\bar U_\varepsilon=f_1\otimes f_1=1$. Thus
#
# $$\bar U-\bar U_\varepsilon=f_2\otimes f_2=\frac{U-U_\varepsilon}\varepsilon .$$
#
# In every norm, the closure magnifies the perturbation by $1/\varepsilon$. (These kernels reach the
# value 2. Halve them to get graphons with the same transforms.) We measure the difference in the
# cut norm of Chapter 4, for the closure and for chains of several lengths.


# %%
def touching(eps):
    return 1 + (1 - eps) * np.outer([1, -1], [1, -1])


def gap(eps, transform, *arguments):
    laws = [dense(transform(touching(e), *arguments)) for e in (0, eps)]
    densities = [4 * law for law in laws]  # each block has the area 1/4
    return stability.cut_distance(*densities, relabel=False)[1]


print(f"10-chain: {gap(1e-4, spectral.path_transform, 10):.6f}")
print(f"closure:  {gap(1e-4, spectral.transitive_closure):.6f}")

# %% [markdown]
# A perturbation of $\varepsilon=10^{-4}$ hardly moves the transform by the 10-chain, and it moves
# the closure by $1/4$. The figure repeats this for other sizes of perturbation.

# %% tags=["hide-input"]
sizes = np.geomspace(1e-6, 0.1, 11)
ax = plt.subplots(figsize=(7, 3.6))[1]
for length, style in ((2, "o-"), (10, "s-"), (1000, "^-")):
    gaps = [gap(e, spectral.path_transform, length) for e in sizes]
    ax.loglog(sizes, gaps, style, label=f"{length:,}-chain")
ax.loglog(sizes, [gap(e, spectral.transitive_closure) for e in sizes], "k--", label="closure")
ax.set(xlabel=r"perturbation $\varepsilon$", ylabel="cut norm of the difference")
ax.legend()
plots.show("For each chain the difference shrinks with the perturbation. For the closure it stays.")

# %% [markdown]
# *Figure 8.11. How far a perturbation of size $\varepsilon$ moves each transform.*
#
# By Section 8.8, the transforms by the $k$-chain differ by $1-(1-\varepsilon)^{k-1}$ times
# $f_2\otimes f_2$, whose cut norm is $1/4$. For each fixed chain that vanishes with $\varepsilon$,
# like $(k-1)\varepsilon/4$. For the closure it stays at $1/4$. The trouble is the tie: near a
# connected network that is not bipartite, the top eigenvalue keeps its lead, and the closure does
# move continuously (Exercise 3).
#
# ## Summary
#
# - Path and cycle transforms come from powers of $B$, the weights scaled by $\sqrt\alpha$ on both
#   sides. For an undirected network they are sums over its spectrum.
# - On an undirected network, connected and not bipartite, the ends of a long chain become
#   independent. The limit is the transitive closure, and the lead of the top eigenvalue over the
#   others sets how long "long" is.
# - Among components, the largest eigenvalue takes all. If a bipartite component has it, the
#   transforms alternate for ever.
# - A network and its kernel have the same non-zero eigenvalues, and the same formulas.
# - The closure is discontinuous where top eigenvalues tie, so a chain of finite length is the safer
#   summary of a network that nearly falls apart.
#
# ## Exercises
#
# **1. Regular graphs.** Predict the transitive closure of a connected graph, not bipartite, in
# which all nodes have the same degree and weight. Check it on `nx.petersen_graph()`, which has ten
# nodes of degree 3.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Every row of $B$ has the same sum, so the constant vector is an eigenvector. Every
# eigenvector of another eigenvalue is orthogonal to $v_1$. But the constant vector cannot be
# orthogonal to $v_1$, since both are positive. So it is $v_1$, up to scale. Then $q(i)=1/n$, and
# every entry of the closure is $1/n^2$. All such graphs on $n$ nodes look the same through a long
# chain.
#
# </details>

# %% tags=["solution"]
# Solution
petersen = dense(spectral.transitive_closure(nx.petersen_graph()))
compare("closure", np.full((10, 10), 1 / 10**2), petersen)


# %% [markdown]
# **2. Directed networks.** The formula of Section 8.1 did not need symmetry. Guess the closure of a
# directed network with positive weights, in terms of the left and right top eigenvectors of $B$. (A
# right eigenvector is the usual kind, and a left one is an eigenvector of $B^\top$.) Which of the
# two gives the law of the chain's first node?

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Let $Br=\lambda_1r$ and $l^\top B=\lambda_1l^\top$. The top eigenvalue takes over as
# before, but $r\,l^\top$ stands in the place of $v_1v_1^\top$. That is, $B^m(i,j)$ comes ever
# closer to a multiple of $r(i)\,l(j)$. Putting this into Section 8.1 gives
#
# $$\bar A(i,j)\propto\sqrt{\alpha(i)}\,r(i)\cdot\sqrt{\alpha(j)}\,l(j).$$
#
# The ends are still independent, but their laws differ. The first node follows the *right*
# eigenvector, which counts the long walks that leave a node. In the check, the node weights are
# equal and drop out.
#
# </details>


# %% tags=["solution"]
# Solution
def top_eigenvector(M):
    values, vectors = np.linalg.eig(M)
    top = vectors[:, values.real.argmax()].real
    return top / top.sum()


M = np.array([[1, 4, 1], [1, 1, 2], [1, 1, 5]])
first, last = top_eigenvector(M), top_eigenvector(M.T)
print("first node:", first.round(4), " last node:", last.round(4))
compare("closure", np.outer(first, last), dense(spectral.transitive_closure(M)))

# %% [markdown]
# **3. Stable away from ties.** Add $\varepsilon$ to every weight of the karate club. Show that its
# closure moves by an amount proportional to $\varepsilon$, when that is small. (Hint: write the
# change in $v_1$ as a combination of the other eigenvectors, and drop $\varepsilon^2$.)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The change turns $B$ into $B+\varepsilon E$, where
# $E(i,j)=\sqrt{\alpha(i)\alpha(j)}$. Write the new top eigenvector as
# $v_1+\varepsilon\sum_{\ell>1}c_\ell v_\ell$, and the new eigenvalue as $\lambda_1+\varepsilon\mu$.
# Multiply out the eigenvalue equation, and keep the terms in $\varepsilon$:
#
# $$Ev_1+\sum_{\ell>1}c_\ell\lambda_\ell v_\ell=\mu v_1+\lambda_1\sum_{\ell>1}c_\ell v_\ell .$$
#
# The eigenvectors are orthonormal, so the inner product with one $v_\ell$ picks out one term of
# each sum. That gives
#
# $$c_\ell=\frac{v_\ell^\top Ev_1}{\lambda_1-\lambda_\ell}.$$
#
# No denominator is 0, so $v_1$ moves in proportion to $\varepsilon$, and with it $q$ and the
# closure. The formula also shows what goes wrong at a tie. In the check, the change divided by
# $\varepsilon$ settles down to a constant, as it should.
#
# </details>

# %% tags=["solution"]
# Solution
for small in (1e-3, 1e-5, 1e-7):
    moved = spectral.transitive_closure(ml.Network(A + small, G.node_weights))
    change = abs(dense(moved) - closure).sum()
    print(f"ε = {small:g}: change / ε = {change / small:.2f}")
