# %% [markdown]
# # 9. Errata
#
# **Where does this book depart from the paper, and why?**
#
# Turning a paper into code tests each formula more harshly than any reading can. The paper's ideas
# come through that test well. The samplers work, once one step of the pivot chain is repaired, and
# the observables are stable, though with weaker bounds. Some statements need a correction, and most
# of those are slips of a sign, an index or a hypothesis.
#
# This chapter is for looking things up. It follows the order of arXiv:1910.09483, with one item for
# each theorem or example. An item gives the statement as printed, the statement that this book
# uses, and, wherever we have one, a case small enough to check that tells them apart. Statements
# are in the book's notation, so motif nodes count from 0. Each item leans on the chapter that
# teaches its subject, and is easiest to read after that chapter. A number with the sign § is a
# section of the paper.

# %% tags=["parameters", "hide-input"]
tail = 20  # nodes in the tail of the lollipop, in items 4 and 7
n_steps = 100  # steps in the time averages of items 5 and 6
s = 0.5  # the weight of the links in the three-node network of items 21 and 22

# %% tags=["hide-input"]
import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
from scipy.cluster.hierarchy import linkage
from scipy.linalg import hadamard
from scipy.optimize import linprog
from scipy.sparse.csgraph import connected_components, shortest_path
from scipy.spatial.distance import pdist, squareform

import motiflib as ml
from motiflib import (
    generators,
    mixing,
    motifs,
    parameters,
    plots,
    spectral,
    stability,
    survey,
    widgets,
)
from motiflib.plots import kernels

plots.use_style()
tail = parameters.integer("tail", tail, least=1, most=100)
n_steps = parameters.integer("n_steps", n_steps, least=1, most=20_000)
s = parameters.number("s", s, least=0.01, most=1)


def report(heading, digits=4, **numbers):
    """Print named numbers under a heading."""
    print(heading)
    for name, number in numbers.items():
        print(f"  {name.replace('_', ' '):24}{number + 0:.{digits}g}")


# %% tags=["hide-input"]
paw = np.array([[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]])
lollipop = nx.lollipop_graph(6, tail)
edge, chain3 = motifs.chain(2), motifs.chain(3)
left, right = plt.subplots(1, 2, figsize=(9, 2.2), width_ratios=[1, 3])[1]
plots.network(paw, left, title="the paw")
around = -1 + np.exp(2j * np.pi * np.arange(1, 7) / 6)
points = np.append(around, np.linspace(0, 9, tail + 1)[1:])
positions = np.c_[points.real, points.imag]
plots.network(lollipop, right, title="the lollipop", positions=positions, labels=False)
plots.show("A triangle with one more edge, and a clique of six nodes with a path attached.")

# %% [markdown]
# *Figure 9.1. Two networks that recur below: the paw, and the lollipop.*
#
# In the code, `edge` and `chain3` are the chains on two and three nodes, and `report` prints named
# numbers. Node weights are uniform unless given, and mixing times are at $\varepsilon=1/4$.
#
# | section | part of the paper | items |
# |---|---|---|
# | [9.1](09_errata.ipynb#section-9-1) | §2.3, the samplers | 1, 2 |
# | [9.2](09_errata.ipynb#section-9-2) | §2.4, §2.5, mixing and concentration | 3 to 6 |
# | [9.3](09_errata.ipynb#section-9-3) | §3, the observables | 7 to 9 |
# | [9.4](09_errata.ipynb#section-9-4) | §4, stability | 10 to 13 |
# | [9.5](09_errata.ipynb#section-9-5) | §5, the examples | 14 to 16 |
# | [9.6](09_errata.ipynb#section-9-6) | §6 and §7, the applications | 17 to 20 |
# | [9.7](09_errata.ipynb#section-9-7) | Appendix A, spectra | 21 to 23 |
# | [9.8](09_errata.ipynb#section-9-8) | Appendix B, the Glauber chain | 24 to 27 |
# | [9.9](09_errata.ipynb#section-9-9) | Appendix D, the data | 28 |
#
# ## 9.1 The samplers
#
# ### Item 1. The pivot chain's children (Definition 2.2)
#
# **Printed.** In step (iii), a child of a node at $a$ goes to $b$ with probability proportional to
# $A(a,b)\,\alpha(b)$.
#
# **Corrected.** In proportion to $A(a,b)^{A_F(i,c)}\,\alpha(b)\,h_c(b)$, where $i$ is the parent
# and $h_c$ is the message of the child $c$ ([Chapter 1](01_chains.ipynb)). The message weighs all
# the ways to place the child's descendants. The paper's own proof, in Appendix B, uses this law.
#
# We give the pivot its correct law, and draw the rest of a 3-chain into the paw by each rule. The
# message of the middle node is proportional to the degree, and that of the last node is constant.

# %%
degree = paw.sum(axis=1)


def error_of_rule(message):
    x, pi = ml.homomorphisms(paw, chain3)
    first, middle, _ = x.T
    law = ml.root_marginal(paw, chain3)[first]
    law *= message[middle] / (paw @ message)[first]  # place the middle node
    law /= degree[middle]  # place the last node
    return round(abs(law - pi).sum() / 2, 12)


printed, corrected = error_of_rule(np.ones(4)), error_of_rule(degree)
report("total variation distance to π", printed=printed, corrected=corrected)

# %% [markdown]
# The corrected rule gives exactly $\pi$, while the printed rule samples another law. This is the
# one item that changes what a sampler draws.
#
# ### Item 2. The stationary law of the proposal (§2.3)
#
# The pivot proposes its next place by a step of a random walk, whose transition matrix is $\Psi$.
#
# **Printed.** This walk has the stationary law proportional to $\sum_b\Psi(a,b)$. Rows of $\Psi$
# sum to 1, so that is uniform.
#
# **Corrected.** It is proportional to $\alpha(a)\sum_b\max(A(a,b),A(b,a))\,\alpha(b)$, the row sum
# before normalising. On the paw that is the degree.

# %%
psi = paw / degree[:, None]
laws = {"printed": np.full(4, 1 / 4), "corrected": degree / degree.sum()}
for name, law in laws.items():
    print(f"{name:9} {law}, one step later {(law @ psi).round(3)}")


# %% [markdown]
# Only the second law is left unchanged by a step. The pivot chain does not use this formula, and is
# unaffected.
#
# ## 9.2 Mixing and concentration
#
# ### Item 3. The Glauber bound (Theorem 2.4)
#
# The Glauber chain mixes fast if a node's neighbours have little influence on where it goes
# ([Section 2.3](02_mixing.ipynb#section-2-3)). The paper measures this on a star with $d$ leaves.
# Place the leaves at $x$, and let $\mu_x$ be the law from which the centre is then redrawn. Move at
# most one leaf, to get $x'$. The influence of that move is the total variation distance
# $\lVert\mu_x-\mu_{x'}\rVert_{\mathrm{TV}}$.
#
# **Printed.** Let $c(d,G)$ be the *maximum* of $1-2d\lVert\mu_x-\mu_{x'}\rVert_{\mathrm{TV}}$ over
# such pairs. Let $F$ have $k$ nodes and the largest degree $\Delta$, and let $D$ be the diameter of
# $G$. If $c=c(\Delta,G)$ is positive, then
#
# $$t_{\mathrm{mix}}(\varepsilon)\le\lceil2ck\log(2k/\varepsilon)(D+1)\rceil.$$
#
# **Corrected.** Three changes are needed. (a) $c$ is a *minimum*. (b) The bound is the one that the
# last line of the proof gives,
#
# $$t_{\mathrm{mix}}(\varepsilon)\le
# \left\lceil\frac kc\log\frac{2k(D+1)}\varepsilon\right\rceil.$$
#
# (c) The minimum runs over every node of $F$, and not only over the centre of a star. We take them
# in turn. (The theorem also asks that $G$ have a cycle of odd length. In these examples, that cycle
# is a loop.)
#
# **(a) The worst case counts.** The maximum is always 1, at $x=x'$, so the theorem would promise
# fast mixing on every network. Try the 2-chain on two looped nodes, joined by a weak edge.


# %%
def printed_glauber_bound(c, k=2, diameter=1):
    return np.ceil(2 * c * k * np.log(2 * k / 0.25) * (diameter + 1))


