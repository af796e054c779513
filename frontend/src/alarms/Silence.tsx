import { Volume2, VolumeOff } from "lucide-react";
import { useStore } from "../sync/hooks";
import { MenuItem } from "../ui/Menu";
import { confirmDone } from "../ui/Toasts";
import { audible, sound } from "./siren";

const TEST_MS = 1500;

/** It floats and takes no tap, so that the touch that ends it still does what it was meant to. */
export function Silence() {
  if (useStore(audible)) return null;
  return (
    <p className="silence row" role="status" data-react-aria-top-layer>
      <VolumeOff />
      <span>
        <strong>Alarms are silent.</strong> Tap anywhere for sound.
      </span>
    </p>
  );
}

export function TestSoundItem() {
  function test() {
    setTimeout(sound("mayday"), TEST_MS);
    confirmDone(
      "That is a Mayday's sound. If you heard nothing, check the volume and mute switch.",
    );
  }
  return (
    <MenuItem icon={Volume2} onAction={test}>
      Test the alarm sound
    </MenuItem>
  );
}
