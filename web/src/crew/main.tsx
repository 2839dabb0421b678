import "@shared/styles/index.css";
import "./crew.css";
import "./alarm/alarm.css";
import "./phone/phone.css";
import "./vehicles/vehicles.css";
import { Gate } from "@shared/account/Gate";
import { slot } from "@shared/storage";
import { render } from "preact";
import { CrewApp } from "./CrewApp";

render(<Gate app={CrewApp} />, document.body);

if (!slot) {
  // The app works without its worker; it only cannot open offline, or be alarmed while closed.
  navigator.serviceWorker?.register("/crew/worker.js").catch(() => undefined);
}
