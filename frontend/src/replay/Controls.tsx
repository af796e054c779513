import { Flag, Pause, Play, StepBack, StepForward } from "lucide-react";
import { useEffect, useEffectEvent, useState } from "react";
import type { Schemas } from "../api/types";
import { useOperation, useStore } from "../sync/hooks";
import { Button } from "../ui/Button";
import { Options } from "../ui/fields";
import { Menu, MenuItem } from "../ui/Menu";
import { clock, when } from "../ui/time";
import type { Player, Shown, Target } from "./player";

const SPEEDS = { 1: "1×", 10: "10×", 60: "60×", 600: "600×" };
const FRAME_MS = 400;

export const toTheSecond = (time: number, zone: string) =>
  `${clock(time, zone)}:${String(new Date(time).getUTCSeconds()).padStart(2, "0")}`;

interface Props {
  player: Player;
  timeline: Schemas["Timeline"];
  shown: Shown;
}

export function Controls({ player, timeline: { starts_at, ends_at, marks }, shown }: Props) {
  const [{ sought, failure }, { time_zone: zone }] = [useStore(player.state), useOperation()];
  const [playing, setPlaying] = useState(false);
  const [speed, setSpeed] = useState(10);
  const [start, time] = [Date.parse(starts_at), sought ?? shown.time];
  // Whole seconds, of which the last is past the last entry.
  const seconds = Math.floor((Date.parse(ends_at) - start) / 1000) + 1;
  const end = start + seconds * 1000;

  const advance = useEffectEvent((ms: number) => {
    if (failure || time >= end) setPlaying(false);
    else player.seek({ time: Math.min(end, time + ms * speed) });
  });
  useEffect(() => {
    if (!playing) return;
    const timer = setInterval(() => advance(FRAME_MS), FRAME_MS);
    return () => clearInterval(timer);
  }, [playing]);

  function jump(target: Target) {
    setPlaying(false);
    player.seek(target);
  }

  function toggle() {
    if (!playing && (time >= end || failure)) player.seek({ time: time >= end ? start : time });
    setPlaying(!playing);
  }

  const step = (label: string, icon: typeof Play, at: number | null) => (
    <Button icon={icon} aria-label={label} isDisabled={!at} onPress={() => at && jump({ at })} />
  );
  const now = Date.now();
  return (
    <section className="replay-controls" aria-label="Replay controls">
      <div className="row">
        {step("Previous entry", StepBack, shown.previous)}
        <Button
          tone="primary"
          icon={playing ? Pause : Play}
          aria-label={playing ? "Pause" : "Play"}
          onPress={toggle}
        />
        {step("Next entry", StepForward, shown.next)}
        <select
          className="input"
          aria-label="Speed"
          value={speed}
          onChange={(event) => setSpeed(Number(event.target.value))}
        >
          <Options of={SPEEDS} />
        </select>
        <Menu label="Go to" trigger={<Button icon={Flag}>Go to</Button>}>
          <MenuItem note={when(start, now, zone)} onAction={() => jump({ at: 1 })}>
            The start
          </MenuItem>
          {marks.map(({ seq, at, title }) => (
            <MenuItem
              key={`${seq} ${title}`}
              note={when(at, now, zone)}
              onAction={() => jump({ at: seq })}
            >
              {title}
            </MenuItem>
          ))}
          <MenuItem note={when(end, now, zone)} onAction={() => jump({ time: end })}>
            The end
          </MenuItem>
        </Menu>
      </div>
      <div className="replay-track">
        <div className="replay-marks" aria-hidden>
          {marks.map(({ seq, at, kind, title }) => (
            <button
              key={`${seq} ${title}`}
              type="button"
              tabIndex={-1}
              className={`of-${kind}`}
              style={{ left: `${(100 * (Date.parse(at) - start)) / (end - start)}%` }}
              title={`${clock(at, zone)} ${title}`}
              onClick={() => jump({ at: seq })}
            />
          ))}
        </div>
        <input
          type="range"
          aria-label="Time"
          aria-valuetext={toTheSecond(time, zone)}
          min={0}
          max={seconds}
          value={Math.ceil((time - start) / 1000)}
          onChange={(event) => player.seek({ time: start + Number(event.target.value) * 1000 })}
        />
      </div>
      {failure && (
        <p className="field-error" role="alert">
          {failure} This is still {toTheSecond(shown.time, zone)}.
        </p>
      )}
    </section>
  );
}