weak = [[1, 0.01], [0.01, 1]]
report(
    "an edge of weight 0.01",
    mixing_time=mixing.mixing_time(weak, edge),
    printed_bound=printed_glauber_bound(c=1),
    c_as_a_minimum=mixing.glauber_constant(weak, 1),
)


# %% [markdown]
# The chain takes three times as long as the printed bound allows. As a minimum, $c$ is negative,
# and no bound is claimed.
#
# **(b) The constant belongs in the denominator.** The printed bound *shrinks* as the contraction
# gets weaker. We keep the minimum, and vary the weight $w$ of the edge between the two nodes.


# %% tags=["hide-input"]
def glauber_row(w):
    A = [[1, w], [w, 1]]
    return {
        "mixing time": mixing.mixing_time(A, edge),
        "printed bound": printed_glauber_bound(mixing.glauber_constant(A, 1)),
        "corrected bound": mixing.glauber_bound(A, edge),
    }


weights = np.array([0.34, 0.35, 0.36, 0.38, 0.4, 0.45, 0.5, 0.6, 0.7, 0.8, 0.9, 1])
bounds = pd.DataFrame(map(glauber_row, weights), weights)
ax = bounds.plot(logy=True, style=["o-", "s-", "^-"], color=["k", *plots.COLORS[:2]])
ax.set(xlabel="weight $w$ of the edge", ylabel="steps")
plots.show("As w falls, the corrected bound rises, and the printed one drops below the truth.")
print("The printed bound fails at w =", *weights[bounds["printed bound"] < bounds["mixing time"]])

# %% [markdown]
# *Figure 9.2. The two bounds beside the exact mixing time. The constant $c$ falls to 0 at $w=1/3$.*
#
# Read the figure from right to left. As the edge weakens, the chain slows down, and the corrected
# bound rises. The printed bound falls, until it passes below the true mixing time.
#
# **(c) Every node is updated.** Nodes with fewer neighbours, or with incoming edges, can be far
# more sensitive than the centre of a star. Take two looped nodes again, with a heavy edge from node
# 0 to node 1, and a very light edge back. The edges of a star point away from its centre, so the
# centre nearly always goes to node 0, whatever its leaves do. Yet the Glauber chain of the 8-chain
# mixes slowly.

# %%
A, F = [[1, 10], [1e-5, 1]], motifs.chain(8)
c = mixing.glauber_constant(A, 2)
report(
    "the 8-chain",
    mixing_time=mixing.mixing_time(A, F),
    c_of_the_star=c,
    bound_from_that_c=np.ceil(8 / c * np.log(2 * 8 * 2 / 0.25)),
    c_of_all_nodes=mixing.glauber_constant(A, F),
)

# %% [markdown]
# With (a) and (b) alone, the bound is still below the mixing time. Taken over all nodes, $c$ is
# negative, and the theorem is rightly silent.
#
# ### Item 4. The pivot's bounds (Theorem 2.5)
#
# Part (i) holds as printed, for the pivot chain as corrected in item 1.
#
# #### Part (ii): the spectral bound
#
# **Printed.** Take the absolute values of the eigenvalues of the pivot's walk, and let
# $\lambda_\star$ be the largest that is below 1. Then
#
# $$t_{\mathrm{mix}}(\varepsilon)\le
# \frac1{1-\lambda_\star}\max_a\log\frac1{\alpha(a)\,\varepsilon}.$$
#
# **Corrected.** The pivot's stationary law $\pi_0(a)$ belongs in place of $\alpha(a)$, and its walk
# must be aperiodic.
#
# A long chain is very unlikely to start at the tip of the lollipop's tail. So $\pi_0$ is tiny
# there, although $\alpha$ is not, and a pivot that does start there needs time to come home.

# %%
F = motifs.chain(3 * tail)
relaxation = mixing.relaxation_time(lollipop, F, "pivot")
report(
    "the lollipop",
    mixing_time=mixing.mixing_time(lollipop, F, "pivot"),
    printed_bound=relaxation * np.log(len(lollipop) / 0.25),
    corrected_bound=mixing.pivot_bounds(lollipop, F)[1],
)

# %% [markdown]
# With the default tail, the mixing time is above the printed bound, and below the corrected one. To
# see why the walk must be aperiodic, take a torus of even side, coloured like a chessboard.

# %%
torus = generators.torus(4)
walk = mixing.transition_matrix(torus, chain3, "walk").toarray()
moduli = abs(np.linalg.eigvalsh(walk))
gap = 1 - moduli[moduli < 1 - 1e-9].max()
report(
    "the 4 × 4 torus",
    mixing_time=mixing.mixing_time(torus, chain3, "pivot"),
    printed_bound=np.log(16 / 0.25) / gap,
)


# %% [markdown]
# The pivot never rejects, so it changes colour at every step and never mixes: the mixing time is
# infinite, and the printed bound is not. Its time averages still converge, as
# [Chapter 2](02_mixing.ipynb) shows.
#
# #### Part (iii): the cubic bound
#
# **Printed.** On a simple graph with $n\ge13$ nodes and $\alpha$ proportional to the degree,
#
# $$t_{\mathrm{mix}}(\varepsilon)\le\log_2(1/\varepsilon)
# \left(\tfrac4{27}n^3+\tfrac43n^2+\tfrac29n-\tfrac{296}{27}\right).$$
#
# **Corrected.** The result that the proof cites concerns the simple random walk, and under these
# hypotheses the pivot's walk is in general another one. Chapter 2 gives a cubic bound for when it
# is simple and aperiodic.
#
# A barbell, two cliques joined by a path, meets the printed hypotheses and is not bipartite. We
# compare the bound with the pivot's exact mixing time, for two motifs on barbells of three sizes.


# %%
def barbell_row(clique, path):
    A = nx.to_numpy_array(nx.barbell_graph(clique, path))
    G, n = ml.Network(A, node_weights=A.sum(axis=1)), len(A)
    return {
        "n": n,
        "printed bound": 2 * (4 * n**3 + 36 * n**2 + 6 * n - 296) // 27,
        "2-chain": mixing.mixing_time(G, edge, "pivot"),
        "3-chain": mixing.mixing_time(G, chain3, "pivot"),
    }


rows = [barbell_row(7, 6), barbell_row(10, 10), barbell_row(15, 10)]
pd.DataFrame(rows).set_index("n")


# %% [markdown]
# The 3-chain's mixing time exceeds the bound in every row, and the 2-chain's in the last.
#
# ### Item 5. Scalar concentration (Theorem 2.6)
#
# **Printed.** For any real function $g$, the average over $N$ steps is off by $\delta$ or more with
# probability below $2\exp(-2\delta^2N/(9t_{\mathrm{mix}}))$.
#
# **Corrected.** The values of $g$ must lie in an interval of length 1; for length $L$, replace
# $\delta$ by $\delta/L$. And the chain should start from $\pi$.
#
# On two looped nodes joined by an edge, the pivot of a 2-chain swaps sides with a fixed probability
# at each step. Let $g=\pm1$ tell the side. We get the exact law of its average by following the
# side together with the number of visits to the second side.


# %%
def two_states(swap, n, start=(0.5, 0.5)):
    """Give the mixing time, the possible averages of g, and their law."""
    P = np.array([[1 - swap, swap], [swap, 1 - swap]])
    visits = np.arange(n + 1)
    law = np.outer(start, visits == 0)
    for _ in range(n):
        law = P @ law
        law[1] = np.roll(law[1], 1)  # one more visit
    t_mix = mixing.mixing_time(P, edge, "pivot")
    return t_mix, (2 * visits - n) / n, law.sum(axis=0)


# %% [markdown]
# Let the chain swap with probability $1/2$, so that its steps are independent, and take $100g$ as
# the function.

# %%
t_mix, averages, law = two_states(0.5, n_steps)
report(
    "the chance that the average of 100 g is off by 1 or more",
    exact=law[abs(100 * averages) >= 1].sum(),
    printed_bound=2 * np.exp(-2 * n_steps / (9 * t_mix)),
    corrected_bound=mixing.Concentration(t_mix, spread=200).tail(1, n_steps),
)

