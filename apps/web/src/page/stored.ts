import { useState } from "preact/hooks";

/** State that the browser keeps for this address. */
export function useStored<T>(key: string, initial: T): [T, (value: T) => void] {
  const [value, setValue] = useState<T>(() => {
    try {
      const stored = JSON.parse(localStorage.getItem(`thresher.${key}`) ?? "null");
      return stored?.constructor === (initial as object).constructor ? stored : initial;
    } catch {
      return initial;
    }
  });
  const store = (next: T) => {
    setValue(next);
    try {
      localStorage.setItem(`thresher.${key}`, JSON.stringify(next));
    } catch {
      // Without storage it lasts as long as the page.
    }
  };
  return [value, store];
}
