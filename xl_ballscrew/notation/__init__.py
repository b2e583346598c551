"""A symbolic formula, written out for a spreadsheet or for a reader."""
