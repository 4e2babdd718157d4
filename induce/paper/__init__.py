"""The method of Lee and Seneff: transform the source tree, and read the rules off."""
