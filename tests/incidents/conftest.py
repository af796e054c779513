import pytest

from tests.support.air import AirBranch
from tests.support.area import Area, Scene
from tests.support.fireground import Fireground
from tests.support.hazard_zone import Clock, HazardZone
from tests.support.hospitals import three_hospitals
from tests.support.information import Newsroom
from tests.support.patients import Crash
from tests.support.unified import Unified


@pytest.fixture
def house(county):
    """A house fire under the default profile, with nobody there yet."""
    return Fireground.open(county)


@pytest.fixture
def working(house):
    """The same fire, once E1 has command."""
    house.establish("E1", strategy="offensive")
    return house


@pytest.fixture
def zone(county):
    """A house fire with a chief in command and three crews at work, none of them inside yet."""
    return HazardZone.at_work(county)


@pytest.fixture
def clock(zone):
    clock = Clock(zone)
    with clock.running:
        yield clock


@pytest.fixture
def unified(county):
    """A derailment that fire, police and health command together."""
    return Unified.of_three(county)


@pytest.fixture
def area(county):
    """Fire's area command, with police assisting, and helicopters marked as critical."""
    area = Area.establish_for(county)
    area.do("area.mark_critical", kind="helicopter")
    return area


@pytest.fixture
def ridge(area):
    """Ranked first, 6 km from the base."""
    return area.take_in("Ridge fire", km=6)


@pytest.fixture
def flats(area, ridge):
    """Ranked second, 2 km from the base."""
    return area.take_in("Flats fire", km=2)


@pytest.fixture
def eoc(county):
    """The chief directs it, and police and health assist."""
    return Scene.activate_eoc(county, invite=["PD", "HEALTH"])


@pytest.fixture
def supported(county, eoc):
    """A house fire that is linked to that EOC, and whose board the aide keeps."""
    fire = Scene.open(county)
    fire.commander = county.aide
    fire.do("eoc.link", eoc=eoc.id)
    return fire


@pytest.fixture
def newsroom(county):
    """A house fire that the chief commands from their own account."""
    return Newsroom.commanded(county)


@pytest.fixture
def crash(county):
    """A mass casualty incident, with no patient counted yet."""
    return Crash.of(county)


@pytest.fixture
def hospitals(county):
    return three_hospitals(county)


@pytest.fixture
def air(county):
    """A wildland fire that fire, police and health share, with no aircraft yet."""
    return AirBranch.open(county, name="Ridge fire", type="wildland_fire")


@pytest.fixture
def air_clock(air):
    clock = Clock(air)
    with clock.running:
        yield clock
