from tests.support.unified import Unified

TABLE = """
                                                     nobody link outs obs  asst memb admin site
POST   ACTION/unified.invite/                           401  404  404  403  403  200  200  404
POST   ACTION/unified.withdraw/                         401  404  404  403  403  200  200  404
POST   ACTION/unified.decline/                          401  404  404  403  403  200  200  404
POST   ACTION/unified.join/                             401  404  404  403  403  200  200  404
POST   ACTION/unified.relieve/                          401  404  404  403  409  200  200  404
POST   ACTION/unified.leave/                            401  404  404  403  409  200  200  404
POST   ACTION/proposal.make/                            401  404  404  403  403  200  200  404
POST   ACTION/proposal.name_chief/                      401  404  404  403  403  200  200  404
POST   ACTION/proposal.single_command/                  401  404  404  403  403  200  200  404
POST   ACTION/proposal.edit/                            401  404  404  403  403  200  200  404
POST   ACTION/proposal.concur/                          401  404  404  403  403  200  200  404
POST   ACTION/proposal.object/                          401  404  404  403  403  200  200  404
POST   ACTION/proposal.withdraw/                        401  404  404  403  403  200  200  404
POST   ACTION/constraint.add/                           401  404  404  403  200  200  200  404
POST   ACTION/constraint.withdraw/                      401  404  404  403  409  200  200  404
"""


def scenes(county):
    """In the first, health's seat is awaited. In the second, health shares command with fire."""
    inviting, sharing = (Unified.open(county, name=name, address=name) for name in ("Elm", "Ash"))
    inviting.do("command.establish", officer="Chief Ng")
    inviting.do("unified.invite", agency="HEALTH")
    by_radio = {"agency": "HEALTH", "heard": True}
    yield (
        inviting,
        {
            "unified.invite": {"agency": "PW"},
            "unified.withdraw": {"agency": "HEALTH"},
            "unified.decline": by_radio,
            "unified.join": {**by_radio, "officer": "Dr. Eng"},
        },
    )

    sharing.do("command.establish", officer="Chief Orr")
    sharing.seat("HEALTH", county.health, officer="Dr. Eng")
    proposal = sharing.propose()
    yield (
        sharing,
        {
            "unified.relieve": {"agency": "FD", "officer": "Chief Poe"},
            "unified.leave": {"agency": "FD"},
            "proposal.make": {"subject": "plan", "text": "Dike the ditch"},
            "proposal.name_chief": {"officer": "Chief Roy"},
            "proposal.single_command": {"under": "FD"},
            "proposal.edit": {"id": proposal, "text": "Stop the leak by noon"},
            "proposal.concur": {"id": proposal, **by_radio},
            "proposal.object": {"id": proposal, "reason": "Too soon"},
            "proposal.withdraw": {"id": proposal},
            "constraint.add": {"text": "No foam near the creek"},
            "constraint.withdraw": {"id": sharing.make("constraint.add", text="No entry")["id"]},
        },
    )
