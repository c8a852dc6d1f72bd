"""Trials of a store under damage, kills and races."""
