/** What has befallen a run. Each is told once, as it happens, and stays among the manifest's warnings. */
export class Incidents {
  readonly messages: string[] = [];

  constructor(private readonly tell?: (message: string) => void) {}

  add(message: string): void {
    if (this.messages.includes(message)) return;
    this.messages.push(message);
    this.tell?.(message);
  }
}
