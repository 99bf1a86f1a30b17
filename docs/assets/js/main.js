// The site's one entry point.

import { followAddress, mountFigures, unmountFigures } from "./figure/mount.js";
import { watchEquations } from "./page/equations.js";
import { startNavigation } from "./page/navigation.js";
import { enterTheme } from "./page/theme.js";

function enter() {
  enterTheme();
  mountFigures();
}

watchEquations();
if (!document.body.classList.contains("embedded")) {
  startNavigation({ enter, leave: unmountFigures, follow: followAddress });
}
enter();
