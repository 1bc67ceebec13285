# %% [markdown]
# # 8. Long paths and the spectrum
#
# **What does a network look like through a very long chain?**
#
# The motif transform of [Chapter 3](03_observables.ipynb) draws a random copy $x$ of a motif $F$
# and records where its first and last nodes land: $A^F(i,j)=\pi(x_0=i,\ x_{k-1}=j)$. When $F$ is a
# chain or a cycle, this is a matrix power in disguise. So eigenvalues give it for every length at
# once, and tell us its limit, the *transitive closure*. That limit forgets almost everything about
# the network, and the little that it keeps can be changed by an arbitrarily small perturbation.
# This chapter covers Appendix A of the paper, and Example 5.3.

# %% tags=["parameters"]
k = 5  # nodes of the chain and of the cycle, from 3 to 30
s = 0.5  # weight of the two edges of the three-node network, from 0.05 to 1
eps = 0.1  # weight of its middle node, from 0.01 to 0.9

# %%
import warnings

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
from scipy.linalg import block_diag

import motiflib as ml
from motiflib import hierarchy, parameters, plots, spectral, stability, widgets
from motiflib.plots import kernels

plots.use_style()
k = parameters.integer("k", k, least=3, most=30)
s = parameters.number("s", s, least=0.05, most=1)
eps = parameters.number("eps", eps, least=0.01, most=0.9)


def dense(G):
    return G.adjacency.toarray()


def agree(x, y):
    """Stop the chapter unless two computations give the same numbers."""
    np.testing.assert_allclose(x, y, rtol=1e-7, atol=1e-10)
    print("They agree.")


# %% [markdown]
# ## A chain is a matrix power
#
# Write $P_k$ for the chain $0\to1\to\dots\to k-1$. A map $x$ has the weight
#
# $$\alpha(x_0)\,A(x_0,x_1)\,\alpha(x_1)\,A(x_1,x_2)\cdots A(x_{k-2},x_{k-1})\,\alpha(x_{k-1}).$$
#
# Split each $\alpha$ into two square roots, and give one to the edge on either side. Every edge
# then carries an entry of
#
# $$B=\operatorname{diag}(\sqrt\alpha)\,A\,\operatorname{diag}(\sqrt\alpha),$$
#
# with one root left over at each end. Summing over the inner nodes is matrix multiplication, so
#
# $$t(P_k,G)\,A^{P_k}(i,j)=\sqrt{\alpha(i)}\;B^{k-1}(i,j)\,\sqrt{\alpha(j)} .$$
#
# The transform sums to 1, so the sum of the right side is the density $t(P_k,G)$. Our running
# example is Zachary's karate club, without its edge weights, sorted into the two factions into
# which it split. The two leaders get three times the weight of the others, so that $\alpha$
# matters.

# %%
club = nx.karate_club_graph()
members = sorted(club, key=lambda member: club.nodes[member]["club"])
A = nx.to_numpy_array(club, members, weight=None)
G = ml.Network(A, node_weights=[3 if member in (0, 33) else 1 for member in members])
alpha, root = G.node_weights, np.sqrt(G.node_weights)
B = root[:, None] * A * root

walks = root[:, None] * np.linalg.matrix_power(B, k - 1) * root
direct = dense(ml.motif_transform(G, ml.motifs.chain(k), method="exact"))
agree(walks / walks.sum(), direct)

# %% [markdown]
# `spectral.path_transform` does the same by repeated squaring, rescaling as it goes, so a chain of
# a billion nodes costs only a few dozen products.

# %%
_, axs = plt.subplots(1, 4, figsize=(10, 2.7))
for ax, length in zip(axs, (2, 3, 6, 10**9), strict=True):
    T = dense(spectral.path_transform(G, length))
    plots.heatmap(T, ax, title=f"$k$ = {length:,}", colorbar=False, vmax=np.quantile(T, 0.9))
    across = 2 * T[:17, 17:].sum()
    print(f"k = {length:>13,}: the ends lie in different factions with probability {across:.3f}")
plt.show()