# %% [markdown]
# Multiplying $g$ by 100 multiplies its errors by 100, and the printed bound takes no notice: it all
# but rules out an error that is very likely. The corrected bound is 1 here. That promises nothing,
# which is right.
#
# The start matters because the inequality that the proof cites is centred on the *expected* time
# average. That is the mean under $\pi$ if the chain starts from $\pi$, but not in general:

# %%
_, averages, law = two_states(0.001, n_steps, start=(0, 1))
print(f"expected average of a slow chain from one side: {averages @ law:.3f}")

# %% [markdown]
# The mean under $\pi$ is 0, but this chain is expected to spend most of the run on the side where
# it began. From a fixed start, [Chapter 2](02_mixing.ipynb) first discards a burn-in.
#
# ### Item 6. Vector concentration (Theorem 2.7)
#
# **Printed.** If $\lVert g\rVert\le1$, then after a burn-in of $t_{\mathrm{mix}}(\varepsilon)$
# steps the error reaches $\delta$ with probability at most $2\exp(2-(-\delta^2N/2))+\varepsilon$.
# With the double minus this exceeds 1. The lemma behind it shows that
# $2\exp(2-\delta^2N/2)+\varepsilon$ is meant, and we test that.
#
# **Corrected.** The exponent must depend on how fast the chain mixes. The proof treats the running
# sum of the errors as a *martingale*, which means that each new error has mean 0 whatever came
# before. That is not so when steps are correlated. [Section 2.5](02_mixing.ipynb#section-2-5)
# proves the bound $e^{-2u^2/9}+\varepsilon$, provided that
#
# $$u=\frac\delta2\sqrt{N/t_{\mathrm{mix}}}-\sqrt{3/2}\ge0 .$$
#
# Take the two states again, swapping rarely, from a stationary start.

# %%
t_mix, averages, law = two_states(0.001, n_steps)
bound = mixing.Concentration(t_mix, spread=2, vector=True)
report(
    "the chance that the average of g is off by 1/2 or more",
    exact=law[abs(averages) >= 0.5].sum(),
    printed_bound=2 * np.exp(2 - 0.5**2 * n_steps / 2),
    corrected_bound=bound.tail(0.5, n_steps),
)


# %% [markdown]
# In the default 100 steps the chain seldom swaps at all, so a large error is nearly certain, while
# the printed bound all but rules it out. The explorer shows every $\delta$ at once.


# %% tags=["hide-input"]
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


widgets.explore(
    draw_tails,
    "The printed bound falls far below the exact chance of an error; the corrected stays above.",
    swap=[0.001, 0.01, 0.03, 0.1, 0.2, 0.5],
    steps=[30, 100, 500, 2000],
)


# %% [markdown]
# *Figure 9.3. The chance of an error of $\delta$ or more, and the two bounds on it, for a swap
# probability of 0.1 and 2,000 steps. The printed bound has its sign repaired.*
#
# A valid bound stays above the black curve. The printed one does when the steps are independent, at
# a swap probability of 0.5, and dips below it as the chain slows down.
#
# ## 9.3 The observables
#
# ### Item 7. The clustering example (Example 3.1)
#
# **Printed.** The conditional homomorphism density (CHD) of a closed wedge is the mean over nodes
# of $2T_v/d_v^2$, where $T_v$ counts the triangles at $v$ and $d_v$ is its degree. It is therefore
# at most the average clustering coefficient.
#
# **Corrected.** A random wedge is centred at $v$ with probability proportional to $d_v^2$. So the
# CHD is a ratio of sums, $\sum_v2T_v/\sum_vd_v^2$, and there is no such bound.


# %%
def clustering(graph):
    A = nx.to_numpy_array(graph)
    twice_triangles, d = np.diag(A @ A @ A), A.sum(axis=1)
    chd = ml.chd(A, motifs.arm_closure(1, 1), given=motifs.wedge())
    return {
        "CHD": chd.value,
        "printed": np.mean(twice_triangles / d**2),
        "corrected": twice_triangles.sum() / (d**2).sum(),
        "average clustering": nx.average_clustering(graph),
    }


graphs = {"paw": nx.Graph(paw), "lollipop": lollipop}
pd.DataFrame(map(clustering, graphs.values()), list(graphs)).round(4)

# %% [markdown]
# The corrected formula matches the CHD. With the default tail, the lollipop's CHD is more than
# twice its average clustering: most nodes are in the tail, but most wedges are in the clique.
#
# ### Item 8. The edge that closes two arms (Example 3.2)
#
# **Printed.** The edge $H_{k_1,k_2}$, which should join the ends of two arms of $k_1$ and $k_2$
# edges, is $(k_1,k_1+k_2)$. For $k_2=0$ that is a loop.
#
# **Corrected.** An empty arm ends at the root, so $H_{k,0}$ is the edge $(k,0)$.

# %%
torus = generators.torus(12)
for k, stated in ((3, 9 / 16), (9, 3969 / 16384)):
    F, loop = motifs.two_armed_path(k, 0), ml.Motif.from_edges(k + 1, [(k, k)])
    report(
        f"the CHD on a torus, for k = {k}",
        printed=ml.chd(torus, loop, given=F).value,
        corrected=ml.chd(torus, motifs.arm_closure(k, 0), given=F).value,
        the_value_in_the_paper=stated,
    )

# %% [markdown]
# A torus has no loops, so the literal reading gives 0. The paper's own values, in §5.1, follow the
# corrected one.
#
# ### Item 9. Transforms from time averages (Corollary 3.1)
#
# **Printed.** Along a Markov chain of homomorphisms of $F$, weight the pair $(x_0,x_{k-1})$ by the
# edges of $H$. The time average converges to $t(H,G\mid F)\,A^H$.
#
# **Corrected.** It converges to $t(H,G\mid F)\,A^{H+F}$, since the edges of $F$ are already in the
# law of $x$.
#
# The limit is a mean under $\pi$. We compute it exactly for the 3-chain in the paw, with $H$ the
# edge $(0,2)$, and show its row 2.

# %%
H = ml.Motif.from_edges(3, [(0, 2)])
x, pi = ml.homomorphisms(paw, chain3)
ends, limit = (x[:, 0], x[:, 2]), np.zeros((4, 4))
np.add.at(limit, ends, pi * paw[ends])

chd = ml.chd(paw, H, given=chain3).value
print("the limit", limit[2].round(4))
for name, motif in (("printed", H), ("corrected", H + chain3)):
    transform = ml.motif_transform(paw, motif).adjacency.toarray()
    print(f"{name:9}", (chd * transform[2]).round(4))

# %% [markdown]
# The corrected form is the limit. The printed form gives weight to the edge from 2 to 3. No 3-chain
# has those two ends, since that edge lies in no triangle.
#
# ## 9.4 Stability
#
# ### Item 10. The profile of a kernel (§4)
#
# **Printed.** $f(t)=\int\mathbf 1(\text{every edge of }H\text{ weighs at least }t)\,dx$, in which
# $F$ does not appear.
#
# **Corrected.** Weight the integrand by the edges of $F$ and divide by $t(F,U)$, as Appendix C
# does.
#
# For the paw's kernel the integral is a mean over all $4^3$ maps. As in item 9, $F$ is the 3-chain
# and $H$ the edge $(0,2)$.

# %%
first, middle, last = np.indices((4, 4, 4)).reshape(3, -1)
heavy = paw[first, last] >= 0.5
weight = paw[first, middle] * paw[middle, last]
report(
    "the profile at t = 1/2",
    of_the_network=ml.chd_profile(paw, H, given=chain3)(0.5),
    printed=heavy.mean(),
    corrected=np.average(heavy, weights=weight),
)


# %% [markdown]
# Only with the correction does the kernel of a network have that network's profile.
#
# ### Item 11. Stability of the CHD (Proposition 4.1)
#
# **Printed.** The CHDs of two graphons differ by at most $2E_H\,\delta_\square/t$. Here $E_H$
# counts the edges of $H$, $\delta_\square$ is the cut distance, and $t$ is the larger density of
# $F$.
#
# **Corrected.** The constant is $2E_F+E_H$: the counting lemma is applied once to $H+F$ and once to
# $F$ ([Chapter 4](04_stability.ipynb)). The printed bound holds if $E_H$ counts the edges of $H+F$,
# as its proof assumes.
#
# Join a heavy node to a light one, and compare that network with one in which the light node has a
# loop. With the 3-chain and its closing edge, $E_F=2$ and $E_H=1$, so the printed constant is 2 and
# the corrected one is 5.


