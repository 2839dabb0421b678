import { Add, Choice, Drop, each, Fault, type Place } from "@shared/forms/editing";
import { useState } from "preact/hooks";
import { playTones } from "../dispatch/tones";
import { soundOf, type Tone } from "./model";
import { t } from "./text";

const MOST_IN_A_SEQUENCE = 10;

interface Props {
  at: Place<string[]>;
  library: Tone[];
  label: string;
  hint?: string;
}

export function Sequence({ at, library, label, hint }: Props) {
  const options = library.map(({ key, name }) => ({ value: key, label: name || t("tone.new") }));
  const tones = at.value.flatMap((key) => library.find((tone) => tone.key === key) ?? []);
  const first = library[0];
  return (
    <fieldset class="field sequence">
      <legend>{label}</legend>
      {hint && <p class="muted">{hint}</p>}
      <div class="row">
        {each(at).map((step, index) => {
          const name = t("tone.step", { number: index + 1 });
          return (
            <div key={step.path} class="step">
              <Choice at={step} label={name} options={options} isLabelUnseen />
              <Drop from={at} index={index} label={t("removeNamed", { name })} />
            </div>
          );
        })}
        {first ? (
          <Add
            to={at}
            make={() => first.key}
            label={t("tone.addStep")}
            about={label}
            most={MOST_IN_A_SEQUENCE}
          />
        ) : (
          <p class="muted">{t("tone.libraryFirst")}</p>
        )}
        {tones.length > 0 && <Play tones={tones} about={label} />}
      </div>
      <Fault at={at} />
    </fieldset>
  );
}

/** Within what can be saved, so that a slip cannot hold the desk's output for minutes. */
const isPlayable = ({ hertz, seconds }: ReturnType<typeof soundOf>) =>
  hertz >= 50 && hertz <= 8000 && seconds >= 0.05 && seconds <= 10;

export function Play({ tones, about }: { tones: Tone[]; about: string }) {
  const [isPlaying, setPlaying] = useState(false);
  const sounds = tones.map(soundOf);
  async function play() {
    if (isPlaying) return;
    setPlaying(true);
    await playTones(sounds).finally(() => setPlaying(false));
  }
  return (
    <button
      type="button"
      class="small"
      aria-label={`${t("tone.play")}: ${about}`}
      aria-disabled={isPlaying}
      disabled={!sounds.every(isPlayable)}
      onClick={play}
    >
      ▶ {t("tone.play")}
    </button>
  );
}
