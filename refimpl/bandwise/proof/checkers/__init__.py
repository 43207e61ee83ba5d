"""The checks on which `verify` rests, written from the proofs in docs/proofs/.

They import nothing from the searches that find the witnesses, and `lint-imports` holds them to it.
Each may assume that `forms.admit` has passed its witness.
"""
