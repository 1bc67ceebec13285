# %% [markdown]
# # 7. Word adjacency networks
#
# **Can the little words of a text tell us who wrote it?** A writer picks nouns to suit the
# subject, but uses *the*, *of* and *upon* by habit. Segarra, Eisen and Ribeiro (2015) recorded in a
# network which of these *function words* follow which. In their §7, Lyu, Mémoli and Sivakoff
# compare such networks by their profiles ([Chapter 3](03_observables.ipynb)). We go from a sentence
# to that paper's figures, build another method, and then ask whether it needs the network at all.
#
# For a verdict on texts of your own, run `motiflib report authorship CORPUS UNKNOWN`.

# %% tags=["parameters", "hide-input"]
source = "texts"  # the 45 networks of 7.2 to 7.5: "texts" (motiflib's) or "published" (the paper's)
recompute = False  # build motiflib's networks afresh from the texts, in memory
corpus = None  # a folder of your own texts by known authors
unknown = None  # with corpus: the text to attribute, or a folder of them
words = None  # with corpus: a file of function words, in any language
encoding = None  # with corpus: a code page such as cp1251, if the files need one
method = "auto"  # with corpus: auto, delta, cosine, kl, profile or frobenius
window = 10  # how far ahead a word looks, in the worked sentence and your own texts
discount = 0.8  # the factor by which each further step weighs less, likewise
n_steps = 100_000  # steps of each Markov chain
rounds = 100  # random splits into known and unknown texts
seed = 0  # seeds the chains and the splits

# %% tags=["hide-input"]
import tomllib
import warnings
from collections import Counter
from itertools import combinations

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from IPython.display import Markdown, display
from scipy.cluster.hierarchy import linkage, to_tree
from scipy.spatial.distance import cdist, pdist

import motiflib as ml
from motiflib import authorship, corpora, parameters, plots, wan, widgets
from motiflib.plots import words as word_plots

plots.use_style()
pd.set_option("display.width", 120, "display.max_columns", 20)
source = parameters.choice("source", source, ["texts", "published"])
recompute = parameters.flag("recompute", recompute)
corpus = parameters.path("corpus", corpus, optional=True)
unknown = parameters.path("unknown", unknown, optional=True)
words = parameters.path("words", words, optional=True)
encoding = parameters.text("encoding", encoding)
if any([corpus, unknown, words, encoding]) and not (corpus and unknown):
    raise ml.MotiflibError("A verdict on your own texts needs both corpus and unknown.")
METHODS = ["auto", "delta", "cosine", "kl", "profile", "frobenius"]
method = parameters.choice("method", method, METHODS)
window = parameters.integer("window", window, least=1)
discount = parameters.number("discount", discount, above=0, most=1)
n_steps = parameters.integer("n_steps", n_steps, least=1000)
rounds = parameters.integer("rounds", rounds, least=5)
seed = parameters.integer("seed", seed)


def flat(field):
    """List the values of {author: {title: value}}."""
    return [value for found in field.values() for value in found.values()]


def inputs(texts, method):
    """Give Burrows' Delta the word frequencies, and any other method the networks."""
    return texts.frequencies if method == "delta" else texts.networks


def three_panels(size):
    """Give three axes in two columns."""
    figure = plt.figure(figsize=size)
    figure.get_layout_engine().set(hspace=0.08)
    return [figure.add_subplot(2, 2, place) for place in (1, 2, 3)]


# %% tags=["hide-input"]
def nodes_for(known):
    """Choose the English function words, or for another language the 200 commonest words."""
    found = Counter(w for text in flat(known) for w in wan.passage(text, 0, 5000).split())
    del found["."]
    english = wan.function_words()
    is_english = sum(found[word] for word in english) > found.total() / 3
    return english if is_english else [word for word, _ in found.most_common(200)]


def judge_own_texts():
    """Show the verdict on each unknown text, and its ranking by the chosen method."""
    asked = wan.read_texts(unknown, encoding)
    known = wan.read_corpus(corpus, encoding, exclude=unknown)
    known = {  # a copy of an unknown text must not vouch for it
        author: others
        for author, files in known.items()
        if (others := {name: x for name, x in files.items() if x not in asked.values()})
    }
    listed = wan.function_words(words) if words else None
    verdicts = authorship.examine(known, asked, listed, seed, progress=False)
    recipe = {"words": listed or nodes_for(known), "window": window, "discount": discount}
    try:
        cases = inputs(corpora.from_texts({"unknown": asked}, **recipe), method)["unknown"]
        references = inputs(corpora.from_texts(known, **recipe), method)
    except ml.MotiflibError as error:
        warnings.warn(f"No networks were built. {error}", stacklevel=1)
        cases = {}
    for name, verdict in verdicts.items():
        print(f"{name}, {verdict.length:,} words\n{verdict}")
        ranking = {"examine": dict(verdict.ranking)}
        if name in cases and len(references) > 1:
            ranking[method] = dict(authorship.attribute(references, cases[name], method))
            print(f"Method {method!r} puts {next(iter(ranking[method]))} first.")
        display(pd.DataFrame(ranking).rename_axis(columns="distance by").round(3))
        left, right = plt.subplots(1, 2, figsize=(10, 3.8))[1]
        word_plots.trials(verdict, left, title="Beside the known texts")
        word_plots.evidence(verdict.evidence, list(ranking["examine"])[:2], right, title="Evidence")
        plots.show("The text's match among those of known texts, and the words behind its verdict.")


if corpus:
    display(Markdown("## Your texts"))
    with warnings.catch_warnings(record=True) as caught:
        judge_own_texts()
    for warning in caught:
        print("Note:", warning.message)
    display(Markdown("**That is all on your texts.** The lesson below is about other books."))

# %% tags=["hide-input"]
data = corpora.rebuild() if recompute else corpora.stored()
works = corpora.published() if source == "published" else data["works"].networks
two = {
    "Pride and Prejudice": works["Austen"]["Pride and Prejudice"],
    "Hamlet": works["Shakespeare"]["Hamlet (Folio spelling)"],
}
FEW = ["the", "of", "and", "to", "a", "in", "that", "it", "with", "as", "but", "for"]
for ax, (title, G) in zip(plt.subplots(1, 2, figsize=(10, 4.2))[1], two.items(), strict=True):
    few = G.subnetwork([G.labels.index(word) for word in FEW]).normalized("max")
    M = few.adjacency.toarray()
    plots.heatmap(M, ax, title=title, labels=FEW, xlabel="later word", ylabel="earlier word")
