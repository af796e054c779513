export function FileDropping() {
  return null;
}
