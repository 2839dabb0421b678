import { Problem } from "@shared/api/problem";
import type { Member } from "@shared/api/types";
import { Checklist } from "@shared/forms/Checklist";
import { Form, type Submit } from "@shared/forms/Form";
import { Select, TextField } from "@shared/forms/fields";
import type { Values } from "@shared/forms/values";
import { ANSWERERS } from "@shared/session";
import { LANGUAGES, NEEDS, WAYS } from "../desk/model";
import { languageName } from "../desk/words";
import { AmountField } from "./fields";
import { amountIn, changeSettings, type Queue } from "./settings";
import { t } from "./text";

const PRIORITIES = [9, 8, 7, 6, 5, 4, 3, 2, 1];
const USUAL_PRIORITY = 5;

export const nameAmong = (members: Member[], id: string) =>
  members.find((each) => each.id === id)?.name ?? t("queue.formerMember");

const queueIn = (values: Values): Queue => ({
  name: values.text("name").trim(),
  priority: Number(values.text("priority")),
  needs: values.list("needs") as Queue["needs"],
  ways: values.list("ways") as Queue["ways"],
  languages: values.list("languages") as Queue["languages"],
  after_seconds: amountIn(values, "after_seconds"),
  agent_ids: values.list("agent_ids"),
});

/** The API names a field of one queue as `queues.2.name`. */
function rethrowForThisForm(error: unknown): never {
  const { status, code, message, fields } = Problem.from(error);
  const own = fields.map((each) => ({ ...each, field: each.field.replace(/^queues\.\d+\./, "") }));
  throw new Problem(status, code, message, own);
}

interface Props {
  queue?: Queue;
  members: Member[];
  onDone: () => void;
}

export function QueueForm({ queue, members, onDone }: Props) {
  const answerers = members.filter(({ roles }) => roles.some((role) => ANSWERERS.includes(role)));
  // Someone who has left stays ticked, or saving could throw the queue open to everyone.
  const agentIds = new Set([...answerers.map(({ id }) => id), ...(queue?.agent_ids ?? [])]);

  const save: Submit = async (values) => {
    const given = queueIn(values);
    await changeSettings(({ queues }) => {
      const others = queues.filter(({ name }) => name !== queue?.name);
      if (others.some(({ name }) => name.toLowerCase() === given.name.toLowerCase())) {
        throw Problem.ofField("name", t("queue.nameTaken"));
      }
      return { queues: [...others, given] };
    }).catch(rethrowForThisForm);
    onDone();
  };

  return (
    <Form submit={t("save")} onSubmit={save} onCancel={onDone}>
      <div class="pair">
        <TextField name="name" label={t("name")} initial={queue?.name} required />
        <Select
          name="priority"
          label={t("part.priority")}
          hint={t("queue.priority.hint")}
          initial={String(queue?.priority ?? USUAL_PRIORITY)}
          options={PRIORITIES.map(String).map((value) => ({ value, label: value }))}
        />
      </div>
      <p>{t("queue.rule")}</p>
      <div class="stack abreast">
        <Checklist
          name="needs"
          label={t("caller.needs")}
          initial={queue?.needs}
          options={NEEDS.map((value) => ({ value, label: t(`need.${value}`) }))}
        />
        <Checklist
          name="ways"
          label={t("caller.ways")}
          initial={queue?.ways}
          options={WAYS.map((value) => ({ value, label: t(`way.${value}`) }))}
        />
        <Checklist
          name="languages"
          label={t("language")}
          initial={queue?.languages}
          options={LANGUAGES.map((value) => ({ value, label: languageName(value) }))}
        />
      </div>
      <AmountField name="after_seconds" initial={queue?.after_seconds ?? 0} />
      <Checklist
        name="agent_ids"
        label={t("queue.agents")}
        hint={t("queue.agents.hint")}
        initial={queue?.agent_ids}
        options={[...agentIds].map((value) => ({ value, label: nameAmong(members, value) }))}
      />
    </Form>
  );
}
