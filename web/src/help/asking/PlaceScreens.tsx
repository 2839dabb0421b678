import { signal } from "@preact/signals";
import { go } from "@shared/route";
import { useState } from "preact/hooks";
import type { Schemas } from "../api";
import { isOpen } from "../call/call";
import type { Topic } from "../pictograms";
import type { Point } from "../place/fix";
import { PinPicker } from "../place/PinPicker";
import { clipped, LINE } from "../profile/profile";
import { type Key, t } from "../text";
import { Button, Field } from "../ui/controls";
import { Screen } from "../ui/Screen";
import { ask } from "./ask";
import { pathTo, WHOM } from "./WhereScreen";

// These outlive their screens, so that a setback does not make anyone say the place twice.
const words = signal("");
const pin = signal<Point | null>(null);

isOpen.subscribe(() => {
  words.value = "";
  pin.value = null;
});

const typed = () => clipped(words.value.trim(), LINE);

const Words = ({ label }: { label: Key }) => (
  <Field
    label={label}
    rows={label === "words.label" ? 3 : undefined}
    maxLength={LINE}
    value={words.value}
    onText={(text) => {
      words.value = text;
    }}
  />
);

interface SendProps {
  topic: Topic | null;
  scene: Schemas["SceneIn"] | null;
  ifMissing: Key;
}

function Send({ topic, scene, ifMissing }: SendProps) {
  const [misses, setMisses] = useState(0);
  return (
    <>
      {misses > 0 && !scene && (
        <p key={misses} class="problem" role="alert">
          {t(ifMissing)}
        </p>
      )}
      {WHOM.map((whom) => (
        <Button
          key={whom}
          look="urgent"
          icon={whom}
          onClick={() => (scene ? ask({ topic, for_whom: whom, scene }) : setMisses(misses + 1))}
        >
          {t(`send.${whom}`)}
        </Button>
      ))}
    </>
  );
}

export const WordsScreen = ({ topic }: { topic: Topic | null }) => (
  <Screen title={t("words")} back={pathTo("where", topic)}>
    <Words label="words.label" />
    <Send
      topic={topic}
      scene={typed() ? { how: "words", words: typed() } : null}
      ifMissing="words.missing"
    />
  </Screen>
);

export const PinScreen = ({ topic }: { topic: Topic | null }) => (
  <Screen title={t("pin")} back={pathTo("where", topic)}>
    <PinPicker
      pin={pin.value}
      onMove={(to) => {
        pin.value = to;
      }}
    />
    <Words label="pin.words" />
    <Send
      topic={topic}
      scene={pin.value && { how: "pin", point: pin.value, words: typed() }}
      ifMissing="pin.missing"
    />
    <Button icon="pencil" onClick={() => go(pathTo("words", topic))}>
      {t("words")}
    </Button>
  </Screen>
);
