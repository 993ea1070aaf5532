import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { VERSION } from '../common/package.js';
import { PORT_FORMS, REAL_PORT_FORMS } from '../line/ports/address.js';
import { FAULTS } from '../simulator/faults.js';
import type { AppFlags } from './commands/app.js';
import type { CheckFlags } from './commands/check.js';
import type { DeviceFlags } from './chosen-device.js';
import type { CatalogueFlags } from './flags.js';
import type { InitFlags } from './commands/init.js';
import type { ProbeFlags } from './commands/probe.js';
import type { SetupFlags } from './commands/setup-homeassistant.js';
import type { SimulateFlags } from './commands/simulate.js';
import { defaultConfig } from './installed/unit.js';
import { table } from './terminal.js';

const EXAMPLE_PORT = '/dev/ttyUSB0';

const config = (fallback = 'config.yaml'): Option =>
  new Option('-c, --config <file>', 'the configuration').default(fallback);
const configFile = (): Argument => new Argument('[file]', 'the same as -c').argParser(fileName);
const profilesDir = (): Option => new Option('--profiles-dir <folder>', 'a folder with your own models');
const encryptionKey = (): Option =>
  new Option('--encryption-key <key>', "for an esphome:// port, the board's key");
const setId = (): Option =>
  new Option('--set-id <id>', "the device's Set ID, its address on a shared port").argParser(
    wholeNumber(0, 255),
  );

