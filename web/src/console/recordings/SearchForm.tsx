import { api, items } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import { Form } from "@shared/forms/Form";
import { Select, TextField, TimeField } from "@shared/forms/fields";
import type { Values } from "@shared/forms/values";
import { useResource } from "@shared/live/resource";
import { hasRole, me, SUPERVISORS } from "@shared/session";
import { byId, namedOptions } from "../data";
import { desk } from "../desk/state";
import { instantsOf } from "./localTime";
import type { Recording, Search } from "./model";
import { t } from "./text";

const ANYONE = "anyone";
const REST_OF_MINUTE_MS = 59_999;

function searchIn(values: Values): Search {
  const [since, until] = ["since", "until"].map(
    (name) => values.text(name) && instantsOf(values.text(name), me().organisation.time_zone),
  );
  const from = since ? new Date(Math.min(...since)) : undefined;
  const to = until ? new Date(Math.max(...until) + REST_OF_MINUTE_MS) : undefined;
  if (from && to && to < from) throw Problem.ofField("until", t("until.tooEarly"));
  const agent = values.text("agent_id");
  return {
    since: from?.toISOString(),
    until: to?.toISOString(),
    phone: values.text("phone").trim() || undefined,
    reference: values.text("reference").trim() || undefined,
    agent_id: agent === ANYONE ? undefined : agent,
  };
}

async function fetchAgents() {
  const members = hasRole(SUPERVISORS) ? await items(api.GET("/v1/members")) : [];
  return members.filter(({ roles }) => roles.includes("agent"));
}

interface Props {
  /** An agent may not list the members, and chooses among those met here and on the desk. */
  met: Recording["participants"];
  onSearch: (search: Search) => Promise<void>;
}

export function SearchForm({ met, onSearch }: Props) {
  const listed = useResource(fetchAgents, ["roster"]).data.value ?? [];
  const known = byId([...met, ...(desk.data.value?.agents ?? []), ...listed]);
  const agents = [...known.values()].sort((a, b) => a.name.localeCompare(b.name));
  return (
    <search class="card">
      <Form submit={t("search")} onSubmit={(values) => onSearch(searchIn(values))}>
        <div class="pair search-terms">
          <TimeField name="since" label={t("since")} />
          <TimeField name="until" label={t("until")} />
          <TextField name="phone" label={t("phone")} inputMode="tel" />
          <Select
            name="agent_id"
            label={t("role.agent")}
            initial={ANYONE}
            options={[{ value: ANYONE, label: t("anyone") }, ...namedOptions(agents)]}
          />
          <TextField name="reference" label={t("outsideReference")} />
        </div>
        <p class="muted">
          {t("search.hint", { zone: me().organisation.time_zone })}{" "}
          <a href="#/demands">{t("search.byDemand")}</a>
        </p>
      </Form>
    </search>
  );
}
