import { api, items, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import type { Station } from "@shared/api/types";
import { Tick } from "@shared/forms/choices";
import { Form, type Submit } from "@shared/forms/Form";
import { TimeField } from "@shared/forms/fields";
import { useResource } from "@shared/live/resource";
import { me } from "@shared/session";
import { dateAndTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { Notice } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { byId, openCallouts, useRoster } from "../data";
import { instantsOf } from "../recordings/localTime";
import { Opener, RemoveButton } from "../ui/Opener";
import { Table } from "../ui/Table";
import { Part } from "./Part";
import { StationSelect } from "./StationSelect";
import { t } from "./text";

interface FormProps {
  stations: Station[];
  onDone: () => void;
}

const unschedule = (test_id: string) =>
  unwrap(api.DELETE("/v1/test-alarms/{test_id}", { params: { path: { test_id } } }));

export function TestAlarms() {
  const tests = useResource(() => items(api.GET("/v1/test-alarms")), ["roster"]);
  const stations = useRoster("stations").data.value?.stations ?? [];
  const stationsById = byId(stations);
  const actions = stations.length > 0 && (
    <>
      <Opener label={t("tests.now")} look="">
        {() => <TestNow stations={stations} />}
      </Opener>
      <Opener label={t("tests.schedule")} look="">
        {(close) => <Schedule stations={stations} onDone={close} />}
      </Opener>
    </>
  );
  return (
    <Part title={t("tests")} about={t("tests.about")} actions={actions}>
      <Loaded resource={tests}>
        {(rows) =>
          rows.length === 0 ? (
            <p>{t("tests.none")}</p>
          ) : (
            <Table
              label={t("tests")}
              rows={rows}
              columns={[
                { title: t("tests.at"), cell: ({ at }) => dateAndTime(at) },
                { title: t("tests.station"), cell: (it) => stationsById.get(it.station_id)?.name },
                {
                  title: t("tests.repeats"),
                  cell: ({ is_weekly }) => t(is_weekly ? "tests.weekly" : "tests.once"),
                },
                { title: t("tests.by"), cell: ({ by }) => by },
                {
                  title: t("actions"),
                  cell: ({ id, at }) => (
                    <RemoveButton
                      name={dateAndTime(at)}
                      effect={t("tests.remove")}
                      remove={() => unschedule(id)}
                    />
                  ),
                },
              ]}
            />
          )
        }
      </Loaded>
    </Part>
  );
}

function TestNow({ stations }: { stations: Station[] }) {
  const [isOrdered, setOrdered] = useState(false);
  const ring: Submit = async (values, header) => {
    const station_id = values.text("station_id");
    // The server would take the order, and then leave the test out.
    if (openCallouts.data.value?.some((each) => each.station_id === station_id && !each.is_test))
      throw Problem.ofField("station_id", t("tests.busy"));
    await unwrap(api.POST("/v1/test-alarms", { params: { header }, body: { station_id } }));
    setOrdered(true);
  };
  if (isOrdered) {
    return (
      <Notice tone="good">
        {t("tests.rung")} <a href="#/callouts">{t("tests.follow")}</a>
      </Notice>
    );
  }
  return (
    <Form submit={t("tests.ring")} onSubmit={ring}>
      <StationSelect stations={stations} />
    </Form>
  );
}

function Schedule({ stations, onDone }: FormProps) {
  const zone = me().organisation.time_zone;
  const schedule: Submit = async (values, header) => {
    const [instant = Number.NaN] = instantsOf(values.text("at"), zone);
    const body = {
      station_id: values.text("station_id"),
      at: new Date(instant).toISOString(),
      is_weekly: values.isTicked("is_weekly"),
    };
    await unwrap(api.POST("/v1/test-alarms", { params: { header }, body }));
    onDone();
  };
  return (
    <Form submit={t("save")} onSubmit={schedule} onCancel={onDone}>
      <StationSelect stations={stations} />
      <TimeField name="at" label={t("tests.at")} hint={t("tests.at.hint", { zone })} required />
      <Tick name="is_weekly" label={t("tests.weekly")} />
    </Form>
  );
}
