import { existsSync, readdirSync } from 'node:fs';
import { freePort, startProcess } from './processes.js';

const KEYS = {
  Backspace: '\ue003',
  Tab: '\ue004',
  Enter: '\ue007',
  Shift: '\ue008',
  Escape: '\ue00c',
  Space: ' ',
  End: '\ue010',
  ArrowDown: '\ue015',
};

function miniBrowser() {
  const paths = readdirSync('/usr/lib').map((folder) => `/usr/lib/${folder}/webkit2gtk-4.1/MiniBrowser`);
  return process.env.WEBKIT_PATH ?? paths.find((path) => existsSync(path));
}

/** Drives WebKitGTK through its WebDriver, under a virtual display. */
export class WebKitLauncher {
  type = 'webdriver';
  concurrency = 1;
  #driver;
  #session = '';
  #urls = new Map();

  async initialize() {
    const port = await freePort();
    this.#driver = await startProcess('xvfb-run', ['-a', 'WebKitWebDriver', `--port=${port}`], { port });
    const options = { 'webkitgtk:browserOptions': { binary: miniBrowser(), args: ['--automation'] } };
    const { sessionId } = await this.#call('POST', '', { capabilities: { alwaysMatch: options } });
    this.#session = `/${sessionId}`;
  }

  async stop() {
    await this.#call('DELETE', '').catch(() => {});
    await this.#driver?.stop();
  }

  async startSession(id, url) {
    this.#urls.set(id, url);
    await this.#call('POST', '/url', { url });
  }

  async stopSession(id) {
    this.#urls.delete(id);
    return {};
  }

  isActive(id) {
    return this.#urls.has(id);
  }

  getBrowserUrl(id) {
    return this.#urls.get(id);
  }

  setWindowSize(size) {
    return this.#call('POST', '/window/rect', size);
  }

  sendKeys(_id, keys) {
    const actions = keys.flatMap((key) =>
      ['keyDown', 'keyUp'].map((type) => ({ type, value: KEYS[key] ?? key })),
    );
    return this.#call('POST', '/actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
  }

  sendMouseMove(_id, x, y) {
    return this.#mouse({ type: 'pointerMove', x, y, duration: 0 });
  }

  sendMouseDown() {
    return this.#mouse({ type: 'pointerDown', button: 0 });
  }

  sendMouseUp() {
    return this.#mouse({ type: 'pointerUp', button: 0 });
  }

  async sendMouseClick(id, x, y) {
    await this.sendMouseMove(id, x, y);
    await this.sendMouseDown();
    await this.sendMouseUp();
  }

  #mouse(action) {
    return this.#call('POST', '/actions', { actions: [{ type: 'pointer', id: 'mouse', actions: [action] }] });
  }

  async #call(method, path, body) {
    const response = await fetch(`${this.#driver.url}/session${this.#session}${path}`, {
      method,
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKitWebDriver: ${value.error}: ${value.message}`);
    return value;
  }
}