# %% [markdown]
# Brighter is more likely (in each panel, the top tenth of the entries is yellow). The 2-chain
# shows the edges, with the factions as two diagonal blocks. Longer chains fill the blocks in and
# then leak between them, until only a tartan is left: a row pattern times a column pattern.
#
# ## The spectral formula
#
# If $G$ is undirected then $B$ is symmetric. It has real eigenvalues
# $\lambda_1\ge\dots\ge\lambda_n$ and orthonormal eigenvectors $v_1,\dots,v_n$, and
# $B^{k-1}=\sum_\ell\lambda_\ell^{k-1}v_\ell v_\ell^\top$. Therefore
#
# $$t(P_k,G)=\sum_\ell\lambda_\ell^{k-1}\langle\sqrt\alpha,v_\ell\rangle^2,\qquad
#   A^{P_k}(i,j)=\frac{\sum_\ell\lambda_\ell^{k-1}\sqrt{\alpha(i)}\,v_\ell(i)\,
#   \sqrt{\alpha(j)}\,v_\ell(j)}{t(P_k,G)} .$$
#
# The exponent is $k-1$, the number of edges. `spectral.spectrum` returns the eigenvalues and the
# vectors $f_\ell=v_\ell/\sqrt\alpha$, for a reason that will appear with graphons.

# %%
values, f = spectral.spectrum(G)
v = root[:, None] * f
density = values ** (k - 1) @ (root @ v) ** 2
formula = (root[:, None] * v * values ** (k - 1)) @ (root[:, None] * v).T / density

print(f"t by eigenvalues: {density:.6e}")
print(f"t by messages:    {ml.hom_density(G, ml.motifs.chain(k)).value:.6e}")
agree(formula, direct)

# %% [markdown]
# ### Cycles
#
# The cycle $C_k$ is the chain with one more edge, from the last node back to the first. That edge
# involves only the two nodes that the transform records, so it is a plain factor:
#
# $$A^{C_k}(i,j)\propto A^{P_k}(i,j)\,A(j,i),\qquad
#   t(C_k,G)=\operatorname{trace}B^k=\sum_\ell\lambda_\ell^k .$$
#
# A path transform creates edges. A cycle transform only reweights those that exist, by the closed
# walks through them, and $C_3$ deletes every edge that lies in no triangle.

# %%
closed = direct * A.T
agree(closed / closed.sum(), dense(spectral.cycle_transform(G, k)))
agree(1, (values**k).sum() / ml.hom_density(G, ml.motifs.cycle(k), method="exact").value)
print(f"{spectral.cycle_transform(G, 3).n_edges} of the {G.n_edges} edges lie in a triangle.")

# %% [markdown]
# ## The transitive closure
#
# As $k$ grows, the eigenvalue of largest modulus takes over both sums. Suppose that $G$ is
# connected (the paper says *irreducible*) and not bipartite. By the Perron–Frobenius theorem,
# $\lambda_1$ is then strictly larger than every other $|\lambda_\ell|$, and $v_1$ is positive. So
#
# $$\bar A=\lim_{k\to\infty}A^{P_k}=q\,q^\top,\qquad
#   q(i)=\frac{\sqrt{\alpha(i)}\,v_1(i)}{\langle\sqrt\alpha,v_1\rangle} .$$
#
# The network $\bar G=(\bar A,\alpha)$ is the **transitive closure** of $G$. In words: the two ends
# of a long chain are independent, each with the law $q$, which is eigenvector centrality. The error
# shrinks by a factor $\max_{\ell>1}|\lambda_\ell|/\lambda_1$ with each further edge.

# %%
q = root * v[:, 0] / (root @ v[:, 0])
closure = dense(spectral.transitive_closure(G))
agree(np.outer(q, q), closure)

# %%
lengths, rate = np.arange(2, 51), abs(values[1:]).max() / values[0]
errors = [abs(dense(spectral.path_transform(G, length)) - closure).sum() for length in lengths]

_, axs = plt.subplots(1, 2, figsize=(9, 3.2))
axs[0].stem(np.arange(1, 35), values, basefmt="k")
axs[0].set(xlabel=r"rank $\ell$", ylabel=r"eigenvalue $\lambda_\ell$")
axs[1].semilogy(lengths, errors, "o", label=r"$\sum |A^{P_k} - \bar A|$")
axs[1].semilogy(lengths, rate ** (lengths - 1), label="the predicted rate")
axs[1].set(xlabel="nodes in the chain, $k$", ylabel="distance from the closure")
axs[1].legend()
plt.show()
print(f"eigenvalues: first {values[0]:.4f}, second {values[1]:.4f}, last {values[-1]:.4f}")
print(f"predicted rate {rate:.3f}, observed {(errors[-1] / errors[-3]) ** 0.5:.3f}")

