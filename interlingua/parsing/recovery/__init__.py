"""What happens where no full parse exists: skips, fragments, and the reason."""
