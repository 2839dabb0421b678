/** The handbook while it is edited. Codes and tones are named by key, so renaming breaks nothing. */

import type { components } from "@shared/api/schema";
import { numberIn } from "@shared/forms/editing";
import { type Keyed, keyFinder, merge } from "@shared/forms/merge";

type Schemas = components["schemas"];

export type Saved = Schemas["HandbookOut"];
export type Topic = Schemas["Topic"];

export interface Tone extends Keyed {
  name: string;
  waveform: NonNullable<Schemas["Tone"]["waveform"]>;
  hertz: string;
  volume: number;
  seconds: string;
}

export interface Line {
  sector: string;
  level: number;
  needs: { count: string; type: string }[];
}

export interface Code extends Keyed {
  code: string;
  name: string;
  priority: Schemas["Priority"];
  topics: Topic[];
  tones: string[];
  run_card: Line[];
}

export interface Question extends Keyed {
  text: string;
  options: { text: string; codes: string[] }[];
}

export interface Draft
  extends Omit<Saved, "revision" | "codes" | "questions" | "tones" | "alike_metres"> {
  codes: Code[];
  questions: Question[];
  tones: Tone[];
  alike_metres: string;
}

export const labelOf = ({ code, name }: Code) => `${code} ${name}`.trim();

/** As the server compares names: case, accents and spacing do not count. */
export const nameKey = (name: string) =>
  name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim().replace(/\s+/g, " ");

type Renaming = Map<string, string>;

/** Rewrites every mention of a code or a tone, and drops those that the maps lack. */
function withMentions(draft: Draft, codes: Renaming, tones: Renaming): Draft {
  const through = (map: Renaming, names: string[]) => names.flatMap((name) => map.get(name) ?? []);
  const stations = Object.entries(draft.station_tones)
    .map(([id, names]) => [id, through(tones, names)] as const)
    .filter(([, names]) => names.length > 0);
  return {
    ...draft,
    codes: draft.codes.map((code) => ({ ...code, tones: through(tones, code.tones) })),
    questions: draft.questions.map((question) => ({
      ...question,
      options: question.options.map((each) => ({ ...each, codes: through(codes, each.codes) })),
    })),
    attention_tones: through(tones, draft.attention_tones),
    new_incident_tones: through(tones, draft.new_incident_tones),
    station_tones: Object.fromEntries(stations),
  };
}

export function withoutLooseEnds(draft: Draft): Draft {
  const present = (list: Keyed[]) => new Map(list.map(({ key }) => [key, key]));
  return withMentions(draft, present(draft.codes), present(draft.tones));
}

/** What has a name that one of the `known` drafts has gets the same key. */
export function draftOf({ revision: _, ...saved }: Saved, ...known: Draft[]): Draft {
  const [codeKey, toneKey, questionKey] = [
    keyFinder(
      known.flatMap((each) => each.codes),
      (each) => each.code,
    ),
    keyFinder(
      known.flatMap((each) => each.tones),
      (each) => each.name,
    ),
    keyFinder(
      known.flatMap((each) => each.questions),
      (each) => each.text,
    ),
  ];
  const draft: Draft = {
    ...saved,
    alike_metres: String(saved.alike_metres),
    codes: saved.codes.map(
      ({ code, name, priority = 2, topics = [], tones = [], run_card = [] }) => ({
        ...{ key: codeKey(code), code, name, priority, topics, tones },
        run_card: run_card.map(({ sector = "", level = 1, needs }) => ({
          sector,
          level,
          needs: needs.map(({ count = 1, type }) => ({ count: String(count), type })),
        })),
      }),
    ),
    questions: saved.questions.map(({ text, options }) => ({
      key: questionKey(text),
      text,
      options: options.map(({ text, codes = [] }) => ({ text, codes })),
    })),
    tones: saved.tones.map(({ name, waveform = "sine", hertz, volume = 0.5, seconds = 1 }) => ({
      key: toneKey(name),
      name,
      waveform,
      hertz: String(hertz),
      volume,
      seconds: String(seconds),
    })),
  };
  return withMentions(
    draft,
    new Map(draft.codes.map(({ code, key }) => [code, key])),
    new Map(draft.tones.map(({ name, key }) => [name, key])),
  );
}

export const soundOf = ({ key: _, hertz, seconds, ...tone }: Tone) => ({
  ...tone,
  hertz: numberIn(hertz),
  seconds: numberIn(seconds),
});

export function bodyOf(draft: Draft, revision: number): Schemas["HandbookIn"] {
  // One that has no name yet is refused where it stands, and not at each mention of it too.
  const named = withMentions(
    draft,
    new Map(draft.codes.filter(({ code }) => code.trim()).map(({ key, code }) => [key, code])),
    new Map(draft.tones.filter(({ name }) => name.trim()).map(({ key, name }) => [key, name])),
  );
  return {
    ...named,
    revision,
    alike_metres: numberIn(named.alike_metres),
    codes: named.codes.map(({ key: _, run_card, ...code }) => ({
      ...code,
      run_card: run_card.map((line) => ({
        ...line,
        needs: line.needs.map(({ count, type }) => ({ count: numberIn(count), type })),
      })),
    })),
    questions: named.questions.map(({ key: _, ...question }) => question),
    tones: named.tones.map(soundOf),
  };
}

export const tonesInUse = (draft: Draft) => [
  ...draft.attention_tones,
  ...draft.new_incident_tones,
  ...Object.values(draft.station_tones).flat(),
  ...draft.codes.flatMap(({ tones }) => tones),
];

/** What they removed comes back if my changes name it, so that none of those is lost. */
export function mergeDrafts(base: Draft, mine: Draft, theirs: Draft) {
  const { merged, clashes } = merge(base, mine, theirs);
  const codesInUse = merged.questions.flatMap(({ options }) => options.flatMap((o) => o.codes));
  const restored = <T extends Keyed>(kept: T[], own: T[], inUse: string[]) => [
    ...kept,
    ...own.filter(({ key }) => inUse.includes(key) && !kept.some((each) => each.key === key)),
  ];
  const withCodes = { ...merged, codes: restored(merged.codes, mine.codes, codesInUse) };
  const tones = restored(merged.tones, mine.tones, tonesInUse(withCodes));
  return { merged: withoutLooseEnds({ ...withCodes, tones }), clashes };
}
