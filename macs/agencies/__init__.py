"""Agencies, their people, and how people and programs prove who they are."""
