import "./styles/index.css";
import { render } from "preact";
import { followLinks } from "./call/link";
import { followCall } from "./call/live";
import { HelpApp } from "./HelpApp";
import { watchCoverage } from "./place/coverage";
import { watchFix } from "./place/fix";
import { walkSafeRoute } from "./place/safeRoute";
import { followLanguage, language } from "./text";

/** The worker cannot tell from the page which catalogue it loads, so it is told. */
async function keepForOffline(): Promise<void> {
  await navigator.serviceWorker.register("/help/worker.js");
  const { active } = await navigator.serviceWorker.ready;
  language.subscribe(() =>
    active?.postMessage(performance.getEntriesByType("resource").map(({ name }) => name)),
  );
}

watchFix();
watchCoverage();
followCall();
followLinks();
walkSafeRoute();

void followLanguage().then(() => {
  // Until here the page shows the emergency number, also if this script never arrives.
  document.body.textContent = "";
  render(<HelpApp />, document.body);
  // The app works without its worker; it only cannot open offline.
  keepForOffline().catch(() => undefined);
});
