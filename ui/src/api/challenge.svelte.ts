import type { Failure } from "./calls.gen";

/** Someone who gives their PIN for one deed, without taking the desk. */
export interface Witness {
  officer: string;
  pin: string;
}

/** A call that waits for a PIN. */
export interface Challenge {
  refusal: Failure;
  send: (witness?: Witness) => Promise<unknown>;
  resolve: (answer: unknown) => void;
  reject: (thrown: unknown) => void;
}

class Challenges {
  waiting = $state.raw<Challenge>();
  /** Only the frame can ask for a PIN. Without it the refusal stands. */
  canAsk = false;

  ask<T>(refusal: Failure, send: (witness?: Witness) => Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      if (!this.canAsk || this.waiting) throw refusal as unknown;
      this.waiting = { refusal, send, resolve: resolve as (answer: unknown) => void, reject };
    });
  }
}

export const challenges = new Challenges();

export function wantsPin({ code }: Failure): boolean {
  return code === "needs_pin" || code === "not_allowed";
}
