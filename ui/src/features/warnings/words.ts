import type { Decision, SmsLength, WarningState } from "../../api/calls.gen";
import { counted } from "../../state/words";

export const DECISIONS: Record<Decision, { label: string; tone: string }> = {
  send: { label: "Send", tone: "red" },
  confirm: { label: "Confirm with the agency", tone: "amber" },
  do_not_send: { label: "Do not send", tone: "" },
};

export const STATES: Record<WarningState, { label: string; tone: string }> = {
  draft: { label: "Awaits approval", tone: "amber" },
  approved: { label: "Approved, not sent", tone: "red" },
  expired: { label: "Expired", tone: "" },
  superseded: { label: "Superseded", tone: "" },
  sent: { label: "Awaits acknowledgement", tone: "blue" },
  acknowledged: { label: "Acknowledged", tone: "green" },
  withdrawn: { label: "Withdrawn", tone: "" },
};

export function smsLength({ characters, parts }: SmsLength): string {
  return `${counted(characters, "character")}, ${counted(parts, "SMS part")}`;
}

export function stopwatch(seconds: number): string {
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
