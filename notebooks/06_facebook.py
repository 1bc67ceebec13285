# %% [markdown]
# # 6. A hundred campuses
#
# **How do we compare networks that differ in size and share no node?** Facebook100 (Traud, Mucha
# and Porter, 2012) holds the friendships within 100 American colleges on one day in 2005. In its §6
# the paper boils each of them down to one small matrix, the *matrix of average clustering
# coefficients*, or MACC, of a long chain ([Section 3.3](03_observables.ipynb#section-3-3)). It then
# clusters the schools, and tries to recognise them from small pieces. We repeat all of it with
# error bars, and see which findings hold.
#
# To compare networks of your own, run `motiflib report collection FOLDER`.

# %% tags=["parameters", "hide-input"]
networks = None  # a folder of your own network files, surveyed ahead of the lesson
recompute = False  # without networks: rebuild the schools' results, fetching any missing files
all_schools = False  # recompute, with the 11 largest schools as well
published = False  # show the authors' own results beside ours, fetching them if need be
recipe = False  # draw and cluster the MACCs of the paper's recipe, in place of the accurate ones
n_clusters = 5  # for k-means
size = 30  # nodes in a subgraph
n_subgraphs = 100  # subgraphs from each network in a trial
trials = None  # trials of each classifier: by default 10, and 2 for the synthetic networks
seed = 0  # seeds whatever is computed
k = 21  # when computing: nodes in the chain
tol = 0.001  # when computing: the largest standard error of a MACC
compare = None  # when computing: the networks to classify, such as "Reed98,MIT8"; seven by default
store = None  # when computing: a folder for partial results, so that a broken run resumes
save_to = None  # a folder to write the results to; without it, nothing is written

# %% tags=["hide-input"]
import warnings
from functools import partial

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from IPython.display import Markdown, clear_output, display
from scipy.cluster.hierarchy import cophenet, fcluster, linkage
from scipy.spatial.distance import pdist, squareform
from sklearn.decomposition import PCA
from sklearn.linear_model import LinearRegression, LogisticRegression
from sklearn.metrics import adjusted_rand_score, r2_score
from sklearn.model_selection import LeaveOneOut, cross_val_predict, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import PolynomialFeatures, StandardScaler, scale

import motiflib as ml
from motiflib import classify, parameters, plots, survey, widgets
from motiflib.plots import collection, show

plots.use_style()
pd.set_option("display.width", 160, "display.max_columns", 30)
networks = parameters.path("networks", networks, optional=True)
all_schools = parameters.flag("all_schools", all_schools)
recompute = parameters.flag("recompute", recompute) or all_schools
published = parameters.flag("published", published)
recipe = parameters.flag("recipe", recipe)
n_clusters = parameters.integer("n_clusters", n_clusters, least=1, most=20)
size = parameters.integer("size", size, least=3, most=1000)
n_subgraphs = parameters.integer("n_subgraphs", n_subgraphs, least=8)
trials = parameters.integer("trials", trials, least=2, optional=True)
seed = parameters.integer("seed", seed)
k = parameters.integer("k", k, least=4)
tol = parameters.number("tol", tol, above=0)
known = None if networks else ml.datasets.schools()
compare = parameters.names("compare", compare, options=known, least=2, optional=True)
store = parameters.path("store", store, exists=False, optional=True)
save_to = parameters.path("save_to", save_to, exists=False, optional=True)

computing, like_paper = recompute or networks is not None, networks is None and k == 21
if not computing and (k != 21 or tol != 0.001 or compare or store):
    raise ml.MotiflibError("k, tol, compare and store need recompute=True or networks=FOLDER.")
if (published and not like_paper) or (all_schools and networks):
    raise ml.MotiflibError("published and all_schools go without networks; published needs k=21.")


# %% tags=["hide-input"]
def survey_of(sources, compare):
    """Compute every MACC and every classifier's score, with this notebook's parameters."""
    settings = {"k": k, "tol": tol, "size": size, "n_subgraphs": n_subgraphs, "seed": seed}
    return survey.run(sources, compare=compare, trials=trials or 10, store=store, **settings)


def open_entries(macc):
    """List the entries with j > i + 1, which the chain itself does not fix."""
    return np.asarray(macc)[np.triu_indices(len(np.asarray(macc)), 2)]


def rms_error(macc, truth):
    return np.sqrt(np.mean((open_entries(macc) - open_entries(truth)) ** 2))


def portraits(study):
    """Give the MACCs and a table of facts, both from the highest mean to the lowest."""
    maccs = study.recipe if recipe else {name: e.value for name, e in study.maccs.items()}
    table = study.table.assign(degree=2 * study.table.edges / study.table.nodes)
    table["mean"] = [open_entries(maccs[name]).mean() for name in table.index]
    table["recipe error"] = [rms_error(study.recipe[n], study.maccs[n]) for n in table.index]
    table = table.sort_values("mean", ascending=False, kind="stable")
    return {name: maccs[name] for name in table.index}, table


def draw_map(xy, shares, names, groups, ax=None):
    across, up = (f"{share:.0%} of the variance" for share in shares)
    labels = {"xlabel": f"first axis: {across}", "ylabel": f"second: {up}"}
    collection.scatter(xy, names, groups, ax, **labels)


def point_out(ax, xy, offsets):
    """Name some of the schools, each at the end of a line from its dot."""
    style = {"textcoords": "offset points", "ha": "center", "size": 9}
    line = {"arrowstyle": "-", "lw": 0.6, "shrinkA": 0}
    for name, offset in offsets.items():
        ax.annotate(name, xy[names.index(name)], offset, arrowprops=line, **style)


