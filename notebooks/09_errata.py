# %% [markdown]
# # 9. Errata
#
# **Where does this book depart from the paper, and why?**
#
# Turning a paper into code tests each formula more harshly than any reading can. The paper's ideas
# come through that test well: the samplers, the observables and their stability all stand. Some
# statements need a correction, and most of those are slips of a sign, an index or a hypothesis.
#
# Each item gives the statement as printed in arXiv:1910.09483, the statement that this book uses,
# and a cell that shows the difference on a case small enough to check. Items 1 to 17 follow the
# order of the paper, and the rest are further points, mostly about the chains. Statements are in
# the book's notation, so motif nodes count from 0. Corrections to the *empirical* results are in
# [Chapter 6](06_facebook.ipynb) for the Facebook networks and [Chapter 7](07_wans.ipynb) for the
# novels.

# %% tags=["parameters"]
tail = 20  # nodes in the tail of the clique in items 4 and 7
n_steps = 100  # steps in the time averages of items 5 and 6
s = 0.5  # the weight of the links in the three-node network of items 14 to 16 and 23

# %%
import warnings

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
from scipy.sparse.csgraph import shortest_path

import motiflib as ml
from motiflib import generators, mixing, motifs, parameters, plots, spectral, stability, widgets

plots.use_style()
tail = parameters.integer("tail", tail, least=1, most=100)
n_steps = parameters.integer("n_steps", n_steps, least=1, most=20_000)
s = parameters.number("s", s, least=0.01, most=1)
warnings.showwarning = lambda message, *_: print("Warning:", message)  # they are part of the story

# %% [markdown]
# Two networks recur: the *paw*, a triangle with one more edge, and the *lollipop*, a clique of six
# nodes with a long tail. Node weights are uniform unless given, and mixing times are at
# $\varepsilon=1/4$.

# %%
paw = np.array([[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]])
lollipop = nx.lollipop_graph(6, tail)
edge, chain3 = motifs.chain(2), motifs.chain(3)
fig, axs = plt.subplots(1, 2, figsize=(9, 2), width_ratios=[1, 3])
plots.network(paw, axs[0], title="the paw")
plots.network(lollipop, axs[1], title="the lollipop", labels=False)
plt.show()

# %% [markdown]
# ## 1. The pivot chain's children (§2.3, Definition 2.2)
#
# **Printed.** In step (iii), a child of a node at $a$ goes to $b$ with probability proportional to
# $A(a,b)\,\alpha(b)$.
#
# **Corrected.** In proportion to $A(a,b)^{A_F(i,c)}\,\alpha(b)\,h_c(b)$, where $h_c$ is the message
# of the child $c$ ([Chapter 1](01_chains.ipynb)). The proof in Appendix B uses this law.
#
# We give the pivot its correct law, and draw the rest of a 3-chain into the paw by each rule.

# %%
x, pi = ml.homomorphisms(paw, chain3)
root, degree = ml.root_marginal(paw, chain3)[x[:, 0]], paw.sum(axis=1)
printed = root / degree[x[:, 0]] / degree[x[:, 1]]
corrected = root * degree[x[:, 1]] / (paw @ degree)[x[:, 0]] / degree[x[:, 1]]
for name, law in (("printed", printed), ("corrected", corrected)):
    print(f"{name:9} rule: {np.abs(law - pi).sum() / 2:.4f} from π in total variation")

# %% [markdown]
# ## 2. The constant c(d, G) (§2.4)
#
# **Printed.** $c(d,G)$ is the *maximum* of $1-2d\lVert\mu_x-\mu_{x'}\rVert_{\mathrm{TV}}$ over
# placements of a star that differ in at most one leaf.
#
# **Corrected.** The *minimum*: the coupling must contract in the worst case.
#
# The maximum is always 1, at $x=x'$, so the theorem would promise fast mixing on every network.
# Take the 2-chain and two looped nodes joined by a weak edge. The bound is that of item 3.


