/** Scenes that the system asks the editor to open. They wait here while no page is listening. */
export class SceneInbox {
  private readonly waiting: string[] = [];
  private recipient: ((path: string) => void) | null = null;

  add(path: string): void {
    if (this.recipient) this.recipient(path);
    else if (!this.waiting.includes(path)) this.waiting.push(path);
  }

  takeFirst(): string | undefined {
    return this.waiting.shift();
  }

  /** Pass null to queue scenes again. */
  deliverTo(recipient: ((path: string) => void) | null): void {
    this.recipient = recipient;
    for (const path of this.waiting.splice(0)) this.add(path);
  }
}