def draw_trees(distances, names):
    """Draw the single-linkage dendrogram of each of {title: condensed distances}."""
    axs = plt.subplots(1, 2, figsize=(10, 1.5 + 0.125 * len(names)))[1]
    for ax, (title, found) in zip(axs, distances.items(), strict=True):
        shape = {"max_leaves": len(names), "orientation": "right"}
        plots.dendrogram(linkage(found), ax, labels=names, title=title, **shape)


def draw_subgraphs(sources):
    """Draw five pieces of each network, and print their numbers of edges."""
    draw = partial(classify.walk_subgraphs, n=5, size=size)
    pieces = ml.sweep(draw, sources, rng=seed, progress=False)
    grid = plt.subplots(len(pieces), 5, figsize=(10, 1.8 * len(pieces)))[1]
    for row, color, (name, found) in zip(grid, plots.COLORS, pieces.items(), strict=False):
        for ax, H in zip(row, found, strict=True):
            plots.network(H, ax, labels=False, colors=color)
            ax.collections[-1].set_sizes([18])
        row[0].set_title(name, loc="left", parse_math=False)
        print(f"{name}: {', '.join(str(H.n_edges) for H in found)} edges")


def by_pair(aucs):
    return aucs.groupby(["first", "second"], sort=False)


# %% tags=["hide-input"]
def survey_own_networks():
    """Show the paper's figures for a folder of networks, and draw no conclusion from them."""
    with warnings.catch_warnings(record=True) as caught:
        own = survey_of(networks, compare)
    clear_output()  # the progress bars
    display(Markdown("## Your networks"))
    for warning in {str(each.message): each.message for each in caught}.values():
        print("Note:", warning)
    if save_to:
        own.save(save_to)
    maccs, table = portraits(own)
    names, points = list(maccs), np.array([macc.ravel() for macc in maccs.values()])
    table["cluster"] = survey.clusters(points, n_clusters, seed)
    crude = np.c_[np.log(table.nodes), table.degree]
    table["baseline cluster"] = survey.clusters(scale(crude), n_clusters, seed)
    display(Markdown(f"The MACC of the {k}-chain in each, without weights, directions or loops:"))
    collection.gallery(maccs)
    show("The MACC of each of your networks.")
    shown = ["nodes", "edges", "mean", "recipe error", "seconds", "cluster", "baseline cluster"]
    display(table[shown].round(3))
    display(Markdown("Their map and dendrograms, as in section 6.4. $k$-means cuts any data up:"))
    mds = PCA(2, svd_solver="full")
    with np.errstate(invalid="ignore"):  # equal MACCs have no variance to share out
        xy = mds.fit_transform(points)
    draw_map(xy, np.nan_to_num(mds.explained_variance_ratio_), names, table.cluster)
    show("A map of your networks by their MACCs.")
    draw_trees({"MACC": pdist(points), "baseline": pdist(scale(crude))}, names)
    show("Dendrograms of your networks, by MACC and by size and mean degree.")
    display(Markdown("Pieces of two, and the AUCs of sections 6.7 and 6.8. Guessing scores 0.5:"))
    draw_subgraphs({name: own.sources[name] for name in own.settings["compare"][-2:]})
    show("Five subgraphs of each of two of your networks.")
    stated = by_pair(own.scores("stated"))
    collection.scores(stated.mean(), stated.std())
    show("A table of AUCs for each pair of your networks and each classifier.")
    display(own.scores("further").groupby("size").mean().round(3))


if networks:
    survey_own_networks()
    display(Markdown("**That is all on your networks.** The lesson below is about the schools."))

# %% tags=["hide-input"]
study = survey.stored()
if recompute and not networks:
    schools = ml.datasets.schools() if all_schools else list(study.maccs)
    files = {name: ml.datasets.fetch(f"facebook100/{name}.mat") for name in schools}
    study = survey_of(files, compare or study.settings["compare"])
    if like_paper:
        study.published = survey.against_published(study)
if save_to and not networks:
    study.save(save_to)
maccs, table = portraits(study)
names = list(maccs)
collection.gallery({name: maccs[name] for name in ("Caltech36", "Harvard1", "UCLA26")})
show("Three square matrices with a bright diagonal band. Caltech's is bright all over.")

# %% [markdown]
# *Figure 6.1. The MACCs of three schools, of 769, 15,126 and 20,467 people. Brighter entries are
# larger. The number after a school's name is only a label of the data set.*
#
# Follow a chain of 21 friends. Entry $(i, j)$ is the chance that its $i$-th and $j$-th members are
# friends too. At Caltech even the two ends know each other one time in six. At UCLA, people only
# five steps apart do so less than one time in ten. Although the schools differ so much in size, all
# three matrices are 21 by 21, so we can subtract one from another.
#
# ## 6.1 The collection
#
# The raw files may not be passed on, so we read results that motiflib computed from them, and
# nothing is downloaded. They cover **89 of the 100 schools**: all but 11 of the largest. Every
# network is taken whole, as a simple graph: it has no weights, directions or loops. The prose
# describes this default run. The parameter `recompute=True` rebuilds it in some minutes, and
# `all_schools=True` adds the other 11.

# %% tags=["hide-input"]
table[["nodes", "edges", "degree"]].agg(["min", "median", "max"]).round().astype(int)

# %% [markdown]
# The largest school has over 30 times as many people as the smallest, yet the mean degree, the
# number of friends that a person has on average, varies only threefold.
#
# ## 6.2 A portrait of each school
#
# A *$k$-chain* of friends is a sequence $x_0, x_1, \dots, x_{k-1}$ in which each person is a friend
# of the next. A person may turn up more than once. Draw one uniformly from all such sequences. With
# $A$ the adjacency matrix, the MACC is
#
# $$M(i, j) = \Pr\big(A(x_i, x_j) = 1\big).$$
#
# It is a $k \times k$ matrix however large the network is, and it ignores how the nodes are
# numbered. Here it is for $k = 4$, in a village of five people who are all friends.

