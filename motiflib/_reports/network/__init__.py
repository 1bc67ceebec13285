"""The report on one network.

`view` decides what is analysed, and `ensembles` compares it with null networks. Each topic
(`mutual`, `census`, `hubs`, `cycles`, `weights`, `groups`) then has its measures and its findings.
"""

from .study import NetworkReport

__all__ = ["NetworkReport"]
