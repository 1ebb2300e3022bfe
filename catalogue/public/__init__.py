"""The pages that anyone may open. `catalogue.visibility` decides what they show."""
