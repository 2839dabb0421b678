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

/**
 * For an incident that exists. An address sent twice would undo its dispatcher's edit, and its
 * type is the dispatcher's to change, who reads of a new topic in the notes.
 */
export function newsSince(told: Learnt, learnt: Learnt, demand: Demand): Learnt {
  const place = ({ address, position }: Learnt) => ({ address, position });
  const isMoved = JSON.stringify(place(told)) !== JSON.stringify(place(learnt));
  const notes = [
    told.topic !== learnt.topic && `${t("pass.topic")}: ${topicName(learnt.topic ?? demand.topic)}`,
    told.notes !== learnt.notes && learnt.notes,
  ];
  return {
    ...place(isMoved ? learnt : NO_CORRECTIONS),
    topic: null,
    notes: notes.filter(Boolean).join("\n"),
  };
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
