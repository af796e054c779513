"""One repeatable call by which a dispatch system opens incidents and reports its units."""
