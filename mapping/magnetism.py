"""Where a compass points, by the World Magnetic Model. It needs no network."""

from dataclasses import dataclass
from datetime import date

from pygeomag import GeoMag, decimal_year_from_date
from pygeomag.wmm.wmm_2025 import WMM_2025
from shapely import Point


@dataclass(frozen=True)
class Compass:
    declination: float  # Degrees by which magnetic north lies east of true north.
    model: str
    caution: str  # Why its bearings are not to be trusted. Blank if they are.

    def magnetic(self, true_bearing: float) -> int:
        """From 1 to 360, as pilots say it."""
        return round(true_bearing - self.declination) % 360 or 360


def compass_at(spot: Point, day: date) -> Compass:
    """At sea level. A mountain's height changes it by far less than a degree."""
    model, year = GeoMag(coefficients_data=WMM_2025), decimal_year_from_date(day)
    field = model.calculate(spot.y, spot.x, 0, year, allow_date_outside_lifespan=True)
    first, last = model.life_span
    cautions = []
    if not first <= year < last:
        cautions.append(
            f"The magnetic model holds from {first:.0f} to the end of {last - 1:.0f}, so today's "
            "bearings are an estimate. Check the server's clock, or update MACS."
        )
    if field.in_blackout_zone or field.in_caution_zone:
        cautions.append("A compass is unreliable this near the magnetic pole.")
    return Compass(field.d, model.model, " ".join(cautions))
