import { api, unwrap } from "@shared/api/client";
import { Details, summaryOf } from "@shared/callout/Details";
import { Form } from "@shared/forms/Form";
import { TextField } from "@shared/forms/fields";
import type { Values } from "@shared/forms/values";
import { coordinates } from "@shared/map/geometry";
import { clockTime } from "@shared/text/time";
import { Dialog } from "@shared/ui/Dialog";
import { Loaded } from "@shared/ui/Loaded";
import { Empty, Notice, Tag } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { navigationTo } from "../navigation";
import { t } from "../text";
import { myTasks, type OwnTask } from "./tasks";

const HIGH_PRIORITY = 3;

export function TasksScreen() {
  return (
    <div class="screen stack">
      <h1>{t("nav.tasks")}</h1>
      <Loaded resource={myTasks}>
        {(tasks) =>
          tasks.length ? (
            tasks.map((own) => <Task key={own.task.id} own={own} />)
          ) : (
            <Empty>{t("tasks.none")}</Empty>
          )
        }
      </Loaded>
    </div>
  );
}

function Task({ own }: { own: OwnTask }) {
  const { task, details, incident_id } = own;
  const [isFinishing, setFinishing] = useState(false);
  const way = navigationTo(details);
  const close = () => setFinishing(false);

  async function finish(values: Values): Promise<void> {
    await unwrap(
      api.POST("/v1/incidents/{incident_id}/tasks/{task_id}/finish", {
        params: { path: { incident_id, task_id: task.id } },
        body: { report: values.text("report") },
      }),
    );
    myTasks.amend((tasks) => tasks.filter((each) => each.task.id !== task.id));
  }

  return (
    <article class="card stack tight task">
      <h2 class="prose">{task.text}</h2>
      <p class="spread muted">
        {t("tasks.from", { name: task.given_by, time: clockTime(task.given_at) })}
        {own.priority === HIGH_PRIORITY && <Tag tone="danger">{t("tasks.urgent")}</Tag>}
      </p>
      <div>
        <h3>{summaryOf(own)}</h3>
        <p>{details.address || (details.position && coordinates(details.position))}</p>
        <p class="prose">{details.place}</p>
      </div>
      <Details callout={own} />
      {way && (
        <a class="button" href={way} target="_blank" rel="noreferrer">
          {t("map.navigate")}
        </a>
      )}
      <Caller own={own} />
      <button type="button" class="primary big" onClick={() => setFinishing(true)}>
        {t("tasks.done")}
      </button>
      {isFinishing && (
        <Dialog title={task.text} onClose={close}>
          <Form submit={t("tasks.finish")} onSubmit={finish} onCancel={close}>
            <TextField name="report" label={t("tasks.report")} />
          </Form>
        </Dialog>
      )}
    </article>
  );
}

/** The number is as the dispatcher typed it, and words after it must not add digits. */
const dialled = (typed: string) =>
  typed
    .replace(/(\+\d+)\s*\(0\)/, "$1")
    .replace(/\([^)]*\)\s*$/, "")
    .match(/\+?\d[\d\s().-]+\d/)?.[0]
    .replace(/[^+\d]/g, "");

function Caller({ own: { caller_name, caller_phone, caller_ways } }: { own: OwnTask }) {
  if (!caller_name && !caller_phone && !caller_ways.length) return null;
  const number = dialled(caller_phone);
  const hasNoVoice = caller_ways.length > 0 && !caller_ways.includes("voice");
  const ways = [...new Set(caller_ways)].map((way) => t.orElse(`way.${way}`, way)).join(", ");
  return (
    <div class="stack tight caller">
      <p>
        {t("tasks.caller")}: <strong>{caller_name}</strong> {caller_phone}
      </p>
      {hasNoVoice && (
        <Notice tone="warning">
          <strong>{t("tasks.noVoice")}</strong>
        </Notice>
      )}
      {ways && <p>{t("tasks.ways", { ways })}</p>}
      {number && (
        <div class="row">
          <a class="button" href={`tel:${number}`}>
            {t("tasks.phone")}
          </a>
          <a class={`button ${hasNoVoice ? "primary" : ""}`} href={`sms:${number}`}>
            {t("tasks.text")}
          </a>
        </div>
      )}
    </div>
  );
}