# %%
def printed_glauber_bound(c, k, diameter):
    return int(np.ceil(2 * c * k * np.log(2 * k / 0.25) * (diameter + 1)))


weak = [[1, 0.01], [0.01, 1]]
print("mixing time:", mixing.mixing_time(weak, edge))
print("with the maximum, c = 1 and the printed bound is", printed_glauber_bound(1, 2, 1))
print(f"with the minimum, c = {mixing.glauber_constant(weak, 1):.2f} and no bound is claimed")

# %% [markdown]
# ## 3. The Glauber bound (§2.4, Theorem 2.4)
#
# **Printed.** $t_{\mathrm{mix}}(\varepsilon)\le\lceil2ck\log(2k/\varepsilon)(D+1)\rceil$, where $D$
# is the diameter. This *shrinks* as the contraction $c$ gets weaker.
#
# **Corrected.** The last line of the proof gives
# $t_{\mathrm{mix}}(\varepsilon)\le\lceil(k/c)\log(2k(D+1)/\varepsilon)\rceil$. See also item 18.

# %%
rows = {}
for w in (0.34, 0.36, 0.5, 0.9):
    A = [[1, w], [w, 1]]
    c = mixing.glauber_constant(A, 1)
    bounds = printed_glauber_bound(c, 2, 1), mixing.glauber_bound(A, edge)
    rows[f"A = {A}"] = (c, mixing.mixing_time(A, edge), *bounds)
pd.DataFrame(rows.values(), list(rows), ["c", "mixing time", "printed", "corrected"]).round(4)

# %% [markdown]
# In the first two rows the printed bound is below the mixing time.
#
# ## 4. The pivot's spectral bound (§2.4, Theorem 2.5 ii)
#
# **Printed.** $t_{\mathrm{mix}}(\varepsilon)\le\max_a\log\left(1/(\alpha(a)\varepsilon)\right)/
# (1-\lambda_\star)$, where $\lambda_\star$ is the largest modulus of an eigenvalue that is below 1.
#
# **Corrected.** The walk's stationary law $\pi_0(a)$ belongs in place of $\alpha(a)$, and the walk
# must be aperiodic.
#
# A long chain is very unlikely to start at the tip of the lollipop's tail, and a walk from there
# needs time to come home: with the default tail, longer than the printed bound allows. On an even
# torus the pivot never rejects, and so never mixes.

# %%
F = motifs.chain(3 * tail)
printed = mixing.relaxation_time(lollipop, F, "pivot") * np.log(4 * len(lollipop))
print("lollipop: mixing time", mixing.mixing_time(lollipop, F, "pivot"), end="; ")
print(f"printed bound {printed:.1f}; corrected {mixing.pivot_bounds(lollipop, F)[1]:.1f}")

torus = generators.torus(4)
moduli = np.abs(np.linalg.eigvalsh(mixing.transition_matrix(torus, chain3, "walk").toarray()))
printed = np.log(4 * 16) / (1 - moduli[moduli < 1 - 1e-9].max())
print(
    f"torus: mixing time {mixing.mixing_time(torus, chain3, 'pivot')}; printed bound {printed:.1f}"
)

# %% [markdown]
# Time averages still converge on the torus, as [Chapter 2](02_mixing.ipynb) shows.
#
# ## 5. Scalar concentration (§2.5, Theorem 2.6)
#
# **Printed.** For any real function $g$, the time average is off by $\delta$ or more with
# probability below $2\exp(-2\delta^2N/9t_{\mathrm{mix}})$.
#
# **Corrected.** The values of $g$ must lie in an interval of length 1; for length $L$, replace
# $\delta$ by $\delta/L$. Also, the inequality that the proof cites is centred on the expected time
# average, which is the mean under $\pi$ when the chain starts from $\pi$.
#
# On two looped nodes joined by an edge, the pivot of a 2-chain swaps sides with a fixed probability
# at each step. Let $g=\pm1$ tell the side. The law of its time average can be computed exactly.


