// The browser's own storage, which outlasts a reload. Where there is none, or it is full, the page's memory does.
const fallback = new Map();

export const memory = {
  lasts: true,
  get(key) {
    try {
      return fallback.get(key) ?? JSON.parse(localStorage.getItem(key));
    } catch {
      return null;
    }
  },
  set(key, value) {
    try {
      localStorage.setItem(key, JSON.stringify(value));
    } catch {
      this.lasts = false;
      fallback.set(key, value);
    }
  },
  remove(key) {
    fallback.delete(key);
    try {
      localStorage.removeItem(key);
    } catch {
      this.lasts = false;
    }
  },
  keys(prefix) {
    let stored = [];
    try {
      stored = Object.keys(localStorage);
    } catch {
      this.lasts = false;
    }
    return [...new Set([...stored, ...fallback.keys()])].filter((key) => key.startsWith(prefix)).sort();
  },
};