# %%
def distance_and_density(U, W, F):
    density = max(ml.hom_density(G, F).value for G in (U, W))
    return stability.cut_distance(U, W)[1], density


def without_and_with_loop(light):
    weights = [1 - light, light]
    return [ml.Network([[0, 1], [1, loop]], weights) for loop in (0, 1)]


def chd_gap(U, W):
    before, after = (ml.chd(G, H, given=chain3).value for G in (U, W))
    return abs(after - before)


U, W = without_and_with_loop(0.01)
delta, t = distance_and_density(U, W, chain3)
report(
    "the gap between the CHDs",
    exact=chd_gap(U, W),
    printed_bound=2 * delta / t,
    corrected_bound=stability.chd_bound(U, W, H, chain3),
)

# %% [markdown]
# The gap lies above the printed bound and below the corrected one. Exercise 3 asks how sharp that
# is.
#
# ### Item 12. Stability of the transform (Proposition 4.2)
#
# **Printed.** The transforms of two graphons are within $(1+1/t)\,E_F\,\delta_\square$ in cut
# distance.
#
# **Corrected.** The proof supports $2E_F\,\delta_\square/t$, which is larger. Here $t$ is the
# larger density of $F$, as in item 11. We take for $F$ a single edge, and the two networks of
# Exercise 4 in [Chapter 4](04_stability.ipynb).

# %%
U, W = ml.Network([[1, 0], [0, 0]]), ml.Network([[0.9, 0.1], [0.1, 0]])
delta, t = distance_and_density(U, W, edge)
transforms = [stability.transform_kernel(G, edge) for G in (U, W)]
report(
    "the cut distance between the transforms",
    exact=stability.cut_distance(*transforms)[0],
    printed_bound=(1 + 1 / t) * delta,
    corrected_bound=stability.transform_bound(U, W, edge),
)


# %% [markdown]
# This pair exceeds the printed bound and attains the corrected one. No rearrangement can help, even
# one that cuts nodes into pieces. The first transform has all its mass on a square of side $1/2$,
# and the second has at most $9/11$ on any product of two sets of that length.
#
# ### Item 13. Stability of the profile (Theorem 4.1, Proposition C.2)
#
# **Printed.** The area between the profiles of two graphons is at most
# $(2E_F\,\delta_\square+E_H\,\delta_1)/t$, where $t$ is again the larger density of $F$. Each of
# the two distances is a minimum over relabellings of the nodes. Proposition C.2, on which this
# rests, likewise has two distances.
#
# **Corrected.** The proof compares the two graphons under *one* relabelling, and the best one for
# the cut norm need not be the best for the 1-norm. What it shows ([Chapter 4](04_stability.ipynb))
# is the bound
#
# $$\frac{2E_F\,\lVert U-W\rVert_\square+E_H\,\lVert U-W\rVert_1}t,$$
#
# under any relabelling that the two norms share. The printed form is false, though our example
# needs large networks to show it. The plan is to build two networks that are close in the cut norm
# under one relabelling, and close in the 1-norm under another. The printed bound is then small. Yet
# we can choose motifs for which their profiles differ by more.
#
# #### Two networks
#
# Take three groups of $n$ nodes, with $n$ a power of 2. Every edge out of the first group weighs 1,
# and every edge out of the second weighs $0.98$. The third group has no edges inside it. Its edges
# into one of the other groups form a *plain* block, in which all weigh $1/2$. Its edges into the
# other form a *pattern* of 0s and 1s, with half of each in every row and column. The networks $U$
# and $W$ differ only in which group gets the pattern.
#
# We make the pattern from a *Hadamard matrix* of size $n/2$, which is a matrix of $\pm1$ whose rows
# are orthogonal. Replacing each of its entries by a $2\times2$ chessboard balances every row and
# column.


