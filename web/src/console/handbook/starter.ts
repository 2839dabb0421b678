/** A fire brigade's first handbook, in the reader's language and for its own fleet. */

import { newKey } from "@shared/forms/merge";
import { type Code, type Draft, nameKey, type Question, type Tone, type Topic } from "./model";
import type { Fleet } from "./own";
import { t } from "./text";

// More would no longer be told apart by ear.
const MOST_STATION_TONES = 12;

const CODES = [
  ["10-0-1", "building", 3, ["fire", "fire.building"]],
  ["10-1-1", "vehicle", 2, ["fire.vehicle"]],
  ["10-2-1", "wildfire", 2, ["fire.forest"]],
  ["10-3-1", "rescue", 3, ["accident", "accident.trapped", "accident.water"]],
  ["10-4-1", "traffic", 3, ["accident.traffic"]],
  ["10-5-1", "gas", 3, ["fire.gas"]],
  ["10-6-1", "weather", 1, ["other.storm", "other.flood"]],
] as const satisfies [string, string, Code["priority"], Topic[]][];

/** Adds to what is there: tones and questions that the chief has made already stay. */
export function withStarterSet(draft: Draft, { stations, types }: Fleet): Draft {
  const tones = [...draft.tones];
  function tone(name: string, waveform: Tone["waveform"], hertz: number, seconds: number): string {
    const known = tones.find((each) => nameKey(each.name) === nameKey(name));
    const key = known?.key ?? newKey();
    if (!known)
      tones.push({ key, name, waveform, hertz: `${hertz}`, volume: 0.4, seconds: `${seconds}` });
    return key;
  }
  const attention = tone(t("field.attention_tones"), "square", 880, 0.3);
  const chime = tone(t("field.new_incident_tones"), "triangle", 1319, 0.3);
  const [fire, rescue] = [
    tone(t("starter.fire"), "sawtooth", 1400, 1),
    tone(t("starter.rescue"), "triangle", 500, 1),
  ];
  const byStation = stations
    .slice(0, MOST_STATION_TONES)
    .map(({ id, name }, index) => [id, [tone(name, "sine", 600 + 150 * index, 1)]]);

  const type = types[0];
  const codes = CODES.map(
    ([code, kind, priority, topics]): Code => ({
      key: newKey(),
      code,
      name: t(`starter.${kind}`),
      priority,
      topics: [...topics],
      tones: [code < "10-3" ? fire : rescue],
      run_card: type
        ? [1, 2].map((level) => ({ sector: "", level, needs: [{ count: `${level}`, type }] }))
        : [],
    }),
  );
  const leaving = (from: number, to?: number) => codes.slice(from, to).map(({ key }) => key);
  const question: Question = {
    key: newKey(),
    text: t("starter.question"),
    options: [
      { text: t("starter.fire"), codes: leaving(0, 3) },
      { text: t("starter.accident"), codes: leaving(3, 5) },
      { text: t("starter.other"), codes: leaving(5) },
    ],
  };
  const orElse = <T>(own: T[], given: T[]) => (own.length ? own : given);
  return {
    ...draft,
    codes,
    tones,
    questions: orElse(draft.questions, [question]),
    attention_tones: orElse(draft.attention_tones, [attention, attention, attention]),
    new_incident_tones: orElse(draft.new_incident_tones, [chime]),
    station_tones: { ...Object.fromEntries(byStation), ...draft.station_tones },
  };
}
