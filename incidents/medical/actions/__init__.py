from incidents.medical.actions import hospitals, identifying, moving, transporting, triaging

__all__ = ["hospitals", "identifying", "moving", "transporting", "triaging"]