plots.show(
    "Two grids of twelve words by twelve. In both, the brightest cell is 'the' followed by 'of'."
)


# %% [markdown]
# *Figure 7.1. How strongly each of twelve words is followed by each other, in two of the paper's
# works. Each panel is scaled to a maximum of 1.*
#
# Both writers follow *the* with *of* more than with anything else: that is English. The rest
# differs only a little, and the hope is that such small differences belong to the writer.
#
# ## 7.1 From a sentence to a network
#
# The nodes are $n$ function words, all of equal weight. Whenever word $j$ stands $d \le D$ words
# after word $i$ in the same sentence, we add $\gamma^{d-1}$ to the edge weight $M(i, j)$. So
# neighbours add 1, and words further apart add less. By default the window is $D = 10$ and the
# discount is $\gamma = 0.8$. Here is that rule, for three nodes and one sentence.


# %%
def sentence_network(sentence, nodes):
    M = pd.DataFrame(0.0, index=nodes, columns=nodes)
    tokens = sentence.lower().split()
    for (p, i), (q, j) in combinations(enumerate(tokens), 2):
        if i in nodes and j in nodes and q - p <= window:
            M.loc[i, j] += discount ** (q - p - 1)
    return M


sentence, nodes = "The keeper of the light and the cat slept", ["the", "of", "and"]
sentence_network(sentence, nodes).round(3)

# %% [markdown]
# Rows are the earlier word, and columns the later. *The* stands in places 1, 4 and 7, so it follows
# itself at distances 3, 6 and 3. With the defaults, the first entry is therefore
# $0.8^2 + 0.8^5 + 0.8^2 = 1.608$. Such an edge from a word to itself is a *loop*. `wan.from_text`
# makes the same sums over a whole book, where any of `. ? ! ; : ( )` ends a sentence.

# %%
small = wan.from_text(sentence, nodes, window, discount, if_short="ignore")
small.adjacency.toarray().round(3)

# %% [markdown]
# The two matrices agree. The paper's text describes plain counts, which `discount=1` and
# `sentence_ends=""` give, but its published matrices follow the rule above. We rebuilt those of
# *Emma* and *Northanger Abbey* from the first 100,000 words of each, and the entries differ by
# about 1% in all.
#
# ## 7.2 Books as networks
#
# The paper studies 45 works, five by each of nine authors, and we take up to 100,000 words of each.
# We use networks that motiflib built from the Project Gutenberg texts, on its own list of 267
# words. The prose describes this default run. The parameter `source="published"` fetches the
# paper's matrices, on 211 words, in their place.
#
# Three names recur in the code. `works[author][title]` is a network, and `flat(works)` lists
# all 45. `data` holds the networks and word frequencies of these works, of passages cut from them,
# and of the Federalist Papers, a set of essays that we meet in Section 7.8.
#
# The heaviest pairs outweigh a typical one hundreds of times. To see the rest, we apply
# $M \mapsto \log(1 + M)$ twice.

# %% tags=["hide-input"]
for ax, (title, G) in zip(plt.subplots(1, 2, figsize=(10, 4.3))[1], two.items(), strict=True):
    M = np.log1p(np.log1p(G.adjacency.toarray()))
    plots.heatmap(M / M.max(), ax, title=title, xlabel="later word $j$", ylabel="word $i$")
    print(f"{title}: {np.mean(M > 0):.0%} of all pairs occur")
plots.show("Two dark matrices crossed by bright rows and columns. That of Hamlet is the emptier.")

# %% [markdown]
# *Figure 7.2. The whole networks of the two works, on a doubly logarithmic scale, each divided by
# its largest entry.*
#
# The bright rows and columns are the common words, which meet everything. Most pairs never occur,
# and fewer occur in the shorter work. Those zeros will matter in section 7.5.
#
# Do the words fall into groups? Scale the network to $A = M / \max M$, so that the heaviest edge
# weighs 1. Keep only the edges that weigh at least $c$, in one direction or the other, and let $c$
# fall from 1 to 0. At first every word is alone. As more edges appear, words link up into groups,
# and groups merge. A *single-linkage dendrogram* ([Chapter 5](05_examples.ipynb)) draws this as a
# tree, with each merge at the height $1 - c$. So words that are strongly tied join low down.

# %% tags=["hide-input"]
for ax, (title, G) in zip(plt.subplots(2, 1, figsize=(10, 6))[1], two.items(), strict=True):
    A = G.normalized("max").adjacency.toarray()
    strongest = (np.maximum(A, A.T) * (1 - np.eye(len(A)))).max(axis=1)
    core = G.normalized("max").subnetwork(np.argsort(-strongest, kind="stable")[:70])
    plots.dendrogram(ml.hierarchy.linkage(core), ax, labels=core.labels, title=title)
plots.show("Two dendrograms shaped like staircases: words join one cluster, a few at a time.")

# %% [markdown]
# *Figure 7.3. Dendrograms of the 70 words that join lowest.*
#
# There are no large rival groups. One core starts from the heaviest pair, and the other words join
# it a few at a time. To tell authors apart we need a finer summary.
#
# ## 7.3 Three profiles of every work
#
# A *profile* ([Section 3.4](03_observables.ipynb#section-3-4)) sums up a weighted network in one
# curve. Draw a map $x$ of a motif $F$ into the network, with chance in proportion to the product of
# its edges' weights. Then look at the edges that a second motif $H$ has on the same nodes. The
# profile $f(t)$ is the chance that each of these weighs at least $t$. It can only fall as the level
# $t$ rises from 0 to 1. The paper uses three pairs $(H, F)$, and in each $H$ is a single edge.
#
# | pair | draw | ask |
# |---|---|---|
# | $(0,0)$ | a word, in proportion to its loop | is $A(x_0, x_0) \ge t$? |
# | $(0,1)$ | an edge, in proportion to its weight | is $A(x_0, x_1) \ge t$? |
# | $(1,1)$ | a word $x_0$, and two words that each follow $x_0$ | is $A(x_1, x_2) \ge t$? |
#
# The labels are the paper's. Think of $F$ as two arms that start at $x_0$, and of $H$ as the edge
# between their ends. The label gives the lengths of the arms. In $(0,0)$ both end at $x_0$ itself,
# so that edge is a loop, and $F$ is given the loop too.
#
# We compare two profiles $f$ and $g$ by their $L^1$ *distance*, $\int_0^1 |f(t) - g(t)|\,dt$, which
# is the area between the curves.
#
# The paper computes the first exactly and samples the other two. With at most three nodes in the
# motif, we can have all three exactly.

