/** Whether a key belongs to a field, a menu or a dialog, rather than to the screen's shortcuts. */
export function isTyping(target: EventTarget | null): boolean {
  return (
    target instanceof Element &&
    !!target.closest("input, textarea, select, [role=dialog], [role=menu]")
  );
}
