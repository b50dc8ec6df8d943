// The build of the types starts at the entry, and would not find an ambient module by itself.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference
/// <reference path="./raw.d.ts" />
import { Reply, type Route } from '../http/route.js';
import baseStyle from './page/base.css?raw';
import fleetStyle from './page/fleet.css?raw';
import page from './page/index.html?raw';
import script from './page/main.ts?raw';
import narrowStyle from './page/narrow.css?raw';
import panelsStyle from './page/panels.css?raw';
import stationStyle from './page/station.css?raw';

function file(path: string, text: string, type: string): Route {
  const reply = new Reply(text, `${type}; charset=utf-8`);
  // These files hold no data, and the page has to load before it can ask for the secret.
  return { method: 'GET', path, summary: 'The dashboard', authorize() {}, handle: () => reply };
}

export function dashboardRoutes(): Route[] {
  const style = baseStyle + fleetStyle + stationStyle + panelsStyle + narrowStyle;
  return [
    file('/', page, 'text/html'),
    file('/dashboard/style.css', style, 'text/css'),
    file('/dashboard/main.js', script, 'text/javascript'),
  ];
}
