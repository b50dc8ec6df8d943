/** The same few gestures, by either device. Each finds its control by role and name. */
export const hands = {
  mouse: (page) => ({
    press: (control) => control.click(),
    write: (control, text) => control.fill(text),
    pick: (control, label) => control.selectOption({ label }),
    openTab: (name) => page.getByRole('tab', { name }).click(),
  }),
  keyboard({ keyboard }, tabs) {
    async function reach(control) {
      // The page goes on only with Tab, or back only with Shift+Tab, as a person would.
      const whereIs = (node) =>
        node === node.ownerDocument.activeElement
          ? 0
          : node.ownerDocument.activeElement.compareDocumentPosition(node);
      const node = await control.elementHandle();
      for (let presses = 0; presses < 60; presses++) {
        const position = await node.evaluate(whereIs);
        if (position === 0) return;
        await keyboard.press(position & 4 ? 'Tab' : 'Shift+Tab');
      }
      throw new Error(`The Tab key does not reach ${control}`);
    }
    return {
      press: (control) => reach(control).then(() => keyboard.press('Enter')),
      async write(control, text) {
        await reach(control);
        await keyboard.press('ControlOrMeta+a');
        await keyboard.insertText(text);
      },
      async pick(control, label) {
        await control.getByRole('option', { name: label }).first().waitFor({ state: 'attached' });
        await reach(control);
        await keyboard.press('Home');
        const node = await control.elementHandle();
        const chosen = () => node.evaluate((select) => select.selectedOptions[0].text);
        for (let left = 50; left > 0 && (await chosen()) !== label; left--) {
          await keyboard.press('ArrowDown');
        }
      },
      async openTab(name) {
        await reach(tabs);
        while (!(await tabs.textContent()).startsWith(name)) await keyboard.press('ArrowRight');
      },
    };
  },
};
