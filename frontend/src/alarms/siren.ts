/** The page's sound. A browser keeps it silent until someone has touched the page. */
import type { Alarm } from "../api/types";
import { Store } from "../sync/store";

/** Pitches in hertz, one for each quarter second. Zero is a rest. */
const TUNES: Record<Alarm["kind"] | "chime", number[]> = {
  mayday: [1320, 880, 1320, 880, 1320, 880, 0, 0],
  evacuation: [660, 660, 0, 660, 660, 0, 660, 660, 0, 0, 0, 0],
  emergency_traffic: [990, 740, 990, 740, 0, 0, 0, 0],
  safety_stop: [880, 0, 880, 0, 0, 0, 0, 0],
  chime: [784, 1047],
};
const BEAT = 0.25;

export const audible = new Store(false);
let speaker: AudioContext | undefined;

/** Starts trying for sound, and tries again at each touch: a phone takes it back after a call. */
export function prepareSound(): void {
  if (speaker || typeof AudioContext === "undefined") return;
  const context = new AudioContext();
  speaker = context;
  context.onstatechange = () => audible.set(context.state === "running");
  audible.set(context.state === "running");
  for (const type of ["pointerup", "click", "keydown"]) {
    addEventListener(type, () => context.state !== "running" && context.resume(), {
      capture: true,
    });
  }
}

/** The tune is one looped buffer, since a hidden tab's timers are too slow to keep time. */
function play(tune: number[], loop: boolean): () => void {
  if (!speaker) return () => undefined;
  const rate = speaker.sampleRate;
  const buffer = speaker.createBuffer(1, Math.round(tune.length * BEAT * rate), rate);
  const samples = buffer.getChannelData(0);
  for (let index = 0; index < samples.length; index++) {
    const time = index / rate;
    const wave = Math.sin(2 * Math.PI * (tune[Math.floor(time / BEAT)] ?? 0) * time);
    const edge = Math.min(time % BEAT, BEAT - (time % BEAT));
    samples[index] = (loop ? 0.6 * Math.tanh(3 * wave) : 0.3 * wave) * Math.min(1, edge / 0.005);
  }
  const source = new AudioBufferSourceNode(speaker, { buffer, loop });
  source.connect(speaker.destination);
  source.start();
  return () => source.stop();
}

/** Sounds until the function that it returns is called. If sound is blocked, it starts on a touch. */
export function sound(kind: Alarm["kind"]): () => void {
  if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.([400, 150, 400, 150, 400]);
  return play(TUNES[kind], true);
}

/** For a warning that would mean nothing if it came late. */
export function chime(): void {
  if (audible.get()) play(TUNES.chime, false);
}