# %%
loop, edge = ml.motifs.self_loop(), ml.motifs.chain(2)
PAIRS = {
    "(0,0)": (loop, loop),
    "(0,1)": (edge, edge),
    "(1,1)": (ml.motifs.arm_closure(1, 1), ml.motifs.two_armed_path(1, 1)),
}


def profile(G, pair, method="exact", **options):
    H, F = PAIRS[pair]
    return ml.chd_profile(G.normalized("max"), H, given=F, method=method, **options)


# %% tags=["hide-input"]
profiles = {
    pair: {a: {title: profile(G, pair) for title, G in found.items()} for a, found in works.items()}
    for pair in PAIRS
}
word_plots.profiles_by_author(profiles["(0,0)"])
plots.show("Nine panels, one for each author, with five falling staircases in each.")

# %% [markdown]
# *Figure 7.4. The $(0,0)$ profile of each of the 45 works.*
#
# Why staircases? When $t$ passes the weight of a word's loop, that word stops counting, and the
# curve drops by the word's share of all loop weight. So each step down is one word. The last to go
# is the word with the heaviest loop, and the curve reaches 0 at that weight.
#
# Austen's five curves lie close together and end early, but so do most of the dramatists'.
# Aldrich's and Allen's vary widely from work to work. Next we put all three profiles side by side,
# and pick out two authors.

# %% tags=["hide-input"]
levels = (np.arange(1000) + 0.5) / 1000
curves = {  # indexed by author, work and level
    pair: np.array([p(levels) for p in flat(profiles[pair])]).reshape(9, 5, -1) for pair in PAIRS
}
axs = three_panels((6.6, 5.4))
for ax, (pair, f) in zip(axs, curves.items(), strict=True):
    ax.plot(levels, f.reshape(45, -1).T, color="gainsboro", lw=0.8)
    areas = []
    for author, color in zip(["Austen", "Twain"], plots.COLORS, strict=False):
        own = f[list(works).index(author)]
        ax.plot(levels, own.T, color=color, lw=1.1)[0].set_label(author)
        areas.append(f"{author} {own.mean():.2f}")
    print(f"Mean area under the {pair} profile:", ", ".join(areas))
    ax.set(title=pair, xlabel="level $t$", ylabel="profile $f(t)$", ylim=(-0.05, 1.05))
axs[2].legend()
plots.show(
    "Three panels of 45 falling curves. Austen's lie below Twain's, most clearly in the first."
)

# %% [markdown]
# *Figure 7.5. All three profiles of all 45 works, with two authors in colour.*
#
# The area under a profile is the mean weight of the edge in question (Exercise 2). Austen's areas
# are smaller than Twain's for every pair, and the gap is widest for $(0,0)$.
#
# The Glauber and pivot samplers of [Chapter 1](01_chains.ipynb) should find the same curves. We try
# them on the $(1,1)$ profile of *Pride and Prejudice*.

# %%
novel = two["Pride and Prejudice"]
exact = profile(novel, "(1,1)")
sampled = {
    sampler: profile(novel, "(1,1)", sampler, n_samples=n_steps, rng=seed)
    for sampler in ("glauber", "pivot")
}

# %% tags=["hide-input"]
left, right = plt.subplots(1, 2, figsize=(10, 3.3))[1]
for sampler, p in sampled.items():
    left.plot(levels, p(levels), lw=4 if sampler == "glauber" else 2.5, label=sampler)
    right.plot(levels, p(levels) - exact(levels), lw=1.2)
    right.fill_between(levels, -2 * p.stderr(levels), 2 * p.stderr(levels), alpha=0.2)
    print(f"{sampler}: L1 distance {p.l1_distance(exact):.4f} from the exact profile")
left.plot(levels, exact(levels), "k", lw=0.8, label="exact")
left.set(xlabel="level $t$", ylabel="profile $f(t)$")
left.legend()
right.set(xlabel="level $t$", ylabel="sampled − exact")
plots.show(
    "Two sampled profiles lie on the exact one. Their errors are about the size of their bands."
)
if source == "published":
    for pair, file in {"(0,0)": "chd_mx_00.npy", "(0,1)": "chd_mx_01.npy"}.items():
        theirs = np.load(ml.datasets.fetch(f"published/{file}")).T
        ours = [p(np.arange(500) / 500) for p in flat(profiles[pair])]
        print(f"{pair}: mean L1 gap {np.abs(ours - theirs).mean():.4f} from the paper's profiles")


# %% [markdown]
# *Figure 7.6. Sampled and exact profiles (left), and the errors with bands of two standard errors
# (right).*
#
# Both samplers find the exact curve, with errors of about the size that they report.
#
# ## 7.4 Distances between authors
#
# Are an author's profiles closer to each other than to those of others? To test that, *hold out*
# one work of each author: set it aside, as if we did not know who wrote it. Average each author's
# other four profiles, and measure the distance from every held-out profile to every average. That
# gives a table of nine authors by nine.
#
# The paper repeats this for 10,000 random choices of the held-out works, or *splits*, and averages
# the tables. We need not sample. The entry for two authors depends only on which work each of them
# holds out, so we can average over all $5 \times 5$ cases. On the diagonal there are just five.


# %%
def mean_distances(f):
    """From profiles f[author, work, level], give D[known, held out]."""
    # Each author's mean profile, without each work in turn.
    means = (f.sum(axis=1, keepdims=True) - f) / 4
    D = np.array([[cdist(m, held, "cityblock").mean() for held in f] for m in means])
    # Within one author, the work that the mean lacks is the one held out.
    np.fill_diagonal(D, np.abs(means - f).sum(axis=2).mean(axis=1))
    return D / len(levels)


# %% tags=["hide-input"]
for ax, (pair, f) in zip(three_panels((7.2, 6.4)), curves.items(), strict=True):
    D = mean_distances(f)
    plots.heatmap(D, ax, title=pair, labels=list(works), xlabel="held out", ylabel="known", vmin=0)
    ax.plot(range(9), D.argmin(axis=0), "wo", ms=4)
    nearest = [author for a, author in enumerate(works) if D[:, a].argmin() == a]
    print(f"{pair}: on average nearest to their own mean:", ", ".join(nearest))
