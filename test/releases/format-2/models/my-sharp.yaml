extends: sharp-aquos
standby_enable: RSPW2
controls:
  input: { options: { Input 9: IAVD9 }, readings: { 9: Input 9 } }
  volume: { max: 100 }
