"""Direct transfer between paired lexicalised trees: synchronous TAG and synchronous TFG."""

from interlingua.transfer.synchronous.loading import load
from interlingua.transfer.synchronous.translator import TreeResult, TreeTranslator

__all__ = ["TreeResult", "TreeTranslator", "load"]
