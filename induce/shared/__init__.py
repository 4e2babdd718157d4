"""What all methods of induction use."""
