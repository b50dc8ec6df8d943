import { request } from '../api.js';
import { byId, element } from '../dom.js';
import { onSubmit } from '../forms.js';
import type { Panel } from './tabs.js';

interface Field {
  title?: string;
  type?: string;
  enum?: string[];
  default?: string | number;
}

/** A route, as `/openapi.json` describes it. */
interface Operation {
  summary: string;
  requestBody: {
    content: Record<string, { schema: { properties: Record<string, Field>; required?: string[] } }>;
  };
}

interface Fault {
  path: string;
  summary: string;
  properties: Record<string, Field>;
  required?: string[];
}

async function readFaults(): Promise<Fault[]> {
  const { paths } = await request<{ paths: Record<string, { post: Operation }> }>('openapi.json');
  return Object.entries(paths)
    .filter(([path]) => path.startsWith('/faults/'))
    .map(([path, { post }]) => ({
      path: path.slice(1),
      summary: post.summary,
      ...post.requestBody.content['application/json'].schema,
    }));
}

const isNumber = ({ type }: Field): boolean => type === 'integer' || type === 'number';

function controlOf(name: string, field: Field, required: boolean): Element {
  const any = field.default === undefined ? [new Option('Any', '')] : [];
  const control = field.enum
    ? element('select', '', ...any, ...field.enum.map((choice) => new Option(choice)))
    : Object.assign(element('input'), { type: isNumber(field) ? 'number' : 'text' });
  Object.assign(control, { name, required, value: field.default ?? '' });
  return element('label', '', element('span', '', field.title ?? name), control);
}

/** Every route under `/faults`, as a form made from its schema. */
export function faultsPanel(): Panel {
  const form = byId<HTMLFormElement>('fault-form');
  const choice = byId<HTMLSelectElement>('fault-choice');
  let faults: Fault[] = [];

  function showFields(): void {
    const { properties, required = [] } = faults[choice.selectedIndex];
    const controls = Object.entries(properties).map(([name, field]) =>
      controlOf(name, field, required.includes(name)),
    );
    byId('fault-fields').replaceChildren(...controls);
    form.querySelector('output')!.value = '';
  }

  choice.onchange = showFields;
  return async (station) => {
    onSubmit(form, async (values) => {
      const { path, summary, properties } = faults[choice.selectedIndex];
      const body = Object.entries(values).map(([name, text]) => [
        name,
        isNumber(properties[name]) ? Number(text) : text,
      ]);
      await station.post(path, Object.fromEntries(body));
      return `Done: ${summary}`;
    });
    if (faults.length > 0) return;
    faults = await readFaults();
    choice.replaceChildren(...faults.map(({ summary }) => new Option(summary)));
    showFields();
  };
}
