import { arm, isArmed } from "@shared/audio";
import { useEffect, useState } from "preact/hooks";
import { t } from "../text";
import { isMuted } from "./ringing";
import { startSiren } from "./siren";

const TEST_SECONDS = 4;

export function SoundNotice() {
  if (isArmed.value || isMuted.value) return null;
  return (
    <button type="button" class="arm-sound" onClick={arm}>
      {t("sound.notArmed")}
    </button>
  );
}

export function SoundTest() {
  const [isTesting, setTesting] = useState(false);
  useEffect(() => {
    if (!isTesting) return;
    const stopSiren = startSiren(TEST_SECONDS);
    const timer = setTimeout(() => setTesting(false), TEST_SECONDS * 1000);
    return () => {
      clearTimeout(timer);
      stopSiren();
    };
  }, [isTesting]);
  return (
    <section class="card stack tight">
      <h2>{t("sound.title")}</h2>
      <p>{t("sound.limit")}</p>
      <button type="button" onClick={() => setTesting(!isTesting)}>
        {t(isTesting ? "sound.stopTest" : "sound.test")}
      </button>
    </section>
  );
}