plots.show("Three matrices of nine authors by nine. A column is often darkest off the diagonal.")

# %% [markdown]
# *Figure 7.7. The mean distance from a held-out work to each author's average profile. A white dot
# marks the smallest distance in each column.*
#
# If profiles identified authors, every dot would lie on the diagonal. That holds for only
# three to five of the nine. Two who are far apart, such as Shakespeare and Twain, are easier to
# separate.

# %% tags=["hide-input"]
rivals = ["Shakespeare", "Twain"]
titles = [f"{author[0]}: {title.split(' (')[0]}" for author in rivals for title in works[author]]
titles = [title.replace("The ", "").replace("Adventures of ", "") for title in titles]
for ax, (pair, f) in zip(three_panels((6.8, 5.4)), curves.items(), strict=True):
    ten = np.vstack([f[list(works).index(author)] for author in rivals])
    Z = linkage(pdist(ten, "cityblock") / len(levels), "single")
    options = {"orientation": "right", "height_label": "$L^1$ distance"}
    plots.dendrogram(Z, ax, labels=titles, title=pair, **options)
    ax.locator_params("x", nbins=3)
    sides = [to_tree(Z).left.pre_order(), to_tree(Z).right.pre_order()]
    groups = sorted("".join(titles[leaf][0] for leaf in sorted(side)) for side in sides)
    print(f"{pair}: the last merge joins", " and ".join(groups))
plots.show(
    "Three dendrograms of ten works, in which the plays mostly lie apart from Twain's books."
)


# %% [markdown]
# *Figure 7.8. Single-linkage dendrograms of the works of Shakespeare (S) and Twain (T).*
#
# A last merge of `SSSSS` and `TTTTT` is a perfect separation. On motiflib's networks the $(0,0)$
# profile achieves it, and the other two each misplace one book.
#
# ## 7.5 The paper's attribution experiment
#
# To *attribute* a text is to name its author. The paper gives an unknown text $U$ to the author of
# the nearest known text $K$, and tries three meanings of "nearest".
#
# First scale each row of $M$ to sum to 1, and call the result $P$. Row $i$ is then a probability
# distribution: it says which function words come shortly after word $i$, with nearer ones counting
# for more. The three distances are these.
#
# 1. **Profile:** the $L^1$ distance between the $(0,0)$ profiles of $P_U$ and $P_K$.
# 2. **Frobenius:** the square root of the sum of the squared entries of $P_U - P_K$.
# 3. **KL:** the Kullback–Leibler divergence, a standard measure of how far one distribution is from
#    another, summed over the rows:
#
# $$ \sum_{i,j} P_U(i,j) \log \frac{P_U(i,j)}{P_K(i,j)} . $$
#
# This is 0 if the two matrices are equal, and large if $U$ often uses pairs that are rare in $K$. A
# pair that occurs in $U$ but never in $K$ makes it infinite, and the paper does not say what it
# does then. The usual remedy is a *pseudocount*, a small number added to every entry of $M$. The
# published matrices are recorded in steps of 0.01, and we start with half of that, 0.005.


# %%
def kl_distances(networks, pseudocount=0.005):
    """Give the divergence D[u, k] of each text u from each text k."""
    M = np.array([G.adjacency.toarray() for G in networks]) + pseudocount
    P = (M / M.sum(axis=2, keepdims=True)).reshape(len(M), -1)
    return (P * np.log(P)).sum(axis=1, keepdims=True) - P @ np.log(P).T


# %% tags=["hide-input"]
def profile_distances(networks):
    found = [
        ml.chd_profile(G.normalized("rows"), loop, given=loop, method="exact") for G in networks
    ]
    return np.array([[p.l1_distance(q) for q in found] for p in found])


def frobenius_distances(networks):
    P = np.array([G.normalized("rows").adjacency.toarray().ravel() for G in networks])
    return cdist(P, P)


DISTANCES = {"profile": profile_distances, "KL": kl_distances, "Frobenius": frobenius_distances}


# %% [markdown]
# The experiment holds out one work of each author and draws $k$ of the other four as known. A
# held-out work goes to the author of the nearest known work.
#
# We can compute the chance of a right verdict exactly, in three steps.
#
# 1. Fix the held-out work and its author's $k$ known works. Let $d$ be the distance to the nearest
#    of these.
# 2. The verdict is right if no other author has a known work within $d$. For one rival, that chance
#    is the share of the ways to pick $k$ of their five works in which all $k$ are further than $d$.
# 3. The rivals' works are drawn independently, so we multiply these chances. Then we average over
#    the choices of step 1.


# %%
def success_rate(D, k=4):
    """Take the distances between texts, five for each author in turn."""
    chances = []
    for u, row in enumerate(D):
        by_author, (author, work) = row.reshape(-1, 5), divmod(u, 5)
        own = np.delete(by_author[author], work)
        rivals = np.delete(by_author, author, axis=0)
        nearest_rival = rivals[:, list(combinations(range(5), k))].min(axis=2)
        for known in combinations(own, k):
            chances.append((nearest_rival > min(known)).mean(axis=1).prod())
    return np.mean(chances)


rate = success_rate(kl_distances(flat(works)))
print(f"KL, nine authors, four known works each: {rate:.2f}")

# %% [markdown]
# The library draws random splits instead, as the paper does, and should come close to that.

# %%
with warnings.catch_warnings(action="ignore"):  # of unequal lengths: see Exercise 4
    drawn = authorship.cross_validate(works, "kl", n_known=4, rounds=rounds, rng=seed)
drawn

# %% [markdown]
# It does. The interval is wide because there are only 45 works, however many splits we draw. Now
# all three distances, on the five authors of the paper's table and on all nine.

# %% tags=["hide-input"]
FIVE = ["Abbott", "Austen", "Marlowe", "Shakespeare", "Twain"]
GROUPS = {"five authors": flat({a: works[a] for a in FIVE}), "nine authors": flat(works)}
PAPER = {
    "five authors": {"profile": 0.84, "KL": 0.87, "Frobenius": 0.68},
    "nine authors": {"profile": 0.53, "KL": 0.77, "Frobenius": 0.41},
}
axs, ks = plt.subplots(1, 2, figsize=(10, 3.4), sharey=True)[1], [1, 2, 3, 4]
for ax, (group, networks) in zip(axs, GROUPS.items(), strict=True):
    for (name, distances), color in zip(DISTANCES.items(), plots.COLORS, strict=False):
        D = distances(networks)
        rates = [success_rate(D, k) for k in ks]
        ax.plot(ks, rates, "o-", color=color, label=name)
        ax.plot(4.15, PAPER[group][name], "*", color=color, ms=11)
        print(f"{group}, {name}: {rates[-1]:.2f} here, {PAPER[group][name]:.2f} in the paper")
    ax.axhline(5 / len(networks), color="grey", ls=":", label="guessing")
    ax.set(title=group, xlabel="known works of each author", xticks=ks, ylim=(0, 1))
