import { byId, messageOf } from './dom.js';

/** A form's fields by name. One that was left empty is absent. */
export type FormValues = Partial<Record<string, string>>;

/** Runs `submit` in place of the browser, and puts its result or its error in the form's output. */
export function onSubmit(
  form: HTMLFormElement,
  submit: (values: FormValues) => Promise<string | void>,
): void {
  const output = form.querySelector('output')!;
  form.onsubmit = async (event) => {
    event.preventDefault();
    const filled = [...new FormData(form)].filter(([, value]) => value !== '');
    output.classList.remove('error');
    output.value = 'Waiting…';
    try {
      output.value = (await submit(Object.fromEntries(filled) as FormValues)) ?? '';
    } catch (error) {
      output.classList.add('error');
      output.value = messageOf(error);
    }
    output.scrollIntoView({ block: 'nearest' });
  };
}

interface Question {
  title: string;
  /** What the fields hold at first. */
  values?: FormValues;
  /** The dialog stays open, and shows the error, if this rejects. */
  submit(values: FormValues): Promise<unknown>;
}

/** Opens one of the page's dialogs. */
export function ask(dialogId: string, { title, values = {}, submit }: Question): void {
  const dialog = byId<HTMLDialogElement>(dialogId);
  const form = dialog.querySelector('form')!;
  form.reset();
  form.querySelector('h2')!.textContent = dialog.ariaLabel = title;
  for (const input of form.querySelectorAll('input')) {
    input.value = values[input.name] ?? input.defaultValue;
  }
  form.querySelector<HTMLElement>('[type=button]')!.onclick = () => dialog.close();
  onSubmit(form, (entered) => submit(entered).then(() => dialog.close()));
  dialog.showModal();
  form.querySelector('input')?.select();
}