# %% [markdown]
# The points run parallel to the line. Notice that the most *negative* eigenvalue competes with the
# second largest for setting the rate.
#
# ### Several components
#
# In a disconnected network each component has its own top eigenvalue, and a chain lies in one
# component. Those with the largest eigenvalue hold exponentially more long chains than the rest,
# so they take everything. If $r$ components tie, with Perron vectors $v_1,\dots,v_r$, then
#
# $$\bar A(i,j)=\frac{\sum_{\ell\le r}\sqrt{\alpha(i)}\,v_\ell(i)\,\sqrt{\alpha(j)}\,v_\ell(j)}
#   {\sum_{\ell\le r}\langle\sqrt\alpha,v_\ell\rangle^2} .$$
#
# A triangle and a 5-cycle tie, as every node of either has two neighbours. The formula shares the
# mass between them in proportion to their sizes, 3 to 5. A path on three nodes has a smaller
# eigenvalue and gets nothing. Now make the triangle heavier by one part in a million.

# %%
triangle, pentagon, path = map(
    nx.to_numpy_array, [nx.cycle_graph(3), nx.cycle_graph(5), nx.path_graph(3)]
)
tied, tipped = (block_diag(c * triangle, pentagon, path) for c in (1, 1 + 1e-6))

_, axs = plt.subplots(1, 3, figsize=(10, 2.9))
plots.heatmap(tied, axs[0], title="three components")
for ax, name, M in zip(axs[1:], ["tied", "tipped"], [tied, tipped], strict=True):
    limit = dense(spectral.transitive_closure(M))
    plots.heatmap(limit, ax, title=f"closure, {name}")
    print(f"{name}: the components hold", np.add.reduceat(limit.sum(axis=1), [0, 3, 8]).round(4))
plt.show()

# %% [markdown]
# The winner takes all, however narrow its lead.
#
# ### Bipartite networks
#
# In a bipartite network $-\lambda_1$ is an eigenvalue too, and its term never dies out: it changes
# sign with each step. This is easy to see without eigenvalues. A chain with an odd number of edges
# ends on the other side, and one with an even number on the side where it began. So the transforms
# alternate, and **there is no limit** (a case that the paper passes over; see
# [Chapter 9](09_errata.ipynb)). The library warns, and returns the mean of the two.

# %%
star = nx.star_graph(3)
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    mean = spectral.transitive_closure(star)
print(caught[0].message)

even, odd = (spectral.path_transform(star, length) for length in (1000, 1001))
_, axs = plt.subplots(1, 3, figsize=(9, 2.9))
for ax, T, title in zip(
    axs, [even, odd, mean], ["$k$ = 1,000", "$k$ = 1,001", "mean"], strict=True
):
    plots.heatmap(T, ax, title=title, annotate=".3f", vmin=0, vmax=0.25, colorbar=False)
plt.show()
agree((dense(even) + dense(odd)) / 2, dense(mean))

# %% [markdown]
# Node 0 is the centre of the star. The first two panels have no positive entry in common.
#
# ## Three nodes and two limits
#
# Example A.1 of the paper joins two heavy nodes through a light one:
#
# $$A=\begin{pmatrix}1&s&0\\ s&1&s\\ 0&s&1\end{pmatrix},\qquad
#   \alpha=\Big(\frac{1-\varepsilon}2,\ \varepsilon,\ \frac{1-\varepsilon}2\Big).$$
#
# Do the two heavy nodes communicate? By the mirror symmetry, $v_0=(-1,0,1)$ is an eigenvector of
# $B$, with $\lambda_0=(1-\varepsilon)/2$. The other two have the form $(1,y,1)$, which leaves a
# quadratic equation. With $R=\sqrt{(3\varepsilon-1)^2+16s^2\varepsilon(1-\varepsilon)}$,
#
# $$\lambda_\pm=\frac{1+\varepsilon\pm R}4,\qquad
#   v_\pm=\Big(1,\ \frac{3\varepsilon-1\pm R}{2s\sqrt{2\varepsilon(1-\varepsilon)}},\ 1\Big).$$


# %%
def three_nodes(s, eps):
    return ml.Network([[1, s, 0], [s, 1, s], [0, s, 1]], [(1 - eps) / 2, eps, (1 - eps) / 2])