axs[0].set_ylabel("share of right verdicts")
axs[1].legend(ncols=2, loc="upper left")
plots.show(
    "Success rises with the number of known works. KL is highest, and the profile lowest at four."
)

# %% [markdown]
# *Figure 7.9. The attribution experiment. The stars are the paper's figures for four known works.*
#
# All three beat guessing. KL does best, and lands on the paper's figures. The profile falls well
# short of them, and does so on the paper's own matrices too, where it scores 0.67 and 0.37
# (to see that, set `source="published"`).
#
# ### How much is the pseudocount?
#
# KL's agreement looks like a reproduction. But we chose the pseudocount ourselves, so we should see
# what other choices give.

# %%
pseudocounts = 5 * 10 ** np.arange(-5, 0.1, 0.25)
kl_rates = {
    group: [success_rate(kl_distances(networks, c)) for c in pseudocounts]
    for group, networks in GROUPS.items()
}

# %% tags=["hide-input"]
ax = plt.subplots()[1]
for (group, rates), color in zip(kl_rates.items(), plots.COLORS, strict=False):
    ax.semilogx(pseudocounts, rates, "o-", color=color, label=group)
    ax.axhline(PAPER[group]["KL"], color=color, ls="--", lw=1)
    print(f"{group}: from {min(rates):.2f} to {max(rates):.2f}")
ax.axvline(0.005, color="grey", ls=":")
ax.set(xlabel="pseudocount", ylabel="share of right verdicts", ylim=(0, 1.02))
ax.legend(loc="lower right")
plots.show(
    "Two arches. They cross the paper's figures near a pseudocount of 0.005, and peak above it."
)

# %% [markdown]
# *Figure 7.10. KL's success against its pseudocount, with four known works. The dashed lines are
# the paper's figures, and the dotted line is our first choice.*
#
# The pseudocount moves the result from far below the paper's figure to well above it. So the
# agreement at 0.005 rests on that one number, and confirms little. Nor may we quote the top of the
# curve as KL's accuracy: we would be picking it on the very texts that test it.
#
# ### A duplicate in the paper's data
#
# Among the paper's matrices, the one filed as *Henry VIII* is a copy of the one for *Julius
# Caesar*. We can see that without fetching them. motiflib keeps the SHA-256 checksum of every file
# that it can download, and two files with the same checksum are, in practice, the same file.

# %% tags=["hide-input"]
registry = tomllib.loads(ml.datasets.stored("registry.toml").read_text(encoding="utf-8"))
FILES = {"Henry VIII": "shakespeare_2.txt", "Julius Caesar": "shakespeare_3.txt"}
checksums = {
    kind: {play: registry[folder]["files"][file]["sha256"][:12] for play, file in FILES.items()}
    for kind, folder in {"the paper's matrix": "wans", "the play's text": "novels"}.items()
}
pd.DataFrame(checksums).rename_axis(columns="checksum of")

# %% [markdown]
# The two texts differ, and the two matrices do not. motiflib's networks are built from the texts,
# and so are free of this slip.
#
# What does such a slip do? We score the nine authors with the true play, and with the copy.

# %% tags=["hide-input"]
plays = works["Shakespeare"]
henry, caesar = plays["Henry VIII"], plays["Julius Caesar"]
if source == "published":  # build the missing matrix from the play, on the paper's words
    play = wan.read_text(ml.datasets.fetch("novels/shakespeare_2.txt"))
    henry = wan.from_text(play, caesar.labels)
table = {}
for version, G in {"with the true play": henry, "with the copy": caesar}.items():
    networks = flat(works | {"Shakespeare": plays | {"Henry VIII": G}})
    table[version] = {name: success_rate(each(networks)) for name, each in DISTANCES.items()}
pd.DataFrame(table).round(2)


# %% [markdown]
# Each of the twins finds the other at distance 0, which hands Shakespeare two verdicts in five.
# That adds a few hundredths to the weaker distances, too little to explain the profile's shortfall.
#
# ## 7.6 A method that learns
#
# A profile forgets which word is which. KL and Frobenius remember, but weigh a habit that marks the
# author no higher than one that changes from book to book. A *regression* can learn the difference.
# It gives each author a score, which is a weighted sum of numbers that describe the text, and it
# chooses the weights to fit the known texts. We build one in three steps, on motiflib's networks.
#
# **Step 1: features.** The numbers that describe a text are its *features*. We use two kinds. The
# feature of a pair of words is its share of the network's weight, $M(i,j) / \sum M$. The feature of
# a single word is the average of two shares: that of the edges which enter it, and that of the
# edges which leave it. We write $s$ for a feature of either kind.


# %%
def shares(networks):
    """Give a table of words and a table of pairs, each with a row for every text."""
    M = np.array([G.adjacency.toarray() / G.adjacency.sum() for G in networks])
    return (M.sum(axis=1) + M.sum(axis=2)) / 2, M.reshape(len(M), -1)


# %% [markdown]
# **Step 2: one scale.** Common words have far larger shares than rare ones, and would drown them.
# We mend that twice over. First we take a square root. A count near $c$ varies by about $\sqrt c$
# by chance alone, but its root varies by about $1/2$ whatever $c$ is. Then we turn the root into a
# *z-score*, which says how many standard deviations (sd) it lies above its mean:
#
# $$ r = \sqrt{s + \bar s / 2}, \qquad z = \frac{r - \operatorname{mean} r}{\operatorname{sd} r}, $$
#
# where $\bar s$ is the feature's average over the known texts. That offset keeps a short text's
# zeros from looking like a style. Last, a text's z-scores form two vectors, one for the words and
# one for the pairs. We scale both to the same length, so that they count equally, and join them
# into one row of length 1.
#
# The mean and the standard deviation are taken over the known texts, with weights. If every text
# weighed the same, an author of very many would *be* the mean, and have no style left. So each text
# by an author of $m$ texts weighs $1 / (1 + m/5)$. Together they then weigh less than 5, however
# many they are.


