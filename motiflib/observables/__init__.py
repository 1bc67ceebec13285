"""Expectations under the law of a random homomorphism, exact or by Monte Carlo."""

from ._results import Estimate, Profile, Transform

__all__ = ["Estimate", "Profile", "Transform"]