G3 = three_nodes(s, eps)
values3, f3 = spectral.spectrum(G3)
v3 = np.sqrt(G3.node_weights)[:, None] * f3
R = np.sqrt((3 * eps - 1) ** 2 + 16 * s**2 * eps * (1 - eps))
y = (3 * eps - 1 + np.array([R, -R])) / (2 * s * np.sqrt(2 * eps * (1 - eps)))

print("eigenvalues:", values3.round(6))
agree(
    [*values3, *(v3[1, ::2] / v3[0, ::2])],
    [(1 + eps + R) / 4, (1 - eps) / 2, (1 + eps - R) / 4, *y],
)

# %% [markdown]
# **First $k\to\infty$, then $\varepsilon\to0$.** The network is connected, so the closure comes
# from $v_+$ alone. Expanding in $\varepsilon$,
#
# $$\bar A=\begin{pmatrix}1/4&0&1/4\\0&0&0\\1/4&0&1/4\end{pmatrix}
#   +\varepsilon\begin{pmatrix}-s&s&-s\\ s&0&s\\ -s&s&-s\end{pmatrix}+O(\varepsilon^2).$$
#
# The heavy nodes communicate perfectly: a chain is as likely to end at the other as at its start.
#
# **First $\varepsilon\to0$, then $k\to\infty$.** For a fixed $k$, a chain visits the light node at
# most once, to first order. It can cross there at any of its $k-2$ inner positions, so with
# $c=(k-2)s^2$,
#
# $$A^{P_k}=\begin{pmatrix}1/2&0&0\\0&0&0\\0&0&1/2\end{pmatrix}
#   +\varepsilon\begin{pmatrix}-c-2s&s&c\\ s&0&s\\ c&s&-c-2s\end{pmatrix}+O(\varepsilon^2).$$
#
# Now they do not communicate at all. We check both expansions by a difference quotient. (The
# paper's $\lambda_\pm$ and its second expansion differ from these;
# see [Chapter 9](09_errata.ipynb).)

# %%
tiny, c = 1e-6, (k - 2) * s**2
faint = three_nodes(s, tiny)
slopes = [
    (dense(spectral.transitive_closure(faint)) - np.outer([1, 0, 1], [1, 0, 1]) / 4) / tiny,
    (dense(spectral.path_transform(faint, k)) - np.diag([1, 0, 1]) / 2) / tiny,
]
for name, slope in zip(["closure", f"{k}-chain"], slopes, strict=True):
    print(f"{name}: slopes in row 0 are", slope[0].round(3) + 0)
print("predicted:", np.round([-s, s, -s], 3), "and", np.round([-c - 2 * s, s, c], 3))

# %% [markdown]
# The two limits do not commute, and the spectrum says where one gives way to the other. For small
# $\varepsilon$ the top two eigenvalues nearly tie, $\lambda_0/\lambda_+\approx1-4s^2\varepsilon$,
# and the spectral formula becomes
#
# $$A^{P_k}(0,2)\approx\tfrac14\big(1-e^{-4s^2\varepsilon k}\big).$$

# %%
lengths = np.unique(np.geomspace(2, 1e9, 36).astype(int))
_, ax = plt.subplots(figsize=(7, 3.4))
for color, small in zip(plots.COLORS, (1e-2, 1e-4, 1e-6), strict=False):
    exact = [dense(spectral.path_transform(three_nodes(s, small), m))[0, 2] for m in lengths]
    approximate = (1 - np.exp(-4 * s**2 * small * lengths)) / 4
    ax.semilogx(lengths, exact, "o", color=color, label=rf"$\varepsilon$ = {small:g}")
    ax.semilogx(lengths, approximate, color=color, linewidth=1)
    print(f"eps = {small:g}: passes 1/8 by k = {lengths[np.argmax(np.array(exact) > 1 / 8)]:,}")
ax.set(xlabel="nodes in the chain, $k$", ylabel="$A^{P_k}(0, 2)$")
ax.legend()
plt.show()

# %% [markdown]
# Points are exact and lines are the approximation. Every curve ends near $1/4$, but a bridge a
# hundred times lighter needs a chain a hundred times longer. The length of the chain is a
# resolution: it decides how weak a link still counts. Find the crossover yourself:


# %%
def draw(s=s, eps=eps, k=k):
    network = three_nodes(s, eps)
    figure, axs = plt.subplots(1, 3, figsize=(9, 2.9))
    kernels.kernel(network, axs[0], title="the network's kernel")
    style = {"annotate": ".3f", "vmin": 0, "vmax": 0.5, "colorbar": False}
    plots.heatmap(spectral.path_transform(network, k), axs[1], title="$A^{P_k}$", **style)
    plots.heatmap(spectral.transitive_closure(network), axs[2], title=r"$\bar A$", **style)
    return figure


widgets.explore(
    draw, s=(0.05, 1.0, 0.05), eps=[0.001, 0.01, 0.1, 0.3], k=[2, 3, 10, 30, 100, 1000, 10_000]
)

# %% [markdown]
# ## The same for graphons
#
# [Chapter 4](04_stability.ipynb) turned a network into a function $U$ on the unit square, in which
# node $i$ is an interval $I_i$ of length $\alpha(i)$. Sums weighted by $\alpha$ become integrals,
# and the matrix power becomes the **graphon power**
#
# $$U^{\circ m}(u,v)=\int U(u,w_1)\,U(w_1,w_2)\cdots U(w_{m-1},v)\,dw_1\cdots dw_{m-1} .$$
#
# For a symmetric $U$ the two transforms are (Examples A.2 and A.3)
#
# $$U^{P_k}=\frac{U^{\circ(k-1)}}{t(P_k,U)},\qquad
#   U^{C_k}=\frac{U\cdot U^{\circ(k-1)}}{t(C_k,U)},$$
#
# where the dot is the pointwise product, and each density is the integral of its numerator. These
# kernels are densities: on $I_i\times I_j$ they equal $A^F(i,j)/(\alpha(i)\alpha(j))$. For the
# three-node network (Example A.4), integrating over the middle point gives
#
# $$U^{\circ2}=\begin{pmatrix}a&b&s^2\varepsilon\\ b&d&b\\ s^2\varepsilon&b&a\end{pmatrix},\qquad
#   a=\frac{1-\varepsilon}2+s^2\varepsilon,\quad b=\frac{s(1+\varepsilon)}2,\quad
#   d=s^2(1-\varepsilon)+\varepsilon .$$

# %%
square = spectral.power(G3, 2)
graphons = {
    "$U$": G3,
    r"$U^{\circ 2}$": square,
    r"$U \cdot U^{\circ 2}$": ml.Network(dense(G3) * dense(square), G3.node_weights),
}
_, axs = plt.subplots(1, 3, figsize=(10, 2.9))
for ax, (title, U) in zip(axs, graphons.items(), strict=True):
    kernels.kernel(U, ax, title=title)
plt.show()

a, b, d = (1 - eps) / 2 + s**2 * eps, s * (1 + eps) / 2, s**2 * (1 - eps) + eps
print(f"a = {a:.4f}, b = {b:.4f}, d = {d:.4f}")
agree(dense(square), [[a, b, s**2 * eps], [b, d, b], [s**2 * eps, b, a]])

# %% [markdown]
# (The caption of the paper's treegram figure has $\varepsilon/4$ inside the bracket of $d$.)
# Squaring puts a little weight in the two empty corners, and multiplying by $U$ removes it again.
# Divided by their integrals, the last two pictures are the transforms by $P_3$ and $C_3$:

# %%
for U, F in zip(list(graphons.values())[1:], [ml.motifs.chain(3), ml.motifs.cycle(3)], strict=True):
    integral = U.node_weights @ dense(U) @ U.node_weights
    print(f"integral {integral:.6f}, density {ml.hom_density(G3, F).value:.6f}")
    agree(dense(U) / integral, dense(stability.transform_kernel(G3, F)))

# %% [markdown]
# ### Their treegrams
#
# [Chapter 5](05_examples.ipynb) clusters a network by lowering a threshold: two nodes merge at
# their *capacity*, the highest level at which a path joins them, and in a *treegram* a node
# appears at the level of its loop. In a graphon each node is a whole interval of points, which
# stay apart (shaded) until the level of their diagonal block joins them all at once. This is
# Example 5.3.

# %%
_, axs = plt.subplots(1, 3, figsize=(10, 3.1))
for ax, (title, U) in zip(axs, graphons.items(), strict=True):
    kernels.treegram(U, ax, title=title, shaded=True)
plt.show()