# %%
village = 1 - np.eye(5)
ml.macc(village, ml.motifs.chain(4)).value.round(4)

# %% [markdown]
# Neighbours in the chain are always friends, which gives the 1s. Nobody is their own friend, which
# gives the 0s. The other entries are *open*: they depend on the network. Here $x_2$ is one of the
# four friends of $x_1$, and is a friend of $x_0$ unless it is $x_0$ itself. So $M(0, 2) = 3/4$.
#
# For the schools $k = 21$. We estimate each MACC from independent random chains, and draw until no
# entry has a standard error above `tol`. We call these estimates *accurate*, to tell them from the
# rougher ones of the next section. `ml.sweep` does this for a whole collection of files:
#
# ```python
# accurate = partial(ml.macc, F=ml.motifs.chain(21), method="direct", tol=0.001)
# maccs = ml.sweep(accurate, {name: path, ...}, rng=0)
# ```
#
# We sum up a MACC by its *mean* over the open entries, and sort the schools by it.

# %% tags=["hide-input"]
worst = max(estimate.stderr.max() for estimate in study.maccs.values())
print(f"The means run from {table['mean'].max():.3f} down to {table['mean'].min():.3f}.")
print(f"No accurate entry has a standard error above {worst:.4f}.")
collection.gallery(maccs)
show("A gallery of small matrices, which darken from the first row to the last.")


# %% [markdown]
# *Figure 6.2. The MACC of every school, from the highest mean to the lowest, on the paper's
# square-root scale.*
#
# Small colleges glow all over: a chain has few places to go, so its ends often know each other.
# Most large universities fade within a few steps of the diagonal, but a few stay bright. A uniform
# chain favours places from which many chains go on, so a hub or a small dense core can set the
# whole picture (Exercise 3). Virginia63, large and bright, has one member with over 7,000 friends.


# %% tags=["hide-input"]
def two_maccs(first=names[0], second=names[-1]):
    a, b = maccs[first], maccs[second]
    top = max(*open_entries(a), *open_entries(b), 0.01)
    figure = plt.figure(figsize=(6.6, 5.6), layout="none")
    figure.subplots_adjust(0.08, 0.08, 0.93, 0.95, wspace=0.45, hspace=0.4)
    axs = [figure.add_subplot(2, 2, place) for place in (1, 2, 3)]
    for ax, name in zip(axs, (first, second), strict=False):
        title = f"{name}: mean {table['mean'][name]:.3f}"
        plots.heatmap(maccs[name], ax, title=title, vmin=0, vmax=top)
    title = f"first − second: distance {np.linalg.norm(a - b):.2f}"
    plots.heatmap(a - b, axs[2], title=title, scale="signed")
    return figure


widgets.explore(
    two_maccs,
    "A bright MACC, a dark one, and their difference of about 0.2 nearly everywhere.",
    first=sorted(names),
    second=sorted(names),
)

# %% [markdown]
# *Figure 6.3. Any two schools and their difference; the 1s are off the scale. In a live notebook,
# choose your own.*
#
# The two ends of the gallery differ by about 0.2 in most open entries.
#
# ## 6.3 The paper's recipe
#
# The paper does not use independent draws. It averages over $2n \ln n$ steps of the Glauber
# sampler, where $n$ is the number of people, and we call that its *recipe*. For Caltech it comes to
# about 10,000 steps. That sounds like plenty. But a step moves only one member of the chain, to a
# friend of both its neighbours, so the chain as a whole creeps ([Chapter 2](02_mixing.ipynb)). How
# much does that cost?
#
# We ran the same recipe on every school. Below, both that run and the authors' published matrices
# stand against the accurate ones. The parameter `recipe=True` redraws this chapter from our run.

# %% tags=["hide-input"]
truth = pd.Series({name: open_entries(study.maccs[name]).mean() for name in names})
rough = pd.Series({name: open_entries(study.recipe[name]).mean() for name in names})
noisy = {"the recipe, run again": pd.DataFrame({"mean": rough, "error": table["recipe error"]})}
if study.published:
    noisy["published"] = pd.DataFrame(study.published["schools"]).loc[names]

axs = plt.subplots(1, len(noisy), figsize=(4.5 * len(noisy), 3.8), squeeze=False, sharey=True)[1]
for ax, (source, found) in zip(axs[0], noisy.items(), strict=True):
    ax.axline([truth.min()] * 2, slope=1, color="grey", lw=1)
    ax.plot(truth, found["mean"], "o")
    name = found.error.idxmax()
    place = truth[name], found["mean"][name]
    ax.annotate(name, place, (-5, 4), textcoords="offset points", ha="right")
    ax.set(title=source, xlabel="accurate mean", ylabel="estimated mean")
show("Two scatter plots along the diagonal. The published means stray further, Simmons most.")


# %% [markdown]
# *Figure 6.4. Each school's estimated mean against its accurate one. An estimate without error
# would lie on the grey line. The school whose entries have the largest errors is named.*
#
# Both get the broad order right, but the published means scatter more, and Simmons is far out. To
# put a number on it, take the root mean square (RMS) of a matrix's errors over its open entries.
# That gives one error for each school, and the table sums them up. Its last row compares two orders
# of the schools, by estimated and by accurate mean: 1 would say that they are the same.


# %% tags=["hide-input"]
def errors(found):
    larger = found.error[table.nodes >= table.nodes.median()]
    return {
        "median RMS error": f"{found.error.median():.3f}",
        "as a share of the mean": f"{(found.error / truth).median():.0%}",
        "median in the larger schools": f"{larger.median():.3f}",
        "worst": f"{found.error.max():.3f} ({found.error.idxmax()})",
        "rank correlation of means": f"{found['mean'].corr(truth, method='spearman'):.2f}",
    }


