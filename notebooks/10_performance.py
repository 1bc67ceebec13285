# %% [markdown]
# # 10. Performance
#
# **How long does a right answer take?**
#
# Steps per second are easy to count, but what a user waits for is a small error. This chapter
# compares motiflib with three tools that one would otherwise use: NNetwork, the package of the
# paper's authors; igraph, a general library for networks; and scipy's sparse matrices. It then
# looks for networks that slow our samplers down, and asks how much faster they could be.
#
# The chapter reads one stored run of the project's benchmark, and code writes every measured number
# below from that run. Section 10.1 ends by saying how the times were taken, and how to take your
# own.

# %% tags=["parameters", "hide-input"]
size = "stored"  # "stored", "small" (half a minute) or "full" (16 minutes, 12 GiB)
seed = 0  # of the live runs
save = None  # a JSON file to write the measurements to

# %% tags=["hide-input"]
import json

import matplotlib.pyplot as plt
import networkx as nx
import pandas as pd
from IPython.display import Markdown, display
from matplotlib.ticker import LogLocator

import motiflib as ml
from motiflib import benchmark, parameters, plots, widgets

plots.use_style()
size = parameters.choice("size", size, ["stored", "small", "full"])
seed = parameters.integer("seed", seed, least=0)
save = parameters.path("save", save, exists=False, optional=True)


def digits(number):
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


def about(number):
    """Round to two digits, which is all that a timing can bear."""
    return digits(float(f"{number:.2g}"))


def say(*sentences):
    display(Markdown(" ".join(sentences)))


def beside(ours, theirs, rival):
    """Say who was quicker. Times within a quarter of each other are a draw."""
    if max(ours, theirs) < 1.25 * min(ours, theirs):
        return f"about as fast as {rival}"
    if ours < theirs:
        return f"{about(theirs / ours)} times as fast as {rival}"
    return f"slower than {rival}, by a factor of {about(ours / theirs)}"


def rows(pattern):
    """Pick the comparisons whose names match a pattern."""
    found = pd.DataFrame(results["targets"] + results["densities"] + results["censuses"])
    found["against"] = found.against.str.replace("the peer's", "NNetwork's")
    return found[found.work.str.contains(pattern)].set_index("work").rename_axis(None)


def side_by_side(found):
    ours, theirs = (found[side].map(about) + " " + found.unit for side in ("ours", "reference"))
    return pd.DataFrame({"motiflib": ours, "rival": theirs, "the rival is": found.against})


def plain_ticks(*axes):
    """Label logarithmic axes with 0.01 and 10, not with powers."""
    for axis in axes:
        axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter("")


pd.set_option("display.max_colwidth", None, "display.width", 200)

