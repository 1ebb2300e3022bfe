"""JSON-LD in: files become nodes, `shapes` reads them into drafts, `planning` matches those."""
