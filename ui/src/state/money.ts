import { desk } from "./desk.svelte";
import { money } from "./words";

/** Writes an amount with the profile's currency sign. */
export function withCurrency(amount: string | null | undefined): string {
  return desk.overview.currency_sign + money(amount);
}
