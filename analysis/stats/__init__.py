"""The statistics: arrays in, frozen results out. docs/methods.md gives the formulas and their sources."""