# %%
def two_states(swap, n, start=(0.5, 0.5)):
    """Return the mixing time, and the values and probabilities of the average of g."""
    P = np.array([[1 - swap, swap], [swap, 1 - swap]])
    law = np.outer(start, np.arange(n + 1) == 0)  # by side, and by visits to the second side
    for _ in range(n):
        law = P @ law
        law[1] = np.roll(law[1], 1)
    return mixing.mixing_time(P, edge, "pivot"), (2 * np.arange(n + 1) - n) / n, law.sum(axis=0)


t_mix, averages, law = two_states(0.5, n_steps)
print(f"for 100 g and δ = 1: probability {law[abs(100 * averages) >= 1].sum():.3f}")
print(f"printed bound {2 * np.exp(-2 * n_steps / (9 * t_mix)):.2g}", end="; ")
print(f"corrected {mixing.Concentration(t_mix, spread=200).tail(1, n_steps):.2g}")
_, averages, law = two_states(1 / 1001, n_steps, start=(0, 1))
print(f"a slow chain from a fixed start: expected average {averages @ law:.3f}, mean under π 0")

# %% [markdown]
# ## 6. Vector concentration (§2.5, Theorem 2.7)
#
# **Printed.** If $\lVert g\rVert\le1$, then after a burn-in of $t_{\mathrm{mix}}(\varepsilon)$
# steps the error reaches $\delta$ with probability at most $2\exp(2-(-\delta^2N/2))+\varepsilon$.
# With the double minus this exceeds 1; the lemma behind it shows that
# $2\exp(2-\delta^2N/2)+\varepsilon$ is meant.
#
# **Corrected.** The exponent must depend on how fast the chain mixes: the proof treats the partial
# sums as a martingale, which they are not when steps are correlated.
# [Chapter 2](02_mixing.ipynb) proves the bound
# $e^{-2u^2/9}+\varepsilon$, where $u=\frac\delta2\sqrt{N/t_{\mathrm{mix}}}-\sqrt{3/2}\ge0$.
#
# Take the two states again, swapping rarely, from a stationary start.

# %%
t_mix, averages, law = two_states(1 / 1001, n_steps)
corrected = mixing.Concentration(t_mix, spread=2, vector=True)
print(f"probability of an error of 1/2 or more: {law[abs(averages) >= 0.5].sum():.2f}")
print(
    f"printed bound {2 * np.exp(2 - n_steps / 8):.2g}; corrected {corrected.tail(0.5, n_steps):.2g}"
)

# %% [markdown]
# A valid bound stays above the exact curve. The printed one does when the steps are independent, at
# a swap probability of 0.5, and dips below it as the chain slows down.


# %%
def draw_tails(swap=0.1, steps=2000):
    t_mix, averages, law = two_states(swap, steps)
    bound, deltas = mixing.Concentration(t_mix, spread=2, vector=True), np.linspace(0.005, 1, 200)
    fig, ax = plt.subplots(figsize=(6.5, 3.4))
    ax.semilogy(deltas, [law[abs(averages) >= d].sum() for d in deltas], "k", label="exact")
    ax.plot(deltas, np.minimum(1, 2 * np.exp(2 - deltas**2 * steps / 2)), label="printed")
    ax.plot(deltas, [bound.tail(d, steps) for d in deltas], label="corrected")
    ax.set(xlabel=r"$\delta$", ylabel=r"P(error $\geq\delta$)", ylim=(1e-8, 2))
    ax.set_title(f"mixing time {t_mix}")
    fig.legend(loc="outside right center")
    return fig


widgets.explore(draw_tails, swap=[0.001, 0.01, 0.03, 0.1, 0.2, 0.5], steps=[30, 100, 500, 2000])

# %% [markdown]
# ## 7. The clustering example (§3, Example 3.1)
#
# **Printed.** The CHD of a closed wedge is the mean over nodes of $2T_v/d_v^2$, where $T_v$ counts
# triangles and $d_v$ is the degree. It is therefore at most the average clustering coefficient.
#
# **Corrected.** It is a ratio of sums, $\sum2T_v/\sum d_v^2=\operatorname{tr}(A^3)/\sum d_v^2$, and
# there is no such bound.


