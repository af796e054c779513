"""Reads a table from a CSV file or workbook, however it was saved. It knows no column's meaning."""
