import puppeteer from 'puppeteer-core';
import { program } from './outside.ts';

export const firefoxPath = program(['firefox-esr', 'firefox'], 'firefox-esr');

/** No name is looked up, so only the app's numeric address can be reached. The rest keeps Firefox from trying. */
const OFF_THE_NETWORK = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.update.enabled': false,
  'app.normandy.enabled': false,
  'browser.region.update.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'toolkit.telemetry.enabled': false,
};

/** Playwright drives only its own build of Firefox. Puppeteer speaks WebDriver BiDi to the stock one. */
export const launchFirefox = (downloads: string, env: Record<string, string>) =>
  puppeteer.launch({
    browser: 'firefox',
    executablePath: firefoxPath,
    env: { ...process.env, ...env },
    defaultViewport: { width: 1440, height: 900 },
    extraPrefsFirefox: {
      ...OFF_THE_NETWORK,
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
    },
  });
