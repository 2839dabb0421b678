import { Loaded } from "@shared/ui/Loaded";
import { Notice, Tag } from "@shared/ui/Notice";
import { byId, hardToReach, useRoster } from "../data";
import { MemberButtons } from "../members/MemberButtons";
import { Table } from "../ui/Table";
import { Part } from "./Part";
import { t } from "./text";

type Problems = NonNullable<typeof hardToReach.data.value>[number]["problems"];

const NAMED_IN_NOTICE = 3;

export function ProblemTags({ problems }: { problems: Problems }) {
  return (
    <span class="row actions">
      {problems.map((problem) => (
        <Tag key={problem} tone={problem === "unreachable" ? "danger" : "warning"}>
          {t(`reach.problem.${problem}`)}
        </Tag>
      ))}
    </span>
  );
}

/** Having only the app is a choice, and a notice that never goes would soon not be read. */
export function HardToReachNotice() {
  const members = hardToReach.data.value?.filter(({ problems }) => problems[0] !== "no_number");
  if (!members?.length) return null;
  const names = members
    .slice(0, NAMED_IN_NOTICE)
    .map(({ name }) => name)
    .join(", ");
  const count = members.length - NAMED_IN_NOTICE;
  return (
    <Notice tone="warning">
      <span>
        {t("hard.notice", { names: count > 0 ? t("hard.more", { names, count }) : names })}
      </span>
      <a href="#/reaching">{t("hard.see")}</a>
    </Notice>
  );
}

export function HardToReach() {
  const roster = useRoster("members", "stations", "units").data.value;
  const members = byId(roster?.members ?? []);
  const buttonsFor = ({ id }: { id: string }) => {
    const member = members.get(id);
    return (
      <div class="row actions">
        {roster && member && <MemberButtons member={member} roster={roster} />}
      </div>
    );
  };
  return (
    <Part title={t("hard")}>
      <Loaded resource={hardToReach}>
        {(rows) =>
          rows.length === 0 ? (
            <p>✓ {t("hard.none")}</p>
          ) : (
            <Table
              label={t("hard")}
              rows={rows}
              columns={[
                { title: t("name"), cell: ({ name }) => name },
                {
                  title: t("hard.problem"),
                  cell: (row) => <ProblemTags problems={row.problems} />,
                },
                {
                  title: t("hard.advice"),
                  cell: ({ problems }) =>
                    problems
                      .toReversed()
                      .map((each) => t(`reach.advice.${each}`))
                      .join(" "),
                },
                { title: t("actions"), cell: buttonsFor },
              ]}
            />
          )
        }
      </Loaded>
    </Part>
  );
}
