// Edits go to the app as they are made, in order, while the grid goes on without waiting.

const KEEPALIVE_CHARACTERS = 15000; // browsers finish a request of up to 64 kB after its page has closed

class Outbox {
  // `onState` gets "saving" or "saved"; `onFailure` gets the error and the edits that were not taken.
  constructor(onState, onFailure) {
    Object.assign(this, { onState, onFailure, waiting: [], sending: null, underWay: [] });
  }

  follow({ layout, revision }) {
    Object.assign(this, { layout, revision });
  }

  get isEmpty() {
    return !this.sending;
  }

  // Sent once the present event is handled, so that a paste is one request.
  add(edit) {
    this.waiting.push(edit);
    if (this.sending) return;
    this.onState("saving");
    this.sending = Promise.resolve().then(() => this.#sendAll());
  }

  // Whether all was taken.
  async emptied() {
    return (await this.sending) ?? true;
  }

  // As the page closes, what waits cannot await its turn. Says whether that is safe.
  get canLeave() {
    const edits = [...this.underWay, ...this.waiting];
    const follows = this.underWay.length > 0 && this.waiting.length > 0;
    return !follows && JSON.stringify(edits).length < KEEPALIVE_CHARACTERS;
  }

  async #sendAll() {
    try {
      while (this.waiting.length) {
        const body = { layout: this.layout, edits: (this.underWay = this.waiting.splice(0)) };
        this.follow(await request(`${FOLDER}grid/edits`, body, { keepalive: JSON.stringify(body).length < KEEPALIVE_CHARACTERS }));
      }
    } catch (error) {
      const lost = [...this.underWay.splice(0), ...this.waiting.splice(0)];
      this.sending = null;
      this.onFailure(error, lost);
      return false;
    }
    Object.assign(this, { underWay: [], sending: null });
    this.onState("saved");
    return true;
  }
}