pd.DataFrame({source: errors(found) for source, found in noisy.items()})

# %% [markdown]
# The published matrices are off by 0.024 in a typical entry, a sixth of its size. Our own run of
# the recipe, which starts from an exact draw, is about three times closer. It also does better in
# the larger half of the schools, where it takes more steps, and the published ones do not. One
# chain's error varies widely with its seed, though, so a single poor matrix can be bad luck
# ([Chapter 9, item 17](09_errata.ipynb#item-17)). With `published=True`, they are drawn here.

# %% tags=["hide-input"]
if published:
    theirs = ml.datasets.published_maccs()
    sources = {"accurate": study.maccs, "published": theirs}
    shown = noisy["published"].error.nlargest(5).index
    collection.gallery({f"{n}, {s}": sources[s][n] for s in sources for n in shown}, columns=5)
    show("The five published MACCs with the largest errors, each below the accurate one.")
    collection.gallery({name: theirs[name] for name in names}).suptitle("As published")
    show("The gallery of the published MACCs.")

# %% [markdown]
# ## 6.4 A map of the schools
#
# The distance between two schools is the Frobenius distance between their MACCs,
#
# $$d(M, M') = \Big(\sum_{i,j} \big(M(i,j) - M'(i,j)\big)^2\Big)^{1/2}.$$
#
# That is the ordinary distance between two points, if we read each matrix as 441 coordinates.

# %%
points = np.array([maccs[name].ravel() for name in names])
distances = pdist(points)

# %% tags=["hide-input"]
noise = np.median([np.linalg.norm(estimate.stderr) for estimate in study.maccs.values()])
print(f"Distances run from {distances.min():.2f} to {distances.max():.2f}.")
print(f"Sampling moves an accurate MACC by about {noise:.3f}.")
labels = {"xlabel": "place in the gallery", "ylabel": "place", "colorbar": "Frobenius distance"}
plots.heatmap(squareform(distances), **labels)
show("A matrix of distances, dark along its diagonal and bright in two far corners.")

# %% [markdown]
# *Figure 6.5. The distance between every two schools, in the order of the gallery.*
#
# How much of this is noise? Two independent estimates of one school, each off by 0.011, would lie
# about $0.011 \sqrt 2 = 0.016$ apart. Even the closest two schools are further apart than that.
# Distance also grows steadily away from the diagonal, which hints that the order of the gallery is
# most of the story.
#
# We cannot draw 441 dimensions. *Multidimensional scaling* (MDS) places the schools on a page so as
# to keep their distances as well as it can. For ordinary distances between points, classical MDS
# has a simple form. Find the direction in which the points vary most, and then the best direction
# at right angles to it. These are the first two *principal components*, and we project the points
# on them. Each axis holds some share of the points' *variance*, their mean squared distance from
# their centre.
#
# To colour the map we use *$k$-means*. It splits the points into clusters, five here, and tries to
# have every point close to the centre of its own cluster. (The $k$ in its name is the number of
# clusters, and has nothing to do with our chain.)

# %%
mds = PCA(2, svd_solver="full")
xy = mds.fit_transform(points)
groups = survey.clusters(points, n_clusters, seed)

# %% tags=["hide-input"]
likeness = abs(np.corrcoef(xy[:, 0], table["mean"])[0, 1])
print(f"The first axis holds {mds.explained_variance_ratio_[0]:.0%} of the variance.")
print(f"Its correlation with the mean is {likeness:.3f}.")
ax = plt.subplots(figsize=(6, 3))[1]
ax.set_aspect("equal", adjustable="datalim")
draw_map(xy, mds.explained_variance_ratio_, [""] * len(names), groups, ax)
above = {"Rutgers89": (8, 35), "UConn91": (14, 36), "Simmons81": (14, 40), "Caltech36": (-12, 22)}
below = {"UCLA26": (5, -35), "Maryland58": (20, -55), "Swarthmore42": (-52, -24)}
point_out(ax, xy, above | below | {"Reed98": (-24, -32), "Haverford76": (-6, -50)})
show("A thin band of schools, cut into five clusters. Four colleges lie apart on the right.")

# %% [markdown]
# *Figure 6.6. The schools by their MACCs. Both axes have the same scale. The named schools
# are those that we check against the paper below.*
#
# The map is nearly a line, and a school's place on it is its mean. Only the four
# small colleges on the right stand clear. The other clusters are slices of one continuum, which
# $k$-means cuts because we asked it to.
#
# ### Is it only size?
#
# The bright MACCs belong to small colleges. Perhaps the map shows no more than how large each
# school is. Here are the sizes of the schools in each cluster.

# %% tags=["hide-input"]
facts = {"schools": ("mean", "size"), "mean": ("mean", "mean")}
sizes = {"fewest people": ("nodes", "min"), "most people": ("nodes", "max")}
table.groupby(groups).agg(**facts, **sizes).round(3).rename_axis("cluster")

# %% [markdown]
# The first cluster is all small and the last all large, but the second holds schools of 1,500 and
# of 21,000 people. For a fair test we need a rival that knows nothing but size. The paper's
# *baseline* describes a school by two numbers, $\ln n$ and the mean degree. We scale each to unit
# variance, so that they count equally, and cluster again. The *adjusted Rand index* then compares
# the two clusterings: it is 1 if they agree, and about 0 if they are unrelated.

# %%
crude = np.c_[np.log(table.nodes), table.degree]
crude_groups = survey.clusters(scale(crude), n_clusters, seed)

