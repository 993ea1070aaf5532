driver: sony
optional_reads: true
standby_enable: 01 01
controls:
  volume: { type: number, set: 05 01 <value>, max: 100, read: 05, bytes: [2] }