# %%
def clustering(graph):
    A = nx.to_numpy_array(graph)
    closed, d = np.diag(A @ A @ A), A.sum(axis=1)
    return {
        "CHD": ml.chd(A, motifs.arm_closure(1, 1), given=motifs.wedge()).value,
        "printed": np.mean(closed / d**2),
        "corrected": closed.sum() / (d**2).sum(),
        "average clustering": nx.average_clustering(graph),
    }


pd.DataFrame(map(clustering, [nx.Graph(paw), lollipop]), ["paw", "lollipop"]).round(4)

# %% [markdown]
# ## 8. The edge that closes two arms (§3, Example 3.2)
#
# **Printed.** $H_{k_1,k_2}$ is the edge $(k_1,k_1+k_2)$. For $k_2=0$ that is a loop.
#
# **Corrected.** An empty arm ends at the root, so $H_{k,0}$ is the edge $(k,0)$. The paper's own
# values for the torus, in §5.1, use this reading.

# %%
torus = generators.torus(12)
for k, stated in ((3, 9 / 16), (9, 3969 / 16384)):
    F, literal = motifs.two_armed_path(k, 0), ml.Motif.from_edges(k + 1, [(k, k)])
    printed, corrected = (
        ml.chd(torus, H, given=F).value for H in (literal, motifs.arm_closure(k, 0))
    )
    print(
        f"k = {k}: printed {printed:.4f}; corrected {corrected:.4f}; the paper's value {stated:.4f}"
    )

# %% [markdown]
# ## 9. Transforms from time averages (§3, Corollary 3.1)
#
# **Printed.** Along a chain of $F$, weight the pair $(x_0,x_{k-1})$ by the edges of $H$. The time
# average converges to $t(H,G\mid F)\,A^H$.
#
# **Corrected.** It converges to $t(H,G\mid F)\,A^{H+F}$.
#
# The limit is a mean under $\pi$, which we compute exactly for the 3-chain in the paw, with $H$ the
# edge $(0,2)$.

# %%
H, limit = ml.Motif.from_edges(3, [(0, 2)]), np.zeros((4, 4))
x, pi = ml.homomorphisms(paw, chain3)
np.add.at(limit, (x[:, 0], x[:, 2]), pi * paw[x[:, 0], x[:, 2]])
chd, rows = ml.chd(paw, H, given=chain3).value, {"the limit": limit[2]}
for name, motif in (("printed", H), ("corrected", H + chain3)):
    rows[name] = chd * ml.motif_transform(paw, motif).adjacency.toarray()[2]
pd.DataFrame(rows, [f"entry (2, {b})" for b in range(4)]).T.round(4)

# %% [markdown]
# ## 10. The profile of a kernel (§4)
#
# **Printed.** $f(t)=\int\mathbf 1(\text{every edge of }H\text{ weighs at least }t)\,dx$, in which
# $F$ does not appear.
#
# **Corrected.** Weight the integrand by the edges of $F$ and divide by $t(F,U)$, as Appendix C
# does. Only then does the kernel of a network have the network's profile.
#
# For the paw's kernel the integral is a mean over all $4^3$ maps.

# %%
x = np.indices((4, 4, 4)).reshape(3, -1)
heavy, weight = paw[x[0], x[2]] >= 0.5, paw[x[0], x[1]] * paw[x[1], x[2]]
print(f"f(1/2) of the network: {ml.chd_profile(paw, H, given=chain3)(0.5):.4f}")
print(f"printed {heavy.mean():.4f}; corrected {np.average(heavy, weights=weight):.4f}")

# %% [markdown]
# ## 11. Stability of the CHD (§4, Proposition 4.1)
#
# **Printed.** The CHDs of two graphons differ by at most $2E_H\,\delta_\square/t$. Here $E_H$
# counts the edges of $H$, $\delta_\square$ is the cut distance, and $t$ is the larger density of
# $F$.
#
# **Corrected.** The constant is $2E_F+E_H$: the counting lemma is applied once to $H+F$ and once to
# $F$ ([Chapter 4](04_stability.ipynb)).


