import { Empty } from "@shared/ui/Notice";
import { answer } from "./actions";
import { type Demand, type DeskView, isQueued } from "./model";
import { AnswerKey } from "./Offer";
import { Alike, Flags, PriorityTag, Sign } from "./parts";
import { calling } from "./state";
import { t } from "./text";
import { Elapsed } from "./timers";
import { joined, placeOf, standingOf, talkOf, titleOf } from "./words";

const NORMAL = 2;

export function DemandList({ view, chosenId }: { view: DeskView; chosenId?: string }) {
  if (view.demands.length === 0) return <Empty>{t("list.none")}</Empty>;
  return (
    <ol class="demands" aria-label={t("list")}>
      {view.demands.map((demand, position) => (
        <Row
          key={demand.id}
          demand={demand}
          number={position + 1}
          isChosen={demand.id === chosenId}
        />
      ))}
    </ol>
  );
}

function Row({ demand, number, isChosen }: { demand: Demand; number: number; isChosen: boolean }) {
  const { id, name, queues, entrance, priority } = demand;
  const since = isQueued(demand) ? demand.entered_at : demand.answered_at;
  const title = joined([`${number}. ${titleOf(demand)}`, name]);
  return (
    <li class={demand.state} aria-current={isChosen}>
      <Sign demand={demand} />
      <div>
        <div class="standing">
          {since && <Elapsed since={since} />}
          <span class="muted">{standingOf(demand)}</span>
          {demand.may_answer && demand.state === "waiting" && (
            <button
              type="button"
              class="primary small"
              aria-label={`${t("answer")}: ${title}`}
              onClick={() => answer(id)}
            >
              {t("answer")} {calling.value[0]?.id === id && <AnswerKey />}
            </button>
          )}
        </div>
        <a href={`#/desk/${id}`}>{title}</a>
        <p>{placeOf(demand)}</p>
        <p class="talk">{talkOf(demand)}</p>
        <p class="row">
          {priority !== NORMAL && <PriorityTag demand={demand} />}
          <Flags demand={demand} />
          <span class="muted">
            {joined([
              priority === NORMAL && t("priorityTag.2"),
              entrance === "sms" && t("entrance.sms"),
              queues.length > 0 && t("list.queues", { names: queues.join(", ") }),
            ])}
          </span>
        </p>
        <Alike demand={demand} />
      </div>
    </li>
  );
}
