import type { Position } from "@shared/api/types";
import { Select, TextArea } from "@shared/forms/fields";
import { PlaceSearch } from "@shared/search/PlaceSearch";
import { TOPICS } from "../../../help/pictograms";
import { t } from "../../incidents/text";
import type { Demand, Topic } from "../model";
import { topicName } from "../words";

/** What the agent has learnt that the demand does not say. */
export interface Learnt {
  topic: Topic | null;
  address: string;
  position: Position | null;
  notes: string;
}

export const NO_CORRECTIONS: Learnt = { topic: null, address: "", position: null, notes: "" };

export const hasAny = ({ topic, address, notes }: Learnt) =>
  Boolean(topic || address.trim() || notes.trim());

/** Once there is an incident, its type is its dispatcher's, who reads of a new topic in the notes. */
export function bodyOf(learnt: Learnt, hasIncident: boolean): Learnt {
  if (!hasIncident || !learnt.topic) return learnt;
  return { ...learnt, notes: `${t("pass.topic")}: ${topicName(learnt.topic)}\n${learnt.notes}` };
}

interface Props {
  demand: Demand;
  learnt: Learnt;
  onChange: (change: (learnt: Learnt) => Learnt) => void;
}

export function Corrections({ demand, learnt, onChange }: Props) {
  const amend = (change: Partial<Learnt>) => onChange((before) => ({ ...before, ...change }));
  return (
    <details>
      <summary>{t("pass.correct")}</summary>
      <div class="stack tight">
        <Select
          name="topic"
          label={t("pass.topic")}
          options={TOPICS.map((value) => ({ value, label: topicName(value) }))}
          initial={demand.topic ?? ""}
          onChange={(topic) => amend({ topic: topic === demand.topic ? null : (topic as Topic) })}
        />
        <PlaceSearch
          label={t("pass.address")}
          value={learnt.address}
          near={demand.scene.position}
          onInput={(address) => amend({ address, position: null })}
          onPick={({ label, latitude, longitude }) =>
            amend({ address: label, position: { latitude, longitude } })
          }
        />
        {learnt.address.trim() && (
          <small class="muted">
            {t(learnt.position ? "pass.address.placed" : "pass.address.unplaced")}
          </small>
        )}
        <TextArea
          name="notes"
          label={t("pass.notes")}
          rows={2}
          onInput={(notes) => amend({ notes })}
        />
      </div>
    </details>
  );
}
