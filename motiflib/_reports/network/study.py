"""The network report from start to finish: its parameters, its steps and its sections."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ... import parameters
from ...io import to_table
from ...network import Network
from ...nulls._ranks import FEWEST_NULLS
from ...observables import Estimate
from ..report import Report, brief_failures
from ..section import Finding, Section
from . import census, cycles, groups, hubs, methods, mutual, reading, weights
from .effort import choose_effort
from .ensembles import Ensemble, compare
from .view import choose_view
from .walks import without_weights

_METHODS = ("auto", "exact", "direct", "sequential", "glauber", "pivot")
_UNTESTED = ("baseline", "moved")


class NetworkReport(Report):
    """Takes the notebook's parameters. After `compute`, each other method gives a section."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        with brief_failures():
            self._path = parameters.path("network", values.get("network"), optional=True)
            self._options = parameters.reader_options(values)
            settings = {
                "network": self._path,
                **self._options,
                "k": parameters.integer("k", values.get("k"), least=2, most=200, optional=True),
                "nulls": parameters.integer(
                    "nulls", values.get("nulls"), least=FEWEST_NULLS, optional=True
                ),
                "method": parameters.choice("method", values.get("method", "auto"), _METHODS),
                "tol": parameters.number("tol", values.get("tol"), above=0, below=1, optional=True),
                "seed": parameters.integer("seed", values.get("seed", 0)),
            }
            super().__init__(settings, values.get("save_to"))
        self.rewirings: Ensemble | None = None
        self.shuffles: Ensemble | None = None
        self._unpaired: Ensemble | None = None  # rewirings that break mutual pairs
        self._classes: list[census.Class] = []
        self._copies: dict[str, Estimate] = {}
        self._trials: list[groups.Trial] = []

    def compute(self) -> None:
        """Read the network, compare it with the null models that suit it, and save the numbers."""
        asked, rng = self.settings, np.random.default_rng(self.settings["seed"])
        with self.step("Reading the network"):
            self._reading = reading.read_input(self._path, self._options)
            self.view = view = choose_view(self._reading.network, asked["k"])
            self._effort = choose_effort(view.G, asked["nulls"], asked["method"], asked["tol"])
        if not view.complete:
            self._rewire(rng)
        if view.G.weighted:
            self._shuffle(rng)
        if mutual.worth_testing(view):
            with self.step("Testing the mutual pairs") as progress:
                self._unpaired = mutual.compared(view, self._effort, rng, progress)
        self.settings |= {"k": view.k, "nulls": self._effort.nulls}
        if self._folder is not None:
            with self.step("Saving the numbers"):
                self._save()

    def findings(self) -> list[Finding]:
        """Say what stands out, and where nothing does."""
        view, rewirings, shuffles = self.view, self.rewirings, self.shuffles
        of_edges, of_weights = [], []
        if rewirings:
            of_edges += census.findings(view.G, rewirings, self._classes, self._copies)
            longer = cycles.findings(view, rewirings, motifs_found=bool(of_edges))
            of_edges += hubs.findings(view.G, rewirings) + longer
        if shuffles:
            of_weights += weights.findings(view, shuffles, self._closure)
        found = [] if view.n_cycles else [cycles.forest_finding(view)]
        found += mutual.findings(self._unpaired, len(self._reading.account.relations_read) > 1)
        standing = of_edges + of_weights
        at = 0 if census.only_trees(self._classes) else len(standing)
        standing[at:at] = groups.findings(view.G, self._trials)
        by_weights = groups.winner([t for t in self._trials if t.ensemble is shuffles])
        if not standing and (rewirings or shuffles):
            claim = "Nothing else stands out." if found else "Nothing stands out."
            standing.append(Finding(claim, self._likeness(rewirings, shuffles)))
        elif rewirings and not of_edges:
            standing.append(Finding("No motif stands out.", self._likeness(rewirings, None)))
        elif shuffles and not of_weights and not by_weights:
            standing.append(Finding("The weights show no pattern.", self._likeness(None, shuffles)))
        if not rewirings:
            standing.append(self._untested(after_others=bool(found)))
        return found + standing

    def what_stands_out(self) -> Section:
        """Give the title and the findings."""
        title = self.settings["network"] or reading.EXAMPLE
        if part := self._options.get("part"):
            parts = [part] if isinstance(part, str) else part
            title += ": " + ", ".join(f"part {x}" if x.isdecimal() else x for x in parts)
        page = self.opening(title, reading.summary(self._reading, self.view), self.findings())
        return page.caption(
            "A rewiring is a random network in which every node keeps its number of edges."
            * bool(self.rewirings),
            "A shuffle deals the same weights to the same edges at random." * bool(self.shuffles),
            "After ± comes the standard error of a sampled value, or the standard deviation of the "
            "random networks, sampling error included." * bool(self.rewirings or self.shuffles),
        )

    def what_was_read(self) -> Section:
        """Say how the file was understood, and which view is taken."""
        return reading.section(self._reading, self.view)

    def motifs(self) -> Section:
        """Show the motifs of three and four nodes."""
        if not self.rewirings:
            return Section()
        return census.section(self.view.G, self.rewirings, self._classes, self._copies)

    def walks_and_cycles(self) -> Section:
        """Show the MACC of the edges."""
        if not self.rewirings:
            return Section()
        return cycles.section(self.view, self.rewirings, self._true_shares)

    def weights(self) -> Section:
        """Show what the weights add."""
        if not self.shuffles:
            return Section()
        return weights.section(self.view, self.shuffles, self.rewirings, self._closure)

    def groups(self) -> Section:
        """Show the groups of the triangle transform."""
        return groups.section(self.view.G, self._trials)

    def methods(self) -> Section:
        """Give the methods, the settings and the versions."""
        ensembles = self.rewirings, self.shuffles, self._unpaired
        return self.closing(
            methods.paragraph(self._reading.account, self.view, self._effort, *ensembles)
        )

    def _rewire(self, rng: np.random.Generator) -> None:
        view, effort = self.view, self._effort

        def moved(_: Network, edges: Network, rng: Any) -> float:
            return edges.adjacency.nnz - view.G.adjacency.multiply(edges.adjacency).nnz

        with self.step("Looking for groups"):
            found = None if view.two_mode else groups.find_groups(without_weights(view.G))
            measures = census.measures(view.G, effort) | hubs.measures(view.G)
            measures |= cycles.measures(view, effort) | weights.baseline(view, effort)
            measures |= groups.measures(view.G, found, weighted=False)
        cautions = len(self.cautions)
        with self.step("Comparing with rewired networks") as progress:
            measures["moved"] = moved
            ensemble = compare(view.G, measures, view.null, effort, rng, progress, _UNTESTED)
        if not ensemble["moved"].mean or ensemble.all_alike(_UNTESTED):
            del self.cautions[cautions:]
            return
        self.rewirings, self._classes = ensemble, census.ranked(ensemble)
        self._trials += [groups.Trial(found, ensemble)] if found else []
        with self.step("Finding the nodes in most motifs"):
            self._copies = census.members(view.G, self._classes, effort, rng)
            self._true_shares = cycles.true_shares(view, rng)

    def _shuffle(self, rng: np.random.Generator) -> None:
        view, effort = self.view, self._effort
        with self.step("Comparing with shuffled weights") as progress:
            self._closure = weights.find_closure(view, effort, rng)
            measures = weights.measures(view, effort, self._closure)
            found = None if view.two_mode else groups.find_groups(view.G)
            if measures := measures | groups.measures(view.G, found, weighted=True):
                ensemble = compare(view.G, measures, "weights", effort, rng, progress)
                if not ensemble.all_alike():
                    self.shuffles = ensemble
                    self._trials += [groups.Trial(found, ensemble)] if found else []

    def _likeness(self, rewirings: Ensemble | None, shuffles: Ensemble | None) -> str:
        """Say what was compared in vain, and give the count of a motif."""
        view, said = self.view, []
        if rewirings:
            what = "motif or cycle" if view.n_cycles and not view.acyclic else "motif"
            said.append(f"No {what} is clearly more or less common than in {rewirings.name}.")
            # In a forest, the degrees fix the number of stars.
            classes = [c for c in self._classes if view.n_cycles or c.name == "4-path"]
            said.append(census.largest_gap(rewirings, classes))
        if shuffles:
            said.append(f"Its weighted walks do not clearly differ from those of {shuffles.name}.")
        return " ".join(filter(None, said))

    def _untested(self, after_others: bool) -> Finding:
        """Say why there are no rewirings to compare the network with."""
        why = "random networks in which each node keeps its number of edges all measure the same"
        if self.view.complete:
            why = "every pair is joined"
        if self.shuffles:
            return Finding("Only the weights can be tested.", f"{why.capitalize()}.")
        why += ", and shuffling the weights changes no measure" * self.view.G.weighted
        claim = f"Nothing {'else ' * after_others}stands out."
        return Finding(claim, f"There is nothing to test: {why}.")

    def _save(self) -> None:
        G = self.view.G
        columns: dict[str, Any] = {}
        self.save("network", result=G)
        if self.rewirings and "motifs_3" in self.rewirings:
            self.save("motifs", table=census.table(self.rewirings))
        rewired = [(self.rewirings, "rewired"), (self._unpaired, "rewired")]
        for ensemble, suffix in (*rewired, (self.shuffles, "shuffled")):
            for name, result in ensemble.results.items() if ensemble else ():
                if name not in _UNTESTED:
                    table = None if name in census.SIZES else self._table(name, result)
                    self.save(f"{name}_{suffix}", table=table, result=result)
        for name, copies in self._copies.items():
            columns |= {f"copies of the {name}": copies.value, f"stderr, {name}": copies.stderr}
        if best := groups.winner(self._trials):
            columns["group"] = best.groups.of_node + 1  # 0 for none
        if columns:
            self.save("nodes", table=to_table(G, columns), result={"labels": G.labels} | columns)

    def _table(self, name: str, result: Any) -> pd.DataFrame:
        table = result.to_table().rename(columns={"mean": "null_mean", "std": "null_std"})
        if name == "profile" and self._closure:
            return table.set_axis(pd.Index(self._closure.weights, name="weight"))
        return table.rename_axis(["i", "j"]) if table.index.nlevels == 2 else table