# %%
def standardise(known, asked, weights, n_features):
    """Give the rows of z for the known texts, then for those that we ask about."""
    commonest = np.argsort(-known.mean(axis=0), kind="stable")[:n_features]
    s, n = np.vstack([known[:, commonest], asked[:, commonest]]), len(known)
    r = np.sqrt(s + s[:n].mean(axis=0) / 2)
    r -= weights @ r[:n]
    z = r / np.sqrt(weights @ r[:n] ** 2)
    return z / np.linalg.norm(z, axis=1, keepdims=True)


# %% [markdown]
# **Step 3: ridge regression.** Let $X$ have a row of features for each known text. Let $Y$ have a
# column for each author, with 1 for that author's texts and 0 for the rest, less the column's
# weighted mean. So $Y$ holds the scores that we would like. A matrix $W$ of coefficients, with a
# row for each feature and a column for each author, gives the scores $XW$. With far more features
# than texts, many $W$ fit the known texts perfectly, accidents and all. *Ridge* regression
# therefore adds a penalty for large coefficients, whose strength is a number $\lambda > 0$:
#
# $$ \text{minimise } \|XW - Y\|^2 + \lambda \|W\|^2 . $$
#
# Here $\|\cdot\|^2$ is the sum of the squared entries. The gradient vanishes when
# $X^\top (XW - Y) + \lambda W = 0$. Try a solution of the form $W = X^\top C$. The condition
# becomes $X^\top \big((X X^\top + \lambda I)\, C - Y\big) = 0$, which holds if
# $(X X^\top + \lambda I)\, C = Y$. So
#
# $$ W = X^\top (X X^\top + \lambda I)^{-1} Y $$
#
# is the answer. The matrix to invert is small, with one row for each known text. A new text $x$
# gets the scores $xW$, one for each author, and the highest wins. We take $\lambda = 1$, the 200
# commonest words and the 1,000 commonest pairs.


# %%
def scores(known, owners, asked):
    """From tables of words and perhaps of pairs, give scores[text, author]."""
    n, weights = len(owners), 1 / (1 + np.bincount(owners)[owners] / 5)
    weights /= weights.sum()
    tables = zip(known, asked, (200, 1000), strict=False)
    blocks = [standardise(K, A, weights, size) for K, A, size in tables]
    Z = np.hstack(blocks) / np.sqrt(len(blocks))
    X, Y = Z[:n], np.eye(owners.max() + 1)[owners]
    W = X.T @ np.linalg.solve(X @ X.T + np.eye(n), Y - weights @ Y)
    return Z[n:] @ W


# %% [markdown]
# The library's method `"auto"` is this, and two things more.
#
# - It chooses $\lambda$ and the number of pairs by *cross-validation*, if there are enough known
#   texts. That is, it holds out known texts in turn, and sees which settings do best on them.
# - It turns the scores into distances. With $a$ authors of equally many texts, $Y$ had $1/a$ taken
#   off, so we add that back. A perfect text by author $b$ would then score $e_b$, the vector with 1
#   in place $b$ and 0 elsewhere. The distance from that author is $\frac12 \|xW + 1/a - e_b\|^2$,
#   and the highest score has the smallest distance.
#
# To compare our code with the library's, we give both the first work of each author, and ask about
# *Pride and Prejudice*.

# %%
whole = data["works"]
firsts = {author: list(found.values())[:1] for author, found in whole.networks.items()}
novel = whole.networks["Austen"]["Pride and Prejudice"]
(found,) = scores(shares([G for (G,) in firsts.values()]), np.arange(9), shares([novel]))
by_hand = ((found + 1 / 9 - np.eye(9)) ** 2).sum(axis=1) / 2
library = dict(authorship.attribute(firsts, novel))
pd.DataFrame({"by hand": pd.Series(by_hand, firsts), "library": library}).round(3)


# %% [markdown]
# The columns agree, and Austen is nearest.
#
# ## 7.7 Does the network help?
#
# A method should be tested beside the simplest rival that could show it to be needless. Ours is the
# *same regression on word frequencies alone*, which never learns which word followed which. We add
# the field's classic method, Burrows' Delta (*Literary and Linguistic Computing* 17, 2002). It
# turns the frequencies of the 150 commonest words into z-scores, and picks the author whose mean
# z-scores differ least from the text's, by the mean absolute gap. Burrows takes the commonest of
# all words. Here every method sees only the words of our list, so Delta takes its 150 from those.
#
# Each text in turn is held out, and all others are known. We ask about the whole of it, or about a
# passage from its middle. We also try the Federalist Papers, of which more in section 7.8.


# %%
def held_out_scores(known, owners, asked):
    """Score each text of `asked` while its own work is missing from `known`."""
    rows = []
    for u in range(len(owners)):
        rest = np.arange(len(owners)) != u
        rows.append(scores([K[rest] for K in known], owners[rest], [A[[u]] for A in asked]))
    return np.vstack(rows)


# %% tags=["hide-input"]
TESTS = {
    "whole works": ("works", "works"),
    "3,000 words": ("works", "middle_3000"),
    "1,000 words": ("works", "middle_1000"),
    "Federalist": ("federalist", "federalist"),
}


def frequencies(texts):
    return [np.array(flat(texts.frequencies))]


def trial(known, asked):
    """Mark the texts that each method gets right."""
    right = {}
    for name, m in {'"auto"': "auto", "Burrows' Delta": "delta"}.items():
        result = authorship.cross_validate(inputs(known, m), m, unknown=inputs(asked, m))
        right[name] = result.rates == 1
    tables = {
        "regression on the network": [shares(flat(t.networks)) for t in (known, asked)],
        "regression on frequencies": [frequencies(known), frequencies(asked)],
    }
    for name, (K, A) in tables.items():
        right[name] = held_out_scores(K, result.truth, A).argmax(axis=1) == result.truth
    return pd.DataFrame(right).iloc[:, [0, 2, 3, 1]]


right = {test: trial(data[known], data[asked]) for test, (known, asked) in TESTS.items()}
accuracy = pd.DataFrame({test: marks.mean() for test, marks in right.items()})
errors = pd.DataFrame({test: marks.sem() for test, marks in right.items()})
ax = accuracy.T.plot.bar(yerr=errors.T, rot=0, width=0.8, figsize=(10, 3.4), ylim=(0, 1.05))
ax.set(xlabel="what is held out", ylabel="share of right verdicts")
ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
plots.show("Bars for four methods in four tests. The regressions are close, and Delta is lowest.")

