import { api, unwrap } from "@shared/api/client";
import { hasRole, MANAGERS } from "@shared/session";
import { useAction } from "@shared/ui/useAction";
import { useState } from "preact/hooks";
import { Part } from "../reaching/Part";
import { Field } from "./Choices";
import type { Sharing } from "./model";
import { t } from "./text";

const at = (other_id: string) => ({ params: { path: { other_id } } });
const SIDES = [
  { side: "readers", says: "sharing.reader", end: "sharing.stop" },
  { side: "sharers", says: "sharing.sharer", end: "sharing.decline" },
] as const;

export function SharedFigures({ sharing }: { sharing: Sharing }) {
  const { run, failure } = useAction();
  const [chosen, setChosen] = useState("");
  const others = sharing.others.filter(({ id }) => !sharing.readers.some((it) => it.id === id));

  async function share() {
    await unwrap(api.PUT("/v1/reports/readers/{other_id}", at(chosen)));
    setChosen("");
  }

  return (
    <Part title={t("sharing")} about={t("sharing.about")}>
      {sharing.readers.length === 0 && <p>{t("sharing.nobody")}</p>}
      {SIDES.flatMap(({ side, says, end }) =>
        sharing[side].map(({ id, name }) => (
          <p key={side + id} class="spread">
            {t(says, { name })}
            {hasRole(MANAGERS) && (
              <button
                type="button"
                class="small"
                aria-label={`${t(end)}: ${name}`}
                onClick={() =>
                  run(() => unwrap(api.DELETE(`/v1/reports/${side}/{other_id}`, at(id))))
                }
              >
                {t(end)}
              </button>
            )}
          </p>
        )),
      )}
      {hasRole(MANAGERS) && others.length > 0 && (
        <form
          class="report-share"
          onSubmit={(event) => {
            event.preventDefault();
            void run(share);
          }}
        >
          <Field label={t("sharing.with")}>
            {(id) => (
              <select
                id={id}
                required
                value={chosen}
                onChange={(event) => setChosen(event.currentTarget.value)}
              >
                <option value="">{t("form.choose")}</option>
                {others.map(({ id, name }) => (
                  <option key={id} value={id}>
                    {name}
                  </option>
                ))}
              </select>
            )}
          </Field>
          <button type="submit">{t("sharing.start")}</button>
        </form>
      )}
      {failure}
    </Part>
  );
}
