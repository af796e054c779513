from incidents.information.actions import approving, clearing, drafting, jic, media

__all__ = ["approving", "clearing", "drafting", "jic", "media"]
