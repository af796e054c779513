"""The ICS chart: its elements, their positions, and the authority that a position gives."""
