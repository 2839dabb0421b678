import { api, unwrap } from "@shared/api/client";
import { Tick } from "@shared/forms/choices";
import { TextField } from "@shared/forms/fields";
import type { Values } from "@shared/forms/values";
import { useResource } from "@shared/live/resource";
import { Loaded } from "@shared/ui/Loaded";
import { t } from "../reaching/text";

const PATH = "/v1/members/{member_id}/preferences";
const UNSET = { is_reserve: false, email: null };

const at = (id: string) => ({ params: { path: { member_id: id } } });
const fetchPreferences = (id: string) => unwrap(api.GET(PATH, at(id)));

/** The fields for a member's form, and how to save them once the member exists. */
export function usePreferences(memberId?: string) {
  const resource = useResource<{ is_reserve?: boolean; email?: string | null }>(
    async () => (memberId ? fetchPreferences(memberId) : UNSET),
    [],
    memberId,
    { isOnRequestOnly: true },
  );

  async function save(id: string, values: Values) {
    const shown = resource.data.peek();
    const is_reserve = values.isTicked("is_reserve");
    const email = values.text("email").trim() || null;
    if (!shown || (is_reserve === shown.is_reserve && email === shown.email)) return;
    // The rest is the member's own, and may have changed since the form was opened.
    const body = { ...(await fetchPreferences(id)), is_reserve, email };
    await unwrap(api.PUT(PATH, { ...at(id), body }));
  }

  const fields = (
    <Loaded resource={resource}>
      {({ is_reserve, email }) => (
        <>
          <TextField name="email" label={t("preferences.email")} initial={email} />
          <Tick
            name="is_reserve"
            label={t("preferences.reserve")}
            hint={t("preferences.reserve.hint")}
            initial={is_reserve}
          />
        </>
      )}
    </Loaded>
  );
  return { fields, save };
}