# %%
def distance_and_density(U, W, F):
    return stability.cut_distance(U, W)[1], max(ml.hom_density(G, F).value for G in (U, W))


U, W = (ml.Network([[0, 1], [1, loop]], [0.99, 0.01]) for loop in (0, 1))
delta, t = distance_and_density(U, W, chain3)
gap = abs(ml.chd(U, H, given=chain3).value - ml.chd(W, H, given=chain3).value)
print(f"gap {gap:.4f}; printed bound {2 * delta / t:.4f}", end="; ")
print(f"corrected {stability.chd_bound(U, W, H, chain3):.4f}")

# %% [markdown]
# ## 12. Stability of the transform (§4, Proposition 4.2)
#
# **Printed.** The transforms of two graphons are within $(1+1/t)\,E_F\,\delta_\square$ in cut
# distance.
#
# **Corrected.** The proof supports $2E_F\,\delta_\square/t$, which is larger. Also, the kernel that
# corresponds to a network's transform is $A^F(a,b)/(\alpha_a\alpha_b)$, not $A^F$ itself: only the
# former integrates to 1.
#
# With $F$ a single edge, this pair exceeds the printed bound and attains the corrected one.

# %%
U, W = ml.Network([[1, 0], [0, 0]]), ml.Network([[0.9, 0.1], [0.1, 0]])
delta, t = distance_and_density(U, W, edge)
kernels = [stability.transform_kernel(G, edge) for G in (U, W)]
print(
    f"gap {stability.cut_distance(*kernels)[0]:.4f}; printed bound {(1 + 1 / t) * delta:.4f}",
    end="; ",
)
print(f"corrected {stability.transform_bound(U, W, edge):.4f}")
integrals = [ml.hom_density(T, edge).value for T in (ml.motif_transform(W, edge), kernels[1])]
print("integral of the transform as it stands {:.2f}, and rescaled {:.2f}".format(*integrals))

# %% [markdown]
# ## 13. Node weights of a block network (§5.2)
#
# **Printed.** When each node becomes a block of $r$ nodes, every new node has the weight $\alpha$
# of its block.
#
# **Corrected.** It has $\alpha/r$, so that the weights sum to 1. No conditional density, profile or
# transform is affected, since a common factor cancels.

# %%
template = ml.Network(1 + 4 * np.eye(6))
blocks = generators.gamma_blocks(template, 10, 1.0, rng=0)
printed = np.repeat(template.node_weights, 10)
print(f"total node weight: printed {printed.sum():.0f}; corrected {blocks.node_weights.sum():.0f}")

# %% [markdown]
# ## 14. Eigenvalues of the three-node network (Appendix A.1)
#
# The network is a path of three looped nodes, with links of weight $s$ and node weights
# $\left(\frac{1-\epsilon}2,\epsilon,\frac{1-\epsilon}2\right)$.
#
# **Printed.**
# $\lambda_\pm=\frac14\left(1+\epsilon\pm\sqrt{(3\epsilon-1)^2-16s^2\epsilon(1-\epsilon)} \right)$.
#
# **Corrected.** The sign under the root is $+$, as it is in the paper's eigenvectors.


# %%
def three_nodes(e):
    return ml.Network([[1, s, 0], [s, 1, s], [0, s, 1]], [(1 - e) / 2, e, (1 - e) / 2])


e = 1e-4
print(f"computed  λ₊ = {spectral.spectrum(three_nodes(e))[0][0]:.9f}")
for name, sign in (("printed", -1), ("corrected", 1)):
    root = np.sqrt((3 * e - 1) ** 2 + sign * 16 * s**2 * e * (1 - e))
    print(f"{name:9} λ₊ = {(1 + e + root) / 4:.9f}")

