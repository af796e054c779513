"""One change to a map of 20,000 features, and panning over a reference layer of 100,000."""

import argparse
import tempfile
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from tests.benchmarks.importing import send, wait_for, write
from tests.browser.screen import Screen
from tests.support import chromium
from tests.support.api import ok
from tests.support.installation import Installation
from tests.support.places import LATITUDE, LONGITUDE

ROUNDS, IN_ONE_IMPORT, PATIENCE_MS = 15, 5000, 300_000

# Notes when each frame of entries arrives, and what the page then tells its map.
_WATCH = """
window.heard = 0;
window.WebSocket = class extends WebSocket {
  constructor(...args) {
    super(...args);
    this.addEventListener("message", ({ data }) => {
      if (data.includes('"entries"')) window.heard = performance.now();
    });
  }
};
"""
_MAP = "const map = document.querySelector('.map-canvas').map;"
_NEXT_CHANGE = f"""() => {{ {_MAP}
  const source = map.getSource("features");
  window.change = new Promise((resolve, reject) => {{
    source.setData = () => reject(new Error("The whole source was set again"));
    source.updateData = (diff) => {{
      delete source.updateData;
      const told = performance.now() - window.heard;
      map.once("idle", () => resolve([diff.add.length, told, performance.now() - window.heard]));
      return source.updateData(diff);
    }};
  }});
}}"""
_SETTLE = f"""async (view) => {{ {_MAP}
  const start = performance.now();
  map.jumpTo(view);
  await map.once("idle");
  return performance.now() - start;
}}"""


def watch(browser, county, fire):
    screen = Screen(browser)
    screen.context.add_init_script(_WATCH)
    screen.context.set_default_timeout(PATIENCE_MS)
    return screen.sign_in(f"{county.url}/incidents/{fire.id}", "chief").wait_until_live()


def one_change(browser, county, directory, count):
    fire = county.open(f"{count} features")
    for first in range(0, count, IN_ONE_IMPORT):
        # Each file's size is its seed, so that no two hold the same points.
        size = min(count - first, IN_ONE_IMPORT - 1 - first // IN_ONE_IMPORT)
        upload = send(fire, write(directory, size, "gpkg"))
        ok(fire.send("feature.import", upload=upload, categories={"point": "hydrant"}))
    while len(features := fire.records("feature")) < count:
        spot = {"type": "Point", "coordinates": [LONGITUDE, LATITUDE]}
        ok(fire.send("feature.add", category="hydrant", geometry=spot))
    screen = watch(browser, county, fire)
    screen.page.evaluate(_SETTLE, {})
    changes = []
    for number, feature in enumerate(features[:ROUNDS]):
        screen.page.evaluate(_NEXT_CHANGE)
        ok(fire.send("feature.edit", id=feature["id"], label=f"Changed {number}"))
        changes.append(screen.page.evaluate("window.change"))
    screen.context.close()
    sent, told, drawn = zip(*changes, strict=True)
    print(
        f"{f'One change among {count:,}':32}{max(sent):14}{median(told):14.0f}{median(drawn):10.0f}"
    )


def panning(browser, county, directory, count):
    fire = county.open(f"A layer of {count}")
    if count:
        upload = send(fire, write(directory, count, "gpkg", footprints=True))
        ok(fire.send("feature.import", upload=upload, categories={"area": "building"}))
        wait_for(fire, upload)
    screen = watch(browser, county, fire)
    row = []
    for zoom in (11, 14, 17):
        step = 200 / 2**zoom  # About half of the map's width.
        views = [{"center": [LONGITUDE + step * n, LATITUDE], "zoom": zoom} for n in range(-3, 4)]
        row.append(median(screen.page.evaluate(_SETTLE, view) for view in views))
    screen.context.close()
    print(f"{f'Panning over {count:,} buildings':32}" + "".join(f"{each:10.0f}" for each in row))


def main():
    argparse.ArgumentParser(prog="./run bench drawing", description=__doc__).parse_args()
    with (
        tempfile.TemporaryDirectory(prefix="macs-bench-") as folder,
        Installation(Path(folder)) as installation,
        sync_playwright() as playwright,
    ):
        county = installation.county(installation.populate().serve())
        browser = chromium.launch(playwright)
        print(f"{'Median ms from the frame':32}{'features sent':>14}{'map told':>14}{'drawn':>10}")
        for count in (200, 2000, 20_000):
            one_change(browser, county, Path(folder), count)
        print(f"\n{'Median ms until all is drawn':32}{'zoom 11':>10}{'zoom 14':>10}{'zoom 17':>10}")
        for count in (0, 100_000):
            panning(browser, county, Path(folder), count)


if __name__ == "__main__":
    main()
