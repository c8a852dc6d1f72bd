"""Runs the manual's worked examples, and cuts their pictures out of the reports."""
