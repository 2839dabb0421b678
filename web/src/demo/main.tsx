import "@shared/styles/index.css";
import "./demo.css";
import "./phones.css";
import { render } from "preact";
import { Demo } from "./Demo";

render(<Demo />, document.body);
