import { Component, type ReactNode } from "react";
import { Button } from "./Button";
import { Empty } from "./Status";

/** A fault in one part of a screen shows as a way back, and leaves the other parts working. */
export class Recovery extends Component<{ part?: string; children: ReactNode }> {
  override state = { failed: false };

  static getDerivedStateFromError() {
    return { failed: true };
  }

  override render() {
    const { part, children } = this.props;
    if (!this.state.failed) return children;
    return (
      <Empty whole={!part} title={`${part ?? "This screen"} could not be shown`}>
        <p>Nothing that was recorded is lost.</p>
        <Button onPress={() => location.reload()}>Reload</Button>
      </Empty>
    );
  }
}