/** Each command's code is imported when it runs, so that `run` does not keep the others in memory. */
export function createProgram(): Command {
  const program = new Command('av2mqtt')
    .description('Puts RS-232 TVs, projectors and receivers on MQTT and into Home Assistant.')
    .version(VERSION)
    .showHelpAfterError('Add --help for an example.')
    .addHelpText('after', '\nExample:\n  av2mqtt demo');
  const command = (name: string, description: string, example: string): Command =>
    program.command(name).description(description).addHelpText('after', `\nExample:\n  av2mqtt ${example}`);

  command('run', 'run the bridge', 'run -c /etc/av2mqtt/config.yaml')
    .addOption(config())
    .addArgument(configFile())
    .action(async (file: string | undefined, flags: { config: string }) =>
      (await import('./commands/run.js')).run(file ?? flags.config),
    );

  command('check', 'check a configuration, and report every mistake', 'check -c config.yaml')
    .addOption(config(defaultConfig()))
    .option('--json', 'print the resolved configuration, with secrets masked')
    .option('--quiet', 'only say whether this user could run it')
    .addArgument(configFile())
    .action(async (file: string | undefined, flags: CheckFlags) => {
      (await import('./commands/check.js')).check({ ...flags, config: file ?? flags.config });
    });

  command(
    'init',
    'write a first configuration, or add a device; asks for what no flag gives',
    `init --broker localhost --port ${EXAMPLE_PORT} --model lg-tv`,
  )
    .addOption(config(defaultConfig()))
    .option('--broker <url>', 'host, host:port or a URL')
    .option('--username <name>', "the broker's user")
    .option(
      '--password <password>',
      'its password; leave this out to be asked, which keeps it from your shell history',
    )
    .option('--ca <file>', "the authority that signed the broker's certificate")
    .option('--port <port>', PORT_FORMS)
    .addOption(encryptionKey())
    .option('--model <model>', 'one that av2mqtt models lists')
    .option('--id <id>', "the device's id in topics; default: tv for the first")
    .addOption(setId())
    .addOption(baudRate())
    .addOption(
      new Option('--add', 'add a device to an existing configuration').conflicts([
        'force',
        'broker',
        'username',
        'password',
        'ca',
      ]),
    )
    .option('--force', 'replace an existing configuration and password')
    .addArgument(configFile())
    .action(async (file: string | undefined, flags: InitFlags) =>
      (await import('./commands/init.js')).init({ ...flags, config: file ?? flags.config }),
    );

  command('probe', 'list the serial ports, or find out what is connected to one', `probe ${EXAMPLE_PORT}`)
    .argument('[port]', REAL_PORT_FORMS)
    .option('--port <port>', 'the same, as in the other commands')
    .addOption(encryptionKey())
    .addOption(setId())
    .addOption(baudRate())
    .addOption(profilesDir())
    .action(async (port: string | undefined, flags: ProbeFlags & { port?: string }) =>
      (await import('./commands/probe.js')).probe(port ?? flags.port, flags),
    );

  command('models', "list the models, or one model's controls and values", 'models samsung-dlp')
    .argument('[words...]', 'a model, a brand, or the name on your device, such as DLA-NZ8')
    .addOption(profilesDir())
    .action(async (words: string[], flags: CatalogueFlags) => {
      (await import('./commands/models.js')).models(words.join(' '), flags);
    });

  const deviceCommand = (...parameters: Parameters<typeof command>): Command =>
    command(...parameters)
      .addOption(
        new Option('--device <id>', 'a device of the configuration').conflicts([
          'model',
          'port',
          'encryptionKey',
          'setId',
          'profilesDir',
        ]),
      )
      .addOption(config(defaultConfig()))
      .option('--model <model>', 'in place of --device: one that av2mqtt models lists')
      .option('--port <port>', `with --model: ${PORT_FORMS}`)
      .addOption(encryptionKey())
      .addOption(setId())
      .addOption(baudRate())
      .option('--timeout <duration>', "override the model's, such as 2s")
      .addOption(profilesDir());

  deviceCommand(
    'send',
    'send one command with no broker, and show the bytes both ways',
    `send --device tv volume 20\n  av2mqtt send --model samsung-dlp --port ${EXAMPLE_PORT} contrast 90`,
  )
    .argument('<control>')
    .argument('[value...]', 'such as ON or HDMI 1; leave it out to query the control')
    .action(async (control: string, words: string[], flags: DeviceFlags) =>
      (await import('./commands/send.js')).send(control, words, flags),
    );

  deviceCommand(
    'report',
    'query all that a device can report, change nothing, and print it as a recording',
    `report --model lg-tv --port ${EXAMPLE_PORT} > my-device.yaml`,
  ).action(async (flags: DeviceFlags) => (await import('./commands/report.js')).report(flags));

  command(
    'simulate',
    'simulate a device on a loopback TCP port',
    'simulate lg-tv --port 4001 --fault lose-reply=0.2',
  )
    .argument('<model>')
    .option('--port <number>', 'the TCP port; default: any free one', wholeNumber(0, 65535), 0)
    .addOption(setId())
    .option('--fault <faults...>', 'NAME affects every exchange, and NAME=0.2 one in five')
    .option('--silent-in-standby', 'answer nothing in standby but power ON')
    .option('--ignore-reads', 'answer no query')
    .addOption(profilesDir())
    .addHelpText(
      'after',
      `\nFaults:\n${table(Object.entries(FAULTS).map(([name, effect]) => [`  ${name}`, effect]))}`,
    )
    .action(async (model: string, flags: SimulateFlags) =>
      (await import('./commands/simulate.js')).simulate(model, flags),
    );

  command(
    'setup-homeassistant',
    'give each device a media player and a remote in Home Assistant',
    'setup-homeassistant --url http://homeassistant.local:8123',
  )
    .requiredOption('--url <url>', 'the address at which you open Home Assistant')
    .option('--remove', 'remove what this command made')
    .addOption(config(defaultConfig()))
    .addArgument(configFile())
    .addHelpText(
      'after',
      "\nIt asks for an administrator's long-lived access token, unless HA_TOKEN holds one.",
    )
    .action(async (file: string | undefined, flags: SetupFlags) =>
      (await import('./commands/setup-homeassistant.js')).setupHomeAssistant({
        ...flags,
        config: file ?? flags.config,
      }),
    );

  command(
    'media-player',
    'print Home Assistant YAML with one media player for each device',
    'media-player -c config.yaml > av2mqtt.yaml',
  )
    .addOption(config(defaultConfig()))
    .addArgument(configFile())
    .action(async (file: string | undefined, flags: { config: string }) => {
      (await import('./commands/media-player.js')).mediaPlayer(file ?? flags.config);
    });

  command('card', 'print a remote control for a Home Assistant dashboard', 'card tv -c config.yaml')
    .argument('[id]', 'one device; leave it out for all')
    .addOption(config(defaultConfig()))
    .addArgument(configFile())
    .action(async (first: string | undefined, second: string | undefined, flags: { config: string }) => {
      // A device's id has no dot, so `card config.yaml` means the file.
      const isFile = second === undefined && first?.includes('.') === true;
      const id = isFile ? undefined : first;
      const file = isFile ? first : second;
      (await import('./commands/card.js')).card(id, file ?? flags.config);
    });

  command('app', "run the bridge as Home Assistant's app", 'app')
    .addOption(config('/config/config.yaml'))
    .option('--options <file>', "the form's values, as Supervisor writes them", '/data/options.json')
    .option('--ingress-port <number>', 'where Supervisor reaches the web page', wholeNumber(0, 65535), 8099)
    .action(async (flags: AppFlags) => (await import('./commands/app.js')).app(flags));

  command('health', 'ask a running bridge how it is; exits 1 unless it is on its broker', 'health').action(
    async () => (await import('./commands/health.js')).health(),
  );

  command('demo', 'show the bridge at work, with its own broker and simulated devices', 'demo --once')
    .option('--once', 'exit after the scene')
    .action(async (flags: { once?: boolean }) =>
      (await import('./commands/demo.js')).demo(flags.once === true),
    );

  return program;
}

function baudRate(): Option {
  return new Option('--baud-rate <rate>', "use this speed, not the model's").argParser(
    wholeNumber(50, 4_000_000),
  );
}

/** `init lg-tv` must not write a file of that name. */
function fileName(text: string): string {
  if (/[./]/.test(text)) return text;
  throw new InvalidArgumentError('Give a configuration file, such as config.yaml.');
}

function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}