capacities = [hierarchy.capacity(U) for U in graphons.values()]
pd.DataFrame(
    [[T[0, 0], T[1, 1], T[0, 2]] for T in capacities],
    index=["U", "U∘2", "U · U∘2"],
    columns=["heavy nodes appear", "light node appears", "heavy nodes merge"],
).round(4)

# %% [markdown]
# The three blocks merge at $s$, at $b$ and at $sb$. With the default parameters, in both
# transforms the light node appears later than the heavy ones. Compare the level of the merge with
# that at which the heavy nodes appear: the triangle transform has stretched the range over which
# they are separate clusters.
#
# ### Eigenfunctions
#
# A symmetric graphon acts on functions by $(T_Uf)(u)=\int U(u,v)f(v)\,dv$. This operator is compact
# and self-adjoint, so it has real eigenvalues that tend to 0, orthonormal eigenfunctions $f_\ell$,
# and the expansion $U(u,v)=\sum_\ell\lambda_\ell f_\ell(u)f_\ell(v)$ in $L^2$. Composing $U$ with
# itself raises the eigenvalues to a power, so
#
# $$U^{P_k}(u,v)=\frac{\sum_\ell\lambda_\ell^{k-1}f_\ell(u)f_\ell(v)}
#   {\sum_\ell\lambda_\ell^{k-1}\big(\int f_\ell\big)^2}
#   \ \longrightarrow\
#   \bar U(u,v)=\frac{\sum_{\ell\le r}f_\ell(u)f_\ell(v)}{\sum_{\ell\le r}\big(\int
#   f_\ell\big)^2},$$
#
# where $r$ is the multiplicity of $\lambda_1$, provided that $-\lambda_1$ is not an eigenvalue.
# These are the matrix formulas again, by the following dictionary.
#
# > **Proposition A.1.** If $Bv=\lambda v$, then the step function equal to $v(i)/\sqrt{\alpha(i)}$
# > on $I_i$ is an eigenfunction of the network's kernel, with the same eigenvalue. Every
# > eigenfunction with $\lambda\ne0$ arises in this way.
#
# *Proof.* $T_Uf$ is constant on each $I_i$, so if it equals $\lambda f$ with $\lambda\ne0$, then
# $f$ is too. On such step functions $T_U$ is the matrix $A\operatorname{diag}(\alpha)$, and
# $A\operatorname{diag}(\alpha)f=\lambda f$ says the same as $B\sqrt\alpha f=\lambda\sqrt\alpha f$.
# ∎
#
# With equal node weights $B=A/n$, so the kernel's eigenvalues are those of $A$ divided by $n$. To
# check the proposition we forget the nodes, sample the kernel on a fine grid, and diagonalise that.

# %%
points, marks = (np.arange(1000) + 0.5) / 1000, np.append(0, G3.node_weights.cumsum())
node = np.searchsorted(marks, points) - 1
grid_values, grid_f = spectral.spectrum(dense(G3)[np.ix_(node, node)])
leading = np.sort(np.argsort(-abs(grid_values))[:3])

_, axs = plt.subplots(1, 3, figsize=(10, 2.7), sharey=True)
for rank, ax in enumerate(axs):
    ax.stairs(f3[:, rank], marks, baseline=None, linewidth=2, label=r"$v / \sqrt{\alpha}$")
    ax.plot(points[20::40], grid_f[20::40, leading[rank]], "o", color=plots.COLORS[1], label="grid")
    ax.set(title=rf"$\lambda$ = {values3[rank]:.4f}", xlabel="$u$")
axs[0].set_ylabel("eigenfunction $f(u)$")
axs[0].legend()
plt.show()
print(
    "on the grid:", grid_values[leading].round(4), "and", (abs(grid_values) < 1e-9).sum(), "zeros"
)

# %% [markdown]
# The grid finds the same three step functions. The second is the one that tells the heavy nodes
# apart, and its near tie with the first is what delayed the limit above.
#
# ## The closure is not stable
#
# By Proposition 4.2 of Chapter 4, each transform moves continuously with the network. But the
# constant there grows with the motif, and the limit need not be continuous. Example A.5 takes
# $f_1=1$, and $f_2=1$ on one half of $[0,1]$ and $-1$ on the other. Writing $f\otimes f$ for
# $f(u)f(v)$, let
#
# $$U=f_1\otimes f_1+f_2\otimes f_2,\qquad
#   U_\varepsilon=f_1\otimes f_1+(1-\varepsilon)\,f_2\otimes f_2 .$$
#
# The first is two separate communities, and its top eigenvalue is double, so $\bar U=U$. In the
# second the communities touch and the tie is broken, so $\bar U_\varepsilon=f_1\otimes f_1=1$. Thus
#
# $$\bar U-\bar U_\varepsilon=f_2\otimes f_2=\frac{U-U_\varepsilon}\varepsilon :$$
#
# in every norm, the closure magnifies the perturbation by $1/\varepsilon$. (These kernels reach the
# value 2. Halve them to get graphons with the same transforms.)


