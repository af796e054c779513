"""What TAK clients are shown of an operation, and who may see each part."""
