import { go } from "@shared/route";
import { Pictogram, TOPICS, type Topic } from "../pictograms";
import { t } from "../text";
import { Button } from "../ui/controls";
import { Screen } from "../ui/Screen";

export const groupOf = (topic: Topic) => topic.split(".")[0] as Topic;

function Tiles({ topics, next }: { topics: Topic[]; next: "what" | "where" }) {
  return (
    <div class="tiles">
      {topics.map((topic) => (
        <button key={topic} type="button" class="tile" onClick={() => go(`/${next}/${topic}`)}>
          <Pictogram topic={topic} />
          <span>{t(topic)}</span>
        </button>
      ))}
    </div>
  );
}

const Skip = ({ to }: { to: string }) => (
  <Button look="urgent" icon="next" onClick={() => go(to)}>
    {t("skip")}
  </Button>
);

export const Groups = () => (
  <>
    <Skip to="/where" />
    <Tiles topics={TOPICS.filter((topic) => topic === groupOf(topic))} next="what" />
  </>
);

export const GroupScreen = () => (
  <Screen title={t("what")}>
    <Groups />
  </Screen>
);

export const DetailScreen = ({ group }: { group: Topic }) => (
  <Screen title={t("what.detail", { group: t(group) })} back="/">
    <Skip to={`/where/${group}`} />
    <Tiles topics={TOPICS.filter((topic) => topic.startsWith(`${group}.`))} next="where" />
  </Screen>
);