# %% tags=["hide-input"]
print(f"Adjusted Rand index of the clusterings: {adjusted_rand_score(groups, crude_groups):.2f}")
axs = plt.subplots(2, 1, figsize=(5.6, 6), gridspec_kw={"hspace": 0.08})[1]
for ax, (source, found) in zip(
    axs, {"baseline": crude_groups, "MACC": groups}.items(), strict=True
):
    ax.set_title(f"clusters of the {source}")
    collection.scatter(crude, [""] * len(names), found, ax, xlabel=r"$\ln n$", ylabel="mean degree")
    point_out(ax, crude, {"Caltech36": (12, 20), "Yale4": (-50, 30), "UCSC68": (-42, 6)})
show("One cloud of schools, twice. Above, its colours form five patches. Below, they are mixed.")


# %% [markdown]
# *Figure 6.7. The schools by size and mean degree, coloured by the baseline's clusters (top)
# and by those of Figure 6.6 (bottom).*
#
# At 0.09, the two clusterings have little to do with each other. But two ways of slicing a
# continuum can disagree for no deep reason. A sharper question is how much of a MACC we could have
# guessed from the two numbers.
#
# So we leave one school out. On the others we fit each entry of the MACC, by least squares, as a
# linear or a quadratic function of the two numbers. Then we predict the missing school's matrix,
# and do the same for every school in turn. The score is the share of the variance that is
# *explained*: 100% for perfect predictions, and 0% for doing no better than the average matrix.


# %%
def explained(degree):
    """The share of the MACCs' variance that a polynomial in `crude` predicts."""
    model = make_pipeline(PolynomialFeatures(degree), LinearRegression())
    guesses = cross_val_predict(model, scale(crude), points, cv=LeaveOneOut())
    return r2_score(points, guesses, multioutput="variance_weighted")


print(f"linear {explained(1):.0%}, quadratic {explained(2):.0%}")

# %% [markdown]
# Size and mean degree explain about half of the variance. The other half bears out the paper: the
# MACC sees something that these two numbers do not.
#
# ### Are there groups at all?
#
# $k$-means had to be told how many clusters to find. *Single linkage* needs no such number. Start
# with each school on its own, and keep merging the two groups whose closest members are closest. A
# *dendrogram* records the merges as a tree. Read it from the bottom up: two branches join at the
# distance at which their groups merged.

# %% tags=["hide-input"]
rivals = {"MACC": distances, "baseline": pdist(scale(crude))}
axs = plt.subplots(2, 1, figsize=(6, 5), gridspec_kw={"hspace": 0.08})[1]
for ax, (title, found) in zip(axs, rivals.items(), strict=True):
    Z = linkage(found)
    side = fcluster(Z, 2, "maxclust")
    latest = np.array(names)[side == min((1, 2), key=list(side).count)]
    print(f"{title}: the last merges are at", ", ".join(f"{h:.2f}" for h in Z[::-1, 2][:4]))
    print("  last to join:", ", ".join(latest))
    plots.dendrogram(Z, ax, title=title, max_leaves=len(names))
    widest = np.diff(Z[:, 2]).argmax()
    ax.axhspan(Z[widest, 2], Z[widest + 1, 2], color="0.92", zorder=0)
    ax.set(xticks=[], xlabel="schools")
show("Two dendrograms of the schools. In each, most schools join one large group early.")

# %% [markdown]
# *Figure 6.8. Single-linkage dendrograms, by MACC and by the baseline. Each leaf is a school. The
# longest stretch with no merge is shaded.*
#
# Well-separated groups would show as a long stretch with no merge. By MACC the only such stretch
# runs from 0.41 to the last merge, at 0.59. It sets four small colleges apart. But the gap is
# modest, in a collection whose two ends are 4 apart. The baseline, too, splits off only a few
# small schools.
#
# ### Which conclusions survive?
#
# The paper names five schools as strongly clustered, meaning that their MACCs are high: the first
# five in the table below. It names three as weakly so: Rutgers, UCLA and Indiana, which is not
# among our 89. It finds Caltech, Haverford, Reed and Simmons at a distance of at least 4 from all
# the rest, and Maryland, Rutgers and UConn together. Here are their clusters, and their ranks by
# mean (1 is the highest).


# %% tags=["hide-input"]
APART = ["Caltech36", "Haverford76", "Reed98", "Simmons81"]
NAMED = [*APART, "Swarthmore42", "Maryland58", "Rutgers89", "UConn91", "UCLA26"]


def ranked(found):
    return found[["mean", "cluster"]].assign(rank=found["mean"].rank(ascending=False).astype(int))


if study.published:
    paper = noisy["published"]
    both = {"ours": ranked(table.assign(cluster=groups)), "published": ranked(paper)}
    display(pd.concat(both, axis=1).loc[NAMED].round(3))
    gap = pd.DataFrame(squareform(distances), names, names)[APART].drop(APART).min(axis=None)
    their_gap = paper.distance.drop(APART).min()
    print(f"Gap from the first four to the rest: {gap:.2f}; as published, {their_gap:.2f}.")
    joins = pd.DataFrame(squareform(cophenet(linkage(distances))), names, names)["Maryland58"]
    print(f"Maryland merges with UConn at {joins.UConn91:.2f}, Rutgers at {joins.Rutgers89:.2f}.")

