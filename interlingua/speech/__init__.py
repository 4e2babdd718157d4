"""Spoken input and output."""