# %% [markdown]
# ## 15. The expansion of its path transform (Appendix A.1)
#
# **Printed.** To first order in $\epsilon$, the transform by the $k$-chain changes by
# $-(k-1)s^2-2s$ at entry $(0,0)$, and by $ks^2$ at entry $(0,2)$.
#
# **Corrected.** By $-(k-2)s^2-2s$ and $(k-2)s^2$. A walk from one end to the other passes the
# middle at one of its $k-2$ inner nodes.


# %%
def slopes(k, e=1e-8):
    T = ml.motif_transform(three_nodes(e), motifs.chain(k)).adjacency.toarray()
    return {
        "(0, 0) computed": (T[0, 0] - 0.5) / e,
        "(0, 0) printed": -(k - 1) * s**2 - 2 * s,
        "(0, 0) corrected": -(k - 2) * s**2 - 2 * s,
        "(0, 2) computed": T[0, 2] / e,
        "(0, 2) printed": k * s**2,
        "(0, 2) corrected": (k - 2) * s**2,
    }


pd.DataFrame({f"k = {k}": slopes(k) for k in (2, 3, 6)}).round(3)

# %% [markdown]
# ## 16. The path transform of a graphon (Appendix A.3)
#
# **Printed.** $U^{P_k}(a,b)\propto\sum_j\lambda_j^k\,f_j(a)f_j(b)$, with eigenvalues $\lambda_j$
# and eigenfunctions $f_j$; and this has a limit as $k$ grows.
#
# **Corrected.** The power is $k-1$, the number of edges, as in the paper's formula for networks.
# The limit need not exist on a bipartite network, where $-\lambda_1$ is an eigenvalue too.

# %%
G = three_nodes(0.2)
values, f = spectral.spectrum(G)
print(f"entry (0, 0) for k = 3: {stability.transform_kernel(G, chain3).adjacency[0, 0]:.4f}")
for name, power in (("printed", 3), ("corrected", 2)):
    total = values**power @ (G.node_weights @ f) ** 2
    print(f"{name:9} {values**power @ f[0] ** 2 / total:.4f}")

corner = [spectral.path_transform([[0, 1], [1, 0]], k).adjacency[0, 0] for k in range(100, 106)]
print("on a single edge, entry (0, 0) for k = 100 to 105:", *np.round(corner, 3))

# %% [markdown]
# ## 17. Edge counts of four schools (Appendix D)
#
# **Printed.** Simmons, Reed, NYU and Virginia have 65,976, 37,624, 1,431,430 and 1,396,356 edges.
#
# **Corrected.** Half as many. Those figures count each friendship in both directions, while the
# ones for the other schools, such as Wisconsin, count it once.
#
# The counts below were made from the Facebook100 files (Traud, Mucha and Porter) and are stored
# with the library; [Chapter 6](06_facebook.ipynb) can rebuild them.

# %%
printed = {
    "Simmons81": 65_976,
    "Reed98": 37_624,
    "NYU9": 1_431_430,
    "Virginia63": 1_396_356,
    "Wisconsin87": 835_952,
}
sizes = pd.read_csv(ml.datasets.stored("facebook100_schools.csv"), index_col="school")
counts = sizes.loc[list(printed), ["nodes", "edges"]].assign(printed=printed.values())
counts.assign(ratio=counts["printed"] / counts["edges"])

# %% [markdown]
# ## 18. Which nodes the constant c must look at (§2.4, Theorem 2.4)
#
# **Printed.** The theorem uses $c(\Delta,G)$, which examines the centre of a star with $\Delta$
# outgoing edges.
#
# **Corrected.** The coupling updates every node of $F$, including those with fewer neighbours or
# with incoming edges, and these can be far more sensitive. $c$ must be the worst over all of them.
#
# Here the star's centre nearly always goes to node 0, whatever its leaves do, while a chain mixes
# slowly. So the repairs of items 2 and 3 are not enough by themselves.