# %%
def touching(eps):
    return 1 + (1 - eps) * np.outer([1, -1], [1, -1])


def apart(operation, eps):
    """The cut norm between the results for U and U_eps. A law on 2 × 2 pairs has density 4 A."""
    results = (4 * dense(operation(touching(e))) for e in (0, eps))
    return stability.cut_distance(*results, relabel=False)[1]


operations = {
    "kernels": lambda U: spectral.path_transform(U, 2),
    "10-chain": lambda U: spectral.path_transform(U, 10),
    "1,000-chain": lambda U: spectral.path_transform(U, 1000),
    "closure": spectral.transitive_closure,
}
sizes = pd.Index(10.0 ** np.arange(-6, 0), name="eps")
gaps = pd.DataFrame({name: [apart(op, e) for e in sizes] for name, op in operations.items()}, sizes)

ax = gaps.plot(loglog=True, style=["o-", "s-", "^-", "--"])
ax.set(xlabel=r"perturbation $\varepsilon$", ylabel="cut norm of the difference")
plt.show()
gaps.map("{:.3e}".format)

# %% [markdown]
# For each fixed chain the difference vanishes with $\varepsilon$, like $(k-1)\varepsilon/4$. For
# the closure it stays at $1/4$. The trouble is the tie: near a connected network the top eigenvalue
# stays simple, and the closure does move continuously (Exercise 3).
#
# ## Summary
#
# - Path and cycle transforms come from powers of $B$, the weights scaled by $\sqrt\alpha$ on both
#   sides. For an undirected network they are sums over its spectrum.
# - On an undirected network, connected and not bipartite, the ends of a long chain become
#   independent. The limit is the transitive closure, and the spectral gap sets how long "long" is.
# - Among components, the largest eigenvalue takes all. If a bipartite component has it, the
#   transforms alternate for ever.
# - A network and its kernel have the same non-zero eigenvalues, and the same formulas.
# - The closure is discontinuous where top eigenvalues tie, so a chain of finite length is the safer
#   summary of a network that nearly falls apart.
#
# ## Exercises
#
# **1. Regular graphs.** Predict the transitive closure of a connected graph, not bipartite, in
# which all nodes have the same degree and weight. Check it on the Petersen graph.

# %% tags=["solution"]
# Solution
# The constant vector is a positive eigenvector, so it is the Perron vector: every entry is 1 / n².
agree(dense(spectral.transitive_closure(nx.petersen_graph())), np.full((10, 10), 1 / 100))

# %% [markdown]
# **2. Directed networks.** The matrix-power formula did not need symmetry. Guess the closure of a
# directed network with positive weights, in terms of the left and right Perron vectors of $B$.
# Which of the two gives the law of the chain's first node?

# %% tags=["solution"]
# Solution
# B^m is close to a multiple of right × left. The first node needs many walks that leave it, and
# the right eigenvector counts those. With equal node weights the factors √α drop out.
M = np.array([[1, 4, 1], [1, 1, 2], [1, 1, 5]])


def perron(M):
    values, vectors = np.linalg.eig(M)
    top = vectors[:, values.real.argmax()].real
    return top / top.sum()


print("first node:", perron(M).round(4), " last node:", perron(M.T).round(4))
agree(np.outer(perron(M), perron(M.T)), dense(spectral.transitive_closure(M)))

# %% [markdown]
# **3. Stable away from ties.** Add $\varepsilon$ to every weight of the karate club. Show that its
# closure moves by an amount proportional to $\varepsilon$.

# %% tags=["solution"]
# Solution
for small in (1e-3, 1e-5, 1e-7):
    moved = dense(spectral.transitive_closure(ml.Network(A + small, alpha)))
    print(f"eps = {small:g}: change / eps = {abs(moved - closure).sum() / small:.2f}")
