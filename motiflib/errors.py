"""The errors and warnings that motiflib raises."""

__all__ = ["MotiflibError", "MotiflibWarning", "NoHomomorphismError", "TooLargeError"]


class MotiflibError(ValueError):
    """Bad input. The message says what was wrong and what to do about it."""


class NoHomomorphismError(MotiflibError):
    """The motif has no homomorphism into the network, so there is nothing to sample."""


class TooLargeError(MotiflibError):
    """The request would take more time or memory than a stated limit allows."""


class MotiflibWarning(UserWarning):
    """A result was returned, but it should be read with care."""