# %%
A, F = [[1, 10], [1e-5, 1]], motifs.chain(8)
c = mixing.glauber_constant(A, 2)
print("mixing time of the 8-chain:", mixing.mixing_time(A, F))
print(f"the star gives c = {c:.2f}, and a bound of {np.ceil(8 / c * np.log(2 * 8 * 2 / 0.25)):.0f}")
print(f"all nodes give c = {mixing.glauber_constant(A, F):.2f}, and no bound is claimed")

# %% [markdown]
# ## 19. The cubic bound (§2.4, Theorem 2.5 iii)
#
# **Printed.** On a simple graph with $n\ge13$ nodes and $\alpha$ proportional to the degree, the
# pivot chain has $t_{\mathrm{mix}}(\varepsilon)\le\log_2(1/\varepsilon)\left(\frac4{27}n^3+
# \frac43n^2+\frac29n-\frac{296}{27}\right)$.
#
# **Corrected.** The result that the proof cites concerns the simple random walk, and under these
# hypotheses the pivot's walk is in general another one. [Chapter 2](02_mixing.ipynb) gives a cubic
# bound for when it is simple and aperiodic.
#
# These barbells, two cliques joined by a path, meet the printed hypotheses and are not bipartite.


# %%
def barbell_row(clique, path):
    A = nx.to_numpy_array(nx.barbell_graph(clique, path))
    G, n = ml.Network(A, node_weights=A.sum(axis=1)), len(A)
    times = {f"{k}-chain": mixing.mixing_time(G, motifs.chain(k), "pivot") for k in (2, 3)}
    return {"n": n, "printed bound": int(2 * (4 * n**3 + 36 * n**2 + 6 * n - 296) / 27)} | times


pd.DataFrame([barbell_row(7, 6), barbell_row(10, 10), barbell_row(15, 10)]).set_index("n")

# %% [markdown]
# The 3-chain's mixing time exceeds the bound in every row, and the 2-chain's in the last.
#
# ## 20. The stationary law of the proposal (§2.3)
#
# **Printed.** The walk $\Psi$ has the stationary law proportional to $\sum_b\Psi(a,b)$. Rows of
# $\Psi$ sum to 1, so that is uniform.
#
# **Corrected.** It is proportional to $\alpha(a)\sum_b\max(A(a,b),A(b,a))\,\alpha(b)$, the row sum
# before normalising. The pivot chain does not use this formula, and is unaffected.

# %%
psi = paw / degree[:, None]
for name, law in (("printed", psi.sum(axis=1) / 4), ("corrected", degree / degree.sum())):
    print(f"{name:9} {law.round(3)}, and one step later {(law @ psi).round(3)}")

# %% [markdown]
# ## 21. The bound for colourings (Appendix B.3)
#
# **Printed.** With $q>2\Delta$ colours, $t_{\mathrm{mix}}(\varepsilon)\le
# \lceil\frac{q-2\Delta}{q-\Delta}\,k\log(\varepsilon/k)\rceil$.
#
# **Corrected.** Both fractions are the other way up.

# %%
print("3-chain, 7 colours: mixing time", mixing.mixing_time(nx.complete_graph(7), chain3), end="; ")
print(f"printed {np.ceil(3 / 5 * 3 * np.log(0.25 / 3)):.0f}", end="; ")
print(f"corrected {np.ceil(5 / 3 * 3 * np.log(3 / 0.25)):.0f}")

# %% [markdown]
# ## 22. The number of moves between two homomorphisms (Appendix B.3, Proposition B.1)
#
# **Printed.** Under the hypotheses of Theorem 2.1, any two homomorphisms of a tree are at most
# $2kD+4(k-1)$ Glauber moves apart. For a triangle, $D=1$, that is $6k-4$.
#
# **Corrected.** They are connected, but the distance can grow like $k^2$. Theorem 2.4 is unharmed,
# because $c>0$ gives a linear bound by another route ([Chapter 2](02_mixing.ipynb)).
#
# Wind a $k$-chain round a triangle, and let the height of node $i$ be the net number of clockwise
# steps to it. A move changes one height by 2. Turning slope $+1$ into slope $-1$ therefore takes at
# least $\lfloor k^2/4\rfloor$ moves, which passes $6k-4$ at $k=24$. A search confirms the count for
# small $k$.

