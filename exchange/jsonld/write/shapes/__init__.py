"""The shapes that the `lapa` and `linked-art` profiles share, one module a family of records."""
