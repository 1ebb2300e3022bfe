"""Each kind of node, read into drafts. Nothing here looks at stored records."""