# %%
for k in (4, 6, 8, 10, 12):
    moves = mixing.transition_matrix(nx.complete_graph(3), motifs.chain(k))
    x, _ = ml.homomorphisms(nx.complete_graph(3), motifs.chain(k))
    clockwise, anticlockwise = ((np.diff(x) % 3 == turn).all(axis=1) for turn in (1, 2))
    distance = shortest_path(moves, unweighted=True, indices=clockwise.argmax())[
        anticlockwise
    ].min()
    print(f"k = {k:2}: {distance:.0f} moves to reverse the winding; k²/4 = {k * k // 4}")

# %% [markdown]
# ## 23. A height in the treegram figure (§5.3)
#
# **Printed.** For the three-node network of item 14, the middle block of the squared graphon has
# the height $a_3=s^2(1-\epsilon/4)+\epsilon$.
#
# **Corrected.** It is $s^2(1-\epsilon)+\epsilon$: a walk of two steps from the middle back to it
# passes an end with weight $1-\epsilon$.

# %%
e = 0.2
print(f"computed {spectral.power(three_nodes(e), 2).adjacency[1, 1]:.4f}", end="; ")
print(f"printed {s**2 * (1 - e / 4) + e:.4f}; corrected {s**2 * (1 - e) + e:.4f}")

# %% [markdown]
# ## Summary
#
# | kind | items | what to do |
# |---|---|---|
# | changes what a sampler draws | 1 | include the messages |
# | a bound or its hypotheses | 2 to 6, 11, 12, 18, 19, 21, 22 | use the corrected bound |
# | a formula or a definition | 7 to 10, 13 to 16, 20, 23 | read it as corrected above |
# | a description of the data | 17 | halve four counts |
#
# The library and the other chapters use the corrected forms throughout. For the published MACCs and
# classification scores see [Chapter 6](06_facebook.ipynb), and for the word networks and
# attribution rates [Chapter 7](07_wans.ipynb).
#
# ## Exercises
#
# **1. When is item 1 harmless?** Find a family of networks, and a family of motifs, for which the
# printed rule gives exactly $\pi$. Check one of each.

# %% tags=["solution"]
# Solution
# The message cancels when it is constant: on a regular graph, and for a leaf, so for any star.
for graph, F in ((nx.petersen_graph(), motifs.chain(4)), (nx.Graph(paw), motifs.star(4))):
    x, pi = ml.homomorphisms(graph, F)
    degrees, parents = nx.to_numpy_array(graph).sum(axis=1), [i for i, _ in F.edges]
    law = ml.root_marginal(graph, F)[x[:, 0]] / degrees[x[:, parents]].prod(axis=1)
    print(F, "gives π:", np.allclose(law, pi))

# %% [markdown]
# **2. The shortest counterexample.** How long must the lollipop's tail be for the CHD of item 7 to
# exceed the average clustering coefficient?

# %% tags=["solution"]
# Solution
found = {length: clustering(nx.lollipop_graph(6, length)) for length in range(1, 10)}
print(min(length for length, row in found.items() if row["CHD"] > row["average clustering"]))

# %% [markdown]
# **3. Is the constant of item 11 the best?** In that example, let the light node's weight
# vanish. What does the gap tend to, in units of $\delta_\square/t$? Compare with the printed
# constant, 2, and the corrected one, 5.

# %% tags=["solution"]
# Solution
# It tends to 3, one for each edge of the triangle that can lie on the new loop. So this family
# rules out any constant below 3, and leaves open whether 5 is needed.
for light in (0.1, 0.01, 0.001):
    U, W = (ml.Network([[0, 1], [1, loop]], [1 - light, light]) for loop in (0, 1))
    delta, t = distance_and_density(U, W, chain3)
    gap = ml.chd(W, H, given=chain3).value - ml.chd(U, H, given=chain3).value
    print(f"weight {light}: {gap * t / delta:.3f}")