# %% [markdown]
# *Figure 7.11. The share of held-out texts that each method gets right. The black lines reach one
# standard error each way.*
#
# The same shares, in numbers:

# %% tags=["hide-input"]
accuracy.round(2)


# %% [markdown]
# Delta comes last in every test, and `"auto"`, which tunes its settings, is at or near the top. The
# two middle bars of each group are one regression with the same settings, given the network or the
# frequencies. Frequencies are ahead on whole works and the network on passages, each time by about
# one standard error. Since both judged the same texts, we can look closer, and count the texts that
# only one of them gets right.


# %%
def disagreements(marks):
    network = marks["regression on the network"]
    plain = marks["regression on frequencies"]
    return {
        "only the network is right": (network & ~plain).sum(),
        "only frequencies are right": (plain & ~network).sum(),
    }


pd.DataFrame({test: disagreements(marks) for test, marks in right.items()}).T

# %% [markdown]
# They disagree on at most five texts in a test. If the two methods were equally good, each such
# text would be a toss of a fair coin. Of the 32 outcomes of five tosses, 10 split four to one and 2
# split five to none. So a split as uneven as ours has the probability $12/32$, and no row shows a
# real difference. **On these texts, we cannot show that the network helps.** On whole works, the
# gain over Delta needs no network. On passages the pairs may add a few points, but 45 works are too
# few to tell.
#
# One limit applies to all these figures. The form of `"auto"` was settled with the 45 works and the
# Federalist Papers in view, along with State of the Union addresses and thirty German novels. So
# they are not fresh data for it, and it may do less well on others.
#
# Try it yourself: pick a work and an amount of it. The regression is linear, so the gap between the
# two best authors is a sum, with one term for each word and pair. The right panel shows the largest
# terms on either side.

# %% tags=["hide-input"]
AUTHOR_OF = {title: author for author, found in whole.networks.items() for title in found}


def draw(title="Typee", part="middle_3000"):
    others = {a: [G for t, G in found.items() if t != title] for a, found in whole.networks.items()}
    G = data[part].networks[AUTHOR_OF[title]][title]
    names, distances = zip(*authorship.attribute(others, G), strict=True)
    fig, (left, right) = plt.subplots(1, 2, figsize=(10, 3.6))
    colors = [plots.COLORS[2] if a == AUTHOR_OF[title] else "silver" for a in names]
    left.barh(names[::-1], distances[::-1], color=colors[::-1])
    left.set(xlabel="distance", title=title)
    word_plots.evidence(authorship.explain(others, G), names[:2], right, top=6, title="Evidence")
    return fig


amounts = {"1,000 words": "middle_1000", "3,000 words": "middle_3000", "the work": "works"}
widgets.explore(
    draw,
    "A passage of Typee is nearest to Allen, then Dickens. Melville, its author, is third.",
    title=list(AUTHOR_OF),
    part=amounts,
)


# %% [markdown]
# *Figure 7.12. The authors' distances from a held-out text, with the true author in green (left),
# and the features that most separate the best two (right).*
#
# The explorer starts on a miss: the middle of *Typee* does not pass for Melville, though the whole
# work does. Look also at *Caleb in the Country*, a children's story by an author whose other four
# works here are histories. It goes to Twain at every length, which suggests that function words
# reflect genre as well as author.
#
# ## 7.8 The Federalist Papers
#
# Hamilton, Madison and Jay published these 85 essays under one pen name, and twelve were later
# claimed for both Hamilton and Madison. Mosteller and Wallace (1964) gave all twelve to Madison, on
# the evidence of function words. Our known texts are the 70 undisputed papers with one author: 51
# by Hamilton, 14 by Madison and 5 by Jay. For each paper we ask how much nearer it is to Madison
# than to Hamilton.


# %%
def for_madison(paper):
    known = {a: [G for G in found.values() if G is not paper] for a, found in papers.items()}
    distance = dict(authorship.attribute(known, paper))
    return distance["Hamilton"] - distance["Madison"]


papers = data["federalist"].networks
disputed = data["federalist_open"].networks["disputed"]
leads = {}
for name in ("Hamilton", "Madison", "disputed"):
    found = disputed if name == "disputed" else papers[name]
    leads[name] = np.array([for_madison(G) for G in found.values()])

# %% tags=["hide-input"]
ax = plt.subplots(figsize=(8, 2.4))[1]
for row, (name, lead) in enumerate(leads.items()):
    ax.plot(lead, row + np.linspace(-0.15, 0.15, len(lead)), "o", alpha=0.7)
    print(f"{name}: {np.sum(lead > 0)} of {len(lead)} are nearer to Madison")
print("The closest call among the disputed is", list(disputed)[leads["disputed"].argmin()])
ax.axvline(0, color="grey", lw=0.8)
ax.set_yticks(range(3), list(leads))
ax.set(xlabel="distance from Hamilton − distance from Madison", ylim=(2.5, -0.5))
plots.show(
    "Hamilton's papers lie left of zero. The disputed and nearly all of Madison's lie right."
)

# %% [markdown]
# *Figure 7.13. Each dot is a paper, judged by `"auto"` while it is held out. Right of the line it
# is nearer to Madison. The dots of a row are spread upwards only to keep them apart.*
#
# The two upper rows test the method, and it puts 64 of these 65 papers on the right author's side.
# All twelve disputed papers fall on Madison's side, where none of Hamilton's does. That agrees with
# Mosteller and Wallace.
#
# ## 7.9 What if it is none of them?
#
# Some author always comes first, even if none of them wrote the text. Can we tell? We might hope
# that the best score is then low, or that its *margin* over the second is small. To find out, we
# score each passage of 3,000 words twice: without its own work, and without its author
# altogether. The method is the regression on frequencies.

# %%
(K,), (A,) = frequencies(whole), frequencies(data["middle_3000"])
owners = np.arange(45) // 5
present = held_out_scores([K], owners, [A])
eight = np.arange(40) // 5  # the owners, once an author is left out
absent = np.vstack([scores([K[owners != a]], eight, [A[owners == a]]) for a in range(9)])

