import { useEffect, useRef } from "react";
import type { Activity } from "../../contract/view.ts";
import { useView } from "../connection/frames.ts";

type Note = readonly [hertz: number, startSeconds: number, lengthSeconds: number];

/** They differ in rhythm and direction as well as in pitch, to be told apart over music. */
const SOUNDS = {
  seen: { wave: "sine", notes: [[1319, 0, 0.08]] },
  done: {
    wave: "triangle",
    notes: [
      [1047, 0, 0.1],
      [1568, 0.1, 0.3],
    ],
  },
  refused: {
    wave: "sawtooth",
    notes: [
      [196, 0, 0.22],
      [147, 0.26, 0.45],
    ],
  },
  again: {
    wave: "square",
    notes: [
      [880, 0, 0.08],
      [880, 0.14, 0.08],
      [880, 0.28, 0.08],
    ],
  },
  unknown: {
    wave: "triangle",
    notes: [
      [740, 0, 0.2],
      [523, 0.2, 0.2],
      [740, 0.4, 0.2],
      [523, 0.6, 0.3],
    ],
  },
} as const satisfies Record<string, { wave: OscillatorType; notes: readonly Note[] }>;

type Sound = keyof typeof SOUNDS;

let context: AudioContext | null = null;

export function play(sound: Sound): void {
  context ??= new AudioContext();
  // A browser keeps a page silent until it is first touched. Notes queued until then would all sound at that touch.
  if (context.state !== "running" && !navigator.userActivation.hasBeenActive) return;
  void context.resume();
  const { wave, notes } = SOUNDS[sound];
  for (const [frequency, start, length] of notes) {
    const at = context.currentTime + start;
    const oscillator = new OscillatorNode(context, { type: wave, frequency });
    const volume = new GainNode(context, { gain: 0 });
    // The ramps keep a note from clicking.
    volume.gain.setValueAtTime(0, at).linearRampToValueAtTime(0.35, at + 0.01);
    volume.gain.setValueAtTime(0.35, at + length * 0.6).linearRampToValueAtTime(0, at + length);
    oscillator.connect(volume).connect(context.destination);
    oscillator.start(at);
    oscillator.stop(at + length);
  }
}

function soundOf(activity: Activity): Sound | null {
  if (activity.kind === "too_short") return "again";
  if (activity.kind === "waiting") return activity.prompt.need !== "tap" || activity.liftFirst ? "again" : null;
  if (activity.kind !== "result" || activity.outcome.kind === "cancelled") return null;
  return activity.outcome.kind === "done" && activity.job === "look" ? "seen" : activity.outcome.kind;
}

/** A reloaded page stays silent about the result that it finds: a second chime would sound like a second payment. */
export function useActivitySounds(): void {
  const { activity, activityNumber, preferences } = useView();
  const heard = useRef(activityNumber);
  const sound = preferences.sound ? soundOf(activity) : null;
  useEffect(() => {
    if (sound !== null && heard.current !== activityNumber) play(sound);
    heard.current = activityNumber;
  }, [sound, activityNumber]);
}
