import type { ComponentType } from "preact";
import { useEffect } from "preact/hooks";
import { token } from "../api/client";
import { watchOutbox } from "../incident/outbox";
import { LiveConnection } from "../live/connection";
import { route } from "../route";
import { account, knownMe } from "../session";
import { t } from "../text";
import { Loaded } from "../ui/Loaded";
import { Doorway } from "./Doorway";
import { Join } from "./Join";
import { SignIn } from "./SignIn";

/** Shows the app to whoever is signed in, and the way in to anyone else. */
export function Gate({ app }: { app: ComponentType }) {
  const [page, invitation] = route.value;
  if (page === "join" && invitation) return <Join key={invitation} invitation={invitation} />;
  return token.value ? <Session key={token.value} app={app} /> : <SignIn />;
}

function Session({ app: App }: { app: ComponentType }) {
  const member = knownMe.value?.member;
  // What a socket hears is fixed when it opens, from the member's stations and roles.
  const audience = member && [...member.station_ids, ...member.roles].join();
  useEffect(() => account.watch(), []);
  useEffect(() => watchOutbox(), []);
  useEffect(() => {
    if (audience === undefined) return;
    const live = new LiveConnection();
    return () => live.stop();
  }, [audience]);

  if (member) return <App />;
  return (
    <Doorway title={t("signIn")}>
      <Loaded resource={account}>{() => null}</Loaded>
    </Doorway>
  );
}