# %% tags=["hide-input"]
ranked = np.array([np.sort(found)[:, -2:] for found in (present, absent)])
signs = {"best score": ranked[..., -1], "margin": ranked[..., -1] - ranked[..., -2]}
drama = np.isin(np.repeat(list(whole.networks), 5), ["Marlowe", "Shakespeare"])
heights = np.arange(2)[:, None] + np.linspace(-0.2, 0.2, 45)
axs = plt.subplots(1, 2, figsize=(10, 2.5), sharey=True)[1]
for ax, (sign, values) in zip(axs, signs.items(), strict=True):
    for label, chosen in {"others": ~drama, "Marlowe, Shakespeare": drama}.items():
        ax.scatter(values[:, chosen], heights[:, chosen], alpha=0.7, label=label)
    threshold = np.quantile(values[0], 0.1)
    ax.axvline(threshold, color="grey", ls="--")
    ax.set(xlabel=sign, ylim=(1.4, -0.4))
    alarms, caught = (values < threshold).sum(axis=1)
    print(f"{sign}: left of the line lie {alarms} of 45 with their author, and {caught} without")
axs[0].set_yticks([0, 1], ["author known", "author left out"])
axs[1].legend(loc="center left", bbox_to_anchor=(1, 0.5))
plots.show(
    "Two rows of dots overlap widely. With their author left out, the plays score highest of all."
)

# %% [markdown]
# *Figure 7.14. The 45 passages, with and without their author among the known. A tenth of each
# upper row lies left of the dashed line.*
#
# If either sign worked well, its lower row would lie well to the left of its upper one. Instead the
# rows overlap widely. Suppose that we say "none of these" left of the line. We then raise a false
# alarm on a tenth of the texts by known authors. In return the best score catches about a third of
# the passages whose author is missing, and the margin hardly more than chance would. The widest
# margins of all are wrong: without Marlowe his plays pass for Shakespeare's, and the reverse, since
# no other candidate wrote verse drama. So a poor match is a warning, but a good one counts only
# among rivals of the same kind.
#
# `authorship.examine` puts these lessons to work on raw texts in any language:
#
# ```python
# verdicts = authorship.examine(wan.read_corpus("known"), wan.read_texts("unknown"))
# print(verdicts["letter.txt"])
# ```
#
# It relies mostly on word frequencies, and takes its words from the known texts. It cuts those
# texts to the unknown's length to measure its own accuracy, and leaves authors out to set its line
# for "none of these".
#
# ## Summary
#
# - A word adjacency network records which function words follow which, discounted by distance.
# - Its three profiles can be computed exactly, and both samplers matched the one that we tried.
#   They summarise a text in one curve, but forget too much to tell nine authors apart.
# - The KL divergence does better, by an amount that hangs on its pseudocount.
# - Ridge regression needs no pseudocount and does about as well as KL at its best. Our texts cannot
#   show that it does better on the network than on word frequencies alone.
# - Trust a verdict as far as known texts of the same length bear it out, and remember that the
#   author may be none of the candidates.
#
# ## Exercises
#
# **1.** A sentence consists of one word, said 30 times. What is its loop's weight, for a window $D$
# and a discount $\gamma$? Check your formula with `from_text`.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# There are $30 - d$ pairs of places at distance $d$, and each adds $\gamma^{d-1}$. So
# the weight is $\sum_{d=1}^{\min(D, 29)} (30 - d)\, \gamma^{d-1}$.
#
# </details>

# %% tags=["solution"]
# Solution
formula = sum((30 - d) * discount ** (d - 1) for d in range(1, min(window, 29) + 1))
G = wan.from_text("so " * 30, ["so"], window, discount, if_short="ignore")
print(f"formula {formula:.3f}, from_text {G.adjacency[0, 0]:.3f}")

# %% [markdown]
# **2.** Show that the area under the $(0,1)$ profile is $\sum A(i,j)^2 / \sum A(i,j)$, and check it
# on *Emma*.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Let $w$ be the weight of the drawn edge, which lies between 0 and 1. The function of
# $t$ that is 1 for $t \le w$, and 0 beyond, has the area $w$. The profile is the expectation of
# that function, so its area is $\int_0^1 \Pr(w \ge t)\, dt = \mathbb E\, w$. Edge $(i, j)$ is drawn
# with probability $A(i,j) / \sum A$ and weighs $A(i,j)$, so this mean is
# $\sum A(i,j)^2 / \sum A(i,j)$.
#
# </details>

# %% tags=["solution"]
# Solution
emma = works["Austen"]["Emma"]
A, p = emma.normalized("max").adjacency, profile(emma, "(0,1)")
area = p.values @ np.diff(p.levels, prepend=0)
print(f"area {area:.4f}, formula {(A * A).sum() / A.sum():.4f}")

# %% [markdown]
# **3.** A test that leaks would find authors even where there are none. Deal the 45 works at random
# to nine made-up authors. What accuracy should `"auto"` reach, and what does it reach? Use
# `authorship.cross_validate`, as in Section 7.5.

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The labels now say nothing about the texts. With four known works for each author,
# no author is favoured, so the accuracy should be about $1/9$.
#
# </details>

# %% tags=["solution"]
# Solution
hands = np.random.default_rng(seed).permutation(45).reshape(9, 5)
dealt = {a: [flat(whole.networks)[at] for at in hand] for a, hand in enumerate(hands)}
authorship.cross_validate(dealt, "auto", 4, rounds=10, rng=seed)

# %% [markdown]
# **4.** Aldrich's five stories are among the shortest works here. Attribute the passages of 3,000
# words by KL, with whole works known. Who gets them, and why? (Give `cross_validate` the argument
# `unknown=data["middle_3000"].networks`. The `votes` of its result count the verdicts.)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# A short passage lacks many listed words altogether. With the pseudocount, each of
# their rows becomes uniform. A uniform row has divergence 0 from another uniform row, and a large
# one from the peaked row of a long book. So the known text that lacks the most words tends to be
# nearest, whoever wrote it, and most passages go to Aldrich. This is why the library warns when KL
# meets texts of unequal length.
#
# </details>

# %% tags=["solution"]
# Solution
passages = data["middle_3000"].networks
with warnings.catch_warnings(action="ignore"):
    result = authorship.cross_validate(whole.networks, "kl", unknown=passages)
votes = pd.Series(result.votes.sum(axis=0), result.authors).astype(int)
print("Passages given to each:", ", ".join(f"{a} {n}" for a, n in votes.items() if n))
