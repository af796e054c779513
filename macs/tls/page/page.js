const onward = document.getElementById("onward");
// A link's secret is in the fragment, which the server never saw.
onward.href += location.hash;

// An iPad says that it is a Mac.
if (navigator.userAgent.includes("Macintosh") && navigator.maxTouchPoints > 1) {
  document.getElementById("macos").open = false;
  document.getElementById("ios").open = true;
}

/** Someone who only typed http:// by mistake has nothing to do here. */
async function goOnIfTrusted() {
  try {
    await fetch(new URL("/healthz", onward.href), { mode: "no-cors", cache: "no-store" });
  } catch {
    return; // The browser does not trust the server yet.
  }
  location.replace(onward.href);
}

if ("sentHere" in onward.dataset) {
  goOnIfTrusted();
  document.addEventListener("visibilitychange", goOnIfTrusted); // Back from Settings.
}
