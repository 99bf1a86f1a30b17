"""Numerical routines that the browser cannot import from elsewhere."""
