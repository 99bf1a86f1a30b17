// Each kind of control has a widget, which reports only the values that its declaration allows.

import { day } from "./day.js";
import { number } from "./number.js";
import { rows } from "./rows.js";
import { choice, pin, toggle } from "./simple.js";
import { upload } from "./upload.js";

/** @type {Record<Control["kind"], MakeWidget>} */
export const WIDGETS = { number, switch: toggle, choice, day, rows, pin, upload };
