import "./ui/tokens.css";
import "./ui/base.css";
import "./ui/controls.css";
import "./ui/overlays.css";
import "./ui/page.css";
import { QueryClientProvider } from "@tanstack/react-query";
import { lazy, Suspense } from "react";
import { createRoot } from "react-dom/client";
import { prepareSound } from "./alarms/siren";
import { queries } from "./api/queryClient";
import { offerToInstall } from "./device/installing";
import { provided } from "./sync/hooks";
import { Recovery } from "./ui/Recovery";
import { Loading } from "./ui/Status";
import { ignoreStrayTaps } from "./ui/strayTaps";
import { Toasts } from "./ui/Toasts";

// A phone in the field loads nothing of the command post's screens, not even their font.
const inTheField = /^\/view(\/|$)/.test(location.pathname);
const FieldApp = lazy(() => import("./field/FieldApp"));
const App = lazy(() => import("./App"));

offerToInstall(inTheField);
ignoreStrayTaps();
prepareSound(); // Now, so that a touch while the rest is loading counts.
createRoot(provided(document.getElementById("root"), "root element")).render(
  <QueryClientProvider client={queries}>
    <Recovery>
      <Suspense fallback={<Loading whole />}>{inTheField ? <FieldApp /> : <App />}</Suspense>
    </Recovery>
    <Toasts />
  </QueryClientProvider>,
);
