// The build of the types starts at the entry, and would not find an ambient module by itself.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference
/// <reference path="./raw.d.ts" />
import { Reply, type Route } from '../http/route.js';
import api from './page/api.js?raw';
import baseStyle from './page/base.css?raw';
import dom from './page/dom.js?raw';
import fleetStyle from './page/fleet.css?raw';
import format from './page/format.js?raw';
import frameLog from './page/frame-log.js?raw';
import page from './page/index.html?raw';
import main from './page/main.js?raw';
import narrowStyle from './page/narrow.css?raw';
import powerChart from './page/power-chart.js?raw';
import stationList from './page/station-list.js?raw';
import stationView from './page/station-view.js?raw';
import stationStyle from './page/station.css?raw';

const SCRIPTS = {
  api,
  dom,
  format,
  'frame-log': frameLog,
  main,
  'power-chart': powerChart,
  'station-list': stationList,
  'station-view': stationView,
};

function file(path: string, text: string, type: string): Route {
  const reply = new Reply(text, `${type}; charset=utf-8`);
  // These files hold no data, and the page has to load before it can ask for the secret.
  return { method: 'GET', path, summary: 'The dashboard', authorize() {}, handle: () => reply };
}

export function dashboardRoutes(): Route[] {
  return [
    file('/', page, 'text/html'),
    file('/dashboard/style.css', baseStyle + fleetStyle + stationStyle + narrowStyle, 'text/css'),
    ...Object.entries(SCRIPTS).map(([name, text]) =>
      file(`/dashboard/${name}.js`, text, 'text/javascript'),
    ),
  ];
}
