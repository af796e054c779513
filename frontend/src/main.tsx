import "@fontsource-variable/inter";
import "./ui/tokens.css";
import "./ui/base.css";
import "./ui/controls.css";
import "./ui/overlays.css";
import "./ui/page.css";
import { QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { App } from "./App";
import { queries } from "./api/queries";
import { provided } from "./sync/hooks";
import { Recovery } from "./ui/Recovery";
import { ignoreStrayTaps } from "./ui/strayTaps";
import { Toasts } from "./ui/Toasts";

ignoreStrayTaps();
createRoot(provided(document.getElementById("root"), "root element")).render(
  <QueryClientProvider client={queries}>
    <Recovery>
      <App />
    </Recovery>
    <Toasts />
  </QueryClientProvider>,
);
