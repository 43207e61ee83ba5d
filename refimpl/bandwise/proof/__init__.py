"""Proofs of optimality, and their checks. docs/manual/bounds.md describes the methods."""

from bandwise.proof.driver import prove
from bandwise.proof.result import Proof
from bandwise.proof.verification import Verdict, verify

__all__ = ["Proof", "Verdict", "prove", "verify"]
