"""The certificate format and its checker, on the standard library alone."""