# %% [markdown]
# - **These hold.** Caltech, Haverford, Reed and Swarthmore are the most clustered, and Rutgers and
#   UCLA are among the least.
# - **Simmons does not belong.** Its published mean is 0.276 and its accurate one 0.208, which ranks
#   ninth. The cluster that stands apart has Swarthmore in its place.
# - **Maryland, Rutgers and UConn split up.** $k$-means separates UConn, whose published mean is a
#   third too low, and single linkage separates Rutgers.
# - **There is no gap of 4.** That is about the distance between the two ends of the whole map. Even
#   in the published matrices the gap is 0.8. The paper's dendrogram does show a 4, but on another
#   scale ([Chapter 9, item 19](09_errata.ipynb#item-19)).
#
# ## 6.5 What it costs
#
# These are CPU seconds on one core, from a network in memory to its MACC, as recorded when the
# results were computed. The recipe runs a single Glauber chain and reads it at every step, which is
# slower than the library's own use of that sampler. [Chapter 10](10_performance.ipynb) has the
# proper benchmark.

# %% tags=["hide-input"]
left, right = plt.subplots(1, 2, figsize=(10, 3.4))[1]
WAYS = {
    "independent draws": ("samples", "seconds", "o"),
    "the recipe": ("recipe_steps", "recipe_seconds", "s"),
}
for way, (work, seconds, marker) in WAYS.items():
    left.plot(table.nodes, table[work] / 1000, marker, label=way)
    right.plot(table.nodes, table[seconds], marker)
    print(f"{way}: {table[work].sum() / 1e6:.0f} million, in {table[seconds].sum():.0f} s")
left.set(xlabel="people in the school", ylabel="thousands of draws or steps")
right.set(xlabel="people in the school", ylabel="CPU seconds")
left.legend()
show("The number of draws is level while the recipe's steps rise with size. Both times rise.")

# %% [markdown]
# *Figure 6.9. The work and the time that each school's MACC took.*
#
# The accuracy of independent draws does not depend on $n$. An entry is a share of draws, so its
# standard error after $N$ of them is at most $1 / (2\sqrt N)$, and 250,000 give every school 0.001.
# The time still grows with the network, since the sampler's tables take longer to build and to
# read. Over all schools the recipe's steps and our draws are of the same order, yet its typical
# error of 0.007 is seven times our largest standard error.
#
# ## 6.6 Recognising a network from a piece of it
#
# Now the paper's second question. Start at a person chosen uniformly, and walk at random until 30
# people have been seen. Keep all the friendships among them, and call that a *piece* of the
# network. (A walk that starts in too small a component starts again.) Can we tell which of two
# networks a piece came from? A rule that learns to do so from examples is called a *classifier*.
#
# We first run the experiment live, on three synthetic networks of 2,000 nodes and mean degree
# about 20.
#
# - **Houses.** Students live in 40 houses of 50. Two in the same house are friends with chance
#   0.25, and any other two with chance 0.004.
# - **Ring.** Students stand in a ring and know the 20 nearest. Then 45% of the friendships are
#   moved at random.
# - **Hubs.** Students arrive one by one. Each makes ten friends, and prefers those who have many
#   already.

# %%
chances = 0.004 + 0.246 * np.eye(40)  # of a friendship, between two houses
toys = {
    "houses": ml.generators.stochastic_blocks([50] * 40, chances, rng=seed),
    "ring": ml.generators.watts_strogatz(2000, 20, 0.45, rng=seed),
    "hubs": ml.generators.barabasi_albert(2000, 10, rng=seed),
}

# %% tags=["hide-input"]
draw_subgraphs(toys)
show("Three rows of five small sparse networks: stringy in two rows, compact in the third.")

# %% [markdown]
# *Figure 6.10. Five pieces of each synthetic network.*
#
# The hubs show, but houses and ring are hard to tell apart by eye. A classifier needs numbers,
# called *features*. `MACCFeatures` turns each piece into the open entries of its exact MACC, and
# works like any other step in the library scikit-learn.
#
# Our classifier is a *logistic regression*. It gives a piece a weighted sum of its features, and
# learns weights that make this sum high for the pieces of one network and low for those of the
# other. Each feature is first scaled to unit variance.
#
# We judge it by the *AUC*, short for "area under the curve". Take one piece from each network,
# neither of which the classifier has seen. The AUC is the chance that their sums come in the right
# order. A perfect classifier scores 1, and guessing scores 0.5. Below, we learn from two thirds of
# 100 pieces, and score on the other third.

# %%
rng = np.random.default_rng(seed)
houses = classify.walk_subgraphs(toys["houses"], 50, size, rng)
ring = classify.walk_subgraphs(toys["ring"], 50, size, rng)
model = make_pipeline(classify.MACCFeatures(k=5), StandardScaler(), LogisticRegression())
origins = [0] * 50 + [1] * 50
cross_val_score(model, houses + ring, origins, cv=3, scoring="roc_auc").round(2)

# %% [markdown]
# Each third of the pieces was held out in turn, and each scores well above guessing. But would any
# simple statistic have done as well?
#
# The paper pits the MACCs at $k = 5, 10, 15, 20$ against seven classical statistics of a piece.
# Each gets a logistic regression of its own, and from here on *baselines* means these seven.
#
# | baseline | what it measures |
# |---|---|
# | density | the share of all pairs that are friends |
# | min degree, max degree | the fewest and the most friends that anyone has |
# | diameter | the number of steps between the two people who are furthest apart |
# | assortativity | the correlation between the degrees of friends |
# | largest clique | the size of the largest group who are all friends |
# | clustering | the share of pairs of a person's friends who are friends, averaged over people |
#
# (The paper speaks of the "number of cliques", but the authors' code takes the size of the
# largest.) A *trial* draws 100 new pieces from each network. Half of them fit the scaling and the
# regression, and the other half are scored. As a check, we also run the trials with the networks'
# names shuffled among the pieces.

# %%
describe = partial(classify.subgraph_features, n=(trials or 2) * n_subgraphs, size=size)
features = ml.sweep(describe, toys, rng=seed, n_jobs=1, progress=False)
live = classify.pair_aucs(features, trials or 2)

