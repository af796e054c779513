export function ReferenceLayers(_: { tappable: boolean }) {
  return null;
}
