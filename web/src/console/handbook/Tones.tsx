import type { Station } from "@shared/api/types";
import { Add, Choice, Drop, each, Fault, Frame, Place, Text } from "@shared/forms/editing";
import { newKey } from "@shared/forms/merge";
import { Filtered } from "../ui/Filtered";
import { type Draft, nameKey, type Tone, tonesInUse } from "./model";
import { Play, Sequence } from "./Sequence";
import { t } from "./text";

const WAVEFORMS = ["sine", "square", "triangle", "sawtooth"] as const;
const MOST_TONES = 300;
const FIT_WITHOUT_FILTER = 8;

const blankTone = (): Tone => ({
  key: newKey(),
  name: "",
  waveform: "sine",
  hertz: "1000",
  volume: 0.5,
  seconds: "1",
});

export function Tones({ book, stations }: { book: Place<Draft>; stations: Station[] }) {
  const library = book.value.tones;
  const byStation = book.at("station_tones");
  const sequencesOf = (shown: Station[]) =>
    shown.map(({ id, name }) => {
      const { value, set, path } = byStation.at(id);
      const at = new Place(value ?? [], set, path);
      return <Sequence key={id} at={at} library={library} label={name} />;
    });
  return (
    <>
      <Library tones={book.at("tones")} inUse={tonesInUse(book.value)} />
      <div class="sequence-cards">
        <section class="card stack">
          <h2>{t("tones.desk")}</h2>
          {(["attention_tones", "new_incident_tones"] as const).map((field) => (
            <Sequence
              key={field}
              at={book.at(field)}
              library={library}
              label={t(`field.${field}`)}
              hint={t(`${field}.hint`)}
            />
          ))}
        </section>
        <section class="card stack">
          <div>
            <h2>{t("field.station_tones")}</h2>
            <p class="muted">{t(stations.length ? "station_tones.hint" : "station.none")}</p>
          </div>
          {stations.length > FIT_WITHOUT_FILTER ? (
            <Filtered rows={stations} textOf={({ name }) => name} empty="" action={null}>
              {sequencesOf}
            </Filtered>
          ) : (
            sequencesOf(stations)
          )}
          <Fault at={byStation} />
        </section>
      </div>
    </>
  );
}

function Library({ tones, inUse }: { tones: Place<Tone[]>; inUse: string[] }) {
  const names = tones.value.map(({ name }) => nameKey(name));
  return (
    <section class="card stack tight">
      <div>
        <h2>{t("tones.library")}</h2>
        <p class="muted">{t("tones.library.hint")}</p>
      </div>
      {each(tones).map((tone, index) => {
        const { key, name } = tone.value;
        const label = name || t("tone.new");
        const isTaken = !!name && names.indexOf(nameKey(name)) < index;
        return (
          <fieldset key={key} class="tone" aria-label={label}>
            <Text at={tone.at("name")} label={t("field.name")} warning={isTaken && t("taken")} />
            <Choice
              at={tone.at("waveform")}
              label={t("field.waveform")}
              options={WAVEFORMS.map((value) => ({ value, label: t(`waveform.${value}`) }))}
            />
            <Text at={tone.at("hertz")} label={t("field.hertz")} inputMode="decimal" />
            <Text at={tone.at("seconds")} label={t("field.seconds")} inputMode="decimal" />
            <Volume at={tone.at("volume")} />
            <div class="row">
              <Play tones={[tone.value]} about={label} />
              <Drop
                from={tones}
                index={index}
                label={t(inUse.includes(key) ? "tone.removeUsed" : "removeNamed", { name: label })}
              />
            </div>
          </fieldset>
        );
      })}
      <Fault at={tones} />
      <Add to={tones} make={blankTone} label={t("tone.add")} most={MOST_TONES} />
    </section>
  );
}

function Volume({ at }: { at: Place<number> }) {
  const percent = Math.round(at.value * 100);
  return (
    <Frame path={at.path} label={t("field.volume")}>
      {(control) => (
        <div class="volume">
          <input
            {...control}
            type="range"
            min={1}
            max={100}
            value={percent}
            onInput={(event) => at.set(event.currentTarget.valueAsNumber / 100)}
          />
          <span aria-hidden="true">{percent}%</span>
        </div>
      )}
    </Frame>
  );
}
