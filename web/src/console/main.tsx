import "@shared/styles/index.css";
import "./console.css";
import "./callouts/callouts.css";
import "./centre/centre.css";
import "./desk/desk.css";
import "./health/health.css";
import "./layouts/layouts.css";
import "./messages/messages.css";
import { Gate } from "@shared/account/Gate";
import { render } from "preact";
import { Console } from "./Console";

render(<Gate app={Console} />, document.body);
