"""Turn what TEI files say into a plan."""
