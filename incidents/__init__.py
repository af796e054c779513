"""The Incident Command System, one package for each capability."""
