"""The authorship report, from its parameters to its sections."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from ... import authorship, parameters, wan
from ..._lib._wording import counted, label, listed, percent
from ...authorship._case import SHORTEST
from ...errors import MotiflibError
from ..report import Report, brief_failures
from ..section import Finding, Section
from . import example, sections, verdicts

_FIELDS = ("margin", "p_outsider", "length", "tested_length", "n_tested", "detection", "accuracy")
_TOO_SHORT = "too short to judge"


class AuthorshipReport(Report):
    """Checks the notebook's parameters. After `compute`, each other method gives a section."""

    def __init__(self, given: Mapping[str, Any]) -> None:
        with brief_failures():
            self._corpus = parameters.path("corpus", given.get("corpus"), optional=True)
            self._unknown = parameters.path("unknown", given.get("unknown"), optional=True)
            self._words = parameters.path("words", given.get("words"), optional=True)
            if bool(self._corpus) != bool(self._unknown):
                raise MotiflibError("A verdict needs both corpus and unknown.")
            rate = given.get("false_alarms", 0.1)
            settings = {
                "corpus": self._corpus,
                "unknown": self._unknown,
                "words": self._words,
                "encoding": parameters.text("encoding", given.get("encoding")),
                "false_alarms": parameters.number("false_alarms", rate, above=0, below=1),
                "seed": parameters.integer("seed", given.get("seed", 0)),
            }
            super().__init__(settings, given.get("save_to"))

    def compute(self) -> None:
        """Read the texts, judge the unknown ones, and save the numbers."""
        encoding = self.settings["encoding"]
        with self.step("Reading the texts"):
            if self._corpus:
                self.asked = wan.read_texts(self._unknown, encoding)
                self.known = wan.read_corpus(self._corpus, encoding, exclude=self._unknown)
                self._require_two_authors()
            else:
                self.known, self.asked = example.texts()
            words = wan.function_words(self._words) if self._words else None
        self._doubts = list(self.cautions)
        with self.step("Judging the texts") as progress:
            self.verdicts = authorship.examine(
                self.known,
                self.asked,
                words,
                self.settings["seed"],
                false_alarms=self.settings["false_alarms"],
                progress=progress,
            )
        self.cautions.clear()  # the verdicts' notes say the same
        candidates = [author for author, _ in next(iter(self.verdicts.values())).ranking]
        sizes = [len(self.known[author]) for author in candidates]
        self._sizes = sizes
        self._save()

    def summary(self) -> Section:
        """Give the verdicts."""
        found = verdicts.findings(self.verdicts)
        if short := [label(name) for name in self.asked if name not in self.verdicts]:
            reason = f"A text needs {SHORTEST} words or more."
            found.append(Finding(f"{listed(short, most=8)}: {_TOO_SHORT}.", reason))
        subtitle = (
            f"{counted(len(self.asked), 'text')}, compared with {sum(self._sizes):,} texts by "
            f"{len(self._sizes)} authors"
        )
        if self._corpus:
            title = (
                f"Who wrote {'the texts in ' * self._unknown.is_dir()}{self.settings['unknown']}?"
            )
            subtitle += f" from “{self.settings['corpus']}”."
            if self._unknown.resolve().is_relative_to(self._corpus.resolve()):
                subtitle += " What is asked about lies there too, and was not counted as known."
        else:
            title = "Authorship: an example"
            subtitle += ". All are random words with planted habits; set corpus and unknown."
        section = self.opening(title, subtitle, found)
        for doubt in self._doubts:
            section.note(doubt)
        tried = any(each.n_tested and each.comparable for each in self.verdicts.values())
        return section.caption(verdicts.TERMS * tried)

    def overview(self) -> Section:
        """List the verdicts, if they are many."""
        return sections.overview(self.verdicts)

    def trust(self) -> Section:
        """Say how the method fares on the known texts."""
        return sections.trust(self.verdicts)

    def evidence(self) -> Section:
        """Show the ranking and the telling words."""
        return sections.evidence(self.verdicts)

    def known_texts(self) -> Section:
        """List the candidates."""
        return sections.known_texts(self.known, self.verdicts)

    def methods(self) -> Section:
        """Describe the method, and give the settings."""
        words = "the words that the known texts use most widely (up to 2,000)"
        if self._words:
            words = f"the words listed in {self.settings['words']}"
        tested = any(verdict.n_tested for verdict in self.verdicts.values())
        outsiders = (
            "Outsiders are the trials judged without their author; in a share of them, each known "
            f"text counts once. {verdicts.BETWEEN} "
        ) * any(verdict.outsider_matches.size for verdict in self.verdicts.values())
        return self.closing(
            "Texts were case-folded, parted into words at spaces and all punctuation, and cut into "
            "passages of up to 250 words. Each passage was described by the "
            f"square roots of the rates of {words} and, at half weight, of up to 500 pairs of "
            "neighbouring words. The distance of a text from an author is 1 minus its cosine with "
            "that author's mean, after within-class covariance normalisation, with the mean "
            "variance added to the covariance's diagonal.",
            tested
            * (
                "Accuracy was measured by cross-validation over works, in up to ten folds, on "
                "stretches of about the unknown text's length, or shorter where the known texts "
                "did not allow that; a shorter known text was tried "
                "whole if it had 70% of that length, or 10,000 words. The accuracy's interval is "
                "Wilson's, with each known text counted once. "
                "No author was named unless the accuracy was at least "
                f"{percent(verdicts.WORTH_NAMING)} and its interval lay above guessing, or every "
                f"tested author was recognised {percent(verdicts.RELIABLE)} of the time. The same "
                "trials set a cut-off, the distance beyond which a text is given to none of the "
                f"authors; at most {percent(self.settings['false_alarms'])} of them exceed it. "
                f"{outsiders}Each file counts as a work: chapters of one work in separate files "
                "vouch for each other, and flatter the accuracy."
            ),
        )

    def _require_two_authors(self) -> None:
        if len(self.known) < 2:
            raise MotiflibError(
                f"corpus has texts by one author only, {listed(map(label, self.known))}. Add some "
                "by others: a subfolder for each author, or files named Author_Title.txt."
            )

    def _save(self) -> None:
        rows = [
            {
                "text": name,
                "verdict": verdicts.conclusion(verdict),
                "nearest": verdict.ranking[0][0],
                "distance": verdict.ranking[0][1],
                **{field: getattr(verdict, field) for field in _FIELDS},
                **dict(zip(("accuracy_lower", "accuracy_upper"), bounds, strict=True)),
            }
            for name, verdict in self.verdicts.items()
            for bounds in [verdict.interval() if verdict.n_tested else (None, None)]
        ]
        rows += [{"text": x, "verdict": _TOO_SHORT} for x in self.asked if x not in self.verdicts]
        whole = {name: verdict.to_dict() for name, verdict in self.verdicts.items()}
        self.save("verdicts", table=pd.DataFrame(rows, dtype=object), result=whole)
        distances = [(name, *pair) for name, v in self.verdicts.items() for pair in v.ranking]
        self.save("rankings", table=pd.DataFrame(distances, columns=["text", "author", "distance"]))
        habits = [
            (name, " ".join(feature), share, *verdict.usage[feature])
            for name, verdict in self.verdicts.items()
            for feature, share in verdict.evidence
            if feature in verdict.usage
        ]
        columns = ["text", "words", "share_of_margin", "rate_here", "rate_nearest", "rate_next"]
        self.save("evidence", table=pd.DataFrame(habits, columns=columns))
