"""The formulas, each written once. No I/O, no input checks, and no imports from the rest of the package."""