# %% tags=["hide-input"]
shuffled = classify.pair_aucs(features, trials or 2, shuffle=True, rng=seed)
print(f"Mean AUC: MACC 10 {live['MACC 10'].mean():.2f}, density {live['density'].mean():.2f}.")
print(f"With shuffled labels, over all classifiers: {shuffled.mean(axis=None):.2f}.")
collection.scores(by_pair(live).mean())
show("A shaded table of three pairs by eleven classifiers. The four MACC columns are darkest.")

# %% [markdown]
# *Figure 6.11. The mean AUC for each pair of synthetic networks. "MACC 10" is the MACC of the
# 10-chain. Darker is better, and a row's best is in bold.*
#
# The MACC beats every single statistic here. These networks differ only in how their edges are
# arranged, which is just what it records. With shuffled labels there is nothing to learn, and the
# score falls to about 0.5, as it must unless the right answers somehow leak into the test.
#
# ## 6.7 Seven schools, 21 pairs
#
# Here is the same experiment on three small colleges (Caltech, Simmons and Reed) and four large
# universities (NYU, Virginia, UCLA and Wisconsin). With `recompute` or `published`, pieces of the
# last two are drawn first.

# %% tags=["hide-input"]
if study.sources or published:
    last = study.settings["compare"][-2:]
    draw_subgraphs({n: study.sources.get(n) or partial(ml.datasets.facebook100, n) for n in last})
    show("Five subgraphs of each of two schools.")

# %% tags=["hide-input"]
stated = by_pair(study.scores("stated"))
aucs = stated.mean()
collection.scores(aucs, stated.std())
show("A shaded table of 21 pairs by eleven classifiers. Pairs of large schools are palest.")

# %% [markdown]
# *Figure 6.12. The mean and the standard deviation of the AUC over ten trials, for each pair of
# schools. A row's best is in bold.*
#
# There is no need to read every number: the shades show that the rows are of three kinds.
#
# - In the twelve dark rows, a small college meets a large university. That is easy, and the density
#   alone does it as well as anything.
# - In the three rows with two small colleges, the MACC is ahead.
# - In the six pale rows at the bottom, two large universities meet, and nothing is far from
#   guessing.
#
# Let us count wins, and average each column.

# %% tags=["hide-input"]
is_macc = aucs.columns.str.startswith("MACC")
lead = aucs.loc[:, is_macc].max(axis=1) - aucs.loc[:, ~is_macc].max(axis=1)
wins, losses = (lead > 0.01).sum(), (lead < -0.01).sum()
print(f"Of {len(lead)} pairs, the best MACC beats the best baseline by over 0.01 in {wins},")
print(f"loses by as much in {losses}, and ties in the rest.")
print(f"Its widest win is by {lead.max():.2f}, and its widest loss by {-lead.min():.2f}.")
control = study.scores("shuffled").mean()
pd.DataFrame({"mean over the pairs": aucs.mean(), "labels shuffled": control}).round(3)

# %% [markdown]
# On average the MACC beats any one statistic, but only just, and a longer chain gains nothing
# beyond $k = 10$. Against the best statistic for each pair it loses more often than it wins, but
# its widest win is much wider than its widest loss.
#
# The paper reports that a MACC wins in all 21 pairs. Why the difference? For each classifier, we
# compare the range of its 21 scores in the paper's table with their range in ours. (The parameter
# `published=True` shows that table whole.)

# %% tags=["hide-input"]
if published:
    collection.scores(survey.published_aucs()).set_title("As published")
    show("The published table of AUCs, whose rows are all much alike.")
if study.published:
    theirs = pd.DataFrame(study.published["aucs"])
    theirs = theirs.loc[aucs.columns.intersection(theirs.index)]
    ours, rows = aucs[theirs.index], np.arange(len(theirs))
    ax = plt.subplots(figsize=(7, 4.2))[1]
    ax.barh(rows - 0.17, ours.max() - ours.min(), 0.3, ours.min(), label="our range")
    ax.barh(rows + 0.17, theirs.highest - theirs.lowest, 0.3, theirs.lowest, label="published")
    ax.plot(ours.iloc[0], rows, "ko", ms=4, label="our first pair")
    ax.set_yticks(rows, theirs.index)
    ax.set(xlabel="AUC", xlim=(0.44, 1.01), ylim=(len(rows) - 0.4, -0.6))
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3)
    low, high = theirs.correlation.agg(["min", "max"])
    print(f"Over the pairs, their scores and ours have correlations of {low:.2f} to {high:.2f}.")
    show("Long bars for our ranges, and short ones for the published. Each short one has a dot.")

# %% [markdown]
# *Figure 6.13. The lowest and the highest AUC of each classifier over the 21 pairs, here and in
# the paper. The dots are our scores for the first pair.*
#
# Our scores run from guessing to perfect, since some pairs are hopeless and others easy. The
# published ones hardly depend on the pair: the density, for one, always scores between 0.80 and
# 0.91. Nor do they rise and fall with ours, as no classifier's correlation reaches 0.5. Our first
# pair, Caltech and Simmons, falls inside all the published ranges, as if the whole table had been
# run on that one pair. That is a guess, which the published numbers cannot settle. The published
# file also has chains of 5, 10, 20 and 30 nodes, unlike the text.
#
# ## 6.8 What it takes
#
# Can we rescue the large schools? Four things might help.
#
# 1. Give the classifier all seven baselines at once.
# 2. Use the *walk MACC* (`lookahead=0`). Its chain is a plain random walk. A uniform chain is drawn
#    to the densest spot of a piece, and a walk sees more of the rest.
# 3. Give it the MACC and the baselines together.
# 4. Pool the trials, for ten times as many pieces to learn from.
#
# All are judged on fresh pieces, which played no part in choosing them. The table gives mean AUCs.
# Its first two rows are the old classifiers, the next three are ideas 1 to 3, and its last column
# is idea 4.

