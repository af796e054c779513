import { useLocation } from "wouter";
import type { Point } from "../api/types";
import { boundsOf } from "../map/geometry";
import { MapCanvas } from "../map/MapCanvas";
import { type Pin, Pins } from "../map/Pins";

export default function IncidentsMap({ pins, nearby }: { pins: Pin[]; nearby: Point[] }) {
  const [, navigate] = useLocation();
  return (
    <MapCanvas label="Map of open incidents" extent={() => boundsOf(nearby)} closest={14.8}>
      <Pins pins={pins} onTap={(id) => navigate(`/incidents/${id}`)} />
    </MapCanvas>
  );
}
