from django.apps import AppConfig


class PositionsConfig(AppConfig):
    name = "mapping.positions"

    def ready(self) -> None:
        from macs.live.hub import COMPANIONS
        from mapping.positions.broadcast import broadcast

        COMPANIONS.append(broadcast)
