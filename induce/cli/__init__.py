"""The commands that induction adds, through the `interlingua.commands` entry points."""