# %% tags=["hide-input"]
results = benchmark.measure(size, seed)
if save:
    save.write_text(json.dumps(results, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
if results["size"] == "small":
    say("**Toy networks stand in for the schools below.** Set-up costs rule their times.")

# %% [markdown]
# ## 10.1 Error against time
#
# We give every sampler the same task: the MACC of a 21-chain in Caltech36, the Facebook friendships
# of a school of 769 people. Recall from [Section 3.3](03_observables.ipynb#section-3-3) that entry
# $(i, j)$ of this matrix is the chance that nodes $i$ and $j$ of a random chain are joined. The
# school is small enough for us to compute the exact matrix, so we can see how far off each estimate
# is.

# %% tags=["hide-input"]
errors = pd.DataFrame(results["errors"])
errors["method"] = errors.method.str.replace("peer", "NNetwork")
curves = dict(list(errors.groupby("method", sort=False)))
exact_seconds, bias = curves.pop("exact").seconds.item(), curves.pop("bias").error.item()
MAIN = ["direct", "pivot", "glauber", "NNetwork glauber", "NNetwork pivot"]


def error_figure(methods):
    figure, ax = plt.subplots(figsize=(7, 5))
    for colour, method in zip(plots.COLORS, methods, strict=False):
        curve, style = curves[method], "s--" if "NNetwork" in method else "o-"
        ax.loglog(curve.seconds, curve.error, style, color=colour, ms=4, label=method)
    ax.axhline(bias, color="grey", ls=":", label="bias of a plain walk")
    ax.axvline(exact_seconds, color="grey", lw=1, label="time of our exact sum")
    last = curves["glauber"].iloc[-1]
    guide = [last.seconds / 16, last.seconds], [16 * last.error, 4 * last.error]
    ax.plot(*guide, color="black", ls="-.", lw=1, label="a slope of −1/2")
    ax.set(xlabel="seconds", ylabel="RMS error of the MACC")
    plain_ticks(ax.xaxis, ax.yaxis)
    figure.legend(loc="outside lower center", ncols=3)
    return figure


error_figure(MAIN)
plots.show("Error against time for three of our samplers and two of NNetwork's, on log scales.")


# %% [markdown]
# *Figure 10.1. The error of each sampler against the time that it was given; lower and further left
# is better. Solid curves are ours, and each of their points stands for five independent runs.
# Dashed curves are NNetwork's, and each is one run, read as it grows.*
#
# **The error.** The diagonal of the MACC is always 0 here, and the entries beside it are always 1.
# So we judge an estimate $\hat M$ by the other 190 entries above the diagonal, and take the root
# mean square (RMS) of their gaps from the exact $M$:
#
# $$\text{error} = \sqrt{\frac{1}{190} \sum_{j > i + 1} \big(\hat M(i,j) - M(i,j)\big)^2}.$$
#
# **Why the curves fall.** The mean of $N$ samples has an error in proportion to $1/\sqrt N$, and
# $N$ grows in proportion to the time. So a hundred times the wait buys a tenth of the error, which
# on these logarithmic axes is a line of slope $-1/2$. Our three samplers and NNetwork's Glauber
# chain all tend to that slope. Our curves start more steeply, because a very short run spends most
# of its time on setting up, and more samples then cost almost nothing.
#
# **Why one curve levels off.** NNetwork's default, its pivot chain, puts the first node uniformly
# and takes a plain random walk from there. A plain walk does not give all chains the same chance,
# so it follows another law, the one that [Section 1.7](01_chains.ipynb#section-1-7) calls
# `lookahead=0`. Its estimates settle on a different matrix. The dotted line is the distance of that
# matrix from the MACC. This is a *bias*: no running time removes it.
#
# Now read the figure across. How many seconds did each sampler need to reach a given error? In the
# table, a dash means that no run got there.


# %% tags=["hide-input"]
def time_to(goal, method):
    """Give the time of the quickest measured run with at most this error, or NaN."""
    return curves[method].seconds[curves[method].error <= goal].min()


goals = [0.1, 0.03, 0.01, 0.001]
needed = pd.DataFrame({str(goal): {m: time_to(goal, m) for m in MAIN} for goal in goals})
needed.map(about).mask(needed.isna(), "–").rename_axis(columns="seconds to an error of")

# %% [markdown]
# Where a row repeats a time, one short run already met several goals. The fairest pair of rows is
# Glauber against Glauber, since there both sides run the same algorithm.

# %% tags=["hide-input"]
goal = max(curves[method].error.min() for method in ("glauber", "NNetwork glauber"))
ours, theirs = time_to(goal, "glauber"), time_to(goal, "NNetwork glauber")
say(
    f"The smallest error that both reached is {goal:.2g}, ours in {about(ours)} s and NNetwork's",
    f"in {about(theirs)} s: ours is {beside(ours, theirs, 'theirs')}.",
    f"Our exact sum, which has no error at all, took {about(exact_seconds)} s:",
    "that is the upright line in the figure.",
)


# %% [markdown]
# Such ratios are rough, since a run has two or four times the steps of the last. And this one
# says little about the algorithm: **it compares compiled code with pure Python.** NNetwork's loops
# are run by the Python interpreter, one instruction at a time. Ours are first translated into
# machine code, by the compiler numba. To see what a better *algorithm* gains, compare our own
# Glauber and direct curves, which are both compiled.
#
# The explorer lets you choose the error. With `other_rules` it also shows two more of NNetwork's
# samplers. They draw subgraphs without repeated nodes, and so aim at other matrices: their gap from
# the MACC is no fault of theirs.


# %% tags=["hide-input"]
def time_to_reach(goal=0.03, other_rules=False):
    methods = list(curves) if other_rules else MAIN
    figure = error_figure(methods)
    ax = figure.axes[0]
    ax.axhline(goal, color="black", lw=1)
    for label, method in zip(figure.legends[0].get_texts(), methods, strict=False):
        seconds = time_to(goal, method)
        label.set_text(f"{method}: " + (f"{about(seconds)} s" if seconds > 0 else "not reached"))
    return figure


widgets.explore(
    time_to_reach,
    "The curves of error against time, crossed by a level line at an error of 0.03.",
    goal=[0.0003, 0.001, 0.003, 0.01, 0.03, 0.1],
    other_rules=False,
)

# %% [markdown]
# *Figure 10.2. The same curves, with the chosen error as a black line. The legend gives the
# quickest measured run on or below it.*
#
# ### How the times were taken
#
# - Both sides run in one process, after a first call that is not timed. This *warm-up* leaves
#   compiling out, until Section 10.5.
# - Times are by the wall clock, on one core unless we say otherwise.
# - Most are the median of three or five runs. The exact sum above, NNetwork's curves, igraph's
#   exact count of all four-node subgraphs and the largest network are timed once.
# - Each of our calls starts from a bare sparse matrix, and pays for checking it and for building
#   its tables. The graphs of NNetwork and igraph are built beforehand, free of charge.
# - Times on a shared machine can move by a third between runs, so make nothing of a small
#   difference.

# %% tags=["hide-input"]
say(
    f"Measured at {results['size']} size with seed {results['seed']}, on {results['hardware']},",
    f"with {results['software']}.",
)

# %% [markdown]
# The stored run is in `data/benchmark.json`. The parameter `size="full"` measures again on your
# machine, given the Facebook schools and motiflib's `bench` extra, which installs the rivals.
# `size="small"` tries the same code on toy networks.
#
# ## 10.2 Steps, threads and files
#
# Here are the raw rates behind those curves, in steps or samples a second. Beside Caltech36 we now
# put a much larger school, UCLA26, with 20,467 people and 747,613 friendships.

# %% tags=["hide-input"]
side_by_side(rows("^(?:glauber|direct)"))

# %% [markdown]
# These rates flatter us, for two reasons.
#
# - A Glauber step moves only one of the chain's $k$ nodes, so the next state is much like the last.
#   We therefore record the state only once in every $k$ steps, which is called a *sweep*. NNetwork
#   records all of it at every step, and so does more work in a step.
# - A direct sample is not a step of a pivot chain. The two share a row only because both draw a
#   whole new chain.
#
# Time to a given error, as in Section 10.1, is the fairer measure.
#
# A processor has several *cores*, and a program can keep them busy by running a *thread* on each.
# Independent samples are easy to share out in this way, since none has to wait for another. At
# best, two threads are twice as fast as one. The networks of a collection can be shared out too,
# which is the job of the function `ml.sweep` (no relation of a Glauber sweep).

# %% tags=["hide-input"]
gains = [about(row.ours / row.reference) for row in rows("^two threads").itertuples()]
(files,) = rows("files").itertuples()
say(
    f"Two threads draw {gains[0]} times as many samples a second as one on the smaller network,",
    f"and {gains[1]} times as many on the larger. On two cores, `ml.sweep` read and sampled",
    f"{files.Index.replace('to stderr', 'to a standard error of')} in {about(files.ours)} s.",
    f"For scale, {files.against} took {about(files.reference)} s on one core.",
)

# %% [markdown]
# Why that number of steps? The paper runs its Glauber chain for $2n \ln n$ steps on a network of
# $n$ nodes, and at full size this is that recipe, for the smallest school alone.
# [Section 6.3](06_facebook.ipynb#section-6-3) shows how accurate it is.
#
# ## 10.3 Exact counts
#
# From here on the rivals are compiled too. First come the contests in which both sides give an
# exact answer. The density of triangles, or of 4-cycles, is a count of homomorphisms divided by the
# number of all maps, so the work lies in the counting. igraph counts triangles on its way to the
# clustering coefficient, which it calls *transitivity*.

# %% tags=["hide-input"]
exact = rows("^exact (?:triangle|4-cycle|counts)")
side_by_side(exact)

# %% tags=["hide-input"]
verdicts = [
    f"- For the {row.Index}, we are {beside(row.ours, row.reference, row.against.split()[0][:-2])}."
    for row in exact.itertuples()
]
say("\n".join(verdicts))
if exact.index.str.contains("classes").any():
    say("The 4-node classes are the six shapes of a connected subgraph on four nodes.")

# %% [markdown]
# **Triangles.** The plain way to find triangles is to try every pair of a node's neighbours, which
# is slow at a hub. So we first point every edge towards the end that has more neighbours, and look
# only along the arrows. A hub then has few arrows out, and each triangle is still found, from its
# least busy corner. Before all that we check and convert the matrix. igraph is spared this cost,
# which weighs most on a small network.
#
# **4-cycles.** Let $A$ be the adjacency matrix, so that $A^2(u, v)$ counts the walks of two steps
# from $u$ to $v$. A closed walk of four steps is one such walk out and another back, so there are
# $\sum_{u,v} A^2(u, v)^2$ of them. scipy's product `A @ A` stores the whole of $A^2$, and would
# still have to square and sum its entries. We add them up as we go.
#
# ## 10.4 Estimates in place of counts
#
# Larger subgraphs are much harder to count. But where an error of 1% will do, we can sample. The
# next table has two kinds of task, both from later chapters.
#
# - A *6-clique* is six people who are all friends. [Chapter 11](11_counting.ipynb) estimates their
#   density by growing them one node at a time.
# - A *census* sorts the connected subgraphs of a given size by their shape, or *class*, and counts
#   each class. There are 6 classes on four nodes and 21 on five. [Chapter 12](12_motifs.ipynb)
#   draws them.
#
# These rows are no like-for-like contest: **ours are estimates, and the rivals are exact.**
# Moreover, scipy's `(A @ A).multiply(A)` counts only triangles. It stands here as a familiar
# yardstick.

# %% tags=["hide-input"]
estimated = rows("clique|^estimates")
side_by_side(estimated)

# %% tags=["hide-input"]
cliques, fives, fours = estimated.itertuples()
say(
    f"On the 6-cliques we are {beside(cliques.ours, cliques.reference, 'the yardstick')}.",
    f"On the five-node census we are {beside(fives.ours, fives.reference, 'the yardstick')}.",
    f"Our four-node estimate is {beside(fours.ours, fours.reference, 'the exact count')}.",
)

# %% [markdown]
# igraph can estimate a census too, by skipping parts of its search at random. That allows a
# like-for-like contest. We give it the time that our estimate of the four-node census took, try up
# to three ways of choosing what it skips, and keep its best. Each side runs repeatedly, which gives
# an RMS relative error for each of the six classes. The score is the worst of the six.

# %% tags=["hide-input"]
(worst,) = rows("^RMS").itertuples()
say(
    f"At equal time our worst class is off by {about(100 * worst.ours)}%,",
    f"and igraph's by {about(100 * worst.reference)}%.",
)

# %% [markdown]
# igraph's exact census visits every connected set of nodes, which is a general method and a slow
# one. Specialised programs, such as Hočevar and Demšar's ORCA, visit only some classes of four or
# five nodes, and get the others from equations between the counts. We have not timed them, so these
# rows do not show that we are the fastest.
#
# ## 10.5 The wait for a first result
#
# All of the times above were taken after a warm-up, which hides two waits. The first time that a
# method is used on a machine, numba must compile it. That takes seconds, and the result is saved on
# disk. After that, every new Python process must still import numba and load the saved code.

# %% tags=["hide-input"]
(start,) = rows("new process").itertuples()
say(
    f"A new process gave its first MACC after {about(start.ours)} s. One that only imports numba",
    f"and `scipy.sparse` took {about(start.reference)} s.",
    *(f"With nothing compiled yet, the wait was {about(s)} s." for s in rows("compiling").ours),
)

# %% [markdown]
# NNetwork, igraph and scipy compile nothing when you run them, so on one small job they may well
# finish first.
#
# ## 10.6 Large networks
#
# Does the cost stay in proportion as a network grows? We try random networks with ten edges for
# each node. Their degrees are *heavy-tailed*, as in many real networks: most nodes have few
# neighbours, and a few hubs have very many.
#
# The MACCs get 250,000 samples on two cores, and the census has one core. Each job runs in a
# process of its own, and "peak GiB" is the most memory that it held, the network's matrix included.
# "Growth" divides the time by that for a network of a tenth of the size. So a growth of 10 means a
# cost in proportion to size, and 100 would mean a cost in proportion to its square.

# %% tags=["hide-input"]
times, peaks = rows(", time$"), rows(", peak memory$")
jobs = times.index.str.removesuffix(", time").str.replace(r"^(?=\S+ edges)", "MACC, ", regex=True)
growth = times.ours / times.reference
large = {"seconds": times.ours, "peak GiB": peaks.ours.values, "growth": growth}
pd.DataFrame(large).map(about).set_axis(jobs)

# %% tags=["hide-input"]
say(f"Ten times the size takes {about(growth.min())} to {about(growth.max())} times as long.")

# %% [markdown]
# The number of samples is the same at both sizes. So what grows is the work of building the
# sampler's tables, and the wait for memory, which Section 10.8 looks into. The first MACC is drawn
# with `method="direct"`. The second leaves the choice of method to the library, and its time
# includes that of choosing. Its growth is measured against the first row.
#
# ## 10.7 Awkward networks, and longer chains
#
# Our samplers draw a node by *rejection*. They propose a neighbour by a quick rule that is only
# roughly right, and accept it with a chance that corrects for what the rule ignored. If it is
# refused, they propose again. That is fast when most proposals are accepted, so very unequal
# weights and hubs are where to look for trouble. We try seven networks.
#
# | network | what it is |
# |---|---|
# | simple | UCLA26, as it is |
# | weighted | UCLA26 with random weights, whose logarithms are standard normal |
# | weighted, directed | likewise, but one for each direction, and 30% of the arrows dropped |
# | dense, even weights | 2,000 nodes, all joined, with weights between 0.5 and 1 |
# | dense, skewed weights | likewise, with weights whose logarithms have a standard deviation of 2 |
# | heavy-tailed | 100,000 nodes, drawn as in Section 10.6 |
# | two joined stars | 100,000 nodes: two joined hubs, each with half of the others as its leaves |
#
# On each we time 250,000 direct samples, 250,000 steps of the pivot chain and 5 million Glauber
# steps. The last are 238,000 sweeps, so all three record about as many chains.

# %% tags=["hide-input"]
kinds = pd.DataFrame(results["kinds"]).set_index("network")[MAIN[:3]]
ax = kinds.plot.barh(figsize=(7, 4.4), width=0.8, xlabel="seconds", ylabel="")
ax.invert_yaxis()
for bars in ax.containers:
    ax.bar_label(bars, fmt=about, padding=2, size=8)
ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3)
plots.show("Bars of the seconds that three samplers took on each of seven kinds of network.")

# %% [markdown]
# *Figure 10.3. The time for a fixed number of samples or steps, on seven networks.*

# %% tags=["hide-input"]
slowdown = kinds / kinds.loc["simple"]
cases = [
    f'- The {method} sampler is slowest on "{found.idxmax()}", where it takes'
    f' {about(found.max())} times as long as on "simple".'
    for method, found in slowdown.items()
]
say("\n".join(cases))

# %% [markdown]
# No sampler goes on rejecting for ever. After enough failures it works out the chance of every
# neighbour, and draws from those. But Glauber has the most to lose from weights. When it moves a
# node in the middle of the chain, the new place must be well joined to the nodes on *both* sides.
# With skewed weights, few proposals are.
#
# Next we keep the network, UCLA26, and the numbers of samples and steps, and let the chain grow.

# %% tags=["hide-input"]
lengths = pd.DataFrame(results["lengths"]).set_index("k")
ax = lengths.plot(loglog=True, marker="o", ylabel="seconds", xlabel="nodes in the chain, $k$")
ax.set_xticks(lengths.index, lengths.index)
ax.set_xticks([], minor=True)
ax.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
plain_ticks(ax.yaxis)
plots.show("The seconds that three samplers took for chains of 5 to 100 nodes, on log scales.")

# %% [markdown]
# *Figure 10.4. The time for a fixed number of samples or steps, against the length of the chain.*

# %% tags=["hide-input"]
growth = (lengths.iloc[-1] / lengths.iloc[0]).map(about)
say(
    f"From $k = {lengths.index[0]}$ to $k = {lengths.index[-1]}$, the time is multiplied by",
    f"{growth.direct} for direct samples, {growth.pivot} for pivot steps and {growth.glauber} for",
    "Glauber steps.",
)

# %% [markdown]
# To see why, count the work. A direct sample or a pivot step draws $k$ nodes. To record the chain
# in the MACC, it then tests about $k^2/2$ pairs of them for an edge. For long chains the tests
# outweigh the draws, so twice the length takes four times as long, and the slope of those two
# curves tends to 2.
#
# A Glauber step draws one node. The tests are made once in $k$ steps, so each step's share of them
# is about $k/2$. That looks like a bargain, but it is none: a fixed number of steps makes fewer
# sweeps of a longer chain, and so buys less accuracy.
#
# ## 10.8 How far from the memory's own speed?
#
# Could better programming make the samplers much faster? A sampler does little arithmetic. Mostly
# it looks things up, at scattered places in large tables, and a processor must wait for each such
# read. The wait is short if the table fits in its *cache*, a small and fast memory, and much longer
# if not. So the reads alone set a floor under our time.
#
# - A direct sample of the 21-chain makes one read for each of its 20 edges, to draw the next node.
#   It makes one more for each of the 190 other pairs, to see whether they are joined.
# - A Glauber step makes two reads for each proposal, one to draw a neighbour and one to test it. It
#   also has its share of the 190 pairs.
#
# To measure the floor, we list the places of such reads beforehand, and time a loop that does
# nothing but read them. The times are for one sample or step, in nanoseconds (ns), which are
# billionths of a second.

# %% tags=["hide-input"]
memory = pd.DataFrame(results["memory"]).set_index(["network", "method"])
share = (memory.reads / memory.ours).map("{:.0%}".format)
table = memory.map(about).add(" ns").set_axis(["motiflib", "reads alone"], axis=1)
table.assign(share=share).set_axis([f"{method}, {name}" for name, method in memory.index])

# %% [markdown]
# The last column is the share of our time that the reads alone would take. At 50%, for instance,
# even arithmetic that cost nothing would only double the speed. Expect the share to be lower on the
# small network, whose tables fit in the cache. Expect it to be lower for Glauber too. The loop
# knows every place in advance, so the processor can wait for many reads at once, while a Markov
# chain cannot start a step before the last one ends.
#
# ## 10.9 Many networks, many machines
#
# `ml.sweep` computes one observable, such as the MACC, for every network of a collection. By
# default it uses the cores of one machine. With `store=` it saves each result as it finishes, so a
# run that is interrupted can resume.
#
# The library Dask spreads work over a *cluster* of machines, called its workers. The call is then
# the same, and so are the results, bit for bit. In this sketch, which is not run here, `address` is
# that of your cluster, `files` holds the paths of your networks, and `G` is one network.
#
# ```python
# F = ml.motifs.chain(21)
# observable = functools.partial(ml.macc, F=F, tol=0.001)
# with distributed.Client(address), joblib.parallel_config(backend="dask"):
#     # Each worker reads its own files.
#     maccs = ml.sweep(observable, files, rng=0, store="maccs")
#     # The workers share the blocks of one estimate.
#     one = ml.macc(G, F, tol=1e-4, rng=0)
# ```
#
# ## Summary
#
# - Judge a method by the time that it needs for a given error. A biased sampler stops improving,
#   however long it runs.
# - For a tree motif, draw directly, or take the exact value if the network is small. The default
#   method, `"auto"`, chooses between the two.
# - NNetwork is pure Python, and our lead over its Glauber chain comes chiefly from compiling, not
#   from a better chain. igraph and scipy are the like-for-like rivals in exact counting.
# - Compiled code has a price: seconds on first use, and a set-up in every call. Both weigh most on
#   small jobs.
#
# ## Exercises
#
# **1.** A MACC entry of a simple graph is a proportion. How many independent samples guarantee a
# standard error of 0.001? Check with the 21-chain in networkx's `karate_club_graph()`, without its
# weights.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# A proportion $p$ from $N$ independent samples has the standard error
# $\sqrt{p(1-p)/N}$. The product $p(1-p)$ is largest at $p = 1/2$, where it is $1/4$. So we need
# $\sqrt{0.25/N} \le 0.001$, which gives $N = 250{,}000$. The size of the network plays no part.
#
# </details>

# %% tags=["solution"]
# Solution
karate = ml.Network.from_networkx(nx.karate_club_graph(), weight=None)
enough = round(0.25 / 0.001**2)
F = ml.motifs.chain(21)
estimate = ml.macc(karate, F, method="direct", n_samples=enough, rng=seed)
print(f"{enough:,} samples; largest standard error {estimate.stderr.max():.4f}")

# %% [markdown]
# **2.** On an undirected network a chain read backwards follows the same law, so `macc` averages
# its estimates of the entries $(i,j)$ and $(k-1-j,\,k-1-i)$. With $k = 21$, by what factor do you
# expect that to cut the variance of entry $(0,2)$? And of $(9,11)$? Check by comparing the standard
# errors of Exercise 1 with those of a plain proportion.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The mean of two independent estimates has half the variance of one. Entry
# $(0,2)$ is averaged with $(18,20)$. These lie at opposite ends of the chain and are nearly
# independent, so the factor is close to 2. Entry $(9,11)$ is its own mirror image, and averaging a
# number with itself gains nothing. The standard errors below are themselves estimates, so expect
# the two ratios to be near 2 and 1, not equal to them.
#
# </details>

# %% tags=["solution"]
# Solution
for entry in [(0, 2), (9, 11)]:
    p = estimate.value[entry]
    saving = p * (1 - p) / enough / estimate.stderr[entry] ** 2
    print(f"{entry}: the variance is {saving:.1f} times smaller than a plain proportion's")

# %% [markdown]
# **3.** If errors fall as $1/\sqrt{\text{time}}$, how long would NNetwork's Glauber chain need to
# match the last point of our direct curve? Read the last points of both curves off Figure 10.1.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Say that NNetwork reached the error $e$ in $t$ seconds, and that the goal
# is $e'$. To divide the error by $e/e'$ takes $(e/e')^2$ times as many samples, and so
# $t\,(e/e')^2$ seconds. The answer is rough, since $e$ comes from a single run, and squaring it
# magnifies its noise.
#
# </details>

# %% tags=["solution"]
# Solution
theirs, ours = (curves[name].iloc[-1] for name in ("NNetwork glauber", "direct"))
hours = theirs.seconds * (theirs.error / ours.error) ** 2 / 3600
print(f"t = {about(theirs.seconds)} s, e = {theirs.error:.2g}, e' = {ours.error:.2g}")
print(f"about {about(hours)} hours, against our {about(ours.seconds)} s")
