from incidents.tak.actions import admitting, beacons, chatting, drawing

__all__ = ["admitting", "beacons", "chatting", "drawing"]
