import type { Template } from '../answers.js';
import type { StationApi } from '../api.js';
import { byId, element, messageOf, showNotice } from '../dom.js';
import { onSubmit } from '../forms.js';
import type { Panel } from './tabs.js';

const GROUPS = { cp: 'To the central system', cs: 'As if from the central system' };

function groupsOf(templates: Template[]): Element[] {
  return Object.entries(GROUPS).map(([side, label]) => {
    const options = templates
      .filter((template) => template.side === side)
      .map(({ action, path }) => new Option(action, path));
    return Object.assign(element('optgroup', '', ...options), { label });
  });
}

function parsePayload(text: string): object {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`The payload is not JSON: ${messageOf(cause)}`, { cause });
  }
}

/** Any message, from a template that the server fills with the station's present values. */
export function sendPanel(): Panel {
  const form = byId<HTMLFormElement>('send-form');
  const choice = form.querySelector('select')!;
  const editor = form.querySelector('textarea')!;
  let filledFor: StationApi | undefined;

  async function fill(station: StationApi): Promise<void> {
    editor.value = form.querySelector('output')!.value = '';
    const { templates } = await station.read<{ templates: Template[] }>('ocpp/templates');
    if (choice.length === 0) choice.append(...groupsOf(templates));
    const { payload } = templates.find(({ path }) => path === choice.value)!;
    editor.value = JSON.stringify(payload, null, 2);
    filledFor = station;
  }

  return async (station) => {
    if (station === filledFor) return;
    choice.onchange = () => fill(station).catch((error) => showNotice(messageOf(error)));
    onSubmit(form, async ({ payload = '' }) => {
      const path = choice.value.slice(1);
      const { response } = await station.post<{ response: object }>(path, parsePayload(payload));
      return `Answer: ${JSON.stringify(response, null, 2)}`;
    });
    await fill(station);
  };
}
