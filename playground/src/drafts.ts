// What was typed, in the browser's storage. A changed example or link becomes a draft of its own,
// so opening one never overwrites another.
import { sheetFrom, type Sheet } from "./sheet";

const prefix = "fractran-draft-1:";

export interface Draft {
  key: string;
  savedAt: number;
  sheet: Sheet;
}

export function newDraftKey(): string {
  return `${prefix}${String(Date.now())}-${String(Math.random()).slice(2, 8)}`;
}

function readDraft(key: string): Draft[] {
  try {
    const stored = JSON.parse(localStorage.getItem(key) ?? "") as Record<string, unknown>;
    const { savedAt } = stored;
    const sheet = sheetFrom(stored.sheet);
    return typeof savedAt === "number" && sheet ? [{ key, savedAt, sheet }] : [];
  } catch {
    return [];
  }
}

/** The latest first. */
export function savedDrafts(): Draft[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
    return keys.flatMap(readDraft).sort((a, b) => b.savedAt - a.savedAt);
  } catch {
    return [];
  }
}

/** Returns false if the storage is full or switched off. A draft without text is dropped. */
export function saveDraft(key: string, sheet: Sheet): boolean {
  try {
    if (sheet.text === "") localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify({ savedAt: Date.now(), sheet }));
    return true;
  } catch {
    return false;
  }
}
