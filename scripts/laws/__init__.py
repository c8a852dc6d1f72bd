"""Random studies that mix features, and the laws that their figures must obey."""
