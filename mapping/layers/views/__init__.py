"""The routes of layers, and of the plans that their buildings carry."""
