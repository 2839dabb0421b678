import type { Agent } from "./model";
import { self, stateOf } from "./state";
import { t } from "./text";
import { waysInWords } from "./words";

export function Colleagues({ agents }: { agents: Agent[] }) {
  const others = agents.filter(({ id }) => id !== self.value?.id);
  return (
    <section class="stack tight">
      <h2>{t("colleagues")}</h2>
      {others.length === 0 ? (
        <p class="muted">{t(self.value ? "colleagues.noneElse" : "colleagues.none")}</p>
      ) : (
        <ul class="colleagues" aria-label={t("colleagues")}>
          {others.map((agent) => (
            <li key={agent.id} class="spread">
              <span>
                {agent.name} <span class="muted">{waysInWords(agent.signs)}</span>
              </span>
              <span class={`presence ${stateOf(agent)}`}>{t(`agent.${stateOf(agent)}`)}</span>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
