import * as v from 'valibot';
import type { DesktopCommands } from '../../../preload/contract/index.ts';
import { CapstanError } from '../../common/errors.ts';
import { revealHiddenInLine } from '../../review/visible-text.ts';
import { type Handlers, noInput } from '../command.ts';
import { type DesktopFeature, diagnose } from './diagnostics.ts';

const LONGEST_APP_NAME = 60;

export const desktopCommands: Handlers<keyof DesktopCommands, DesktopFeature> = {
  readLinkHandler: {
    input: noInput,
    async run({ host }) {
      const handler = await host.desktop.linkHandler();
      if (handler.kind !== 'other') return handler;
      return { kind: 'other', name: revealHiddenInLine(handler.name.slice(0, LONGEST_APP_NAME)) };
    },
  },
  takeOverLinks: {
    input: noInput,
    async run({ host: { desktop } }) {
      await desktop.takeOverLinks();
      if ((await desktop.linkHandler()).kind === 'capstan') return;
      throw new CapstanError(
        'links-refused',
        'The system did not hand esr: links to Capstan.',
        'Choose Capstan among its default apps, or copy each link and paste it on Home.',
      );
    },
  },
  readStartAtLogin: { input: noInput, run: ({ host }) => host.desktop.startsAtLogin() },
  setStartAtLogin: {
    input: v.object({ enabled: v.boolean() }),
    async run({ host: { desktop } }, { enabled }) {
      await desktop.setStartAtLogin(enabled);
      if ((await desktop.startsAtLogin()) === enabled) return;
      throw new CapstanError(
        'login-item-refused',
        'The system did not accept the change.',
        'Look for Capstan in its list of apps that start at login: it may need your approval there. macOS may refuse an unsigned build.',
      );
    },
  },
  readCanNotify: { input: noInput, run: ({ host }) => host.desktop.facts().notifications },
  changeDesktopSettings: {
    input: v.object({
      offerLinks: v.exactOptional(v.boolean()),
      checkReleases: v.exactOptional(v.boolean()),
    }),
    async run({ store: { settings }, releases }, change) {
      await settings.update((current) => ({ ...current, ...change }));
      if (change.checkReleases === undefined) return;
      releases.follow();
      if (change.checkReleases && !settings.read().offline) void releases.check();
    },
  },
  checkForRelease: { input: noInput, run: ({ releases }) => releases.check() },
  openReleasePage: {
    input: noInput,
    run: ({ host, releases }) => host.openInBrowser(releases.page()),
  },
  readDiagnostics: {
    input: v.object({ askNodes: v.boolean() }),
    run: (context, { askNodes }) => diagnose(context, askNodes),
  },
};
