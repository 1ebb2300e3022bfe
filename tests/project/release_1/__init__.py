"""A catalogue and a backup made by the first release, and the script that made them."""
