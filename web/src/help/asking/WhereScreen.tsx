import { go } from "@shared/route";
import type { Schemas } from "../api";
import { Pictogram, type Topic } from "../pictograms";
import { isOutside } from "../place/coverage";
import { isFixMissing } from "../place/fix";
import { type Address, profile } from "../profile/profile";
import { t } from "../text";
import { Button } from "../ui/controls";
import { Screen } from "../ui/Screen";
import { ask, askHere, type Wish } from "./ask";
import { groupOf } from "./TopicScreens";

export const WHOM = ["me", "other"] as const;

export const pathTo = (screen: string, topic?: Topic | null) => `/${screen}/${topic ?? ""}`;

function SavedAddress({ topic, address }: { topic: Topic | null; address: Address }) {
  const { label, words, point } = address;
  const scene: Schemas["SceneIn"] = { how: "saved", words: words || label, point };
  const place = label || words || t("address");
  return (
    <div class="pair">
      {WHOM.map((whom) => (
        <Button
          key={whom}
          look="main"
          icon="home"
          onClick={() => ask({ topic, for_whom: whom, scene })}
        >
          {t(`at.${whom}`, { place })}
        </Button>
      ))}
    </div>
  );
}

export function WhereScreen({ topic }: { topic: Topic | null }) {
  const canUseHere = !isFixMissing.value && !isOutside.value;
  const addresses = profile.value.addresses.filter(({ words, point }) => words.trim() || point);
  const here = (whom: Wish["for_whom"]): Wish => ({
    topic,
    for_whom: whom,
    scene: { how: "here" },
  });
  return (
    <Screen
      title={t(canUseHere ? "where" : "where.other")}
      back={topic ? `/what/${groupOf(topic)}` : "/"}
    >
      {topic && (
        <p class="summary chosen">
          <Pictogram topic={topic} />
          <strong>{t(topic)}</strong>
        </p>
      )}
      {isFixMissing.value && (
        <p class="card warning" role="alert">
          {t("noFix")}
        </p>
      )}
      {canUseHere &&
        WHOM.map((whom) => (
          <Button key={whom} look="urgent huge" icon={whom} onClick={() => askHere(here(whom))}>
            {t(`here.${whom}`)}
          </Button>
        ))}
      {addresses.map((address, index) => (
        <SavedAddress key={index} topic={topic} address={address} />
      ))}
      {canUseHere && <h2>{t("elsewhere")}</h2>}
      <Button
        look={canUseHere ? undefined : "main"}
        icon="pencil"
        onClick={() => go(pathTo("words", topic))}
      >
        {t("words")}
      </Button>
      <Button
        look={canUseHere ? undefined : "main"}
        icon="pin"
        onClick={() => go(pathTo("pin", topic))}
      >
        {t("pin")}
      </Button>
      {isFixMissing.value && (
        <Button icon="question" onClick={() => ask(here("me"))}>
          {t("noIdea")}
        </Button>
      )}
    </Screen>
  );
}