# %%
def patterned_pair(n):
    signs = np.kron(hadamard(n // 2), [[1, -1], [-1, 1]])
    pattern, plain = (1 + signs) / 2, np.full((n, n), 0.5)
    ones, zeros = np.ones((n, 3 * n)), np.zeros((n, n))
    U = np.block([[ones], [0.98 * ones], [plain, pattern, zeros]])
    W = np.block([[ones], [0.98 * ones], [pattern, plain, zeros]])
    return U, W


# %% tags=["hide-input"]
axs = plt.subplots(1, 2, figsize=(7, 2.9))[1]
for ax, name, kernel in zip(axs, "UW", patterned_pair(8), strict=True):
    kernels.kernel(kernel, ax, title=f"${name}$")
    ax.hlines([1 / 3, 2 / 3], 0, 1, color="black", linewidth=0.8)
    ax.text(1 / 2, 1 / 6, "1", ha="center", va="center")
    ax.text(1 / 2, 1 / 2, "0.98", ha="center", va="center")
    ax.text(1 / 6 if name == "U" else 1 / 2, 5 / 6, "1/2", ha="center", va="center", color="white")
    ax.text(5 / 6, 5 / 6, "0", ha="center", va="center", color="white")
plots.show("Two kernels, alike but for a patterned and a plain block that have changed places.")

# %% [markdown]
# *Figure 9.4. The two networks for $n=8$. Lines part the three groups of rows.*
#
# #### They are close in both distances
#
# *As they stand, they are close in the cut norm,* because the pattern averages to $1/2$. To put a
# number on that, write $M$ for the matrix `signs`, so that the pattern minus the plain block is
# $M/2$.
#
# 1. The difference $U-W$ is $-M/2$ in one block, $M/2$ in the next, and 0 elsewhere. So its sum
#    over a cut is $x^\top My/2$. Here $x$ marks the rows that it takes, and $y$ marks its columns
#    in the second block minus those in the first.
# 2. The entries of $x$ and $y$ are 0 or $\pm1$, so each has length at most $\sqrt n$.
# 3. The Hadamard matrix has orthogonal rows of length $\sqrt{n/2}$, so it stretches every vector by
#    that factor. The chessboard stretches by at most 2. So $M$ stretches by at most $\sqrt{2n}$,
#    and the sum over any cut is at most $n\sqrt{2n}/2$ in size.
#
# Each entry has the area $1/(3n)^2$. Hence $\delta_\square\le\sqrt{2/n}\,/\,18$, which tends to 0.
#
# *With the first two groups of $W$ swapped, they are close in the 1-norm.* The swap exchanges two
# groups of columns, so that the patterns coincide. It also exchanges two groups of rows, so that
# two thirds of the entries differ by $0.02$. Hence $\delta_1\le0.04/3$.

# %%
U, W = patterned_pair(8)
swap = np.r_[8:16, 0:8, 16:24]
report(
    "the two norms, for n = 8",
    cut_norm_as_they_stand=stability.cut_distance(U, W, relabel=False)[1],
    our_bound_on_it=np.sqrt(2 / 8) / 18,
    one_norm_after_the_swap=abs(U - W[np.ix_(swap, swap)]).mean(),
)

# %% [markdown]
# The cut norm is within our bound, and the 1-norm is $0.04/3$, as claimed.
#
# #### Their profiles stay apart
#
# Let $F$ be a star with 30 edges out of its centre, and one more node on its own. Let $H$ be the
# edge from that node to the centre. So the edge of $H$ is an entry of the matrix, in a uniformly
# random row and in the column of the centre.
#
# The star magnifies the small difference between the groups. Its centre is in the second only
# $0.98^{30}\approx0.545$ times as often as in the first, and practically never in the third. The
# chances are thus $0.647$ and $0.353$. So the centre's column has the pattern with probability
# $0.353$ in $U$, and $0.647$ in $W$.
#
# A threshold can tell the pattern from its mean. At any level between 0 and 1, half of the pattern
# reaches it, but either all or none of the plain block does. These blocks are a third of a column,
# so the two kinds of column differ by $1/6$ in the share that reaches the level. The profiles
# therefore differ by $(0.647-0.353)/6=0.049$ at every level, whatever $n$ is. Let us confirm that.

# %%
star = ml.Motif.from_edges(32, [(0, leaf) for leaf in range(1, 31)])
into_centre = ml.Motif.from_edges(32, [(31, 0)])
for n in (2, 8, 32):
    U, W = patterned_pair(n)
    f_U, f_W = (ml.chd_profile(G, into_centre, given=star) for G in (U, W))
    gap, t = f_U.l1_distance(f_W), ml.hom_density(U, star).value
    print(f"n = {n:2}: the profiles are {gap:.4f} apart, and t = {t:.4f}")

# %% [markdown]
# The gap and the density are the same at every size. So with our two bounds on the distances, we
# can work out the printed bound for networks far too large to store.

# %%
for n in (2**10, 2**14, 2**18, 2**22):
    cut, one_norm = np.sqrt(2 / n) / 18, 0.04 / 3
    bound = (2 * 30 * cut + one_norm) / t
    print(f"n = {n:9,}: the printed bound is at most {bound:.4f}")

# %% [markdown]
# From $n=2^{18}$ on, the bound is below the gap of $0.049$. So the printed theorem is false.
#
# The same pair breaks Proposition C.2, which bounds the gap between the numerators of the profiles
# at one level. At the level $1/2$, the weights 1 and $0.98$ both count as 1, so the swap makes the
# two layers equal. All that is left of the bound is $E_F\,\delta_\square$, which tends to 0. But
# the numerators differ by $0.049\,t\approx0.025$ at every size.
#
# ## 9.5 The examples
#
# ### Item 14. Next to the start, on a torus (Example 5.1)
#
# **Printed.** The CHD of a walk of $k$ steps on the torus is
# $\mathbb P(\lVert X_k\rVert_\infty=1)$, for a simple random walk $X$ from the origin. The *maximum
# norm* of a point $(a,b)$ is the larger of $|a|$ and $|b|$.
#
# **Corrected.** It is $\mathbb P(\lVert X_k\rVert_1=1)$, where the 1-norm is $|a|+|b|$. The CHD is
# the chance of ending at one of the four neighbours of the origin. The maximum norm also counts the
# four diagonal points $(\pm1,\pm1)$, which no edge joins to it. We list all $4^k$ walks, and
# compare with the CHD on the torus of item 8.

# %%
steps, ends = np.array([[1, 0], [-1, 0], [0, 1], [0, -1]]), np.zeros((1, 2))
chances = {}
for k in range(1, 6):
    ends = (ends[:, None] + steps).reshape(-1, 2)
    closing, walk = motifs.arm_closure(k, 0), motifs.two_armed_path(k, 0)
    chances[k] = {
        "CHD": ml.chd(torus, closing, given=walk).value,
        "printed": np.mean(abs(ends).max(axis=1) == 1),
        "corrected": np.mean(abs(ends).sum(axis=1) == 1),
    }
pd.DataFrame(chances).T.rename_axis("k").round(4)


# %% [markdown]
# The corrected column is the CHD. Each step changes $a+b$ by one, so only a walk of even length can
# end on a diagonal point, and the printed formula is right when $k$ is odd. The example's next
# lines, and its values for $k=3$ and $k=9$, are right on any torus whose side exceeds $k+1$.
#
# ### Item 15. The block networks (§5.2)
#
# #### The node weights
#
# **Printed.** When each node becomes a block of $r$ nodes, every new node has the weight $\alpha$
# of its block.
#
# **Corrected.** It has $\alpha/r$. Otherwise the weights sum to $r$, and not to 1. No conditional
# density, profile or transform is affected, since a common factor cancels.
#
# #### The template, and the height of a plateau
#
# The paper blows up a $6\times6$ template $A_2$ into a noisy block network, whose profiles have
# flat stretches, or plateaus ([Section 5.2](05_examples.ipynb#section-5-2)).
#
# **Printed.** The fourth row of the template is $(5,1,1,1,1,2)$. The first plateau is at about 0.7
# for the arms $(0,1)$, and at about 0.4 for the arms $(4,5)$.
#
# **Probably meant.** The row $(5,1,5,1,1,2)$, with one more heavy block. Chapter 5 computes the
# plateaus of both templates, and only this one rounds to both of the paper's heights.
#
# | | arms $(0,1)$ | arms $(4,5)$ |
# |---|---|---|
# | the paper's text | about 0.7 | about 0.4 |
# | the printed template | 0.671 | 0.308 |
# | with one more heavy block | 0.698 | 0.371 |
#
# The authors' repository, HanbaekLyu/motif_sampling, agrees. The template has this row in a comment
# in `Data/dyn_emb_old.py`, and the network in `Data/SBM_network3.txt` has the extra heavy block.
#
# We say "probably" because we cannot be sure which network the paper's figure shows. One detail
# points the other way. The text puts the share of blocks of weight 5 at about 0.25, which is exact
# for the printed template, and is 0.28 for the other.
#
# Example 5.3 comes next in the paper. It draws the network of Example A.1, so its one slip is in
# item 21.
#
# ### Item 16. The barbell that falls apart (Example 5.4)
#
# **Printed.** Join two block networks by one edge. The triangle transform removes that edge, and
# each of the two keeps its own hierarchy. The template of one is the plain $5\times5$ torus.
#
# **Corrected.** The blocks also need edges *inside* them, which is to say that the template needs
# loops. A $5\times5$ torus has neither loops nor triangles, so its block network has no triangle.


# %%
def edges_in_triangles(template):
    blocks = generators.gamma_blocks(template, 5, 0.6, symmetric=True, rng=0)
    A = blocks.adjacency.toarray() * (1 - np.eye(125)) > 0
    return f"{(A & (A @ A)).sum() // 2} of {A.sum() // 2} edges"


template = generators.torus(5).adjacency.toarray()
print("as printed:", edges_in_triangles(template))
print("with loops:", edges_in_triangles(template + np.eye(25)))

# %% [markdown]
# These are the edges that the triangle transform keeps. As printed, it erases this whole half of
# the barbell along with the bridge. With loops the example works as the paper describes, and
# [Chapter 5](05_examples.ipynb) runs it so.
#
# ## 9.6 The applications
#
# [Chapter 6](06_facebook.ipynb) and [Chapter 7](07_wans.ipynb) repeat the paper's experiments, and
# compare the results. A difference there is not always a mistake of the authors'. The four items
# here say what lies behind some of them. For the paper's table of classification scores, the AUCs,
# see [Section 6.7](06_facebook.ipynb#section-6-7).
#
# ### Item 17. The published MACCs are noisy (§6.1)
#
# The paper's recipe for the MACC of a school with $n$ nodes is to average one Glauber chain over
# $2n\ln n$ steps. We measure the error of such a matrix against an accurate one, as a root mean
# square. The diagonal and the entries of the chain's own edges are fixed, and we leave them out.
#
# Over the schools, the median error of the published matrices is 0.024. Here are three of the worse
# ones, beside our one stored run of the same recipe.

# %% tags=["hide-input"]
study = survey.stored()
far = abs(np.subtract.outer(range(21), range(21))) > 1


def errors_of(school):
    difference = study.recipe[school] - np.asarray(study.maccs[school])
    return {
        "published": study.published["schools"]["error"][school],
        "our run": np.sqrt(np.mean(difference[far] ** 2)),
    }


outliers = ["Simmons81", "UConn91", "UCLA26"]
pd.DataFrame(map(errors_of, outliers), outliers).round(3)

# %% [markdown]
# Each published matrix errs several times as much as our run. But one run is a poor judge, because
# the error of the recipe varies widely with the seed. We ran it on the Simmons file with the seeds
# 0 to 39, each from an exact start. The median error was 0.027, but five runs erred by more than
# the published matrix does, and one by 0.17. So that matrix is within what the recipe can give. For
# UConn and UCLA we have no such explanation.
#
# ### Item 18. "Number of cliques" (§6.2)
#
# **Printed.** One of the statistics that compete with the MACC is the number of cliques.
#
# **Meant.** The *clique number*, the size of the largest clique. That is what the authors compute,
# in the notebook `subgraph_classification` of their repository, HanbaekLyu/motif_sampling. So
# Chapter 6 uses it too.
#
# ### Item 19. The gap of 4 between the schools (§6.3)
#
# **Printed.** In the dendrogram, whose heights are Frobenius distances between MACCs, Simmons,
# Haverford, Caltech and Reed are at least 4 from every other school. (The Frobenius distance is the
# square root of the sum of the squared differences of the entries.)
#
# **Corrected.** In the published matrices they are 0.8 from the nearest. But the 4 has a likely
# cause. Given a square table of distances, scipy's `linkage` reads each *row* as a point, and
# clusters those points. The function `fb_dendrogram` in the authors' repository does pass it a
# square table. We can see the effect on our own MACCs.

# %%
distances = pdist([np.ravel(macc) for macc in study.maccs.values()])
between_rows = pdist(squareform(distances))
for name, d in (("MACCs", distances), ("rows", between_rows)):
    print(f"last merges of the {name}:", linkage(d, "single")[-2:, 2].round(2))


# %% [markdown]
# Two rows differ in an entry for every school, so the heights grow several times over. Run on the
# authors' matrices, which `ml.datasets.published_maccs()` fetches, the same lines put the last
# merges of the rows at 4.17 and 5.18, and a cut at 4 leaves exactly the paper's four schools in a
# cluster of their own. So the paper seems to describe its dendrogram correctly; the heights are
# just not Frobenius distances between MACCs. (The authors' function `compute_dist_mx_fb` fills the
# table with another measure of a difference, its largest singular value. The rows of that table put
# the four schools 3.94 from the nearest, which is still about 4.)
#
# ### Item 20. The profiles of the novels (§7)
#
# The paper describes each work by three profiles, for the arms $(0,0)$, $(0,1)$ and $(1,1)$. It
# computes the $(0,0)$ profile exactly, as its caption says, and samples the other two. Chapter 7
# computes all three exactly. So sampling noise can explain a small difference from the published
# $(0,1)$ and $(1,1)$ profiles only.
#
# ## 9.7 Spectra
#
# ### Item 21. The three-node network (Examples A.1 and 5.3)
#
# The network is a path of three looped nodes, with links of weight $s$ and node weights
# $\left(\frac{1-\varepsilon}2,\varepsilon,\frac{1-\varepsilon}2\right)$.
#
# #### The eigenvalues
#
# **Printed.** Two of its eigenvalues are
#
# $$\lambda_\pm=\tfrac14\left(1+\varepsilon\pm
# \sqrt{(3\varepsilon-1)^2-16s^2\varepsilon(1-\varepsilon)}\right).$$
#
# **Corrected.** The sign under the root is $+$, as it is in the paper's eigenvectors.


# %%
def three_nodes(eps):
    A = [[1, s, 0], [s, 1, s], [0, s, 1]]
    return ml.Network(A, [(1 - eps) / 2, eps, (1 - eps) / 2])


def top_eigenvalue(eps, sign):
    square = (3 * eps - 1) ** 2 + sign * 16 * s**2 * eps * (1 - eps)
    return (1 + eps + np.sqrt(square)) / 4


report(
    "the top eigenvalue at ε = 0.01",
    digits=7,
    exact=spectral.spectrum(three_nodes(0.01))[0][0],
    printed=top_eigenvalue(0.01, sign=-1),
    corrected=top_eigenvalue(0.01, sign=+1),
)


# %% [markdown]
# The corrected formula agrees to every digit.
#
# #### The expansion for a fixed chain
#
# **Printed.** To first order, the transform by the $k$-chain changes with $\varepsilon$ at the
# slope $-(k-1)s^2-2s$ in entry $(0,0)$, and at the slope $ks^2$ in entry $(0,2)$.
#
# **Corrected.** The slopes are $-(k-2)s^2-2s$ and $(k-2)s^2$. A walk from one end to the other
# passes the middle at one of its $k-2$ inner nodes.


# %%
def slopes(k, eps=1e-8):
    T = ml.motif_transform(three_nodes(eps), motifs.chain(k)).adjacency
    return {
        "exact": [(T[0, 0] - 0.5) / eps, T[0, 2] / eps],
        "printed": [-(k - 1) * s**2 - 2 * s, k * s**2],
        "corrected": [-(k - 2) * s**2 - 2 * s, (k - 2) * s**2],
    }


pd.DataFrame(slopes(k=6), ["entry (0, 0)", "entry (0, 2)"]).round(3)

# %% [markdown]
# The difference quotients match the corrected slopes. The example's conclusion, that the two limits
# do not commute, is unharmed ([Chapter 8](08_spectral.ipynb)).
#
# #### A height in the treegram
#
# **Printed**, in the caption to the figure of Example 5.3. The middle block of the squared graphon
# has the height $a_3=s^2(1-\varepsilon/4)+\varepsilon$.
#
# **Corrected.** It is $s^2(1-\varepsilon)+\varepsilon$. A walk of two steps from the middle back to
# it either passes an end, and the ends weigh $1-\varepsilon$ together, or takes the loop twice.

# %%
eps = 0.2
report(
    "the height of the middle block",
    exact=spectral.power(three_nodes(eps), 2).adjacency[1, 1],
    printed=s**2 * (1 - eps / 4) + eps,
    corrected=s**2 * (1 - eps) + eps,
)

# %% [markdown]
# The matrix product gives the corrected height.
#
# ### Item 22. Path transforms and their limit (Appendices A.1 to A.3)
#
# #### The limit
#
# **Printed**, in A.1 and again in A.3. The transform by the $k$-chain has a limit as $k$ grows.
#
# **Corrected.** It need not, if the negative of the top eigenvalue is an eigenvalue too, as in a
# bipartite network. (And where several components tie, the paper prints $v_1$ in the limit's
# denominator, where $v_i$ is meant.) Take a network of one edge.

# %%
for k in range(100, 104):
    T = spectral.path_transform([[0, 1], [1, 0]], k).adjacency
    print(f"k = {k}: entry (0, 0) is {T[0, 0]:.1f}")

# %% [markdown]
# A chain ends where it began just when it has an even number of edges, so this alternates for ever.
#
# #### The scale
#
# **Printed**, in A.2. The kernel of a network's transform is the transform of its kernel.
#
# **Corrected.** A change of scale is needed. The transform of the kernel is
# $A^F(a,b)/(\alpha(a)\,\alpha(b))$, and not $A^F$ itself. This matters when item 12 is applied to
# networks.

# %%
as_it_stands = ml.motif_transform(paw, chain3)
rescaled = stability.transform_kernel(paw, chain3)
report(
    "the integral of the transform's kernel",
    printed=ml.hom_density(as_it_stands, edge).value,
    corrected=ml.hom_density(rescaled, edge).value,
)

# %% [markdown]
# The transform of a kernel is a probability density, and only the rescaled one integrates to 1.
#
# #### The exponent
#
# **Printed**, in A.3. For a graphon with eigenvalues $\lambda_j$ and eigenfunctions $f_j$, the
# transform $U^{P_k}(a,b)$ is proportional to $\sum_j\lambda_j^k\,f_j(a)f_j(b)$.
#
# **Corrected.** The power is $k-1$, the number of edges, as in the paper's formula for networks.

# %%
G = three_nodes(0.2)
values, f = spectral.spectrum(G)


def corner(power):
    density = values**power @ (G.node_weights @ f) ** 2
    return values**power @ f[0] ** 2 / density


report(
    "entry (0, 0) of the transform by the 3-chain",
    exact=stability.transform_kernel(G, chain3).adjacency[0, 0],
    printed=corner(3),
    corrected=corner(2),
)

# %% [markdown]
# The power 2 is the right one for the 3-chain.
#
# ### Item 23. Eigenfunctions of a kernel (Proposition A.1, Remark A.1)
#
# **Printed.** *Every* eigenfunction of a network's kernel is a step function that comes from an
# eigenvector of the network. With equal node weights, an eigenvalue $\lambda$ of the kernel
# satisfies $Au=(\lambda/n)\,u$.
#
# **Corrected.** Every eigenfunction *with $\lambda\ne0$*. A function that averages to 0 on each
# node's interval is sent to 0, and it need not be constant there. And the equation is
# $Au=n\lambda u$, because each interval has length $1/n$.
#
# We cut each of the paw's four intervals in two, so that a function can vary within one.

# %%
kernel = np.kron(paw, np.ones((2, 2))) / 8  # integrates over eight pieces
print("the image of 1, -1, 1, -1, ...:", kernel @ np.tile([1, -1], 4))
top = np.linalg.eigvalsh(kernel)[-1]
report(
    "the top eigenvalue of A",
    exact=np.linalg.eigvalsh(paw)[-1],
    printed=top / 4,
    corrected=4 * top,
)


# %% [markdown]
# The alternating function is an eigenfunction with $\lambda=0$, and no vector on four nodes gives
# it. The printed eigenvalue is too small by a factor $n^2=16$.
#
# ## 9.8 The Glauber chain
#
# A *move* changes the place of one motif node, and keeps the map a homomorphism. The distance
# between two homomorphisms is the least number of moves that leads from one to the other.
# [Chapter 13](13_coupling.ipynb) teaches this part of the paper. The function below finds that
# distance, as a shortest path through the non-zero entries of the Glauber chain's transition
# matrix.


# %%
def moves_apart(G, F, x, y):
    states = ml.homomorphisms(G, F)[0].tolist()
    P = mixing.transition_matrix(G, F)
    found = shortest_path(P, unweighted=True, indices=states.index(list(x)))
    return found[states.index(list(y))]


# %% [markdown]
# ### Item 24. The number of moves for a tree (Proposition B.1)
#
# **Printed.** Let $G$ be connected and bidirectional, with an odd cycle and the diameter $D$. Then
# any two homomorphisms of a tree on $k$ nodes are at most $2kD+4(k-1)$ moves apart. If $G$ is a
# triangle, then $D=1$, and that is $6k-4$.
#
# **Corrected.** They are connected, but the distance can grow like $k^2$. Theorem 2.4, as corrected
# in item 3, is unharmed, because $c>0$ gives a linear bound by another route ([Chapter
# 13](13_coupling.ipynb)).
#
# Wind a $k$-chain round a triangle. Each of its edges goes clockwise or anticlockwise. An inner
# node can move only if its two neighbours are in the same place, so that its two edges go opposite
# ways, and the move swaps those two directions. A move of an end node reverses the end edge.
#
# To turn an all-clockwise chain into an all-anticlockwise one, every anticlockwise edge must
# therefore be made at an end, and passed inward one swap at a time. Here is the way for $k=4$, with
# $+$ for clockwise and $-$ for anticlockwise.
#
# | move | the three edges |
# |---|---|
# | at the start | ${+}\ {+}\ {+}$ |
# | reverse the left edge | ${-}\ {+}\ {+}$ |
# | swap it inward | ${+}\ {-}\ {+}$ |
# | reverse the left edge again | ${-}\ {-}\ {+}$ |
# | reverse the right edge | ${-}\ {-}\ {-}$ |
#
# In general it costs 1 move for each end edge, 2 for each of the next, and so on. The sum
# $1+2+\dots+2+1$ has $k-1$ terms, and comes to $\lfloor k^2/4\rfloor$.
#
# A breadth-first search can check this: it finds all patterns that are one move from the start,
# then all that are two moves from it, and so on. It stores the directions as the bits of a number,
# which lets it reach the eight million patterns of $k=24$. The operator `^` flips bits, and
# swapping two opposite directions flips both.


# %%
def moves_to_reverse(k):
    seen = np.zeros(2 ** (k - 1), bool)
    seen[0], frontier, moves = True, np.zeros(1, np.int32), 0
    while not seen[-1]:
        reached = [frontier ^ 1, frontier ^ (1 << (k - 2))]  # an end moves
        opposite = frontier ^ (frontier >> 1)
        for i in range(k - 2):  # an inner node moves
            reached.append(frontier[opposite & (1 << i) > 0] ^ (3 << i))
        for i, patterns in enumerate(reached):
            reached[i] = patterns[~seen[patterns]]
            seen[reached[i]] = True
        frontier, moves = np.concatenate(reached), moves + 1
    return moves


# %% tags=["hide-input"]
def by_the_library(k):
    clockwise, triangle = np.arange(k) % 3, nx.complete_graph(3)
    ends = [(start - clockwise) % 3 for start in range(3)]
    return min(moves_apart(triangle, motifs.chain(k), clockwise, y) for y in ends)


small, searched, every = [4, 6, 8, 10], [4, 6, 8, 10, 13, 16, 20, 24], np.arange(3, 29)
found = [moves_to_reverse(k) for k in searched]
ax = plt.subplots(figsize=(6.5, 3.6))[1]
ax.plot(every, 6 * every - 4, label="printed bound, $6k-4$")
ax.plot(every, every**2 // 4, label=r"$\lfloor k^2/4\rfloor$")
ax.plot(searched, found, "ko", label="search over directions")
ax.plot(small, list(map(by_the_library, small)), "ks", ms=10, mfc="none", label="search over maps")
ax.set(xlabel="nodes in the chain, $k$", ylabel="moves to reverse the winding")
ax.legend()
plots.show("The searched distances lie on a parabola, which crosses the printed line at k = 24.")
print(f"k = 24: {found[-1]} moves are needed, and the printed bound is {6 * 24 - 4}.")

# %% [markdown]
# *Figure 9.5. The moves needed to reverse a chain on a triangle. The squares come from the
# library's transition matrix, and confirm the rule for moves that the faster search uses.*
#
# Both searches land on the parabola. It crosses the printed bound between $k=23$ and $k=24$, so the
# bound fails from there on.
#
# ### Item 25. Motifs with cycles (Proposition B.2)
#
# **Printed**, without proof. Let $F$ be simple, and $G$ connected and bidirectional. Suppose that
# for some $r$, (i) every homomorphism is within $k$ moves of one whose image is a clique of $r$
# nodes; (ii) nodes of $G$ at a distance below $r$ are adjacent; and (iii) $G$ has a clique of $r+1$
# nodes. Then moves connect all homomorphisms.
#
# **Corrected.** They need not. Let $F$ be the nine cells of a $3\times3$ board, with two cells
# joined if they share *neither* a row nor a column. Let $G=K_4$ and $r=3$, so that (ii) and (iii)
# hold. We list all homomorphisms, measure how far they are from one that uses only three nodes of
# $G$, and see which can reach which.

# %%
K3, K4 = nx.complete_graph(3), nx.complete_graph(4)
cells = nx.convert_node_labels_to_integers(nx.tensor_product(K3, K3))
board = ml.Motif.from_edges(9, list(cells.edges))
x, P = ml.homomorphisms(K4, board)[0], mixing.transition_matrix(K4, board)

on_a_triangle = [len(set(places)) == 3 for places in x]
to_a_triangle = shortest_path(P, unweighted=True)[on_a_triangle].min(axis=0)
print(f"every map is within {to_a_triangle.max():.0f} moves of a triangle")
print("sizes of the components:", np.bincount(connected_components(P)[1]))

# %% [markdown]
# Three moves are fewer than $k=9$, so (i) holds too. Yet the homomorphisms fall into two classes of
# 528, which no move connects. The maps that send each row to a single node are all in one class,
# and those that do so with each column are all in the other. [Chapter 13](13_coupling.ipynb) draws
# them, and shows why.
#
# ### Item 26. A disagreement on a complete graph (Remark B.1)
#
# The paper proves fast mixing by a *coupling*: it runs two copies of the Glauber chain with shared
# randomness, and shows that they draw together. Its Lemma B.2 says that one step multiplies their
# expected distance by at most $e^{-c/k}$. Here $c=1-2\Delta\tau$, and $\tau$ is the largest
# influence in item 3. The factor 2 is there because a step that goes badly can add two moves to the
# distance.
#
# **Printed.** On a complete graph, two copies that are one move apart are at most two apart after a
# coupled step. So the factor 2 can go, and Lemma B.2 holds with $c'=1-\Delta\tau$ in place of $c$.
#
# **Corrected.** They can be three apart. In $K_7$, the complete graph on seven nodes, let the
# 3-chains $(0,2,3)$ and $(1,2,3)$ update their middle node. Only the first can put it at 1, and
# only the second at 0. If both happen, they become $(0,1,3)$ and $(1,0,3)$.

# %%
K7 = nx.complete_graph(7)
print(f"{moves_apart(K7, chain3, (0, 1, 3), (1, 0, 3)):.0f} moves apart")


# %% [markdown]
# Two neighbours have swapped places, and one must step aside before the other can pass.
#
# Nor would a cleverer coupling save the remark. A coupling of one step is a table of joint
# probabilities whose row and column sums are given, and the expected distance is linear in its
# entries. So we can find the best of *all* couplings, by linear programming. We do so for two
# chains that differ in the middle. Here $\Delta=2$, and $\tau=1/5$: between two different
# neighbours a node has five places to go, and moving a neighbour changes one of them.


# %% tags=["hide-input"]
def best_coupling(G, F, x, y):
    """Minimise the expected distance over the joint laws of one step from x and from y."""
    states, P = ml.homomorphisms(G, F)[0].tolist(), mixing.transition_matrix(G, F)
    p, q = (P.toarray()[states.index(list(start))] for start in (x, y))
    cost = shortest_path(P, unweighted=True)[np.ix_(p > 0, q > 0)]
    m, n = cost.shape
    margins = np.vstack([np.kron(np.eye(m), np.ones(n)), np.kron(np.ones(m), np.eye(n))])
    return linprog(cost.ravel(), A_eq=margins, b_eq=np.append(p[p > 0], q[q > 0])).fun


report(
    "the expected distance after a step from (2, 0, 3) and (2, 1, 3)",
    best_coupling=best_coupling(K7, chain3, (2, 0, 3), (2, 1, 3)),
    printed_bound=np.exp(-(1 - 2 / 5) / 3),
    with_the_factor_2=np.exp(-(1 - 4 / 5) / 3),
)

# %% [markdown]
# Even the best coupling leaves the copies further apart than the remark allows, though within the
# lemma's own bound. So the factor 2 has to stay. The remark does hold if the loops have positive
# weights too, as Exercise 2 of [Chapter 13](13_coupling.ipynb) shows.
#
# ### Item 27. The bound for colourings (Remark B.2)
#
# A homomorphism into the complete graph $K_q$ is a *proper colouring*: it gives each node of $F$
# one of $q$ colours, so that neighbours differ.
#
# **Printed.** With $q>2\Delta$ colours,
#
# $$t_{\mathrm{mix}}(\varepsilon)\le
# \left\lceil\frac{q-2\Delta}{q-\Delta}\,k\log\frac\varepsilon k\right\rceil,$$
#
# and this follows from Remark B.1.
#
# **Corrected.** Both fractions are the other way up:
#
# $$t_{\mathrm{mix}}(\varepsilon)\le
# \left\lceil\frac{q-\Delta}{q-2\Delta}\,k\log\frac k\varepsilon\right\rceil.$$
#
# This is the classical bound, which the paper cites from Levin and Peres. It does not follow from
# Remark B.1. Its proof measures distance by the number of nodes at which two maps differ, and for
# that it lets the chain run on improper colourings too.

# %%
report(
    "the 3-chain with 7 colours",
    mixing_time=mixing.mixing_time(K7, chain3),
    printed_bound=np.ceil(3 / 5 * 3 * np.log(0.25 / 3)),
    corrected_bound=np.ceil(5 / 3 * 3 * np.log(3 / 0.25)),
)

# %% [markdown]
# As printed, the bound is negative. Corrected, it is about twice the true mixing time.
#
# ## 9.9 The data
#
# ### Item 28. The sizes of the schools (Appendix D)
#
# **Printed.** Simmons, Reed, NYU and Virginia have 65,976, 37,624, 1,431,430 and 1,396,356 edges.
# These four and Wisconsin are connected.
#
# **Corrected.** They have half as many edges. Those figures count each friendship in both
# directions, while the ones for the other schools count it once. And of the five, only Reed is
# connected.
#
# Our counts were made from the Facebook100 files (Traud, Mucha and Porter) and are stored with the
# library; [Chapter 6](06_facebook.ipynb) can rebuild them.

# %% tags=["hide-input"]
printed_edges = {
    "Simmons81": 65_976,
    "Reed98": 37_624,
    "NYU9": 1_431_430,
    "Virginia63": 1_396_356,
    "Wisconsin87": 835_952,
}
sizes = study.table.loc[list(printed_edges)]
pd.DataFrame(
    {
        "edges": sizes.edges,
        "printed / edges": pd.Series(printed_edges) / sizes.edges,
        "nodes": sizes.nodes,
        "cut off": sizes.nodes - sizes.component,
    }
)


# %% [markdown]
# The printed figure is exactly twice the number of edges for the first four, and right for
# Wisconsin. The last column counts the nodes outside the largest component. They are few: in the
# files, Simmons, NYU, Virginia and Wisconsin have 5, 24, 4 and 6 components, all but one of them
# tiny.
#
# ## Summary
#
# | kind | items | what to do |
# |---|---|---|
# | what a sampler draws | 1 | include the messages |
# | a bound or its hypotheses | 3 to 6, 11 to 13, 26, 27 | use the corrected bound |
# | a claim that fails | 24, 25 | do not rely on it |
# | a formula, definition or example | 2, 7 to 10, 14 to 16, 21 to 23 | read it as corrected |
# | the data and the experiments | 17 to 20, 28 | compare with care |
#
# The library and the other chapters use the corrected forms throughout.
#
# ## Exercises
#
# **1. When is item 1 harmless?** Find a family of networks, and a family of motifs, for which the
# printed rule gives exactly $\pi$. Check one of each.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The two rules differ by the factor $h_c(b)$, which cancels if it does not depend on
# $b$. On a regular graph with equal node weights, a subtree can be placed in equally many ways from
# every node, so every message is constant. And a leaf has $h_c=1$ on any network, so the printed
# rule is also right for a star that is rooted at its centre.
#
# </details>


# %% tags=["solution"]
# Solution
def printed_rule_is_right(graph, F):
    x, pi = ml.homomorphisms(graph, F)
    degrees = nx.to_numpy_array(graph).sum(axis=1)
    parents = [parent for parent, _ in F.edges]
    choices = degrees[x[:, parents]].prod(axis=1)
    return np.allclose(ml.root_marginal(graph, F)[x[:, 0]] / choices, pi)


print("regular:", printed_rule_is_right(nx.petersen_graph(), motifs.chain(4)))
print("a star: ", printed_rule_is_right(nx.Graph(paw), motifs.star(4)))
print("neither:", printed_rule_is_right(nx.Graph(paw), motifs.chain(4)))

# %% [markdown]
# **2. The shortest counterexample.** How long must the lollipop's tail be for the CHD of item 7 to
# exceed the average clustering coefficient?

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Let the tail have $m$ nodes. The clique has 20 triangles, each with three corners,
# so $\sum_v2T_v=120$. Five of its nodes have degree 5, and the one that holds the tail has
# degree 6. In the tail, the tip has degree 1 and the rest have degree 2. So the squared degrees add
# up to $5\cdot25+36+4(m-1)+1=158+4m$.
#
# Those five nodes have the clustering coefficient 1. The sixth has $10/15$, and the nodes of the
# tail have 0. That makes $17/3$ in all, over $6+m$ nodes. So we need
#
# $$\frac{120}{158+4m}>\frac{17/3}{6+m},$$
#
# which is $292m>526$. A tail of two nodes is enough, and the table shows the two numbers changing
# places there.
#
# </details>

# %% tags=["solution"]
# Solution
tails = {m: clustering(nx.lollipop_graph(6, m)) for m in (1, 2, 3)}
pd.DataFrame(tails).T[["CHD", "average clustering"]].round(4)

# %% [markdown]
# **3. Is the constant of item 11 the best?** In that example, let the light node's weight
# vanish. What does the gap tend to, in units of $\delta_\square/t$? Compare with the printed
# constant, 2, and the corrected one, 5.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# If the light node weighs $w$, the loop has the area $w^2$, so $\delta_\square=w^2$.
# Without it there is no triangle. With it, any of a triangle's three edges can lie on the loop,
# with the third node on the heavy side, so the triangle's density is about $3w^2$. The CHD is that
# density divided by $t$, so it goes from 0 to about $3w^2/t$. The gap is thus 3 units, as the check
# confirms, and no constant below 3 will do. This family leaves open whether 5 is needed.
#
# </details>

# %% tags=["solution"]
# Solution
for light in (0.1, 0.01, 0.001):
    U, W = without_and_with_loop(light)
    delta, t = distance_and_density(U, W, chain3)
    print(f"weight {light}: {chd_gap(U, W) * t / delta:.3f}")
