"""The compiled grammar, the chart, and the forest of trees that it packs."""
