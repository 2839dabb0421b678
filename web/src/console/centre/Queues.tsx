import type { Member } from "@shared/api/types";
import { Empty, Tag } from "@shared/ui/Notice";
import { joined, languageName, needsInWords, waysInWords } from "../desk/words";
import { Opener, RemoveButton } from "../ui/Opener";
import { nameAmong, QueueForm } from "./QueueForm";
import { changeSettings, type Queue } from "./settings";
import { t } from "./text";

const ruleOf = ({ needs, ways, languages, after_seconds: seconds }: Queue) =>
  joined([
    joined([needsInWords(needs), waysInWords(ways), languages.map(languageName).join(", ")]) ||
      t("queue.everyCaller"),
    seconds > 0 && t("queue.after", { seconds }),
  ]);

const remove = ({ name }: Queue) =>
  changeSettings(({ queues }) => ({ queues: queues.filter((each) => each.name !== name) }));

export function Queues({ queues, members }: { queues: Queue[]; members: Member[] }) {
  return (
    <section class="card stack tight">
      <div class="spread">
        <h2>{t("queues")}</h2>
        <Opener label={t("queue.add")}>
          {(close) => <QueueForm members={members} onDone={close} />}
        </Opener>
      </div>
      <p class="muted">{t("queues.about")}</p>
      {queues.length === 0 && <Empty>{t("queues.none")}</Empty>}
      <ul class="queues">
        {[...queues]
          .sort((one, other) => other.priority - one.priority)
          .map((queue) => (
            <li key={queue.name}>
              <div class="spread">
                <div class="row">
                  <h3>{queue.name}</h3>
                  <Tag>
                    {t("part.priority")} {queue.priority}
                  </Tag>
                </div>
                <div class="row actions">
                  <Opener label={t("edit")} about={queue.name}>
                    {(close) => <QueueForm queue={queue} members={members} onDone={close} />}
                  </Opener>
                  <RemoveButton
                    name={queue.name}
                    effect={t("queue.remove")}
                    remove={() => remove(queue)}
                  />
                </div>
              </div>
              <p>{ruleOf(queue)}</p>
              <p class="muted">
                {t("queue.agents")}:{" "}
                {queue.agent_ids.map((id) => nameAmong(members, id)).join(", ") ||
                  t("queue.everyAgent")}
              </p>
            </li>
          ))}
      </ul>
    </section>
  );
}
