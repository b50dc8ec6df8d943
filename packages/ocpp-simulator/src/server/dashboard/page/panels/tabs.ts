import type { StationApi } from '../api.js';
import { byId } from '../dom.js';

/** Brings what a tab shows up to date. It is called each second while the tab is open. */
export type Panel = (station: StationApi) => Promise<void>;

/** Makes the tabs of index.html work, and gives the panel that refreshes whichever is open. */
export function tabs(panels: Record<string, Panel>, onOpen: () => void): Panel {
  const names = Object.keys(panels);
  let openName = names[0];

  function open(name: string): void {
    openName = name;
    for (const each of names) {
      byId(`tab-${each}`).ariaSelected = String(each === name);
      byId(`tab-${each}`).tabIndex = each === name ? 0 : -1;
      byId(`panel-${each}`).hidden = each !== name;
    }
    onOpen();
  }

  names.forEach((name, index) => {
    const tab = byId(`tab-${name}`);
    tab.setAttribute('aria-controls', `panel-${name}`);
    byId(`panel-${name}`).setAttribute('aria-labelledby', tab.id);
    tab.onclick = () => open(name);
    tab.onkeydown = (event) => {
      const last = names.length - 1;
      const next = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: last }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      open(names.at(next % names.length)!);
      byId(`tab-${openName}`).focus();
    };
  });
  open(openName);
  return (station) => panels[openName](station);
}
