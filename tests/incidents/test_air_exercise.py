from datetime import timedelta

from django.utils import timezone

from incidents.air.models import Mission, Restriction
from incidents.doctrine.models import Notice
from incidents.exercise import aviation, player, steps, traffic
from macs.journal import timers


def test_the_wildland_fire_has_aircraft_that_fly_and_check_in_under_a_restriction(db, monkeypatch):
    fixes = []
    monkeypatch.setattr(traffic, "report", fixes.append)
    player.set_the_scene()
    missions, now = Mission.objects.filter(operation=steps.RIDGE_FIRE), timezone.now()
    assert sorted(each.status for each in missions.all()) == ["airborne", "airborne", "requested"]
    assert not missions.filter(overdue=True).exists()
    assert Restriction.objects.get(operation=steps.RIDGE_FIRE).status == "in_effect"

    moving = traffic.Traffic()
    for _ in range(3):
        moving.move(now)
    for step in [*aviation.check_ins(now + timedelta(minutes=5)), *aviation.NEXT]:
        player.play(step)
    timers.fire_due()
    timers.fire_due()

    for call_sign in ("Helicopter 4", "Air Attack 1"):
        assert len({each.latitude for each in fixes if each.name == call_sign}) == 3
    assert missions.filter(report="Operations normal").count() == 2
    told = Notice.objects.filter(rule="airspace-conflict").values_list("operation", flat=True)
    assert set(told) == {steps.RIDGE_FIRE, steps.DERAILMENT, steps.AREA}
