"""The server: the tutor and the workbench as pages, and a JSON API."""
