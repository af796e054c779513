from incidents.requests.actions import answering, asking

__all__ = ["answering", "asking"]
