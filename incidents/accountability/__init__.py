"""Knowing where everyone is: passports, points of entry, and the roll call or PAR."""
