driver: lg
controls:
  power: { type: switch, set: ka <value>, options: { ON: 01, OFF: 00 }, read: ka FF }
  volume: { type: number, set: kf <value>, max: 100, step: 5, read: kf FF }
