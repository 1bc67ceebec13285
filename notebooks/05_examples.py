# %% [markdown]
# # 5. Three worked examples
#
# **What do the observables see in a network whose structure we know?**
#
# Before trusting a summary on real data, try it where the answer is known. This chapter builds
# three families of networks and gives each the observable of [Chapter 3](03_observables.ipynb) that
# suits it. Conditional densities tell a lattice from a lattice with shortcuts. Profiles read the
# levels of a noisy block structure. And a motif transform repairs a failing of single-linkage
# clustering. It covers §5 of the paper.

# %% tags=["parameters", "hide-input"]
side = 50  # the torus has side × side nodes, from 11 to 60
p = 0.1  # probability of each long edge on the torus, from 0.01 to 1
n_steps = 100_000  # steps of each Markov chain, from 1,000 to 1,000,000
r = 10  # nodes in each community of the block networks, from 1 to 30
seed = 0  # for every random network and sampler

# %% tags=["hide-input"]
from functools import cache
from itertools import permutations
from math import comb

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy.cluster import hierarchy as scipy_hierarchy
from scipy.spatial.distance import squareform

import motiflib as ml
from motiflib import generators, hierarchy, parameters, plots, spectral, widgets
from motiflib.motifs import arm_closure, cycle, two_armed_path
from motiflib.plots import kernels

plots.use_style()
side = parameters.integer("side", side, least=11, most=60)
p = parameters.number("p", p, least=0.01, most=1)
n_steps = parameters.integer("n_steps", n_steps, least=1000, most=1_000_000)
r = parameters.integer("r", r, least=1, most=30)
seed = parameters.integer("seed", seed)
torus_rng, chain_rng, block_rng, barbell_rng = np.random.default_rng(seed).spawn(4)

# %% [markdown]
# ## 5.1 Conditional densities on a torus
#
# The torus is a square lattice whose opposite sides are glued together, so that every node has four
# neighbours. We name a node by its row and column, as $(a,b)$. We will also add **long edges**:
# each pair of nodes $(a,b)$ and $(c,d)$ that are not yet neighbours is joined with probability
# $p\,(|a-c|+|b-d|)^{-\gamma}$. The exponent $\gamma$ makes distant pairs less likely, and with
# $\gamma=0$ all pairs are alike. (The paper calls it $\alpha$, a letter that we keep for node
# weights.)

# %% tags=["hide-input"]
positions = np.column_stack(np.divmod(np.arange(81), 9))
pictures = {"no long edges": (0, 0), "$p$ = 0.01": (0.01, 0), r"$p$ = 0.5, $\gamma$ = 3": (0.5, 3)}
axs = plt.subplots(1, 3, figsize=(7, 2.5))[1]
for ax, (title, (chance, decay)) in zip(axs, pictures.items(), strict=True):
    small = generators.torus(9, chance, decay, rng=torus_rng)
    plots.network(small, ax, title=title, positions=positions)
plots.show("A 9 by 9 grid; the grid crossed by long random edges; the grid with short extra edges.")


# %% [markdown]
# *Figure 5.1. A torus of side 9: plain, with long edges anywhere, and with long edges that prefer
# near pairs. The edges that wrap around are hidden behind the rows and columns.*
#
# We ask one question of these networks: **how often does a walk of $k$ edges end next to its
# start?** In the terms of [Section 3.4](03_observables.ipynb#section-3-4), the walk is the
# two-armed path $F_{k,0}$, whose first arm has $k$ edges and whose second arm is empty. The edge
# from its end back to its start is $H_{k,0}$. The answer is the conditional homomorphism density
# (CHD) $t(H_{k,0},G\mid F_{k,0})$, and we give it a short name in the code.


# %%
def closing(G, k, **options):
    return ml.chd(G, arm_closure(k, 0), given=two_armed_path(k, 0), **options)


# %% [markdown]
# ### The plain torus has a closed form
#
# All nodes have degree 4, so a uniform copy of $F_{k,0}$ is a simple random walk $X_0,\dots,X_k$,
# which takes each of its four possible steps with probability $1/4$ (the paper's Example 5.1). If
# it ends next to its start, exactly one of the four next steps takes it home, and otherwise none
# does. Hence
#
# $$t(H_{k,0},G\mid F_{k,0})=4\,\mathbb P(X_{k+1}=X_0).$$
#
# Suppose that $k+1$ steps are too few to go round the torus. To find the chance of being home,
# there is a trick. Describe the node $(a,b)$ by $a+b$ and $a-b$, and see what each step does to
# these two numbers.
#
# | step | change in $a+b$ | change in $a-b$ |
# |---|---|---|
# | $a$ rises | $+1$ | $+1$ |
# | $a$ falls | $-1$ | $-1$ |
# | $b$ rises | $+1$ | $-1$ |
# | $b$ falls | $-1$ | $+1$ |
#
# All four pairs of signs occur, and they are equally likely. So the two numbers move like two
# independent sequences of $k+1$ coin tosses, and the walk is home when each has had as many heads
# as tails. That is impossible if $k$ is even. If $k$ is odd, the chance for one sequence is the
# binomial probability in the bracket below, and we square it to get the chance for both:
#
# $$t(H_{k,0},G\mid F_{k,0})=4\left[\frac1{2^{k+1}}\binom{k+1}{(k+1)/2}\right]^2 .$$
#
# For $k=3$ this is $9/16$, and for $k=9$ it is $3969/16384$, the paper's values. The size of the
# torus does not appear, so one of side 11 is enough to check it.


