import { api, unwrap } from "@shared/api/client";
import { Form, type Submit } from "@shared/forms/Form";
import { type Option, TextField } from "@shared/forms/fields";
import { changed } from "@shared/live/changes";
import { clockTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { Tag } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { byId, type Roster, useRoster } from "../data";
import { Opener } from "../ui/Opener";
import { type Incident, isOpen, type Task } from "./model";
import { Picker, picked } from "./parts";
import { t } from "./text";

const atTask = (incident: Incident, task: Task) => ({
  params: { path: { incident_id: incident.id, task_id: task.id } },
});

export function Tasks({ incident }: { incident: Incident }) {
  const { run, failure } = useAction("incidents");
  const withdraw = (task: Task) =>
    run(() =>
      unwrap(api.DELETE("/v1/incidents/{incident_id}/tasks/{task_id}", atTask(incident, task))),
    );
  return (
    <section class="stack tight" aria-label={t("tasks")}>
      <div class="spread">
        <h3>{t("tasks")}</h3>
        {isOpen(incident) && (
          <Opener label={t("task.give")}>
            {(close) => <TaskForm incident={incident} close={close} />}
          </Opener>
        )}
      </div>
      {failure}
      {incident.tasks.length === 0 && <p class="muted">{t("tasks.none")}</p>}
      <ul class="entries">
        {incident.tasks.map((task) => (
          <li key={task.id}>
            <div class="spread">
              <strong class="prose">{task.text}</strong>
              {task.finished_at ? (
                <Tag tone="good">{t("task.finishedAt", { time: clockTime(task.finished_at) })}</Tag>
              ) : (
                <Tag tone="warning">{t("task.unfinished")}</Tag>
              )}
            </div>
            <div class="spread">
              <p>
                {task.member_name}{" "}
                <small class="muted">
                  {t("task.given", { by: task.given_by, time: clockTime(task.given_at) })}
                </small>
              </p>
              {!task.finished_at && (
                <div class="row">
                  <Opener label={t("task.finish")} about={task.text}>
                    {(close) => <ReportForm incident={incident} task={task} close={close} />}
                  </Opener>
                  <button
                    type="button"
                    class="small"
                    aria-label={`${t("withdraw")}: ${task.text}`}
                    onClick={() => withdraw(task)}
                  >
                    {t("withdraw")}
                  </button>
                </div>
              )}
            </div>
            {task.report && <p class="quoted prose">{task.report}</p>}
          </li>
        ))}
      </ul>
    </section>
  );
}

/** Those on duty first. Their stations tell namesakes apart. */
function memberOptions({ members, stations }: Pick<Roster, "members" | "stations">): Option[] {
  const known = byId(stations);
  return [...members]
    .sort((a, b) => Number(b.on_duty) - Number(a.on_duty) || a.name.localeCompare(b.name))
    .map(({ id, name, on_duty, station_ids }) => ({
      value: id,
      label: name,
      hint: [
        t(on_duty ? "onDuty" : "offDuty"),
        ...station_ids.flatMap((each) => known.get(each)?.name ?? []),
      ].join(" · "),
    }));
}

interface FormProps {
  incident: Incident;
  close: () => void;
}

function TaskForm({ incident, close }: FormProps) {
  const roster = useRoster("members", "stations");
  const give: Submit = async (values, header) => {
    await unwrap(
      api.POST("/v1/incidents/{incident_id}/tasks", {
        params: { path: { incident_id: incident.id }, header },
        body: { text: values.text("text"), member_id: picked(values, "member_id") },
      }),
    );
    changed("incidents");
    close();
  };
  return (
    <Form submit={t("task.send")} onSubmit={give} onCancel={close}>
      <TextField name="text" label={t("task.text")} required />
      <Loaded resource={roster}>
        {(known) => (
          <Picker
            name="member_id"
            label={t("task.member")}
            hint={t("task.effect")}
            options={memberOptions(known)}
          />
        )}
      </Loaded>
    </Form>
  );
}

function ReportForm({ incident, task, close }: FormProps & { task: Task }) {
  const finish: Submit = async (values) => {
    await unwrap(
      api.POST("/v1/incidents/{incident_id}/tasks/{task_id}/finish", {
        ...atTask(incident, task),
        body: { report: values.text("report") },
      }),
    );
    changed("incidents");
    close();
  };
  return (
    <Form submit={t("task.finish")} onSubmit={finish} onCancel={close}>
      <TextField name="report" label={t("task.report")} />
    </Form>
  );
}
