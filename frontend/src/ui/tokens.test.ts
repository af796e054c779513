import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";

const [light, dark] = readFileSync(new URL("tokens.css", import.meta.url), "utf8")
  .split('[data-theme="dark"]')
  .map((css) =>
    Object.fromEntries([...css.matchAll(/--([\w-]+): #(\w{6});/g)].map((found) => found.slice(1))),
  );

const TEXT_ON = {
  surface: ["ink", "ink-soft", "accent", "caution", "life", "good"],
  ground: ["ink", "ink-soft"],
  "surface-hover": ["ink-soft", "agency-fire", "agency-police", "agency-health", "agency-other"],
  accent: ["on-accent"],
  "accent-wash": ["accent", "ink-soft"],
  "good-wash": ["good"],
  "caution-wash": ["caution"],
  "life-wash": ["life", "ink"],
  alarm: ["on-alarm"],
  signal: ["on-signal"],
  "restricted-wash": ["restricted"],
  "map-ground": ["map-label", "map-water-label", "map-alert", "restricted"],
};

function luminance(hex) {
  const [r, g, b] = hex.match(/../g).map((pair) => {
    const value = Number.parseInt(pair, 16) / 255;
    return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
}

describe.each(Object.entries({ light, dark: { ...light, ...dark } }))(
  "the %s theme",
  (_, colours) => {
    const pairs = Object.entries(TEXT_ON).flatMap(([ground, inks]) =>
      inks.map((ink) => [ink, ground]),
    );

    test.each(pairs)("has WCAG AA contrast for %s on %s", (ink, ground) => {
      const ratio = luminance(colours[ink]) / luminance(colours[ground]);

      expect(Math.max(ratio, 1 / ratio)).toBeGreaterThanOrEqual(4.5);
    });
  },
);