# %%
def closed_form(k):
    return comb(k + 1, (k + 1) // 2) ** 2 / 4**k if k % 2 else 0.0


for k in (2, 3, 4, 5, 9):
    value = closing(generators.torus(11), k, method="exact").value
    print(f"k = {k}: closed form {closed_form(k):.4f}, library {value:.4f}")

# %% [markdown]
# The two agree, at even and at odd lengths. (The first line of the paper's derivation has the wrong
# norm, which matters only at even lengths: see [Chapter 9, item 14](09_errata.ipynb#item-14).)
#
# ### The two samplers find it
#
# Now run the Glauber and pivot samplers of [Chapter 1](01_chains.ipynb) on a large torus. After
# each step, note whether the edges of $H$ are present, and follow the mean of those notes.

# %%
SAMPLERS = {"glauber": ml.GlauberChain, "pivot": ml.PivotChain}
torus = generators.torus(side)


def running_mean(method, G, H, F):
    x = SAMPLERS[method](G, F, rng=chain_rng).run(n_steps)
    present = np.prod([G.adjacency[x[:, i], x[:, j]] for i, j in H.edges], 0)
    return present.cumsum() / np.arange(1, n_steps + 1)


# %% tags=["hide-input"]
def draw_traces(ax, G, H, F, exact, title):
    """Draw the running mean of each sampler, and return where they end."""
    shown = np.unique(np.geomspace(30, n_steps, 400).astype(int))
    ends = {"exact": exact}
    for method in SAMPLERS:
        mean = running_mean(method, G, H, F)
        ax.semilogx(shown, mean[shown - 1], label=method)
        ends[method] = mean[-1]
    ax.axhline(exact, color="black", linestyle=":", label="exact")
    ax.set(title=title, xlabel="steps", ylabel="running mean")
    return ends


def draw_closing(G, exact):
    """Draw a panel for each length of walk, and tabulate the last means."""
    axs = plt.subplots(1, len(exact), figsize=(7, 2.7), sharey=True)[1]
    ends = {}
    for ax, (k, value) in zip(axs, exact.items(), strict=True):
        ends[k] = draw_traces(ax, G, arm_closure(k, 0), two_armed_path(k, 0), value, f"$k$ = {k}")
        ax.label_outer()
    axs[0].legend()
    return pd.DataFrame(ends).T.rename_axis("k").round(4)


on_the_torus = draw_closing(torus, {k: closed_form(k) for k in (0, 3, 9)})
plots.show(
    "Running means that stay at 0 for k = 0, and settle at 0.56 for k = 3 and 0.24 for k = 9."
)

# %% [markdown]
# *Figure 5.2. Running means on the plain torus, for walks of $k$ edges.*
#
# For $k=0$ the walk is a single node and the motif $H$ is a loop, of which the torus has none. In
# the other panels the means wander at first, Glauber's for longer, and then settle. Here is where
# they end.

# %% tags=["hide-input"]
on_the_torus


# %% [markdown]
# Both samplers come close to the exact values.
#
# Their success owes something to symmetry. A torus of even side can be coloured like a chessboard,
# so that every edge joins a black node to a white one. A Glauber move keeps a node of the walk next
# to its neighbours in the walk, so it never changes the colour under that node. The pivot, for its
# part, changes colour at every step. So neither sampler forgets the colour on which it began, and
# neither mixes in the sense of [Chapter 2](02_mixing.ipynb). But the colour does not matter to our
# question. Shifting the torus by one node swaps the colours and changes nothing else, so walks that
# start on either colour close equally often.
#
# One trace is an anecdote. To compare the samplers, we ask how many steps are worth one independent
# draw. That is the number of steps divided by the *effective sample size*, `ess`, which the library
# estimates along with each mean.


# %%
def steps_per_draw(method, k):
    run = closing(torus, k, method=method, n_samples=10 * n_steps, rng=seed)
    return run.n_samples / run.ess


for k in (3, 9):
    glauber, pivot = (steps_per_draw(method, k) for method in SAMPLERS)
    print(f"k = {k}: Glauber {glauber:.0f}, pivot {pivot:.0f}")

# %% [markdown]
# A step of the pivot is as good as an independent draw. It grows a whole new walk, and on a torus
# the chance that this walk closes does not depend on where the pivot stands. A Glauber step moves
# one node, which has at most four places to go, so a long walk changes its shape slowly. (This
# counts steps and not time. A pivot step places all $k+1$ nodes.)
#
# ### With long edges
#
# Now add each possible edge with probability `p` (Example 5.2). With the defaults a node has about
# 250 long edges beside its 4 short ones. Nearly every walk takes a long one, after which its two
# ends are more or less an arbitrary pair, adjacent with probability about $p$.
#
# For the exact value, notice that a walk of $k$ edges that ends next to its start can be completed,
# by that last edge, to a *closed* walk of $k+1$ edges. So the CHD is the number of closed walks of
# $k+1$ edges, divided by the number of all walks of $k$ edges.
#
# We can count both with matrix powers, because the entry $(a,b)$ of $A^m$ counts the walks of $m$
# edges from $a$ to $b$. Products of such large matrices are slow, so we keep each power once we
# have it.

# %%
shortcut = generators.torus(side, p, rng=torus_rng)
A = shortcut.adjacency.toarray()


@cache
def power(m):
    return A if m == 1 else power(m // 2) @ power(m - m // 2)


# %% [markdown]
# The number of walks is the sum of all entries of $A^m$, and the number of closed walks is the sum
# of its diagonal. To save the last and largest product, we cut each walk in the middle, and count
# its two halves separately.


# %%
def walks(m):
    """At each node, multiply the halves that arrive by those that leave."""
    return power(m // 2).sum(axis=0) @ power(m - m // 2).sum(axis=1)


def closed_walks(m):
    """Go from a to b by one half, and come back by the other."""
    return (power(m // 2) * power(m - m // 2).T).sum()


exact = {k: closed_walks(k + 1) / walks(k) for k in (2, 3, 9)}

# %% tags=["hide-input"]
with_long_edges = draw_closing(shortcut, exact)
plots.show("Running means for walks of 2, 3 and 9 edges, which all settle near the edge density.")

# %% [markdown]
# *Figure 5.3. Running means on the torus with long edges.*
#
# The samplers find the exact values again, but now the three panels settle at nearly the same
# height. Compare it with the edge density $\rho$, the share of all pairs of nodes that are joined.

# %% tags=["hide-input"]
print(f"edge density {A.mean():.4f}")
with_long_edges

# %% [markdown]
# With the defaults, all three values are close to $\rho$: the lattice is drowned out.
#
# There is a small excess at $k=3$, and we can explain it. If a walk $X_0,X_1,X_2,X_3$ steps
# straight back, so that $X_2=X_0$ or $X_3=X_1$, then it ends next to its start for free. With mean
# degree $d$, each of these has a chance of about $1/d$, so together they make up a share
# $s\approx2/d$ of the walks. The other walks close by chance, with probability $\rho$. That
# predicts $s+(1-s)\rho$.

# %%
back = 2 / A.sum(axis=1).mean()
print(f"predicted {back + (1 - back) * A.mean():.4f}, exact {exact[3]:.4f}")

# %% [markdown]
# With the defaults, stepping back accounts for the excess.
#
# ### A tree with two more edges
#
# The same reasoning works for other trees. Take the paper's tree on six nodes as $F$, and let $H$
# add the two edges $1\to4$ and $2\to5$.

# %%
tree = ml.Motif.from_edges(6, [(0, 1), (0, 2), (0, 3), (3, 4), (3, 5)])
extra = ml.Motif.from_edges(6, [(1, 4), (2, 5)])

# %% tags=["hide-input"]
ax = plt.subplots(figsize=(3.4, 2.6))[1]
layout = [(0, 2), (-1.3, 1), (1.3, 1), (0, 1), (-0.7, 0), (0.7, 0)]
plots.network(tree, ax, positions=layout)
for i, j in extra.edges:
    arrow = {"arrowstyle": "-|>", "color": plots.COLORS[1], "lw": 2, "shrinkA": 9, "shrinkB": 9}
    ax.annotate("", layout[j], layout[i], arrowprops=arrow)
plots.show("Node 0 points to 1, 2 and 3, and 3 to 4 and 5. Orange arrows join 1 to 4 and 2 to 5.")

# %% [markdown]
# *Figure 5.4. The tree $F$ in grey, and the two edges of $H$ in orange.*
#
# Each orange edge should be present with probability about $p$, nearly independently of the other.
# That predicts a CHD of $p^2$.
#
# For the exact value, put the middle edge $0\to3$ on an edge $(a,b)$ of the network, and count the
# ways to place the other four nodes.
#
# - In $F$, nodes 1 and 2 may go to any neighbours of $a$, and nodes 4 and 5 to any neighbours of
#   $b$. That makes $d_a^2\,d_b^2$ ways, where $d_a$ is the degree of $a$.
# - In $H+F$, the nodes $0,1,4,3$ form a walk of three edges from $a$ to $b$, and so do $0,2,5,3$.
#   Each walk can be placed in $A^3(a,b)$ ways, which makes $A^3(a,b)^2$ in all.
#
# Sum each count over the edges $(a,b)$, and divide.

# %%
degrees = A.sum(axis=1)
copies_of_tree = degrees**2 @ A @ degrees**2
copies_with_extra = (A * power(3) ** 2).sum()
both_present = copies_with_extra / copies_of_tree

# %% tags=["hide-input"]
ax = plt.subplots(figsize=(6.5, 3))[1]
ends = draw_traces(ax, shortcut, extra, tree, both_present, r"$t(H, G \mid F)$")
ax.legend()
plots.show("Two saw-toothed running means that start at 0 and come near a dotted line.")

# %% [markdown]
# *Figure 5.5. The chance that a random copy of the tree has the two extra edges.*
#
# With the defaults the event is rare. So a mean jumps when it happens, and sinks while it does not,
# and more steps are needed for the same relative accuracy. Here are the last values, below two
# predictions.

# %% tags=["hide-input"]
pd.Series({"p²": p**2, "(CHD at k = 3)²": exact[3] ** 2, **ends}).to_frame("value").round(4)

# %% [markdown]
# The exact value is above $p^2$. Each extra edge closes a walk of three edges, such as $1,0,3,4$,
# and we have seen that such walks close a little more often than by chance. So the square of the
# value for $k=3$ is the better prediction.
#
# With the defaults, Glauber's mean ends visibly short of the exact value. How far off should we
# expect such a run to be? The library reports a standard error.

# %%
for method in SAMPLERS:
    options = {"method": method, "n_samples": n_steps, "rng": seed}
    print(f"{method}: {ml.chd(shortcut, extra, given=tree, **options):.4f}")

# %% [markdown]
# These are new runs of the same length. With the defaults, Glauber's standard error is several
# percent of the value, so a miss like the one in Figure 5.5 is no surprise.
#
# ## 5.2 Profiles of block networks
#
# A CHD is one number. On a weighted network we can ask for more: the **profile** $f(t)$ is the
# probability that, in a random copy of $F$, every edge of $H$ weighs at least $t$.
#
# To make networks with known levels, we start from a small network, the *template*, and blow it up.
#
# 1. Replace each node by a community of $r$ nodes, which share its weight equally.
# 2. Replace each positive entry $a$ of the matrix by an $r\times r$ block of independent random
#    weights, with mean $a$ and standard deviation $\sigma$. We draw them from a gamma distribution,
#    which is never negative. (Its shape is $a^2/\sigma^2$, and its rate $a/\sigma^2$.)
# 3. Divide all weights by the largest, so that they lie between 0 and 1.
#
# The paper uses two templates. The *assortative* one has strong communities. The *scattered* one is
# directed, and its heavy blocks all lie off the diagonal.

# %%
assortative = 1 + 4 * np.eye(6)
scattered = np.array(
    [
        [1, 1, 1, 5, 5, 1],
        [1, 1, 1, 1, 1, 5],
        [5, 1, 1, 5, 1, 5],
        [5, 1, 1, 1, 1, 2],
        [1, 5, 1, 1, 1, 1],
        [1, 1, 5, 10, 1, 1],
    ]
)
blocks = {
    "B1": generators.gamma_blocks(assortative, r, 1.0, rng=block_rng),
    "B2": generators.gamma_blocks(scattered, r, 1.5, rng=block_rng),
    "B3": generators.gamma_blocks(scattered, r, 0.5, rng=block_rng),
}

# %% tags=["hide-input"]
axs = plt.subplots(1, 3, figsize=(7, 2.3))[1]
for ax, (name, B), sigma in zip(axs, blocks.items(), (1.0, 1.5, 0.5), strict=True):
    title = rf"$B_{name[1]}$, $\sigma$ = {sigma}"
    plots.heatmap(B, ax, title=title, vmin=0, vmax=1, colorbar=ax is axs[-1] and "weight")
plots.show(
    "A matrix with bright diagonal blocks, and a noisy and a clean one with scattered blocks."
)


# %% [markdown]
# *Figure 5.6. Three block networks. The last two share a template, and differ in their noise.*
#
# Each heavy entry of a template has become a bright block. The noise is strongest in $B_2$, whose
# blocks are speckled, and weakest in $B_3$.
#
# Can a profile see this? As $F$ we take a two-armed path, whose *arms* $(k_1,k_2)$ are the numbers
# of edges that lead from its root to its two ends. As $H$ we take the edge between those ends. We
# compute each profile exactly, and from `n_steps` steps of each sampler.


# %%
def profile(B, arms, **options):
    H, F = arm_closure(*arms), two_armed_path(*arms)
    return ml.chd_profile(B, H, given=F, **options)


# %% tags=["hide-input"]
axs = plt.subplots(3, 3, figsize=(7, 6), sharex=True, sharey=True)[1]
errors = {method: [] for method in SAMPLERS}
for row, arms in zip(axs, [(0, 0), (0, 1), (4, 5)], strict=True):
    for ax, (name, B) in zip(row, blocks.items(), strict=True):
        truth = profile(B, arms, method="exact")
        plots.profile(truth, ax, title=f"$B_{name[1]}$, arms {arms}", color="0.8", linewidth=5)
        for method, line in zip(SAMPLERS, ["-", "--"], strict=True):
            sampled = profile(B, arms, method=method, n_samples=n_steps, rng=chain_rng)
            plots.profile(sampled, ax, linewidth=1.2, linestyle=line)
            errors[method].append(sampled.l1_distance(truth))
        ax.label_outer()
axs[0, -1].legend(axs[0, -1].lines, ["exact", *SAMPLERS])
plots.show(
    "Nine falling curves. Those of the third network have two plateaus in the last two rows."
)
for method, areas in errors.items():
    print(f"{method}: the area between a sampled and an exact curve is at most {max(areas):.3f}")


# %% [markdown]
# *Figure 5.7. Profiles of the three block networks (columns) for three pairs of arms (rows).*
#
# The sampled curves lie on top of the exact ones. Read the figure row by row.
#
# - **Arms (0, 0).** $F$ is one node and $H$ its loop, so $f(t)$ is the share of diagonal entries
#   that reach $t$. Only $B_1$ has a heavy diagonal.
# - **Arms (0, 1).** $F$ and $H$ are the same edge. An edge is drawn *in proportion to its weight*,
#   and $f(t)$ is the chance that it reaches $t$. The low noise of $B_3$ keeps the template's levels
#   1, 5 and 10 apart. After the division they lie near 0.1, 0.45 and 0.9, and the profile drops at
#   each. Between them it has two flat stretches, or *plateaus*. In $B_2$ the noise has blurred
#   them.
# - **Arms (4, 5).** The edge of $H$ joins the ends of two long arms. It is no longer itself
#   favoured for being heavy, so the plateaus are lower.
#
# ### The height of a plateau
#
# On the first plateau, at $t=0.3$ say, the threshold is above the light blocks and below the
# *heavy* ones, of weight 5 or more. So its height is the chance that the edge of $H$ falls in a
# heavy block. We can work that out from the template $A$, without any noise.
#
# Put the root in block $c$. The walks of $k_1$ edges from there to block $a$ have the total weight
# $A^{k_1}(c,a)$, and likewise for the second arm. So the arms end in the blocks $a$ and $b$ with
# probability proportional to
#
# $$\sum_c A^{k_1}(c,a)\,A^{k_2}(c,b).$$
#
# We add this up over the heavy blocks $(a,b)$, and compare with the profile of the noisy $B_3$.


# %%
def plateau(template, arms):
    first, second = (np.linalg.matrix_power(template, k) for k in arms)
    ends = first.T @ second
    return ends[template >= 5].sum() / ends.sum()


print(f"share of the blocks that are heavy: {np.mean(scattered >= 5):.3f}")
for arms in [(0, 1), (4, 5)]:
    clean = plateau(scattered, arms)
    noisy = profile(blocks["B3"], arms, method="exact")(0.3)
    print(f"arms {arms}: template {clean:.3f}; f(0.3) in B3 {noisy:.3f}")

# %% [markdown]
# The template predicts both plateaus of $B_3$. A single edge lands in a heavy block two times in
# three, although only 10 of the 36 blocks are heavy. The ends of long arms do so hardly more often
# than a uniform pair.
#
# The paper gives these two heights as "about 0.7" and "about 0.4". The first agrees with ours, and
# **the second does not**. Noise in the network is an unlikely cause, since the template and $B_3$
# are so close, and so is sampling error, which is too small to see in Figure 5.7.
#
# The likely cause is a misprint in the template. The one in the authors' script has one more heavy
# block: a 5 at row 3 and column 2, counting from 0, where the paper prints a 1. A block network
# stored beside that script has this heavy block too.
# ([Chapter 9, item 15](09_errata.ipynb#item-15), names both files.) Let us put it in.

# %%
as_run = scattered.copy()
as_run[3, 2] = 5
for arms in [(0, 1), (4, 5)]:
    print(f"arms {arms}: {plateau(as_run, arms):.3f}")


# %% [markdown]
# Both heights now round to the paper's. Its conclusion stands with either template: long arms
# favour heavy edges less than one edge does. We go on with the template as it is printed.
#
# Now raise the noise until the plateaus melt.


# %% tags=["hide-input"]
def draw_blocks(template="scattered", sigma=0.5, k1=0, k2=1):
    chosen = {"assortative": assortative, "scattered": scattered}[template]
    B = generators.gamma_blocks(chosen, r, sigma, rng=seed)
    figure, axs = plt.subplots(1, 2, figsize=(9, 3.1), width_ratios=[1, 1.5])
    plots.heatmap(B, axs[0], vmin=0, vmax=1, colorbar="weight")
    plots.profile(profile(B, (k1, k2), method="exact"), axs[1])
    return figure


widgets.explore(
    draw_blocks,
    "A matrix with scattered bright blocks, and a profile with plateaus near 0.67 and 0.12.",
    template=["scattered", "assortative"],
    sigma=(0.0, 3.0, 0.1),
    k1=(0, 5),
    k2=(0, 5),
)

# %% [markdown]
# *Figure 5.8. A block network and its exact profile.*
#
# A plateau is a range of levels at which there are hardly any weights. As $\sigma$ grows, the
# weights of neighbouring levels spread until they overlap, and the steps of the profile run
# together into one slope.
#
# ## 5.3 Clustering a network
#
# The last example needs a way to find clusters. Suppose that we know the distances between the
# nodes. Choose a length $h$, and allow hops of at most that length. **Single linkage** puts two
# nodes in one cluster if one can be reached from the other by such hops.
#
# When $h$ is small, there are many small clusters. As $h$ rises, clusters merge and never split,
# until one is left. Such a family of partitions is a **hierarchical clustering**. Its
# **dendrogram** is the tree of those merges, each drawn at the *height* $h$ at which it happens.
# (Figure 5.10 will show one.)
#
# ### From weights to distances
#
# A weight measures closeness, so turn it round. Give an edge the length $\max A-A(i,j)$, and let
# $d_A(i,j)$ be the length of the shortest path from $i$ to $j$, or $\infty$ if there is none. An
# edge of weight $\max A$ has length 0, so different nodes can be at distance 0: strictly, $d_A$ is
# a *pseudometric*. For a directed network we first give each pair the heavier of its two weights.
#
# Our example has six nodes: two triangles, joined by one light edge. Every node also has a loop. No
# shortest path uses a loop, but treegrams will.

# %%
W = np.diag([7.0, 10, 9, 4, 9, 8])
left = [(0, 1, 5), (0, 2, 6), (1, 2, 8)]
right = [(3, 4, 1), (3, 5, 3), (4, 5, 7)]
for i, j, weight in [*left, (0, 4, 2), *right]:
    W[i, j] = W[j, i] = weight
toy = ml.Network(W)
distances = hierarchy.metric(toy)

# %% tags=["hide-input"]
axs = list(plt.subplot_mosaic("aa;bc", figsize=(6, 5.4), height_ratios=[3, 4])[1].values())
layout = [(1.2, 0), (0, 1), (0, -1), (3.8, 1), (2.6, 0), (3.8, -1)]
plots.network(toy, axs[0], positions=layout, title="a small network")
for i, j, weight in [*left, (0, 4, 2), *right]:
    middle, patch = np.add(layout[i], layout[j]) / 2, {"color": "white", "pad": 1}
    axs[0].text(*middle, weight, ha="center", va="center", bbox=patch)
plots.heatmap(toy, axs[1], title="weights $A$", annotate="g", colorbar=False)
plots.heatmap(distances, axs[2], title="distances $d_A$", annotate="g", colorbar=False)
plots.show("Two triangles joined by one light edge, with their matrices of weights and distances.")
print("distances from node 1:", distances[1])


# %% [markdown]
# *Figure 5.9. A weighted network with loops, and the distances between its nodes.*
#
# Here $\max A=10$, which is the loop at node 1. To get from node 1 to node 4, for instance, go by
# way of node 0, along edges of weights 5 and 2. Their lengths add up to
# $d_A(1,4)=(10-5)+(10-2)=13$.
#
# ### Capacity
#
# There is a more direct view. Think of the edges as pipes: a path carries as much as its narrowest
# one. The **capacity** between two nodes is that of the best path,
#
# $$T(i,j)=\max_{\text{paths from }i\text{ to }j}\ \min_{\text{edges }e\text{ of the path}}A(e),$$
#
# with $T(i,i)=A(i,i)$. Equivalently, it is the highest threshold at which the edges that reach it
# still connect $i$ and $j$. On six nodes we can try every path, by listing every sequence of inner
# nodes. A missing edge has weight 0, so a sequence that uses one carries nothing.


# %%
def widest(i, j):
    others = set(range(6)) - {i, j}
    inner = (nodes for size in range(5) for nodes in permutations(others, size))
    return max(W[[i, *nodes], [*nodes, j]].min() for nodes in inner)


T = hierarchy.capacity(toy)
print("from node 1 to nodes 2 to 5")
print("every path:", np.array([widest(1, j) for j in range(2, 6)]))
print("library:   ", T[1, 2:])

# %% [markdown]
# From node 1, every way into the other triangle crosses the edge of weight 2, so all three of those
# capacities are 2.
#
# A path from $i$ to $l$ and one from $l$ to $j$ can be joined end to end, so for distinct nodes
#
# $$T(i,j)\ge\min(T(i,l),T(l,j)).$$
#
# In words: if $i$ and $j$ both have capacity at least $t$ to $l$, they have it to each other. So at
# each threshold the nodes fall into clusters, within which all capacities are at least $t$.
#
# These are the single-linkage clusters of $d_A$, at the height $h=\max A-t$. To see it, note that
# an edge has weight at least $t$ just when it has length at most $h$.
#
# - If two nodes have capacity at least $t$, a path of such edges joins them. Each of its edges is
#   an allowed hop, so they are in one cluster.
# - If they are in one cluster, allowed hops join them. A hop is a path of total length at most $h$,
#   so each of its edges has length at most $h$, and weight at least $t$. So their capacity is at
#   least $t$.
#
# Therefore
#
# $$i\text{ and }j\text{ merge at height }\max A-T(i,j).$$
#
# Nodes in different components have capacity 0, and the library draws them as merging at $\max A$,
# above every true merge. To check the formula, we ask scipy for the single linkage of $d_A$. Its
# function `cophenet` lists the height at which each pair of nodes merges.

# %%
by_scipy = scipy_hierarchy.linkage(squareform(distances), "single")
print("height at which each of the 15 pairs merges")
print("scipy:    ", scipy_hierarchy.cophenet(by_scipy))
print("max A - T:", squareform(W.max() - T, checks=False))

# %% [markdown]
# The heights agree for every pair.
#
# ### Treegrams
#
# A dendrogram ignores the diagonal of $A$. A **treegram** uses it: node $i$ appears only at height
# $\max A-A(i,i)$, when the falling threshold reaches its loop.

# %% tags=["hide-input"]
axs = plt.subplots(1, 2, figsize=(9, 3.2))[1]
plots.dendrogram(hierarchy.linkage(toy), axs[0], title="dendrogram")
axs[0].set(ylim=(0, 10), xlabel="node")
kernels.treegram(toy, axs[1], title="treegram")
plots.show("The same tree twice. In the treegram the leaves start at dots of different heights.")
print("heights at which the nodes appear:", hierarchy.treegram(toy)[1])

# %% [markdown]
# *Figure 5.10. The dendrogram and the treegram of the small network.*
#
# Read the dendrogram from the bottom up. Nodes 1 and 2 share the heaviest edge, of weight 8, so
# they merge first, at height $10-8=2$. The two triangles merge last, at height $10-2=8$.
#
# The treegram is the same tree. Its axis shows the capacity, which is $10$ minus the height, and
# each leaf starts at its dot. Node 3 has the lightest loop, and appears last.
# [Chapter 8](08_spectral.ipynb) draws the treegrams of graphons (Example 5.3).
#
# ### At scale
#
# The paper computes $d_A$ for all pairs, in time $n^3$. But a best path can always be found within
# a *maximum spanning tree*, a tree that connects the nodes with the largest total weight. To see
# why, take an edge outside the tree, and the path in the tree that joins its ends. If the edge were
# heavier than some edge of that path, swapping the two would give a heavier tree, which is
# impossible. So the tree's path carries at least as much as the edge does, and we lose nothing by
# taking it instead.
#
# `linkage` therefore needs only that tree. Here it is on a torus with random weights and 40,000
# nodes, for which the matrix $d_A$ would take 13 GB. (Blocks of one node give each edge its random
# weight.) The result has a row for each merge, with its height in column 2 and the size of the new
# cluster in column 3. So we can let the edges in, heaviest first, and watch the largest cluster
# grow.

# %%
big = generators.torus(200)
lattice = generators.gamma_blocks(big, 1, 0.5, symmetric=True, rng=block_rng)
merges = hierarchy.linkage(lattice)


def largest_cluster(share):
    """Count its nodes, when this share of the edges is in, heaviest first."""
    height = 1 - np.quantile(lattice.adjacency.data, 1 - share)
    return merges[merges[:, 2] <= height, 3].max()


# %% tags=["hide-input"]
shares = np.linspace(0.2, 0.8, 121)
ax = plt.subplots(figsize=(6, 3.2))[1]
ax.plot(shares, [largest_cluster(share) / lattice.n_nodes for share in shares])
ax.set(xlabel="share of the edges that are in", ylabel="share in the largest cluster")
plots.show("A curve that stays near 0, and then leaps towards 1 when half of the edges are in.")
for share in (0.4, 0.6):
    print(f"with {share:.0%} of the edges: {largest_cluster(share):,.0f} nodes")

# %% [markdown]
# *Figure 5.11. The largest single-linkage cluster of a lattice with random weights.*
#
# One cluster suddenly swallows the lattice when about half of the edges are in. The weights are
# independent, so the edges that are in are a random subset of the lattice. The sudden growth of a
# giant cluster in such a subset is known as *bond percolation*. It shows the weakness of single
# linkage: any thin thread is enough to join two clusters.
#
# ## 5.4 Barbells, and the transform that splits them
#
# A **barbell** is two networks, its bells, joined by one edge of weight 1. Anyone would call the
# bells two clusters. Single linkage does not: if no weight is above 1, the bridge has length 0, and
# its two ends merge at height 0.

# %%
sketch = generators.barbell(1 - np.eye(7), 1 - np.eye(7))
transformed = ml.motif_transform(sketch, cycle(3))

# %% tags=["hide-input"]
circle = np.exp(2j * np.pi * np.arange(7) / 7)
points = np.concatenate([circle - 2, 2 - circle])
axs = plt.subplots(1, 2, figsize=(9, 2.2))[1]
pictures = {"a barbell": sketch, "its triangle transform": transformed}
for ax, (title, network) in zip(axs, pictures.items(), strict=True):
    plots.network(network, ax, title=title, positions=np.c_[points.real, points.imag], labels=False)
plots.show("Two cliques of seven nodes joined by one edge, and the same cliques without that edge.")

# %% [markdown]
# *Figure 5.12. The transform by the triangle weighs each edge by the triangles through it. The
# bridge lies in none, so it disappears.*
#
# Without the bridge, single linkage finds the two bells. Does this work on something less tidy? The
# paper's Example 5.4 has three larger barbells, each with its bridge from node 80 of one bell to
# node 53 of the other.
#
# - $G_1$ joins a plain $10\times10$ torus to one with long edges ($p=0.2$).
# - $G_2$ joins two block networks, made as in Section 5.2 with $r=5$, of 125 nodes each. The
#   *plain* bell has a $5\times5$ torus as its template, and $\sigma=0.6$. The *busy* bell has one
#   with long edges, and $\sigma=0.2$. We draw the noise symmetrically, so that $G_2$ is undirected.
# - $G_3$ is the triangle transform of $G_2$.
#
# **We depart from the paper in one detail.** A torus has no loops, so the paper's recipe puts no
# edges *inside* a community of five, and the plain bell then has no triangles at all. We join the
# members of each community to one another, and come back to the literal recipe below.

# %%
BRIDGE = (80, 53)


def bell(template, sigma, inside):
    mean = template.adjacency + inside * np.eye(25)
    B = generators.gamma_blocks(mean, 5, sigma, symmetric=True, rng=barbell_rng)
    return B.without_loops().normalized()


def block_barbell(inside):
    plain, busy = generators.torus(5), generators.torus(5, 0.2, rng=barbell_rng)
    bells = bell(plain, 0.6, inside), bell(busy, 0.2, inside)
    return generators.barbell(*bells, BRIDGE)


tori = generators.torus(10), generators.torus(10, 0.2, rng=barbell_rng)
G1 = generators.barbell(*tori, BRIDGE)
G2 = block_barbell(inside=True)
G3 = ml.motif_transform(G2, cycle(3), method="exact")

# %% tags=["hide-input"]
axs = list(plt.subplot_mosaic("aabb;.cc.", figsize=(7, 6.4))[1].values())
logarithmic = {"scale": "log", "vmin": 0.001, "vmax": 1, "cmap": "viridis_r"}
for number, (ax, G) in enumerate(zip(axs, (G1, G2, G3), strict=True), start=1):
    label = number == 3 and "weight / largest weight"
    plots.heatmap(G.normalized(), ax, title=f"$G_{number}$", colorbar=label, **logarithmic)
    other_end = G.n_nodes // 2 + 53
    ax.plot([80, other_end], [other_end, 80], "o", ms=9, mfc="none", color=plots.COLORS[3])
    edges, bridge = G.adjacency.nnz // 2, G.adjacency[80, other_end]
    print(f"G{number}: {edges:,} edges, and the bridge weighs {bridge:g}")
plots.show("Three matrices, each with a sparse and a dense diagonal block and a circled bridge.")


# %% [markdown]
# *Figure 5.13. The matrices of the three barbells. Here darker is heavier, on a logarithmic scale,
# and grey is no edge. The place of the bridge is circled.*
#
# In each matrix the plain bell is the sparse block at the top left, and the busy bell is the dense
# one at the bottom right. $G_3$ has one edge fewer than $G_2$: it has lost the bridge and nothing
# else. Its plain bell has also become paler, because those edges lie in fewer and lighter
# triangles.
#
# $G_1$ is unweighted and connected, so all its nodes merge at height 0 and there is no hierarchy to
# draw. Here are the dendrograms of the other two. A weight of $G_3$ comes from products of three
# weights, so we draw its cube root. That spreads out the heights and leaves the order of the merges
# alone.


# %% tags=["hide-input"]
def draw_bells(G, ax, title):
    merges = hierarchy.linkage(G.normalized())
    plots.dendrogram(merges, ax, title=title, max_leaves=250)
    busy = scipy_hierarchy.leaves_list(merges) // 125
    colours = np.take(plots.COLORS[1:3], busy)
    ax.scatter(ax.get_xticks(), -0.1 - 0.1 * busy, c=colours, marker="|", s=70)
    ax.set(xticks=[], ylim=(-0.26, 1.03), xlabel="nodes")
    ax.set_yticks([-0.2, -0.1, 0, 0.5, 1], ["busy", "plain", "0", "0.5", "1"])
    ax.label_outer()


def last_two_clusters(G):
    """Count the nodes of each bell on each side of the dendrogram's last merge."""
    top = scipy_hierarchy.to_tree(hierarchy.linkage(G))
    sides = sorted([top.left.pre_order(), top.right.pre_order()], key=lambda c: (len(c), min(c)))
    return [np.bincount(np.array(nodes) // 125, minlength=2) for nodes in sides]


axs = plt.subplots(2, 1, figsize=(8, 6))[1]
draw_bells(G2, axs[0], "$G_2$")
draw_bells(ml.Network(G3.adjacency.power(1 / 3)), axs[1], "$G_3$, the triangle transform")
plots.show("Two dendrograms. In the first the bells are mixed; the second has a branch for each.")
for name, G in {"G2": G2, "G3": G3}.items():
    sides = (f"{plain} plain and {busy} busy" for plain, busy in last_two_clusters(G))
    print(f"{name}: the last merge joins", " to ".join(sides))


# %% [markdown]
# *Figure 5.14. Single linkage before and after the transform. The mark under a leaf shows its bell:
# orange for plain, and green for busy.*
#
# There is no need to follow every branch. Look at the marks, and at the highest merge. In $G_2$ one
# orange mark sits among the green ones. That is the plain end of the bridge, which merges with the
# busy end at height 0. So at no height are the clusters the two bells, and the last merge merely
# picks up a straggler.
#
# In $G_3$ the highest merge joins all the green marks to all the orange ones. The capacity between
# the bells is 0, so no positive threshold joins them, and each keeps a hierarchy of its own.
#
# ### What the transform costs
#
# The transform does not know which edge is the bridge. It removes *every* edge that lies in no copy
# of the motif. Let us go back to the literal recipe, with no edges inside the communities, and
# count the edges that three transforms leave.


# %%
def edges_left(G):
    """Count the edges in each bell, and between the bells."""
    kept = G.adjacency
    return {
        "plain": kept[:125, :125].nnz // 2,
        "busy": kept[125:, 125:].nnz // 2,
        "bridge": kept[:125, 125:].nnz,
    }


# %%
literal = block_barbell(inside=False)


def by_cycle(k, **options):
    return ml.motif_transform(literal, cycle(k), method="exact", **options)


versions = {
    "no transform": literal,
    "triangle": by_cycle(3),
    "4-cycle": by_cycle(4),
    "injective 4-cycle": by_cycle(4, injective=True),
}
pd.DataFrame(map(edges_left, versions.values()), list(versions))


# %% [markdown]
# The triangle wipes out the plain bell along with the bridge, so Example 5.4 does not work as it is
# printed ([Chapter 9, item 16](09_errata.ipynb#item-16)). The 4-cycle keeps the lattice, but it
# keeps the bridge too, since a homomorphism may fold a square onto a single edge, by walking
# $a,b,a,b$. Ask for four different nodes, with `injective=True`, and the 4-cycle does just what we
# want. The motif has to be one that the clusters contain and the links between them do not.
#
# In the explorer, add random edges between the bells of $G_2$. One bridge lies in no triangle. But
# two bridges from one node to two neighbours close a triangle, and the more bridges there are, the
# more of them survive in this way.


# %% tags=["hide-input"]
def draw_barbell(bridges=20, motif="triangle"):
    ends = np.random.default_rng(seed).integers(125, size=(bridges - 1, 2))
    M = G2.adjacency.toarray()
    M[ends[:, 0], 125 + ends[:, 1]] = M[125 + ends[:, 1], ends[:, 0]] = 1
    k = {"none": None, "triangle": 3, "4-cycle": 4, "5-cycle": 5}[motif]
    G = (spectral.cycle_transform(M, k) if k else ml.Network(M)).normalized()
    across = G.adjacency[:125, 125:]
    figure, axs = plt.subplots(1, 2, figsize=(9, 3.4))
    plots.heatmap(G, axs[0], title=f"bridges left: {across.nnz}", colorbar=False, **logarithmic)
    title = f"capacity: at most {across.max():.2f} across"
    label = "share of the largest weight"
    plots.heatmap(hierarchy.capacity(G), axs[1], title=title, colorbar=label, **logarithmic)
    return figure


widgets.explore(
    draw_barbell,
    "The transform keeps 2 of 20 bridges, so the capacities between the bells are small but not 0.",
    bridges=[1, 5, 20, 100, 500],
    motif=["none", "triangle", "4-cycle", "5-cycle"],
)

# %% [markdown]
# *Figure 5.15. The transform of a barbell with many bridges (left), and the capacity between each
# pair of its nodes (right). Darker is heavier.*
#
# With the defaults, the triangle removes 18 of 20 bridges. The two that survive are faint dots on
# the left, but they are enough to fill in the two corners on the right: the capacity between the
# bells is no longer 0. The busy bell still stands out as a cluster, and the plain bell hardly does.
#
# ## Summary
#
# - On a torus, the chance that a walk ends next to its start has a closed form, and both samplers
#   find it. The pivot sampler needs far fewer steps for a long walk.
# - Many random long edges drown the lattice: each edge of $H$ then costs a factor of about $p$.
# - A profile shows the levels of a weighted network as plateaus. The motif $F$ decides how much
#   heavy edges are favoured.
# - Single linkage of $d_A$ merges two nodes at $\max A$ minus their capacity, and a maximum
#   spanning tree is enough to compute it. A treegram adds the loops.
# - A motif transform before clustering removes the links that do not support the motif, whether
#   they are bridges or not.
#
# ## Exercises
#
# **1. Round the torus.** The closed form is 0 for $k=4$. But it assumed that the walk cannot go
# round, and on a torus of side 5 it is wrong. Work out the true value, and check it.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# A walk of four steps ends next to its start if a fifth step can close it. A closed
# walk that does not go round the torus undoes each of its steps, so it has an even length. A closed
# walk of five steps must therefore go round, and that takes all five steps, in one direction. So of
# the $4^4$ walks, only the four straight ones end next to their start, which they reach from
# behind. The value is $4/4^4=1/64$, and the library agrees.
#
# </details>

# %% tags=["solution"]
# Solution
value = closing(generators.torus(5), 4, method="exact").value
print(f"{value:.6f}, and 1/64 = {1 / 64:.6f}")

# %% [markdown]
# **2. How many shortcuts drown a lattice?** On a torus of side 20, find how
# $t(H_{3,0},G\mid F_{3,0})$ changes as $p$ rises from 0 to 1. Why is it not monotone?

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# As in Section 5.1, a walk closes either by stepping back or by chance. With $n=400$
# nodes the mean degree is $d\approx4+np$, and the edge density is $d/n$. So the prediction
# $s+(1-s)\rho$ of that section becomes
#
# $$\frac2d+\Big(1-\frac2d\Big)\frac dn .$$
#
# The first term falls as edges are added, and the second rises. The sum is $2/d+d/n-2/n$, whose
# derivative $1/n-2/d^2$ vanishes at $d=\sqrt{2n}\approx28$, that is, $p\approx0.06$. In the figure
# below, this rough formula follows the exact values through their minimum.
#
# </details>

# %% tags=["solution"]
# Solution
chances = np.geomspace(0.001, 1, 13)
graphs = [generators.torus(20, chance, rng=seed) for chance in chances]
values = [closing(graph, 3, method="exact").value for graph in graphs]
d = 4 + 395 * chances

ax = plt.subplots(figsize=(6, 3.2))[1]
ax.semilogx(chances, values, "o", label="exact")
ax.semilogx(chances, 2 / d + (1 - 2 / d) * d / 400, label="rough formula")
ax.set(xlabel="$p$", ylabel="CHD", title="walks of three edges that close")
ax.legend()
plots.show("The CHD falls from one half to a minimum, and then rises to 1.")
print(f"least value {min(values):.3f}, at p = {chances[np.argmin(values)]:.3f}")

# %% [markdown]
# **3. A bridge that survives.** Give every node of the barbell in Figure 5.12 a loop of weight 1.
# Does the triangle transform still remove the bridge? Predict its weight relative to an edge inside
# a bell.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# No: a triangle may now fold onto the bridge and a loop. The new weight of an edge is
# proportional to the number of places for the triangle's third node. That node must be joined to
# both ends of the edge, and thanks to the loops, either end will now do. For the bridge, the only
# places are its own two ends. For an edge inside a bell, they are all 7 nodes of the bell. The
# ratio is $2/7$.
#
# </details>

# %% tags=["solution"]
# Solution
looped = ml.motif_transform(sketch.adjacency + np.eye(14), cycle(3)).adjacency
print(f"{looped[0, 7] / looped[1, 2]:.4f}, and 2/7 = {2 / 7:.4f}")
