/** Gives the tests a command `resize`. The stock `setViewport` doesn't know our launcher for WebKit. */
export const windowSizePlugin = {
  name: 'window-size',
  async executeCommand({ command, payload, session: { browser, id } }) {
    if (command !== 'resize') return undefined;
    await (browser.setWindowSize?.(payload) ?? browser.getPage(id).setViewport(payload));
    return true;
  },
};
