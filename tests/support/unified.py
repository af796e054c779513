"""A unified command in the words of its commanders."""

from tests.support.fireground import Fireground


class Unified(Fireground):
    @classmethod
    def of_three(cls, county):
        """BC1 commands for fire, S1 for police, and Dr. Eng for health."""
        with county.setting_up():
            incident = cls.open(county, name="Derailment", type="hazmat")
            incident.establish("BC1")
            incident.seat("PD", county.police, call_sign="S1")
            incident.seat("HEALTH", county.health, officer="Dr. Eng")
        return incident

    def seat(self, agency, by, **officer):
        self.do("unified.invite", agency=agency)
        return self.do("unified.join", by, **officer)

    def seats(self):
        """The holder of each by its agency, the leader's first. One that is awaited is blank."""
        held = [
            each
            for each in self.records("position")
            if each["role"].endswith("commander") and each["rank"] in ("leader", "unified")
        ]
        held.sort(key=lambda each: each["rank"])
        return {each["agency"]: each["call_sign"] or each["officer"] for each in held}

    def seat_of(self, agency):
        return self.one("position", agency=agency)

    def propose(self, text="Stop the leak", subject="objectives", by=None, **body):
        return self.proposed(self.do("proposal.make", by, subject=subject, text=text, **body))

    def proposed(self, entry):
        """The id of the proposal that the entry made."""
        return [each["id"] for each in entry["changes"] if each["type"] == "proposal"][-1]

    def all_concur(self, proposal):
        for commander in (self.county.police, self.county.health):
            entry = self.do("proposal.concur", commander, id=proposal)
        return entry

    def status(self, proposal):
        return self.one("proposal", id=proposal)["status"]

    def answers(self, proposal):
        given = [each for each in self.records("answer") if each["proposal"] == proposal]
        return {each["agency"]: each["concurs"] for each in given}
