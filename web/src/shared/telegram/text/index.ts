import { translator } from "../../text/language";
import { en } from "./en";
import { es } from "./es";
import { et } from "./et";

export const t = translator({ en, es, et });
