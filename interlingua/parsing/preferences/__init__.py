"""Choose among a sentence's analyses by a weighted sum of trained metrics, after Rayner et al. (1993)."""