# %% tags=["hide-input"]
further = study.scores("further")
large = table.component[study.settings["compare"]].nlargest(4).index


def among_large(aucs):
    return aucs.query("first in @large and second in @large")


same_size = further.xs(study.settings["size"], drop_level=False)
tried = {
    "all pairs": same_size.mean(),
    "four largest": among_large(same_size).mean(),
    "four largest, pooled": among_large(study.scores("more training")).mean(),
}
pd.DataFrame(tried).round(3)

# %% [markdown]
# None of them does it: among the large schools every model stays near 0.6 or below. A piece of 30
# nodes from 20,000 people is sparse, with typically a dozen edges more than the 29 that hold it
# together, and that is little to go on. What is left is to look at more of the network at once.

# %% tags=["hide-input"]
growth = among_large(further).groupby("size").mean()
hardest = by_pair(further.xs(growth.index.max())).mean()["MACC 10"].min()
print(f"With {growth.index.max()} nodes, MACC 10 scores {hardest:.2f} on the hardest pair.")
print("Means:", ", ".join(f"{name} {auc:.2f}" for name, auc in growth.iloc[-1][:3].items()))
ax = growth.plot(marker="o", logx=True, ylim=(0.48, 1.02), figsize=(6.5, 3.8))
ax.axhline(0.5, color="grey", lw=1, ls=":")
ax.set_xticks(growth.index, growth.index.astype(str))
ax.set(xlabel="nodes in a subgraph", ylabel="mean AUC among the four largest")
ax.minorticks_off()
show("Five rising lines. Four run together from 0.6 to 0.96; that of the density lags behind.")

# %% [markdown]
# *Figure 6.14. The mean AUC among the four large schools, as the pieces grow. The dotted line is
# guessing.*
#
# That is what it takes. With 300 nodes, under 2% of any of these schools, every pair can be told
# apart with an AUC of about 0.9 or more. The MACC then does far better than the density, and about
# as well as the seven baselines together.
#
# ## Summary
#
# - A MACC makes networks of any size comparable, and direct sampling gives it with small, known
#   errors in about a second.
# - The schools lie nearly on a line, from small and close-knit to large and loose. Size and mean
#   degree explain about half of it.
# - The paper's broad picture holds. Its placing of Simmons and UConn does not, and neither does its
#   table of AUCs.
# - On these schools the MACC is as good a feature as seven classical statistics together, and no
#   better. With pieces of 30 nodes, nothing that we tried tells the large schools apart. With 300,
#   the MACC and the seven statistics both do.
#
# ## Exercises
#
# **1.** Every accurate MACC is unchanged by a half turn: entry $(i, j)$ equals entry
# $(k-1-i, k-1-j)$. Why? The matrices of the paper's recipe, in `study.recipe`, lack this symmetry.
# Use that to gauge their error with no accurate value to compare with. Is the gauge too kind or too
# harsh?

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# In an undirected network a chain read backwards is a chain, and just as likely. So
# the two entries estimate one number. (Our accurate estimates average the two, which makes them
# exactly equal; the recipe does not.) If their errors were independent, each with variance
# $\sigma^2$, their difference would have variance $2\sigma^2$. The gauge is therefore the RMS
# difference over $\sqrt 2$. It is too kind, as it misses any error that the two halves share: the
# whole chain may linger in one community.
#
# </details>

# %% tags=["solution"]
# Solution
gauge = [rms_error(M, M[::-1, ::-1]) / np.sqrt(2) for M in study.recipe.values()]
print(f"gauge {np.median(gauge):.3f}, true error {table['recipe error'].median():.3f}")

# %% [markdown]
# **2.** Would one entry have done? Find the entry of the MACC that correlates best with the first
# axis of the map, `xy[:, 0]`, and compare it with $(0, 2)$, the nearest thing to the classical
# clustering coefficient.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Correlate each open entry with the first coordinate, over the schools. One entry six
# steps off the diagonal gives the axis almost perfectly. Entry $(0, 2)$ does less well, so the axis
# is not just the closing of triangles.
#
# </details>

# %% tags=["solution"]
# Solution
pairs = pd.MultiIndex.from_arrays(np.triu_indices(study.settings["k"], 2))
entries = pd.DataFrame([open_entries(maccs[name]) for name in names], columns=pairs)
fit = entries.corrwith(pd.Series(xy[:, 0])).abs().round(6)
print("({}, {}):".format(*fit.idxmax()), f"{fit.max():.3f}; (0, 2): {fit[0, 2]:.3f}")

# %% [markdown]
# **3.** Hide a clique of 30 nodes in the network of houses, which is 1.5% of its nodes. Predict
# what happens to the mean MACC of the 21-chain, and to that of the walk MACC.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Inside the clique a chain has 29 ways to stay at each step, against about 20 ways to
# go on elsewhere. Over 20 steps that is a factor of $(29/20)^{20} \approx 1700$, which far
# outweighs the clique's having only 1.5% of the starting points. So most chains spend most of their
# steps there, and the mean leaps. A random walk only drops in now and then, so its MACC hardly
# moves.
#
# </details>

# %% tags=["solution"]
# Solution
A = toys["houses"].adjacency.tolil()
A[np.ix_(range(0, 1500, 50), range(0, 1500, 50))] = 1 - np.eye(30)
for lookahead, kind in ((None, "MACC"), (0, "walk MACC")):
    sampler = classify.MACCFeatures(21, lookahead=lookahead, method="direct", tol=0.003)
    before, after = sampler.transform([toys["houses"], A]).mean(axis=1)
    print(f"{kind}: {before:.2f} before, {after:.2f} after")
