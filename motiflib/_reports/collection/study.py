"""The collection report, from its parameters to its sections."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ... import parameters
from ..._lib._version import __version__
from ..._lib._wording import counted, label, listed
from ...errors import MotiflibError
from ...network import Network
from ...sweeps import sweep
from ..report import Report, brief_failures
from ..section import Finding, Section
from . import accuracy, facts, findings, measure, methods, sections, source
from .comparison import Comparison
from .measure import MACC, PROFILE, WEIGHTED
from .view import View
from .workers import working_on

_MOST_IN_A_TABLE = 2000  # networks, in a saved table of distances
_MOST_NOTES = 10
_TERMS = (
    "Distances run from 0, for networks that a description cannot tell apart, to 1. “Chance” is "
    "how far networks differ just because their edges fall at random; it was estimated by "
    "deleting some. Networks that are built by strict rules can be more alike than that."
)
_MEANINGS = {
    MACC: "its MACC (how often two nodes along a walk are joined)",
    PROFILE: "its motif profile (the share of each small subgraph)",
    WEIGHTED: "its weighted MACC (how heavily nodes along a walk are joined)",
}


class CollectionReport(Report):
    """Checks the notebook's parameters. After `compute`, each other method gives a section."""

    def __init__(self, given: Mapping[str, Any]) -> None:
        with brief_failures():
            self._path = parameters.path("collection", given.get("collection"), optional=True)
            self._labels = parameters.path("labels", given.get("labels"), optional=True)
            self._store = parameters.path("store", given.get("store"), exists=False, optional=True)
            self._scheduler = parameters.text("scheduler", given.get("scheduler"))
            self._options = parameters.reader_options(given)
            if self._labels and not self._path:
                raise MotiflibError("labels needs a collection.")
            settings = {
                "collection": self._path,
                "labels": self._labels,
                **self._options,
                "k": parameters.integer("k", given.get("k"), least=4, most=101, optional=True),
                "keep": parameters.number(
                    "keep", given.get("keep"), above=0, most=1, optional=True
                ),
                "seed": parameters.integer("seed", given.get("seed", 0)),
            }
            super().__init__(settings, given.get("save_to"))

    def compute(self) -> None:
        """Read, measure and compare the networks, and save the numbers."""
        seed = self.settings["seed"]
        with self.step("Reading the networks"):
            networks = self._read()
        self.cautions.clear()  # the section on the files says the same
        with brief_failures(), working_on(self._scheduler):
            results = self._sweep("Measuring the networks", measure.measure, networks)
            self._reused = results.reused
            self.source.left_out |= {n: x.splitlines()[-1] for n, x in results.failures.items()}
            self._require_two(results)
            self.facts, self.shares = facts.table(networks, results), facts.profiles(results)
            typical = {name: networks[name] for name in _typical(self.facts)}
            chances = self._sweep("Measuring what chance does", measure.chance, typical)
            self._n_typical = len(chances)
            if self.view.weighted:
                names = _typical(self.facts[self.facts.index.isin(list(self._weighted))])
                some = {name: self._weighted[name] for name in names}
                means = self._sweep("Shuffling the weights", measure.shuffled_weights, some)
                self.shuffled = pd.DataFrame.from_dict(dict(means), orient="index")
        with self.step("Comparing the networks"):
            self.compared = [
                Comparison(
                    kind,
                    {name: result[kind] for name, result in results.items()},
                    float(np.median([chance[kind] for chance in chances.values()])),
                    seed,
                )
                for kind in next(iter(results.values()))
            ]
            self.scores = accuracy.cross_validate(
                {each.kind: each.points for each in self.compared},
                self.facts[["nodes", "edges"]].to_numpy(float),
                [self.source.labels.get(name) for name in results],
                seed,
            )
        self._save()

    def summary(self) -> Section:
        """Say what stands out, and how the networks were taken."""
        found = findings.structure(self.compared, self.facts, self.shares)
        if self.view.weighted:
            found.append(findings.weights(self.facts, self.shuffled))
        if self.scores:
            found.insert(0, findings.prediction(self.scores))
        elif given := [self.source.labels[x] for x in self.facts.index if x in self.source.labels]:
            need = (
                f"That takes two labels with {accuracy.SMALLEST_CLASS} networks each, and we have "
                f"{counted(len(set(given)), 'label')} for {counted(len(given), 'network')}."
            )
            found.append(Finding("The labels could not be tested.", need))
        nodes, edges = (_span(self.facts[column]) for column in ("nodes", "edges"))
        edges += " edges" + " kept" * (self.view.keep < 1)
        meanings = listed(_MEANINGS[each.kind] for each in self.compared)
        subtitle = f"{counted(len(self.facts), 'network')} of {nodes} nodes and {edges}. "
        subtitle += f"Each is described by {meanings}."
        title = self.settings["collection"] or "An example collection"
        section = self.opening(title, subtitle, found).text(findings.extremes(self.compared))
        section.text(*self._treatment)
        if left_out := self.source.left_out:
            section.note(f"Left out: {listed(map(label, left_out), most=5)}. See “The files”.")
        if self.source.doubts:
            section.note("Check how some of the files were read: see “The files”.")
        return section.caption(_TERMS * any(each.varied for each in self.compared))

    def prediction(self) -> Section:
        """Show how well the labels are predicted, if there are any."""
        if self.scores is None:
            return Section()
        return sections.prediction(self.scores, self.source, self.facts, self.shares)

    def gallery(self) -> Section:
        """Show the MACCs."""
        return sections.gallery(self.compared[0], self.facts)

    def weights(self) -> Section:
        """Show the weighted MACCs, if there are any."""
        if not self.view.weighted:
            return Section()
        return sections.weights(self.compared[2], self.facts, self.shuffled)

    def profiles(self) -> Section:
        """Show the motif profiles."""
        return sections.profiles(self.compared[1], self.shares)

    def maps(self) -> Section:
        """Show the maps."""
        return sections.maps(self.compared, self.source.labels)

    def clusters(self) -> Section:
        """Show the clusters, the outliers and the hierarchies."""
        return sections.clusters(self.compared, self.shares)

    def neighbours(self) -> Section:
        """List the nearest neighbours."""
        return sections.neighbours(self.compared, self.facts)

    def files(self) -> Section:
        """Say what was left out, and what the reader doubted."""
        section = Section("The files")
        causes = [f"{label(name)} was left out. {x}" for name, x in self.source.left_out.items()]
        for notes in (causes, self.source.doubts):
            more = [f"… and {len(notes) - _MOST_NOTES:,} more."] * (len(notes) > _MOST_NOTES)
            section.items(notes[:_MOST_NOTES] + more)
        return section

    def methods(self) -> Section:
        """Describe the methods, and give the settings."""
        reused = f"{counted(self._reused, 'result')} came from the store." * (self._reused > 0)
        paragraphs = methods.paragraphs(self.view, self.compared, self.scores, self._n_typical)
        return self.closing(*paragraphs, reused, packages=["scikit-learn"])

    def _read(self) -> dict[str, Network]:
        """Read the networks, choose the view, and give those that have an edge in it."""
        path = self._path
        self.source = source.read(path, self._labels, self._options) if path else source.example()
        read, self.source.networks = self.source.networks, {}  # which may fill much of the memory
        for name in [name for name, G in read.items() if G.n_edges == G.n_loops]:
            self.source.left_out[name] = "It has no edge between two nodes."
            del read[name]
        self._require_two(read)
        weights = any(G.weighted for G in read.values())
        self.view = View.suited_to(
            read, self.settings["k"], self.settings["keep"] if weights else 1
        )
        self.settings |= {"k": self.view.k, "keep": self.view.keep if weights else None}
        self._weighted = {name: G for name, G in read.items() if self.view.weighted and G.weighted}
        self._treatment = self.view.sentences(read)
        return {name: self.view.simplified(read.pop(name)) for name in list(read)}

    def _require_two(self, networks: Mapping[str, Any]) -> None:
        if len(networks) < 2:
            causes = [f"{label(name)}: {cause}" for name, cause in self.source.left_out.items()]
            advice = causes[0] if causes else "For one, run: motiflib report network FILE"
            raise MotiflibError(
                f"A collection needs two or more networks with edges; got {len(networks)}. {advice}"
            )

    def _sweep(self, task: str, work: Callable[..., Any], networks: Mapping[str, Network]) -> Any:
        observable = partial(work, view=self.view)
        key = f"collection report {__version__}: {work.__name__}, {self.view}"
        with self.step(task) as progress:
            seed = self.settings["seed"]
            return sweep(observable, networks, seed, store=self._store, key=key, progress=progress)

    def _save(self) -> None:
        table = self.facts.copy()
        if self.source.labels:
            table["label"] = table.index.map(self.source.labels)
        for each in self.compared:
            stem = facts.STEMS[each.kind]
            table[f"nearest_by_{stem}"] = table.index[each.nearest]
            table[f"distance_by_{stem}"] = each.gaps
            table[f"cluster_by_{stem}"] = each.structure.groups
            table[f"best_split_by_{stem}"] = each.best_split()
            table[[f"x_by_{stem}", f"y_by_{stem}"]] = each.map()[0]
            square = _named(pd.DataFrame(each.distances, each.names, each.names))
            fits = len(square) <= _MOST_IN_A_TABLE
            result = {"networks": each.names, "distances": each.distances}
            self.save(f"distances_by_{stem}", table=square if fits else None, result=result)
        self.save("networks", table=_named(table))
        self.save("maccs", result=dict(self.compared[0].results))
        if self.view.weighted:
            self.save("weighted_maccs", result=dict(self.compared[2].results))
            means = self.shuffled.rename(columns=lambda at: f"shuffle_{at + 1}")
            self.save("shuffled_weights", table=_named(means))
        self.save("motifs", table=_named(self.shares), result=dict(self.compared[1].results))
        if self.scores:
            scores = self.scores
            rows = [(x, scores.mean(x), *scores.interval(x), *scores.lead(x)) for x in scores.right]
            columns = ["features", "accuracy", "lower", "upper", "over_counts", "stderr"]
            self.save("accuracy", table=pd.DataFrame(rows, columns=columns))


def _typical(facts: pd.DataFrame) -> list[str]:
    """Pick networks from across the range of sizes: fewer, the larger they are."""
    edges = facts.edges.median()
    count = 15 if edges < 2000 else 3 if edges < 100_000 else 1
    places = ((np.arange(count) + 0.5) / count * len(facts)).astype(int)
    return list(facts.edges.sort_values(kind="stable").index[np.unique(places)])


def _span(values: pd.Series) -> str:
    return " to ".join(f"{value:,}" for value in dict.fromkeys([values.min(), values.max()]))


def _named(table: pd.DataFrame) -> pd.DataFrame:
    return table.reset_index(names="network", allow_duplicates=True)
