import { Notice } from "@shared/ui/Notice";
import { useEffect, useState } from "preact/hooks";
import { KEYS } from "./keys";
import { handbook, tonesOf } from "./overview";
import { Key } from "./parts";
import { t } from "./text";
import { canChooseOutput, chosenOutput, isOutputLost, isSoundAllowed, playTones } from "./tones";

const SEQUENCES = ["attention_tones", "new_incident_tones"] as const;

export function Sound() {
  if (!handbook.data.value?.tones.length) return null;
  return (
    <section class="stack tight" aria-label={t("tones")}>
      <h2>{t("tones")}</h2>
      {SEQUENCES.filter((name) => tonesOf(name).length).map((name) => (
        <button
          key={name}
          type="button"
          class="small spread"
          aria-keyshortcuts={KEYS[name]}
          onClick={() => playTones(tonesOf(name))}
        >
          {t(name)} <Key chord={KEYS[name]} />
        </button>
      ))}
      {canChooseOutput && navigator.mediaDevices && <Output />}
    </section>
  );
}

/** Beside the page's title, where its going moves nothing under a pointer. */
export function SoundWarning() {
  if (!handbook.data.value?.tones.length) return null;
  if (isOutputLost.value) return <Notice tone="danger">{t("sound.lost")}</Notice>;
  return isSoundAllowed.value ? null : (
    <span class="tag warning" role="status">
      {t("sound.blocked")}
    </span>
  );
}

function Output() {
  const [outputs, setOutputs] = useState<MediaDeviceInfo[]>([]);
  const [isRefused, setRefused] = useState(false);
  const { mediaDevices } = navigator;

  async function list() {
    const devices = await mediaDevices.enumerateDevices();
    const named = devices.filter(({ deviceId }) => deviceId && deviceId !== "default");
    setOutputs(named.filter(({ kind }) => kind === "audiooutput"));
  }

  // A browser names its outputs only to a page that has been allowed the microphone.
  async function askForNames() {
    const stream = await mediaDevices.getUserMedia({ audio: true }).catch(() => undefined);
    setRefused(!stream);
    await list();
    for (const track of stream?.getTracks() ?? []) track.stop();
  }

  useEffect(() => {
    void list();
    mediaDevices.addEventListener("devicechange", list);
    return () => mediaDevices.removeEventListener("devicechange", list);
  }, []);

  const chosen = chosenOutput.value;
  if (outputs.length === 0 && !chosen) {
    return (
      <>
        <button type="button" class="link" onClick={askForNames}>
          {t("sound.choose")}
        </button>
        {isRefused && <small role="status">{t("sound.needsPermission")}</small>}
      </>
    );
  }
  return (
    <label class="sheet-field">
      <span>{t("sound.output")}</span>
      <select value={chosen} onChange={(event) => (chosenOutput.value = event.currentTarget.value)}>
        <option value="">{t("sound.default")}</option>
        {chosen && !outputs.some(({ deviceId }) => deviceId === chosen) && (
          <option value={chosen}>{t("sound.missing")}</option>
        )}
        {outputs.map(({ deviceId, label }) => (
          <option key={deviceId} value={deviceId}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}
